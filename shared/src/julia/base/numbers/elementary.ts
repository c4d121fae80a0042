// Exponentials, logarithms, and the circular and hyperbolic functions of real numbers.
import { constant, type Definition, method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { AbstractFloat, Float16, Float64, Real } from "../../runtime/core-types";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType, TypeLike } from "../../runtime/types";
import { tuple, typeOf, type Value } from "../../runtime/values";
import { has, mayHave } from "../../runtime/version-table";
import { BigFloat, bigFloatSettings } from "./big-float";
import { roundedBigFloat } from "./big-float-rounding";
import { type Dyadic, dyadicOf } from "./fractions";
import { doubted, fromTrueValue, nearestFloat } from "./last-digits";
import { abs, float, isInfinite, over, promoted, sqrt, throwNotDefined } from "./operations";
import { type FunctionName, preciseRoot, preciseValue, productOf, sumOf } from "./precise";
import { makeFloat, numberOf, withSignOf } from "./primitives";
import { isHardwareFloat, throwDomainError } from "./reals";

interface Elementary {
  /** Right for zeros, infinities and `NaN`, gives `NaN` outside the domain, and is near elsewhere. */
  readonly estimate: (x: number) => number;
  readonly domainError?: (name: string) => string;
  /** Julia's likeliest answer, where that is not the true value rounded. */
  readonly guess?: (x: number, type: DataType) => number | undefined;
  readonly ulps?: number;
}

export function complexResultMessage(name: string, argument = "a negative real argument"): string {
  const cause = has("domainErrorsNameTheCause") ? `was called with ${argument} but ` : "";
  return `${name} ${cause}will only return a complex result if called with a complex argument. Try ${name}(Complex(x)).`;
}

const finiteOnly = (name: string) => `${name}(x) is only defined for finite x.`;
const trueValue = (name: FunctionName, x: number, type: DataType) =>
  nearestFloat(type, preciseValue(name, dyadicOf(x), 53));

/** Julia's algorithm for `Float64` descends from the same library as JavaScript's. */
const alike = (estimate: (x: number) => number, domainError?: Elementary["domainError"]): Elementary => ({
  estimate,
  domainError,
  guess: (x, type) => (type === Float64 ? estimate(x) : undefined),
});

const formerlyAlike = (estimate: (x: number) => number, domainError?: Elementary["domainError"]): Elementary => ({
  estimate,
  domainError,
  guess: (x, type) => (type === Float64 && !mayHave("mathInJulia") ? estimate(x) : undefined),
});

/** Away from zero, a hyperbolic function is put together from a rounded exponential. */
function hyperbolic(
  estimate: (x: number) => number,
  from: number,
  scale: number,
  combine: (e: number) => number,
): Elementary {
  const guess = (x: number, type: DataType) => {
    if (!mayHave("mathInJulia")) return type === Float64 ? estimate(x) : undefined;
    if (Math.abs(x) <= from || Math.abs(x) > 40 || type !== Float64) return undefined;
    return withSignOf(combine(trueValue("exp", scale * Math.abs(x), type)), estimate(x));
  };
  return { estimate, guess, ulps: 2 };
}

const FUNCTIONS = {
  exp: formerlyAlike(Math.exp),
  exp2: { estimate: (x) => 2 ** x },
  exp10: { estimate: (x) => 10 ** x },
  expm1: formerlyAlike(Math.expm1),
  log: { estimate: Math.log, domainError: complexResultMessage },
  log2: { estimate: Math.log2, domainError: (name) => (has("mathInJulia") ? complexResultMessage(name) : NAN_RESULT) },
  log10: {
    estimate: Math.log10,
    domainError: (name) => (has("mathInJulia") ? complexResultMessage(name) : NAN_RESULT),
  },
  log1p: { estimate: Math.log1p, domainError: (name) => complexResultMessage(name, "a real argument < -1") },
  sin: alike(Math.sin, finiteOnly),
  cos: alike(Math.cos, finiteOnly),
  tan: alike(Math.tan, finiteOnly),
  asin: alike(Math.asin, () => `asin(x) is not defined for ${has("mathInJulia") ? "|x| > 1" : "|x|>1"}.`),
  acos: alike(Math.acos, () => "acos(x) not defined for |x| > 1"),
  atan: alike(Math.atan),
  sinh: hyperbolic(Math.sinh, 2.1, 1, (e) => (e - 1 / e) / 2),
  cosh: hyperbolic(Math.cosh, 1, 1, (e) => (e + 1 / e) / 2),
  tanh: hyperbolic(Math.tanh, 0.5, 2, (e) => 1 - 2 / (e + 1)),
  asinh: { ...alike(Math.asinh), ulps: 2 },
  acosh: { ...alike(Math.acosh, () => "acosh(x) is only defined for x ≥ 1."), ulps: 2 },
  atanh: { ...alike(Math.atanh, () => "atanh(x) is only defined for |x| ≤ 1."), ulps: 2 },
  cbrt: { estimate: Math.cbrt },
} satisfies Partial<Record<FunctionName, Elementary>>;

export const NAN_RESULT = "NaN result for non-NaN input.";
export type ElementaryName = keyof typeof FUNCTIONS;
export const elementaryNames = (): ElementaryName[] => Object.keys(FUNCTIONS) as ElementaryName[];
export const estimateOf = (name: ElementaryName, x: number): number => FUNCTIONS[name].estimate(x);

