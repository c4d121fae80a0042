// Functions of integers, floats and the other numbers; rounding; bits.
import { choices, type Family } from "../grammar";

export const numbers: Family = {
  depth: 1,
  templates: choices`
    «div rem mod fld cld divrem fldmod mod1 fld1»(#real, #real)  div(#real, #real, #mode)  rem(#real, #real, «RoundUp RoundDown RoundNearest»)
    «gcd lcm gcdx invmod flipsign copysign widemul»(#int, #int)  «gcd lcm»(#rational, #rational)  powermod(#int, #small, #int)  binomial(#small, #small)
    «isqrt ispow2 ndigits digits signed unsigned count_ones leading_zeros trailing_zeros trailing_ones bswap bitstring big float»(#int)  factorial(«#small 20 21»)
    «digits ndigits string»(#int, base = «2 3 16 -2»«∅ ,pad=#small»)  «nextpow prevpow»(«2 3 10», «#small 1000 2.5»)  bitrotate(#int, #small)
    Base.«checked_add checked_sub checked_mul add_with_overflow mul_with_overflow»(#int, #int)  Base.«checked_abs checked_neg»(#int)
    «round floor ceil trunc»(«#Int Bool BigInt #Int», #exotic)  «round floor ceil trunc»(#exotic«∅ ,digits=#small ,sigdigits=#index ,digits=2,base=2»)  round(«∅ Int,»#real, #mode)
    #Number(#exotic)  convert(«#Number Integer AbstractFloat Real Signed Unsigned Rational Complex», #exotic)  promote(#exotic, #exotic)
    #exotic «+ - * / \ == < <= ≈» #exotic  «cmp isless isequal min max minmax»(#exotic, #exotic)  #exotic ^ «#small -1 2 0.5 (1//2) true»  clamp(#real, #real, #real)
    «abs abs2 sign signbit inv real imag conj angle isreal isinteger isfinite isinf isnan iszero isone one zero float complex big widen - +»(#exotic)
    «sqrt cbrt exp exp2 exp10 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh tanh sind cosd sinpi cospi deg2rad rad2deg sinc mod2pi»(#exotic)
    «hypot atan log copysign flipsign»(#real, #real)  «frexp modf exponent significand eps bitstring issubnormal rationalize precision»(#float)
    ldexp(#float, #small)  nextfloat(#float, #small)  «fma muladd»(#real, #real, #real)  «numerator denominator»(«#rational #int»)  #int // #int
    isapprox(#real, #real, «atol rtol» = 0.5)  evalpoly(#real, (#small, #small, #real))  reinterpret(«#Int #Float», «#int #float»)  «typemin typemax zero one widen float»(#Number)
  `,
};
