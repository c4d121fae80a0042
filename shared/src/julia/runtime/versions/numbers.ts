/** Numbers: their text, their errors, and functions that came later. */
export const numbersChanges = {
  /** `Bool[1, 0]` */
  boolsShownAsDigits: "1.1-1.2",
  /** `Union{Missing, Bool}[1, missing]` */
  typeinfoSeesThroughMissing: "1.11",
  /** `UInt(-1)` fails in `check_top_bit(UInt64, -1)`, and no longer in `check_top_bit(Int64, -1)`. */
  signErrorsNameTarget: "1.1-1.5",
  /** `UInt(-1)` fails in `convert(UInt64, -1)`. */
  signErrorsNameConvert: "1.11",
  /** `Float16` is no longer converted to `Float32` for every operation. */
  nativeFloat16: "1.6",
  topSetBit: "1.10",
  /** `round(Int8, 128.0)` fails in `Int8(128.0)`, and no longer in `trunc`. */
  roundingConverts: "1.11",
  /** `round(Float16, 1.5)` */
  roundingToFloatTypes: "1.11-1.12",
  exponentOfZeroMessage: "1.8",
  /** "sqrt was called with a negative real argument but …" */
  domainErrorsNameTheCause: "1.10",
  /** `exp`, `log2` and the hyperbolic functions have algorithms and errors of Julia's own. */
  mathInJulia: "1.6-1.7",
  /** `10.0^-2` squares the inverse, and `x^3.0` is `x^3`. */
  compensatedPowers: "1.8",
  /** `10^-3` is `10.0^-3`, and no longer `0.1^3`. */
  literalPowersOfIntegersFloat: "1.8",
  /** The advice after `2^n` with a negative `n` ends in a full stop, and has no comma before its "or". */
  negativePowerAdvice: "1.8",
  /** `sin(pi) == 0` */
  exactFunctionsOfPi: "1.8",
  /** `Rational{Int64}[1, 1//2]` */
  wholeRationalsShownBare: "1.10",
  /** `inv(z)` is `conj(z) / abs2(z)` unless that might overflow. */
  directComplexInverse: "1.6-1.10",
  /** `iseven(2.0)`, `ispow2(0.5)` */
  parityOfFloats: "1.7",
  binomialOfReals: "1.10",
  /** `invmod(n, UInt8)` */
  wrappingInverses: "1.11",
  variadicGcdx: "1.12",
  /** `Float16(0.0)` for `0.0` */
  float16ZeroIsTyped: "1.6",
  exponentOfIntegers: "1.7",
  /** `big(0.5)` is no longer shown as `0.50`. */
  bigFloatsTrimmed: "1.7",
  /** `4[2]` names the number and the index. */
  scalarBoundsErrorsExplained: "1.9",
  /** `round(Int, pi)`, `round(Int, 3, RoundUp)` and `round(Bool, 0.7)` */
  anyRealRoundsToType: "1.8-1.11",
  /** `round(2.5, RoundFromZero)`, and `div` and `rem` in that mode of anything but a `BigFloat`. */
  hardwareRoundsFromZero: "1.9",
  /** `rem(x, y, RoundUp)` of floats is a modulus, and no longer `x - y * ceil(x / y)`. */
  exactRemainderUp: "1.9",
  /** `firstindex(1, dimension)` and `lastindex(1, dimension)` */
  numbersIndexedByDimension: "1.6",
  /** `round`, `floor`, `ceil` and `trunc` of any value fall back on `round(x, mode)`. */
  roundingIsInterface: "1.11",

  /** `div(7, 2, RoundUp)`, and `gcd` of rationals. */
  divisionInModes: "1.4",
  /** `mod(7, 1:3)` */
  modulusInRange: "1.3",
  /** `clamp(300, UInt8)`, `isapprox(y)`, `signed(UInt8)` and `one(pi)` */
  moreMethodsOnNumbers: "1.5",
  /** `clamp(7, 1:3)`, `nextprod((2, 3), 7)` and `Base.checked_length` */
  numbersMeetCollections: "1.6",
  /** `repr(pi)` is the name alone. */
  irrationalsShownByName: "1.2",
  /** `Base.@irrational name definition` */
  irrationalsWithoutValue: "1.10",
  /** `parse(Rational{Int}, "1//2")` */
  rationalsAreParsed: "1.9",
  /** `1//0 + 1//0` */
  infiniteRationalsAdd: "1.7",
  /** `rationalize` of an integer, a rational or a complex number. */
  anyNumberRationalized: "1.8-1.10",
  checkedPowers: "1.11",
  irrationalsHaveSigns: "1.9",
  /** `Base.exponent_max(Float64)` is 1023, not 1024. */
  largestExponentIsFinite: "1.7",
  /** `isnan`, `isfinite` and `isinf` of any `Number`. */
  anyNumberIsClassified: "1.6",
  /** `abs2` falls back on `abs`. */
  anyNumberHasSquaredSize: "1.9",
  /** `isequal(-0.0, 0im)` is false. */
  realsEqualComplexByParts: "1.10",
  /** `div` of `Float32`s or `Float16`s rounds their quotient in the next wider type. */
  narrowQuotientsWidened: "1.11-1.12",
  /** `divrem(true, true)` is `(true, 0)`. */
  remaindersFromQuotients: "1.8",
  /** `<=` on two of a program's reals falls back on `<` and `==`. */
  orderNeedsOnlyLess: "1.8",
  /** `cosc(0.0)` is `-0.0`. */
  coscIsOdd: "1.6",
  /** `hypot` converts to floats before it takes magnitudes. */
  hypotenuseFloatsFirst: "1.6-1.12",
  cubeRootOfMissing: "1.7",
  /** `sinpi(missing)` and `cospi(missing)` */
  halfTurnsOfMissing: "1.10",
  /** The space before its "or" is back. */
  negativePowerAdviceSpaced: "1.11-1.12",
  /** "`sind(x)` is only defined for finite `x`." */
  infiniteAnglesNamed: "1.11-1.12",
  /** `complex(Union{Int,Missing})` */
  complexOfMissingTypes: "1.7",
} as const;
