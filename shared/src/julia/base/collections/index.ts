import type { Topic } from "../../registry/definitions";
import { abstractDictionaries } from "./dictionaries/abstract";
import { dictionaries } from "./dictionaries/dict";
import { immutableDictionaries, persistentDictionaries } from "./dictionaries/immutable";
import { pairing, pairsInIterators } from "./dictionaries/pairs";
import { inlineShowing } from "./display/inline";
import { listings } from "./display/listing";
import { hashes } from "./hashing/hash";
import { combining } from "./iterators/combining";
import { ends } from "./iterators/ends";
import { generating } from "./iterators/generating";
import { partitions } from "./iterators/partitions";
import { selecting } from "./iterators/selecting";
import { stateful } from "./iterators/stateful";
import { accumulations } from "./reductions/accumulate";
import { logic } from "./reductions/logic";
import { reductionOperators } from "./reductions/operators";
import { reductions } from "./reductions/reduce";
import { extremes } from "./searching/extremes";
import { filtering } from "./searching/filtering";
import { finding } from "./searching/find";
import { replacements } from "./searching/replacing";
import { setAlgebra } from "./sets/algebra";
import { bitSets } from "./sets/bitset";
import { setRelations } from "./sets/relations";
import { hashedSets } from "./sets/set";
import { orderings } from "./sorting/orderings";
import { sortModule, sorts } from "./sorting/sort";
import { sortedQueries } from "./sorting/sorted";

export const collectionTopics: readonly Topic[] = [
  abstractDictionaries,
  dictionaries,
  immutableDictionaries,
  persistentDictionaries,
  pairing,
  pairsInIterators,
  inlineShowing,
  listings,
  hashes,
  combining,
  ends,
  generating,
  selecting,
  partitions,
  stateful,
  accumulations,
  logic,
  reductionOperators,
  reductions,
  extremes,
  filtering,
  finding,
  replacements,
  setAlgebra,
  bitSets,
  setRelations,
  hashedSets,
  orderings,
  sorts,
  sortModule,
  sortedQueries,
];
