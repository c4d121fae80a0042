import type { Package } from "../../library/definitions";

export const transducerPackages: readonly Package[] = [];
