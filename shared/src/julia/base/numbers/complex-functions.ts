// The elementary functions of finite complex numbers, by their textbook formulas (Kahan's for the branch cuts).
import { method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { Float16, Float32, Int64, Integer } from "../../runtime/core-types";
import { convert } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { Float, type Struct, Tuple, typeOf, type Value } from "../../runtime/values";
import { complexOf, doubtedParts } from "./complex";
import { doubtedValue } from "./last-digits";
import {
  abs,
  conj,
  float,
  imag,
  inv,
  isLess,
  isNegative,
  isWhole,
  isZero,
  minus,
  oftype,
  over,
  plus,
  promoted,
  raised,
  real,
  rem,
  sqrt,
  times,
  zero,
} from "./operations";
import { powerBySquaring } from "./powers";
import { isComplex, toNumber } from "./reals";

const [exp, log, log1p, sin, cos, tan] = ["exp", "log", "log1p", "sin", "cos", "tan"].map(builtInFunction);
const [sinh, cosh, tanh, asin, atan, asinh, atanh] = ["sinh", "cosh", "tanh", "asin", "atan", "asinh", "atanh"].map(
  builtInFunction,
);
const [expm1, angle, copysign, sinpi, cospi] = ["expm1", "angle", "copysign", "sinpi", "cospi"].map(builtInFunction);

/** The parts as floats. Infinities and the extremes of the range have rules of their own, which we do not model. */
function floatParts(z: Value): readonly Value[] {
  const { fields } = float(z) as Struct;
  const reach = typeOf(fields[0]) === Float32 ? 15 : typeOf(fields[0]) === Float16 ? 1 : 140;
  const isOrdinary = (x: Value) => isZero(x) || Math.abs(Math.log10(Math.abs(toNumber(x)))) < reach;
  return fields.every(isOrdinary) ? fields : unsupported("this function of a complex number of extreme size");
}

const polar = (size: Value, phase: Value) => complexOf(times(size, cos(phase)), times(size, sin(phase)));
const square = (x: Value) => times(x, x);
const half = (x: Value) => over(x, 2);

/** `f(iz) / i`, which turns a circular function into its hyperbolic twin and back. */
const rotated = (f: (z: Value) => Value) => (x: Value, y: Value) => {
  const w = f(complexOf(minus(y), x));
  return complexOf(imag(w), minus(real(w)));
};

function squareRoot(x: Value, y: Value): Value {
  if (isZero(x) && isZero(y)) return complexOf(zero(x), y);
  const larger = sqrt(half(plus(abs(x), sqrt(plus(square(x), square(y))))));
  const smaller = half(over(y, larger));
  return isLess(x, 0) ? complexOf(abs(smaller), copysign(larger, y)) : complexOf(larger, smaller);
}

function logarithm(x: Value, y: Value): Value {
  const [small, large] = isLess(abs(x), abs(y)) ? [abs(x), abs(y)] : [abs(y), abs(x)];
  const norm = plus(square(x), square(y));
  const isNearCircle = toNumber(square(large)) > 0.5 && toNumber(norm) < 3;
  const twice = isNearCircle ? log1p(plus(times(minus(large, 1), plus(large, 1)), square(small))) : log(norm);
  return complexOf(half(twice), atan(y, x));
}

function hyperbolicTangent(x: Value, y: Value): Value {
  if (Math.abs(toNumber(x)) > 20) unsupported("this function of a complex number of extreme size");
  const [t, s] = [tan(y), sinh(x)];
  const secantSquared = plus(1, square(t));
  const above = complexOf(times(times(secantSquared, sqrt(plus(1, square(s)))), s), t);
  return over(above, plus(1, times(times(secantSquared, s), s)));
}

function inverseHyperbolicTangent(x: Value, y: Value): Value {
  if (isZero(y) && !isLess(abs(x), 1) && !isLess(1, x)) unsupported("`atanh` at its poles or below -1");
  const stretch = over(log1p(over(times(4, abs(x)), plus(square(minus(1, abs(x))), square(y)))), 4);
  return complexOf(copysign(stretch, x), half(atan(times(2, y), minus(times(minus(1, x), plus(1, x)), square(y)))));
}

/** Gives `√(1 - z)` and `√(1 + z)` to a formula. */
const withRoots = (formula: (below: Value, above: Value, x: Value, y: Value) => Value) => (x: Value, y: Value) =>
  formula(sqrt(minus(1, complexOf(x, y))), sqrt(plus(1, complexOf(x, y))), x, y);

const inBase = (base: number) => (x: Value, y: Value) => over(logarithm(x, y), log(oftype(x, base)));
const powerOf = (name: string, base: number) => (x: Value, y: Value) =>
  polar(builtInFunction(name)(x), times(y, log(oftype(x, base))));

const FUNCTIONS: Record<string, (x: Value, y: Value) => Value> = {
  sqrt: squareRoot,
  exp: (x, y) => (isZero(y) ? complexOf(exp(x), y) : polar(exp(x), y)),
  exp2: powerOf("exp2", 2),
  exp10: powerOf("exp10", 10),
  expm1: (x, y) => {
    const grown = expm1(x);
    if (isZero(y)) return complexOf(grown, y);
    return complexOf(
      minus(grown, times(times(2, plus(grown, 1)), square(sin(half(y))))),
      times(plus(grown, 1), sin(y)),
    );
  },
  cis: (x, y) => polar(exp(minus(y)), x),
  log: logarithm,
  log1p: (x, y) =>
    isLess(abs(complexOf(x, y)), new Float(0.5))
      ? unsupported("`log1p` near zero")
      : doubtedParts(logarithm(plus(x, 1), y)),
  log2: inBase(2),
  log10: inBase(10),
  sin: (x, y) => complexOf(times(sin(x), cosh(y)), times(cos(x), sinh(y))),
  cos: (x, y) => complexOf(times(cos(x), cosh(y)), times(minus(sin(x)), sinh(y))),
  tan: rotated(tanh),
  sinh: (x, y) => complexOf(times(cos(y), sinh(x)), times(sin(y), cosh(x))),
  cosh: (x, y) => cos(complexOf(y, minus(x))),
  tanh: hyperbolicTangent,
  asin: withRoots((below, above, x, y) =>
    complexOf(atan(x, real(times(below, above))), asinh(copysign(imag(times(conj(below), above)), y))),
  ),
  acos: withRoots((below, above) =>
    complexOf(times(2, atan(real(below), real(above))), asinh(imag(times(conj(above), below)))),
  ),
  atan: rotated(atanh),
  asinh: rotated(asin),
  acosh: (x, y) => {
    const [below, above] = [-1, 1].map((shift) => sqrt(plus(complexOf(x, y), shift)));
    return complexOf(asinh(real(times(conj(below), above))), times(2, atan(imag(below), real(above))));
  },
  atanh: inverseHyperbolicTangent,
};

/** Julia computes on integer parts as they are, where a zero has no sign. */
const SENSITIVE_TO_ZERO = /^(cos|cosh|tan|asin|asinh|acosh|atan|cis)$/;

function evaluate(name: string, z: Struct): Value {
  const [x, y] = floatParts(z);
  const hasUnsignedZero = typeOf(x) !== typeOf(z.fields[0]) && (isZero(x) || isZero(y));
  if (!hasUnsignedZero || !SENSITIVE_TO_ZERO.test(name)) return FUNCTIONS[name](x, y);
  if (name === "acosh" && isLess(x, -1)) unsupported("`acosh` of a complex integer on its branch cut");
  return name === "cos" || name === "cis" ? FUNCTIONS[name](x, y) : FUNCTIONS[name](z.fields[0], z.fields[1]);
}

const integerPower = (z: Value, n: Value) =>
  isNegative(n) ? powerBySquaring(inv(z), minus(n)) : powerBySquaring(z, n);

/** `x + y im` with a zero `y`, to a whole power. The zero's sign is that of the derivative. */
function wholePowerOnAxis(x: Value, y: Value, n: Value): Value {
  const zeroPart = isNegative(n) !== (isNegative(x) && isZero(rem(n, 2))) ? minus(y) : y;
  return complexOf(integerPower(x, n), zeroPart);
}

/** @param q The exponent's imaginary zero, which decides the result's where the base is a `Real`. */
function realBasePower(x: Value, y: Value, p: Value, q?: Value): Value {
  const zeroPart = q ? (isLess(x, 1) ? minus(q) : q) : isNegative(p) ? minus(y) : y;
  if (isLess(0, x)) return complexOf(raised(x, p), zeroPart);
  return times(raised(minus(x), p), complexOf(cospi(p), isNegative(y) ? minus(sinpi(p)) : sinpi(p)));
}

function generalPower(base: Value, exponent: Value): Value {
  const [z, w] = promoted(base, exponent).map((each) => float(each));
  const [[x, y], [p, q]] = [floatParts(z), floatParts(w)];
  if (isZero(z) || (isZero(q) && isZero(p))) unsupported("the sign of zero in this complex power");
  if (isZero(q) && isWhole(p))
    return isZero(y) ? wholePowerOnAxis(x, y, convert(Int64, p)) : integerPower(z, convert(Int64, p));
  if (isZero(q))
    return isZero(y)
      ? realBasePower(x, y, p, isComplex(base) ? undefined : q)
      : polar(raised(abs(z), p), times(p, angle(z)));
  const [size, phase] = [abs(z), angle(z)];
  return polar(times(raised(size, p), exp(times(minus(q), phase))), plus(times(p, phase), times(q, log(size))));
}

export const complexFunctions = topic("Base", () => [
  Object.keys(FUNCTIONS).map((name) => method(`${name}(z::Complex)`, (z: Struct) => evaluate(name, z))),
  method("cis(x::Real)", (x) => {
    const [sine, cosine] = (builtInFunction("sincos")(x) as Tuple).items;
    return complexOf(cosine, sine);
  }),
  method("cispi(x::Real)", (x) => complexOf(cospi(x), sinpi(x))),
  method("cispi(z::Complex)", (z) => {
    const [x, y] = floatParts(z);
    return times(doubtedValue(exp(minus(times(builtIn("pi"), y)))), complexOf(cospi(x), sinpi(x)));
  }),
  method("^(z::Complex, n::Integer)", (z: Struct, n: Value) =>
    isa(z.fields[0], Integer) ? powerBySquaring(z, n) : integerPower(z, n),
  ),
  ["z::Complex, w::Complex", "z::Complex, w::Real", "z::Real, w::Complex"].map((operands) =>
    method(`^(${operands})`, generalPower),
  ),
  method("^(::Irrational{:ℯ}, z::Complex)", (_, z) => exp(z)),
]);
