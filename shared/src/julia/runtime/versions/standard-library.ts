/** The packages of the standard library. */
export const standardLibraryChanges = {
  /** `mean(f, A; dims)` */
  meanOfFunctionAlong: "1.3",
  /** `mean` converts each term to a float before adding, so that integers do not overflow. */
  meanPromotesTerms: "1.5",
  /** `quantile(v, p; alpha, beta)` */
  quantileDefinitions: "1.5",
  /** `cor(x)` is a float, and one error covers `NaN` and `missing` in `quantile`. */
  ownCorrelationIsFloat: "1.7",
  /** `stdm(A, m; dims)` */
  knownMeansAlong: "1.8",
  /** The rounding of `quantile` follows the version of Statistics installed. */
  statisticsRevised: "1.6",

  /** The default generator is Xoshiro256++. */
  xoshiro: "1.7",
  /** An integer in a range is drawn by Lemire's method. */
  rangesDrawnByProducts: "1.5",
  /** `rand((1, 2))` */
  randomFromTuple: "1.1",
  /** `MersenneTwister` hashes its seed. */
  twisterSeedsHashed: "1.11",
  /** `MersenneTwister` fills its cache of integers in one pass, and is shown by its seed. */
  twisterCountsDraws: "1.6",
  /** `Xoshiro` has a fifth word, from which tasks are seeded. */
  xoshiroSplits: "1.10",
  /** "collection must be non-empty" for "range must be non-empty" */
  emptyDrawsReworded: "1.9",
  /** `randn(n)` draws all its bits at once from a `MersenneTwister`. */
  twisterDeviatesInBulk: "1.5",
  xoshiroDeviatesInBulk: "1.7",
  /** The far tails of `randn` and `randexp` take the logarithm of `1 - rand()`, not of `rand()`. */
  tailsDrawComplements: "1.11",
  /** `shuffle` goes from the front, as `randperm` does. */
  shufflingForwards: "1.11",

  /** `repr(Day(1))` is `"Day(1)"`, not `"1 day"`. */
  datesShownAsCalls: "1.1-1.5",
  /** `DateTime(date, time)` */
  dateTimeFromParts: "1.1",
  /** The format codes `I` and `p`. */
  twelveHourClock: "1.3",
  /** `zero(Date)`, and `eps` of a type. */
  zeroOfDates: "1.4-1.5",
  quarters: "1.6",
  /** They can also be converted to single periods. */
  compoundPeriodsOrdered: "1.6",
  /** `Day(1) / Hour(1)` */
  mixedPeriodsDivided: "1.8",
  /** `12:00:00.900`, not `12:00:00.9` */
  millisecondsPadded: "1.6",
  /** `canonicalize(Day(8))` */
  singlePeriodsCanonicalized: "1.6",
  /** `Dates.periods` */
  periodsOfCompounds: "1.7",
  /** `Year(0) == Day(0)` */
  emptyPeriodsEqual: "1.6",
  /** Signed years, empty text, and the errors for an ISO `DateTime`. */
  datesRevised: "1.6",
  /** `Date(2020):Date(2021)` */
  dateRangesByDay: "1.9",
  /** Adding microseconds to a `DateTime` rounds, and does not truncate. */
  submillisecondsRounded: "1.11",

  /** `Date("")` is an error. */
  emptyDatesRefused: "1.9",
  /** `isfinite(Day(1))` */
  periodsAreFinite: "1.6",
  /** `Day(1) * (1:3)` is a range. */
  periodsScaleRanges: "1.6",

  /** `Printf.Format`; ties are rounded to even, not away from zero. */
  printfRewritten: "1.6",
  /** The width of `%s` and `%c` is in columns. */
  printfCountsColumns: "1.8",
  /** `%*d` */
  printfDynamicWidths: "1.10",
  /** `isequal_normalized` */
  normalizedComparison: "1.8",
  /** `graphemes(s, m:n)` */
  graphemeRanges: "1.9",

  /** A test that passed shows its expression, until `timesInTestSummaries`. */
  passesShowExpressions: "1.7",
  /** `@test x broken=true`, `@test x skip=true` */
  testKeywords: "1.7",
  /** Also `@test_throws` with a message, and `@testset f()`. */
  timesInTestSummaries: "1.8",
  /** `@testset let`, and `failfast=true` */
  testSetsOfContext: "1.9",
  /** `@testset verbose=true` */
  verboseTestSets: "1.6",

  /** `ConsoleLogger(Warn)` */
  loggersFollowStderr: "1.7",
  /** Details of loggers that are known only up to 1.5. */
  loggingRevised: "1.6",
  /** A `TestLogger` obeys `maxlog`, and Test exports it. */
  testLoggerExported: "1.8",

  /** `I(3)`, `diagm(v)` */
  matricesFromSizes: "1.2",
  /** `mul!(C, A, B, α, β)`, and `show(I)` as a struct. */
  fiveArgumentProducts: "1.3",
  /** Also `normalize` of a matrix. */
  threeArgumentDot: "1.4-1.5",
  /** `LU` has a parameter for the type of its pivots. */
  pivotsTyped: "1.8",
  /** `Diagonal([1, 2])` on one line in place of its elements, and so for the other banded matrices. */
  bandsShownAsCalls: "1.12",
  /** The adjoint of a triangular matrix is triangular, not a wrapper of one. */
  triangularAdjoints: "1.6",
  /** "Factorization failed" for "Cholesky factorization failed" */
  definitenessErrorReworded: "1.11-1.12",
  /** `L, U = cholesky(A)` */
  choleskyDestructured: "1.6",
  /** `hermitianpart` */
  hermitianParts: "1.10",
  /** `diagview` */
  diagonalViews: "1.12",
  /** `similar` of a `Diagonal` with sizes is dense, not sparse. */
  diagonalsSliceDensely: "1.8",
  /** `isequal(I, A)` is false, as their hashes differ; and `+I`. */
  scalingsUnlikeMatrices: "1.6",
  /** Details of rounding and error texts that are known only up to 1.5. */
  linearAlgebraRevised: "1.6",
  /** `normalize` of a range of floats, which was written into. */
  normalizeCopiesRanges: "1.8",
  /** A `DateFormat` is shown with the escapes that it was given. */
  formatsShownAsWritten: "1.9",
  /** `det([9 1])` is `9.0`, and no error. */
  oblongTrianglesHaveDeterminants: "1.11-1.12",
} as const;
