import type { Package } from "../registry/definitions";
import { standardPackages } from "./standard";
import { tablePackages } from "./tables";
import { transducerPackages } from "./transducers";

export const packages: readonly Package[] = [...standardPackages, ...transducerPackages, ...tablePackages];
