import type { Package } from "../../../registry/definitions";
import { bandedMatrices } from "./bands";
import { structuredBroadcasts } from "./broadcasting";
import { elimination, solving } from "./elimination";
import { factorizations } from "./factorizations";
import { parts } from "./parts";
import { scalings } from "./scaling";
import { spectra } from "./spectra";
import { structuredMatrices } from "./structured-methods";
import { approximateArrays, vectors } from "./vectors";

export const linearAlgebra: Package = {
  name: "LinearAlgebra",
  isStandard: true,
  topics: [
    vectors,
    approximateArrays,
    parts,
    elimination,
    solving,
    scalings,
    structuredMatrices,
    bandedMatrices,
    structuredBroadcasts,
    factorizations,
    spectra,
  ],
};
