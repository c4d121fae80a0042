import type { Package } from "../../library/definitions";
import { pkg } from "./pkg";
import { random } from "./random";
import { statistics } from "./statistics";

export const standardPackages: readonly Package[] = [statistics, random, pkg];
