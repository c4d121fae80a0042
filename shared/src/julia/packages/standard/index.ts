import type { Package } from "../../library/definitions";
import { base64 } from "./base64";
import { dates } from "./dates";
import { linearAlgebra } from "./linear-algebra";
import { pkg } from "./pkg";
import { printf } from "./printf";
import { random } from "./random";
import { statistics } from "./statistics";
import { testing } from "./test";
import { unicode } from "./unicode";

export const standardPackages: readonly Package[] = [
  base64,
  dates,
  linearAlgebra,
  pkg,
  printf,
  random,
  statistics,
  testing,
  unicode,
];
