import type { Package } from "../../library/definitions";

export const standardPackages: readonly Package[] = [];