/** Julia computes most functions of a `Float16` as a `Float32`, and names that in an error. */
export const asReported = (x: Value): Value =>
  typeOf(x) === Float16 ? unsupported("this DomainError for a `Float16`") : x;

function evaluate(name: ElementaryName, argument: Value): Value {
  const { estimate, domainError, guess, ulps }: Elementary = FUNCTIONS[name];
  const [type, x] = [typeOf(argument), numberOf(argument)];
  if (name === "expm1" && type === Float16 && !has("mathInJulia"))
    unsupported("`expm1` of a `Float16` in this version");
  const near = estimate(x);
  if (Number.isNaN(near) && !Number.isNaN(x)) throwDomainError(asReported(argument), domainError!(name));
  const isSaturated = Math.abs(near) === 1 && Math.abs(x) > 40 && (name === "tanh" || name === "expm1");
  if (x === 0 || near === 0 || !Number.isFinite(x) || !Number.isFinite(near) || isSaturated)
    return makeFloat(type, near);
  const likeliest = guess?.(x, type);
  if (near === 1 && Math.abs(x) < 1e-8) return makeFloat(type, 1);
  if (likeliest === undefined) return fromTrueValue(type, preciseValue(name, dyadicOf(x), 53), ulps);
  return Math.abs(likeliest) === 1 || likeliest === x ? makeFloat(type, likeliest) : doubted(type, likeliest, ulps);
}

function squareRoot(x: Value): Value {
  return numberOf(x) < 0
    ? throwDomainError(asReported(x), complexResultMessage("sqrt"))
    : makeFloat(typeOf(x), Math.sqrt(numberOf(x)));
}

/** The fallback of a function of floats for any other real. */
export function throughFloat(name: string): Definition {
  const f = builtInFunction(name);
  return method(`${name}(x::Real)`, (x) => {
    const converted = float(x);
    return typeOf(converted) === typeOf(x) ? unsupported(`\`${name}\` of a ${typeOf(x).name.name}`) : f(converted);
  });
}

function angleOf(y: number, x: number, type: DataType): Value {
  const angle = Math.atan2(y, x);
  const isSpecial = [x, y].some((each) => each === 0 || !Number.isFinite(each)) || Math.abs(x) === Math.abs(y);
  return isSpecial && type === Float64 ? makeFloat(type, angle) : doubted(type, angle);
}

function hypotenuse(sides: Value[]): Value {
  if (sides.some((side) => typeOf(side).name.isUserDefined) && has("hypotenuseFloatsFirst"))
    unsupported("`hypot` of a number of the program's own");
  const lengths = promoted(...sides.map((side) => (isa(side, Real) ? side : abs(side)))).map((side) => float(side));
  if (!lengths.every(isHardwareFloat)) {
    if (lengths.every((side) => side instanceof BigFloat && side.isFinite))
      return roundedBigFloat(normOf(lengths as BigFloat[], bigFloatSettings().precision));
    unsupported("`hypot` of this type");
  }
  const [type, values] = [typeOf(lengths[0]), lengths.map(numberOf)];
  const estimate = Math.hypot(...values);
  if (estimate === 0 || !Number.isFinite(estimate)) return makeFloat(type, estimate);
  const norm = normOf(values.map(dyadicOf), 53);
  return sides.length > 2 ? doubted(type, nearestFloat(type, norm), 2) : fromTrueValue(type, norm);
}

const normOf = (sides: readonly Dyadic[], precision: number) =>
  preciseRoot(sides.map((side) => productOf(side, side)).reduce(sumOf), precision);

const [log, atan, sin, cos] = ["log", "atan", "sin", "cos"].map(builtInFunction);

function sineAndCosine(angle: Value): Value {
  const x = isa(angle, builtIn("AbstractIrrational") as TypeLike) ? angle : float(angle);
  return isHardwareFloat(x) && isInfinite(x)
    ? throwDomainError(asReported(x), finiteOnly("sincos"))
    : tuple(sin(x), cos(x));
}

export const elementary = topic("Base", () => [
  elementaryNames().map((name) => [method(`${name}(x::IEEEFloat)`, (x) => evaluate(name, x)), throughFloat(name)]),
  method("sqrt(x::IEEEFloat)", squareRoot),
  throughFloat("sqrt"),
  method("fourthroot(x::Real)", (x) => sqrt(sqrt(x))),
  constant("√", "sqrt"),
  constant("∛", "cbrt"),
  constant("∜", "fourthroot"),
  method("log(base::Number, x::Number)", (...operands) => {
    const [below, above] = promoted(...operands);
    const numerator = log(above);
    return over(numerator, log(below));
  }),
  method("sincos(x::Number)", sineAndCosine),
  method("atan(y::T, x::T) where T<:IEEEFloat", (y, x) => angleOf(numberOf(y), numberOf(x), typeOf(x))),
  method("atan(y::Real, x::Real)", (y, x) =>
    typeOf(y) === typeOf(x) && isa(x, AbstractFloat)
      ? throwNotDefined("atan", x)
      : atan(...promoted(float(y), float(x))),
  ),
  method("hypot(x::Number, others::Number...)", (x: Value, others: Value[]) => hypotenuse([x, ...others])),
]);
