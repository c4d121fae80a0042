// The values of π and the other mathematical constants, to any precision.
import { tick } from "../../runtime/world";
import { FixedPoint } from "./fixed-point";

/** Brent and McMillan's quotient of two Bessel series. */
function eulerGamma(f: FixedPoint): bigint {
  const n = BigInt(Math.ceil((f.bits * Math.LN2) / 4) + 1);
  let [a, b] = [-f.log({ mantissa: n, exponent: 0 }), f.one];
  let [above, below] = [a, b];
  for (let k = 1n; a !== 0n || b !== 0n; k++) {
    tick();
    b = (b * n * n) / (k * k);
    a = ((a * n * n) / k + b) / k;
    [above, below] = [above + a, below + b];
  }
  return f.over(above, below);
}

/** Ramanujan's series: π/8 log(2 + √3) + 3/8 Σ 1 / ((2k + 1)² binomial(2k, k)). */
function catalan(f: FixedPoint): bigint {
  let sum = 0n;
  for (let term = f.one, k = 0n; term !== 0n; k++, term = (term * k) / (4n * k - 2n)) sum += term / (2n * k + 1n) ** 2n;
  return (f.times(f.pi, f.log(f.dyadic(2n * f.one + f.sqrt(3n * f.one)))) + 3n * sum) / 8n;
}

export const CONSTANTS: Record<string, (f: FixedPoint) => bigint> = {
  π: (f) => f.pi,
  ℯ: (f) => f.of(f.exp(f.one)),
  γ: eulerGamma,
  φ: (f) => (f.one + f.sqrt(5n * f.one)) / 2n,
  catalan,
};
