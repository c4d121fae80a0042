import type { Topic } from "../../library/definitions";
import { elementwise } from "./arithmetic/elementwise";
import { products } from "./arithmetic/products";
import { collecting } from "./basics/collecting";
import { comparison } from "./basics/comparison";
import { construction } from "./basics/construction";
import { deque } from "./basics/deque";
import { arrayInterface } from "./basics/interface";
import { broadcastNames, fusing } from "./broadcasting/fusing";
import { arrayMacros } from "./broadcasting/macros";
import { broadcastStyles } from "./broadcasting/styles";
import { arrayShowing } from "./display/showing";
import { cartesianIndexing } from "./indexing/cartesian";
import { elementIndexing } from "./indexing/elements";
import { rangeArithmetic } from "./ranges/arithmetic";
import { rangeMaking } from "./ranges/making";
import { ordinalRanges } from "./ranges/ordinal";
import { rangeQueries } from "./ranges/queries";
import { concatenation } from "./rearranging/concatenation";
import { reshaping } from "./wrappers/reshaping";
import { transposing } from "./wrappers/transposing";
import { views } from "./wrappers/views";

export const arrayTopics: readonly Topic[] = [
  elementwise,
  products,
  collecting,
  comparison,
  construction,
  deque,
  arrayInterface,
  fusing,
  broadcastNames,
  arrayMacros,
  broadcastStyles,
  arrayShowing,
  cartesianIndexing,
  elementIndexing,
  rangeArithmetic,
  rangeMaking,
  ordinalRanges,
  rangeQueries,
  concatenation,
  reshaping,
  transposing,
  views,
];
