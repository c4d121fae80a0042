import type { Package } from "../../library/definitions";

export const tablePackages: readonly Package[] = [];
