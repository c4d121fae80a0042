import type { Topic } from "../../registry/definitions";
import { annotations, compilerOptions, garbageCollection } from "./annotations";
import { deprecation } from "./deprecation";
import { docsModule, documentation } from "./documentation";
import { enums, enumsModule } from "./enums";
import { expansions } from "./expansions";
import { keywordStructs } from "./keyword-structs";
import { metaprogramming } from "./metaprogramming";
import { shorthands } from "./shorthands";
import { timing } from "./timing";

export const macroTopics: readonly Topic[] = [
  annotations,
  compilerOptions,
  garbageCollection,
  deprecation,
  documentation,
  docsModule,
  enums,
  enumsModule,
  expansions,

  keywordStructs,
  metaprogramming,
  shorthands,
  timing,
];
