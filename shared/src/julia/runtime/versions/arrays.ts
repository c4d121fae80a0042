/** Arrays, ranges and broadcasting. */
export const arraysChanges = {
  /** `2×3` for `2x3` */
  timesSignInSizes: "0.5",
  /** `Vector{T}(undef, n)` for `Vector{T}(n)`; in December 2017 the word was `uninitialized`. */
  arrayInitializers: "0.7",
  /** `[1, 2]` for `[1,2]` */
  spacesInShownVectors: "0.6",
  /** A displayed vector shows all the digits of its elements. */
  vectorsShownInFull: "0.7",
  /** `Int64[]` for `0-element Array{Int64,1}`, `fill(1)`, and no prefix before nested arrays and tuples. */
  implicitArrayPrefixes: "1.4-1.5",
  /** An element is shown by its `text/plain` method, if that gives one line. */
  elementsDisplayedInFull: "1.4-1.5",
  /** `[(a = 1,)]` has no prefix. */
  implicitNamedTuplePrefix: "1.11-1.12",
  /** `[1; 2;;]`, `[1 2;;; 3 4]` and `;;; …` */
  semicolonsInShownArrays: "1.7",
  /** Columns are measured in cells of the terminal, not in characters. */
  columnsMeasuredByWidth: "1.8",
  /** `CartesianIndices((2, 3))` in place of its elements. */
  cartesianIndicesShownBriefly: "1.8",
  /** `adjoint(::Vector{Int64}) with eltype Int64` */
  adjointSummaries: "1.6",
  /** `adjoint([1, 2])` for `[1 2]` */
  adjointsShownAsCalls: "1.11-1.12",
  /** `[2-element BitVector]` for `[Bool[1, 0]]` in a BoundsError. */
  masksSummarizedInErrors: "1.7",
  /** "… to possibly many locations" */
  possiblyManyLocations: "1.7",
  /** "setindex! not defined" is a `CanonicalIndexError`. */
  canonicalIndexErrors: "1.8",
  /** The wording of several errors about shapes and empty vectors changed. */
  arrayErrorsReworded: "1.11-1.12",
  /** `range` with a length gives a `StepRangeLen` for all but signed integers. */
  rangesKeepTheirLength: "1.7-1.8",
  /** The state of a range of floats is the position reached, not the next one. */
  rangeStateIsLastPosition: "1.7",
  /** `2` means `Base.OneTo(2)` beside a range in `CartesianIndices`, not `2:2`. */
  sizesMixWithRanges: "1.6",
  /** `append!` and `prepend!` take several collections. */
  severalCollectionsAppended: "1.6",
  /** `StepRangeLen` and `LinRange` have a parameter for the type of their length; `range` needs no start. */
  rangeLengthParameter: "1.7",
  /** Reversing a range of `Float32` no longer gives one of `Float64`. */
  reversedRangesStayNarrow: "1.7",
  /** `range(; stop)` and `range(; length)` */
  rangeFromOneKeyword: "1.8",
  /** A range with a zero step is shown as a constructor call, and `2 .* (1:3)` is a `StepRangeLen`. */
  scaledRangesKeepLength: "1.7",
  /** `LinRange{Float64}(1.0, 2.0, 3)` for `range(1.0, stop=2.0, length=3)`, and a space after each comma. */
  linRangesShownAsCalls: "1.8-1.9",
  /** `eachrow` and its kin give arrays, not generators. */
  slicesAreArrays: "1.9",
  /** `Memory`, and the arrays that are built on it. */
  memoryType: "1.11",
  /** "a has axes … and b has axes …" */
  axesInBroadcastErrors: "1.11",
  /** `Broadcasted` has a field for its style. */
  broadcastedHoldsStyle: "1.10",
  /** `reinterpret(reshape, T, A)`, and a fifth parameter of `ReinterpretArray`. */
  reinterpretCanReshape: "1.6",
  /** `map!(f, A)` */
  mapInPlace: "1.12",
  /** A stream and a `CartesianIndex` are scalars in a broadcast. */
  moreScalarsInBroadcast: "1.8-1.10",
  /** `@.` dots `&&` and `||`. */
  dottedShortCircuits: "1.7",
  /** `reinterpret` of a tuple, or to one. */
  compositesReinterpreted: "1.10",
  logarithmicRanges: "1.11",
  cartesianIndicesTakeSteps: "1.6",

  /** `intersect` of two `CartesianIndices` is one too. */
  cartesianIndicesIntersect: "1.6",
  severalDimensionsReversed: "1.6",
  /** `circshift` of a tuple, and `circshift!` of a vector in place. */
  tuplesShiftCircularly: "1.12",
  /** `reshape(bits, :, 2)` is a `BitArray`, not a wrapper of one. */
  colonKeepsBitArrays: "1.6",
  /** Reshaping an `Array` of a union of plain types gives an `Array`, not a wrapper of one. */
  unionArraysReshapeInPlace: "1.11-1.12",
  /** An empty range of characters or dates ends where it was told to, not a step before its start. */
  emptyRangesKeepStop: "1.8",
  /** `repeat(A, counts...)` takes fewer counts than `A` has dimensions, beyond matrices too. */
  repeatPadsCounts: "1.6",
  /** The element type before `[` is named as the module of the stream would name it. */
  prefixesInContext: "1.6-1.10",
  /** `keys` of a generator, and so `pairs`, `findmax` and their kin. */
  generatorsHaveKeys: "1.7",
  /** `view(1:3, :)` is the range itself. */
  wholeViewsOfRangesAreRanges: "1.8",
  /** A range between integer vectors or complex numbers holds floats. */
  rangeEndsDivided: "1.8",
  /** "… fewer non-singleton dimensions" */
  fewerDimensionsReworded: "1.7",
  /** `.+` by itself is a `BroadcastFunction`. */
  dottedOperatorsAreValues: "1.6",
  /** Joining arrays that do not fit throws a `DimensionMismatch`, not an `ArgumentError`. */
  misfitsAreMismatches: "1.9-1.10",
  /** "incompatible dimensions for matrix multiplication: …" */
  productErrorsExplained: "1.11-1.12",
  /** `LinearIndices((1:2, 1:3))` on one line, in place of its elements. */
  linearIndicesShownAsCalls: "1.12",
  /** `Base.rest`, behind `a, b... = xs` */
  slurpingAssignments: "1.6",
  /** `collect` of a generator asks for the length before the first element. */
  lengthAskedFirst: "1.6",
  /** `zero([[1], [2, 3]])` */
  nestedArraysHaveZeros: "1.11",
  /** `reinterpret(eltype(A), A)` is `A`. */
  ownTypeNotReinterpreted: "1.6",
  /** `circshift` of an empty array is no `DivideError`. */
  emptyArraysShift: "1.7",
  /** `empty` of a `BitVector` is one too. */
  emptyKeepsKind: "1.11-1.12",
  /** `muladd(A, x, z)` broadcasts `z`. */
  productsAddBroadcasts: "1.6",
  /** `get(f, A, index)`, and `get` of a tuple. */
  arraysTakeLazyDefaults: "1.7",
  /** `Base.oneto` */
  oneToFunction: "1.6",
  /** `Inf in 0.0:0.5:1.0` is false, and no `InexactError`. */
  infinityInRanges: "1.6",
  /** `A[mask, :]` with a mask of several dimensions, which was out of bounds. */
  matrixMasksAmongIndices: "1.11",
  /** `sortperm(2:4)` is `Base.OneTo(3)`. */
  unitRangesSortedByOneTo: "1.11-1.12",
  /** `-(Int8(1):Int8(2))` holds `Int`s. */
  negatedRangesWiden: "1.8",
  /** `eachindex` of a `Broadcasted` vector is a `CartesianIndices`. */
  broadcastsIndexedByGrid: "1.11-1.12",
  /** `hcat` of vectors of several types has the errors of `cat`. */
  mixedVectorsJoinedByCat: "1.9",
  /** `ndims(Vector)` */
  openTypesHaveRank: "1.7",
  /** `(1:3)[true]` is an error. */
  rangesRefuseBools: "1.7",
  /** `diff` of a range of dates holds periods. */
  rangeDifferencesAreSteps: "1.8",
  /** `view(A', 1, :)` is a view of `A`. */
  linesOfAdjointsViewParent: "1.11-1.12",
  /** `(0x01:0x04)[1:2:3]` holds `Int`s. */
  steppedSlicesPromote: "1.7",
  /** An empty intersection of a falling range has other ends. */
  fallingIntersectionsReworked: "1.6",
  /** A broadcast may go into an array that lacks its last dimensions, if they are of length 1. */
  broadcastDropsSingletonDimensions: "1.6",
  /** `convert` to an array type does more than call its constructor. */
  arrayConversionsChecked: "1.6",
  /** An empty array of several dimensions is shown as `Matrix{T}(undef, 0, 2)`. */
  emptyArraysShownAsCalls: "1.6",
  /** `float.` of a range has a method of its own. */
  floatBroadcastKeepsRanges: "1.6",
  /** A view of `CartesianIndices` has methods of its own. */
  viewsOfGridsSpecialised: "1.6",
  /** A view with more indices than dimensions may drop the last ones. */
  viewsDropExtraIndices: "1.6",
} as const;
