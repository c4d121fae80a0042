import type { Package } from "../../../registry/definitions";
import { graphemeIterators, graphemes } from "./graphemes";
import { normalization } from "./normalization";

export const unicode: Package = {
  name: "Unicode",
  isStandard: true,
  topics: [normalization, graphemeIterators, graphemes],
};
