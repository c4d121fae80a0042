import type { Topic } from "../../library/definitions";
import { annotations, garbageCollection } from "./annotations";
import { deprecation } from "./deprecation";
import { enums } from "./enums";
import { keywordStructs } from "./keyword-structs";
import { logging, logLevels } from "./logging";
import { metaprogramming } from "./metaprogramming";
import { shorthands } from "./shorthands";
import { timing } from "./timing";

export const macroTopics: readonly Topic[] = [
  annotations,
  garbageCollection,
  deprecation,
  enums,
  keywordStructs,
  logging,
  logLevels,
  metaprogramming,
  shorthands,
  timing,
];
