/** The packages of the standard library. */
export const standardLibraryChanges = {
  /** `mean(f, A; dims)` */
  meanOfFunctionAlong: "1.3",
  /** `mean` converts each term to a float before adding, so that integers do not overflow. */
  meanPromotesTerms: "1.5",
  /** `quantile(v, p; alpha, beta)` */
  quantileDefinitions: "1.5",
  /** The rounding of `quantile`, error texts and the type of `cor(x)` follow the version of Statistics installed. */
  statisticsRevised: "1.6",
  /** `median(f, v)`, `quantile(f, v, p)` */
  quantilesOfFunctions: "1.9-1.12",

  /** The default generator is Xoshiro256++. */
  xoshiro: "1.7",
  /** `rand((1, 2))` */
  randomFromTuple: "1.1",
} as const;
