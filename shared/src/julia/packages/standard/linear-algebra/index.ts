import type { Package } from "../../../library/definitions";
import { elimination, solving } from "./elimination";
import { parts } from "./parts";
import { scalings } from "./scaling";
import { structuredMatrices } from "./structured-methods";
import { approximateArrays, vectors } from "./vectors";

export const linearAlgebra: Package = {
  name: "LinearAlgebra",
  isStandard: true,
  topics: [vectors, approximateArrays, parts, elimination, solving, scalings, structuredMatrices],
};
