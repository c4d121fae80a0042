import type { Topic } from "../../registry/definitions";
import { copying } from "./deepcopy";
import { dumping, metaDumping } from "./dump";
import { fields } from "./fields";
import { intersection } from "./intersection";
import { invocation } from "./invoking";
import { methods } from "./methods";
import { modules } from "./modules";
import { sizes } from "./sizes";
import { typeInternals, typeParts } from "./type-parts";
import { typeQueries } from "./type-queries";

export const reflectionTopics: readonly Topic[] = [
  typeQueries,
  typeParts,
  typeInternals,
  intersection,
  fields,
  sizes,
  dumping,
  metaDumping,
  copying,
  methods,
  invocation,

  modules,
];
