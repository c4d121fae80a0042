import type { Topic } from "../../library/definitions";
import { pairing, pairsInIterators } from "./dictionaries/pairs";
import { combining } from "./iterators/combining";
import { ends } from "./iterators/ends";
import { generating } from "./iterators/generating";
import { selecting } from "./iterators/selecting";
import { stateful } from "./iterators/stateful";
import { logic } from "./reductions/logic";
import { reductionOperators } from "./reductions/operators";
import { reductions } from "./reductions/reduce";
import { topic, type } from "../../library/definitions";

export const collectionTopics: readonly Topic[] = [
  topic("Base", () => [type("abstract type AbstractDict{K,V} end")]),
  ends,
  combining,
  selecting,
  generating,
  stateful,
  pairing,
  pairsInIterators,
  reductionOperators,
  reductions,
  logic,
];
