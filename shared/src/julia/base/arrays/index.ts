import type { Topic } from "../../registry/definitions";
import { inference } from "../core/inference";
import { elementwise } from "./arithmetic/elementwise";
import { products } from "./arithmetic/products";
import { collecting } from "./basics/collecting";
import { comparison } from "./basics/comparison";
import { construction } from "./basics/construction";
import { copying } from "./basics/copying";
import { deque } from "./basics/deque";
import { arrayInterface } from "./basics/interface";
import { memory } from "./basics/memory";
import { broadcastNames, fusing } from "./broadcasting/fusing";
import { arrayMacros } from "./broadcasting/macros";
import { broadcastStyles } from "./broadcasting/styles";
import { arrayShowing } from "./display/showing";
import { cartesianIndexing } from "./indexing/cartesian";
import { elementIndexing } from "./indexing/elements";
import { unrolling } from "./indexing/unrolling";
import { rangeArithmetic } from "./ranges/arithmetic";
import { rangeConversion } from "./ranges/conversion";
import { logarithmicRanges } from "./ranges/logarithmic";
import { rangeMaking } from "./ranges/making";
import { ordinalRanges } from "./ranges/ordinal";
import { rangeQueries } from "./ranges/queries";
import { rangeSets } from "./ranges/sets";
import { rangeSlicing } from "./ranges/slicing";
import { concatenation } from "./rearranging/concatenation";
import { permutations } from "./rearranging/permutations";
import { reordering } from "./rearranging/reordering";
import { stacking } from "./rearranging/stacking";
import { reinterpreting } from "./wrappers/reinterpreting";
import { reshaping } from "./wrappers/reshaping";
import { aliasing } from "./wrappers/sharing";
import { slices } from "./wrappers/slices";
import { striding } from "./wrappers/strides";
import { transposing } from "./wrappers/transposing";
import { views } from "./wrappers/views";

export const arrayTopics: readonly Topic[] = [
  elementwise,
  products,
  collecting,
  comparison,
  construction,
  copying,
  deque,
  arrayInterface,
  aliasing,
  inference,
  memory,

  fusing,
  broadcastNames,
  arrayMacros,
  broadcastStyles,
  arrayShowing,
  cartesianIndexing,
  elementIndexing,
  unrolling,
  rangeArithmetic,
  rangeConversion,
  logarithmicRanges,
  rangeMaking,
  ordinalRanges,
  rangeQueries,
  rangeSets,
  rangeSlicing,
  concatenation,
  stacking,
  permutations,
  reordering,
  reinterpreting,
  reshaping,
  slices,
  striding,
  transposing,
  views,
];
