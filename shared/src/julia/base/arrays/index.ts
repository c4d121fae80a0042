import type { Topic } from "../../library/definitions";
import { collecting } from "./basics/collecting";
import { comparison } from "./basics/comparison";
import { construction } from "./basics/construction";
import { deque } from "./basics/deque";
import { arrayInterface } from "./basics/interface";
import { arrayShowing } from "./display/showing";
import { cartesianIndexing } from "./indexing/cartesian";
import { elementIndexing } from "./indexing/elements";
import { ordinalRanges } from "./ranges/ordinal";
import { rangeQueries } from "./ranges/queries";

export const arrayTopics: readonly Topic[] = [
  arrayInterface,
  construction,
  collecting,
  comparison,
  deque,
  elementIndexing,
  cartesianIndexing,
  arrayShowing,
  ordinalRanges,
  rangeQueries,
];
