// The elementary functions to any accuracy, by series on integers that stand for multiples of `2^-bits`.
import { Unknowable, unsupported } from "../../runtime/signals";
import { sandboxState, tick } from "../../runtime/world";
import { bitLength, type Dyadic, integerRoot, roundedQuotient, shifted } from "./fractions";

/** Bits beyond those asked for, which absorb the rounding errors of a series. */
const GUARD_BITS = 48;
const MOST_BITS = 200_000;

/** A series is far slower than Julia's own function: a long loop over one should give up early. */
const MOST_SERIES = 200_000;
const usage = sandboxState(() => ({ series: 0 }));

const constants = new Map<string, { bits: number; value: bigint }>();

export class FixedPoint {
  readonly one: bigint;
  private readonly shift: bigint;

  constructor(readonly bits: number) {
    if (bits > MOST_BITS) unsupported("a mathematical function at so high a precision");
    this.shift = BigInt(bits);
    this.one = 1n << this.shift;
  }

  of({ mantissa, exponent }: Dyadic): bigint {
    return shifted(mantissa, exponent + this.bits);
  }

  dyadic(x: bigint): Dyadic {
    return { mantissa: x, exponent: -this.bits };
  }

  times(a: bigint, b: bigint): bigint {
    return (a * b) >> this.shift;
  }

  over(a: bigint, b: bigint): bigint {
    return (a << this.shift) / b;
  }

  sqrt(x: bigint): bigint {
    return integerRoot(x << this.shift);
  }

  /** Computes a constant once, at the highest accuracy asked for so far. */
  constant(name: string, compute: (wide: FixedPoint) => bigint): bigint {
    let known = constants.get(name);
    if (!known || known.bits < this.bits + 32) {
      const bits = this.bits + 64;
      constants.set(name, (known = { bits, value: compute(new FixedPoint(bits)) }));
    }
    return known.value >> BigInt(known.bits - this.bits);
  }

  get pi(): bigint {
    return this.constant("pi", (f) => 16n * f.oddSeries(f.one / 5n, -1n) - 4n * f.oddSeries(f.one / 239n, -1n));
  }

  get ln2(): bigint {
    return this.constant("ln2", (f) => 2n * f.oddSeries(f.one / 3n, 1n));
  }

  get ln10(): bigint {
    return this.constant("ln10", (f) => f.log({ mantissa: 10n, exponent: 0 }));
  }

  /** `x ± x^3/3 + x^5/5 ± …`: atanh for a sign of 1, atan for -1. */
  private oddSeries(x: bigint, sign: bigint): bigint {
    const ratio = sign * this.times(x, x);
    let sum = 0n;
    for (let term = x, k = 1n; term > 1n || term < -1n; term = this.times(term, ratio), k += 2n) {
      tick();
      sum += term / k;
    }
    return sum;
  }

  exp(x: bigint): Dyadic {
    const { ln2 } = this;
    const doublings = x / ln2;
    const rest = x - doublings * ln2;
    let sum = 0n;
    for (let term = this.one, k = 1n; term !== 0n; term = this.times(term, rest) / k++) {
      tick();
      sum += term;
    }
    return { mantissa: sum, exponent: Number(doublings) - this.bits };
  }

  log({ mantissa, exponent }: Dyadic): bigint {
    // Scaling into [0.75, 1.5) makes the series short.
    const length = bitLength((mantissa * 4n) / 3n) - 1;
    const near = this.of({ mantissa, exponent: -length });
    return 2n * this.oddSeries(this.over(near - this.one, near + this.one), 1n) + BigInt(exponent + length) * this.ln2;
  }

  sin(x: bigint): bigint {
    const extra = BigInt(Math.max(0, bitLength(x) - this.bits));
    const { pi } = new FixedPoint(this.bits + Number(extra));
    const halfTurns = roundedQuotient(x << extra, pi, "Nearest");
    const rest = ((x << extra) - halfTurns * pi) >> extra;
    const ratio = -this.times(rest, rest);
    let sum = 0n;
    for (let term = rest, k = 2n; term !== 0n; term = this.times(term, ratio) / (k * (k + 1n)), k += 2n) {
      tick();
      sum += term;
    }
    return halfTurns % 2n === 0n ? sum : -sum;
  }

  cos(x: bigint): bigint {
    return this.sin(x + this.pi / 2n);
  }

  /** The angle of the point (x, y), which is not the origin. */
  atan(y: bigint, x: bigint): bigint {
    if (x < 0n) return (y < 0n ? -this.pi : this.pi) - this.atan(y, -x);
    // Each step halves the angle.
    for (let step = 0; step < 3; step++) x += integerRoot(x * x + y * y);
    return 8n * this.oddSeries(this.over(y, x), -1n);
  }
}

/** Runs a computation with more and more bits, until cancellation has left enough for this precision. */
export function approximate(precision: number, compute: (f: FixedPoint) => Dyadic | bigint, extraBits = 0): Dyadic {
  if (++usage().series > MOST_SERIES) {
    throw new Unknowable(`more than the limit of ${MOST_SERIES} exponentials, logarithms and powers`);
  }
  for (let bits = precision + GUARD_BITS + 16 + extraBits; ; bits *= 2) {
    const f = new FixedPoint(bits);
    const result = compute(f);
    const value = typeof result === "bigint" ? f.dyadic(result) : result;
    if (bitLength(value.mantissa) >= precision + GUARD_BITS) return value;
  }
}
