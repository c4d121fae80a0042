// The true value of each elementary function, with some 40 bits more than a precision asks for.
import { approximate, type FixedPoint } from "./fixed-point";
import { absolute, bitLength, type Dyadic, integerRoot, shifted, signOf } from "./fractions";

type Formula = (f: FixedPoint, x: bigint, exact: Dyadic) => Dyadic | bigint;

const exp = (f: FixedPoint, x: bigint) => f.of(f.exp(x));
const log = (f: FixedPoint, x: bigint) => f.log(f.dyadic(x));
const leg = (f: FixedPoint, x: bigint) => integerRoot(absolute(f.one * f.one - x * x));
const degree = (f: FixedPoint, x: bigint) => f.times(x, f.pi) / 180n;
const tan = (f: FixedPoint, x: bigint) => f.over(f.sin(x), f.cos(x));

const FORMULAS = {
  exp: (f, x) => f.exp(x),
  exp2: (f, x) => f.exp(f.times(x, f.ln2)),
  exp10: (f, x) => f.exp(f.times(x, f.ln10)),
  expm1: (f, x) => exp(f, x) - f.one,
  log: (f, _, exact) => f.log(exact),
  log2: (f, _, exact) => f.over(f.log(exact), f.ln2),
  log10: (f, _, exact) => f.over(f.log(exact), f.ln10),
  log1p: (f, x) => log(f, f.one + x),
  sin: (f, x) => f.sin(x),
  cos: (f, x) => f.cos(x),
  tan,
  sinpi: (f, x) => f.sin(f.times(x, f.pi)),
  cospi: (f, x) => f.cos(f.times(x, f.pi)),
  tanpi: (f, x) => tan(f, f.times(x, f.pi)),
  sind: (f, x) => f.sin(degree(f, x)),
  cosd: (f, x) => f.cos(degree(f, x)),
  asin: (f, x) => f.atan(x, leg(f, x)),
  acos: (f, x) => f.atan(leg(f, x), x),
  atan: (f, x) => f.atan(x, f.one),
  sinh: (f, x) => (exp(f, x) - exp(f, -x)) / 2n,
  cosh: (f, x) => (exp(f, x) + exp(f, -x)) / 2n,
  tanh: (f, x) => f.one - f.over(2n * f.one, exp(f, 2n * x) + f.one),
  asinh: (f, x) => BigInt(signOf(x)) * log(f, absolute(x) + integerRoot(x * x + f.one * f.one)),
  acosh: (f, x) => log(f, x + leg(f, x)),
  atanh: (f, x) => (log(f, f.one + x) - log(f, f.one - x)) / 2n,
  cbrt: (f, x) => BigInt(signOf(x)) * integerRoot(absolute(x) * f.one * f.one, 3),
} satisfies Record<string, Formula>;

export type FunctionName = keyof typeof FORMULAS;

/** Bits enough to hold a number however far it is from 1. */
const reach = (x: Dyadic) => Math.abs(bitLength(x.mantissa) + x.exponent);

/** The argument must lie inside the function's domain, and the value must be neither zero nor a pole. */
export function preciseValue(name: FunctionName, x: Dyadic, precision: number): Dyadic {
  const formula: Formula = FORMULAS[name];
  return approximate(precision, (f) => formula(f, f.of(x), x), reach(x));
}

/** For a positive base. */
export function precisePower(base: Dyadic, exponent: Dyadic, precision: number): Dyadic {
  return approximate(precision, (f) => f.exp(f.times(f.of(exponent), f.log(base))), reach(exponent) + 16);
}

export function preciseAngle(y: Dyadic, x: Dyadic, precision: number): Dyadic {
  return approximate(precision, (f) => f.atan(f.of(y), f.of(x)), reach(x) + reach(y));
}

/** A last bit is set if the root is inexact, so that rounding it gives what rounding the true root would. */
export function preciseRoot({ mantissa, exponent }: Dyadic, precision: number): Dyadic {
  const shift = 2 * (precision + 48) + Math.abs(exponent % 2);
  const square = shifted(mantissa, shift);
  const root = integerRoot(square);
  return { mantissa: 2n * root + BigInt(root * root !== square), exponent: (exponent - shift) / 2 - 1 };
}

export const productOf = (a: Dyadic, b: Dyadic): Dyadic => ({
  mantissa: a.mantissa * b.mantissa,
  exponent: a.exponent + b.exponent,
});

export function sumOf(a: Dyadic, b: Dyadic): Dyadic {
  const exponent = Math.min(a.exponent, b.exponent);
  return {
    mantissa: shifted(a.mantissa, a.exponent - exponent) + shifted(b.mantissa, b.exponent - exponent),
    exponent,
  };
}

/** The value with this precision that an approximation stands for, if it is so near to one that the true value is that. */
export function exactWithin({ mantissa, exponent }: Dyadic, precision: number): Dyadic | undefined {
  const dropped = bitLength(mantissa) - precision;
  if (dropped <= 0) return { mantissa, exponent };
  const kept = (mantissa + shifted(1n, dropped - 1)) >> BigInt(dropped);
  const error = mantissa - shifted(kept, dropped);
  return error === 0n || bitLength(error) < dropped - 30 ? { mantissa: kept, exponent: exponent + dropped } : undefined;
}
