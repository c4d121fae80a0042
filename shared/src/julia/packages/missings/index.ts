import type { Package } from "../../registry/definitions";
import { missingsFunctions } from "./functions";
import { missingsIterators } from "./iterators";

export const missings: Package = {
  name: "Missings",
  isStandard: false,
  topics: [missingsFunctions, missingsIterators],
};
