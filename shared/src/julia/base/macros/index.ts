import type { Topic } from "../../library/definitions";
import { annotations, garbageCollection } from "./annotations";
import { enums } from "./enums";
import { keywordStructs } from "./keyword-structs";
import { logging } from "./logging";
import { metaprogramming } from "./metaprogramming";
import { shorthands } from "./shorthands";
import { timing } from "./timing";

export const macroTopics: readonly Topic[] = [
  annotations,
  garbageCollection,
  enums,
  keywordStructs,
  logging,
  metaprogramming,
  shorthands,
  timing,
];
