import type { Topic } from "../../registry/definitions";
import { builtins, coreModule } from "./builtins";
import { conversion } from "./conversion";
import { functionals } from "./functionals";
import { operators } from "./operators";
import { primitives } from "./primitives";
import { references } from "./references";

export const coreTopics: readonly Topic[] = [
  builtins,
  coreModule,
  conversion,
  operators,
  functionals,
  primitives,
  references,
];
