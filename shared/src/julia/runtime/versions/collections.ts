/**
 * Hashing, dictionaries, sets, iterators, reductions and sorting. A span that ends beyond the newest modelled version
 * marks what is known for the older versions alone.
 */
export const collectionsChanges = {
  /** An integer is hashed by its bits alone, not also by the float that equals it. */
  integersHashedByBits: "1.6",
  /** `hash(:a)` is `objectid(:a)`. The value is as before; that of `hash(:a, h)` is not. */
  symbolHashIsItsId: "1.7",
  /** `sizehint!` leaves room for half as many again, and `Dict{K,V}(entries)` calls it. */
  sizeHintsLeaveRoom: "1.6",
  /** Deleting clears the markers that no search needs, and the others count towards a table's load. */
  tombstonesCleared: "1.10",
  /** `sizehint!` may shrink a table. */
  sizeHintsShrink: "1.9",
  /** `sizehint!(d, n; shrink=false)`, which `union!` and `merge!` use. */
  shrinkKeyword: "1.11",
  /** The REPL lists a set's elements, and shows an empty dictionary as code. */
  setsListed: "1.5",
  /** `Dict(1 => 2, 3 => 4)` for `Dict(1 => 2,3 => 4)` */
  spaceBetweenEntries: "1.6",
  /** The REPL shows a dictionary's keys and values knowing their types, so `Float32[1.0]` is `[1.0]`. */
  entriesShownWithTypeInfo: "1.6",
  /** "KeySet for a" for "Base.KeySet for a" */
  viewsShownUnqualified: "1.6",
  /** `Base.Pairs` for `Base.Iterators.Pairs` */
  pairsInBase: "1.7",
  /** `Nothing` as the type of a `Pairs`' keys */
  pairsMayLackKeys: "1.12",
  /** "(...)" stands for "with 2 entries" where a dictionary's `IteratorSize` is not `HasLength`. */
  uncountedDictionaries: "1.6-1.10",
  /** `pop!(set, x)` gives the element that was stored, not `x`. */
  popGivesStoredElement: "1.11-1.12",
  /** `symdiff` counts an element once however often one argument has it. */
  symdiffIgnoresRepeats: "1.9",
  /** `issubset(b)`, `isdisjoint(b)` and their kin */
  curriedSetRelations: "1.11",
  /** A key that does not convert exactly is reported by a `TypeError`. */
  keyTypeErrors: "1.11-1.12",
  /** A set made from a dictionary's keys takes over their slots. */
  keySetsCopied: "1.8",
  /** `a ⊊ b` does not count the repeats in `b`. */
  properSubsetIgnoresRepeats: "1.8",

  /** `intersect` and `setdiff` promote the element types of all their arguments. */
  intersectPromotes: "1.8",

  /** `sum(xs; init)`, and the same for `prod`, `maximum`, `minimum` and `count` */
  initInNamedReductions: "1.6",
  /** `extrema(xs; init)` and `extrema!` */
  extremaIsReduction: "1.8",
  /** "; consider supplying `init` to the reducer", in a `MethodError` */
  emptyReductionSuggestsInit: "1.8",
  /** The same words in an `ArgumentError` */
  emptyReductionIsArgumentError: "1.11",
  /** `sum` and `prod` of a tuple widen small integers. */
  tupleSumsWiden: "1.8",
  /** `findmax(f, xs)`, `argmax(f, xs)`, and `missing` as an extreme */
  extremesOfFunctions: "1.7",
  /** `Base.PersistentDict` and `Base.delete` */
  persistentDictionaries: "1.11",
  /** `maximum(A; dims)` copes with `missing`. */
  missingExtremesAlongDimensions: "1.7",
  /** `Iterators.map` */
  lazyMap: "1.6",
  /** `Iterators.flatmap` */
  flatMap: "1.9",
  /** Flattening a tuple joins the element types of its members. */
  flattenJoinsTupleElements: "1.11-1.12",
  /** The parts of a string are substrings. */
  stringPartitionsAreViews: "1.9",
  /** `Iterators.peel` gives `nothing` for an empty iterator. */
  peelGivesNothing: "1.7",
  /** "Take length must be non-negative" */
  hyphenInNonNegative: "1.11-1.12",
  /** `Iterators.Count{T,S}` */
  countHasStepType: "1.8",
  /** `Stateful` has no length. */
  statefulSizeUnknown: "1.11",
  /** `Iterators.cycle(xs, n)` */
  finiteCycles: "1.11",
  /** `first(xs, n)` and `last(xs, n)` for any iterable */
  firstOfAnyIterable: "1.6",
  /** `∉(xs)`, `∋(x)` and `∌(x)` */
  curriedMembership: "1.6",
  /** `filter(f)` */
  curriedFilter: "1.9",
  /** `unique(1:3)` is `1:3`. */
  uniqueRangeIsRange: "1.6",
  /** `replace` takes a tuple. */
  tuplesReplaceable: "1.7",
  /** `allunique(f, xs)` and `allequal(f, xs)` */
  allUniqueOfFunction: "1.11",

  /** The default sort is stable for numbers too, and `sortperm` takes `dims`. */
  stableDefaultSort: "1.9",
  /** `reverse(order)` */
  orderingsReversible: "1.11-1.12",
  /** `sort` takes an `NTuple`. */
  tuplesSortable: "1.12",
  /** The keys of a displayed dictionary are measured in cells of the terminal, not in characters. */
  entriesMeasuredByWidth: "1.7-1.9",
  /** `Iterators.reverse` of a named tuple can be iterated. */
  namedTuplesReversible: "1.8",
  /** `findall` gives keys even where inference knows that nothing passes, not `Union{}[]`. */
  findAllBroadcasts: "1.7",
  /** `accumulate` infers its element type from a run of steps, not from one. */
  accumulationsInferEveryStep: "1.11-1.12",
  /** "AbstractDict(kv): kv needs to be an iterator of 2-tuples or pairs" */
  dictionaryErrorNamesAbstractDict: "1.11-1.12",
  /** `last` of a generator, and of `zip`, `enumerate` and their kin. */
  lastOfLazyIterators: "1.8",
  /** `Base.split_rest`, behind `a, b..., c = xs` */
  slurpingInTheMiddle: "1.9",
  /** `copy(keys(d))` */
  keySetsCopiable: "1.8",
  /** `IdSet(xs)` without an element type, and `pop!` of any of its elements. */
  identitySetsPublic: "1.11",
  /** `get(f, d, key)` of an `ImmutableDict` */
  listsTakeLazyDefaults: "1.7",
  /** `merge!` calls `sizehint!`. */
  mergingMakesRoom: "1.9",
  /** `first("")` is a `BoundsError`. */
  emptyStringsOutOfBounds: "1.11-1.12",
  /** `pairs` of a string has a type of its own, and an abstract element type. */
  stringPairsHoldStates: "1.11-1.12",
  /** `only` of a `Set` or a `Dict` has one error for too few and too many. */
  onlyCountsTables: "1.11-1.12",
} as const;
