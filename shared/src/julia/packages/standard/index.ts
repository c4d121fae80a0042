import type { Package } from "../../registry/definitions";
import { base64 } from "./base64";
import { dates } from "./dates";
import { interactiveUtils } from "./interactive-utils";
import { linearAlgebra } from "./linear-algebra";
import { logging } from "./logging";
import { pkg } from "./pkg";
import { printf } from "./printf";
import { random } from "./random";
import { statistics } from "./statistics";
import { testing } from "./test";
import { unicode } from "./unicode";

export const standardPackages: readonly Package[] = [
  base64,
  dates,
  interactiveUtils,
  linearAlgebra,
  logging,
  pkg,
  printf,
  random,
  statistics,
  testing,
  unicode,
];
