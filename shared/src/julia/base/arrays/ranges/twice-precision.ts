// Double-double arithmetic, by which a range of floats hits the decimal values that its author meant.

/** The unevaluated sum of a high and a low part. */
export type Wide = readonly [high: number, low: number];

/** Requires `|big| >= |small|`. */
export function normalized(big: number, small: number): Wide {
  const high = big + small;
  return [high, big - high + small];
}

export function exactSum(a: number, b: number): Wide {
  return Math.abs(b) > Math.abs(a) ? normalized(b, a) : normalized(a, b);
}

/** Veltkamp's split into two halves whose products are exact. */
function halves(x: number): Wide {
  const scale = Math.abs(x) > 2 ** 995 ? 2 ** 28 : 1;
  const spread = (x / scale) * (2 ** 27 + 1);
  const high = (spread - (spread - x / scale)) * scale;
  return [high, x - high];
}

function exactProduct(a: number, b: number): Wide {
  const high = a * b;
  if (high === 0 || !Number.isFinite(high)) return [high, high];
  const [[a1, a2], [b1, b2]] = [halves(a), halves(b)];
  return [high, a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2];
}

/** With the last `count` bits of the significand cleared. */
export function truncated(x: number, count: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, x);
  view.setBigUint64(0, (view.getBigUint64(0) >> BigInt(count)) << BigInt(count));
  return view.getFloat64(0);
}

/** Moves bits to the low part, so that the high part times a count of that many bits is exact. */
export function withRoom([high, low]: Wide, bits: number): Wide {
  const kept = truncated(high, bits);
  return [kept, high - kept + low];
}

export function wideInteger(value: bigint): Wide {
  const high = truncated(Number(value), 27);
  return normalized(high, Number(value - BigInt(high)));
}

export function wideQuotient([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const high = a / b;
  if (high === 0 || !Number.isFinite(high)) return [high, high];
  const [product, error] = exactProduct(high, b);
  return normalized(high, (a - product - error + aLow - high * bLow) / b);
}

export function wideProduct([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const [high, error] = exactProduct(a, b);
  return high === 0 || !Number.isFinite(high) ? [high, high] : normalized(high, a * bLow + aLow * b + error);
}

/** The bits that a count needs. */
export const bitsFor = (count: number): number => (count <= 1 ? 0 : (count - 1).toString(2).length);

export function timesInteger(x: Wide, count: number): Wide {
  if (count === 0) return [x[0] * count, x[1] * count];
  const [high, low] = withRoom(x, bitsFor(Math.abs(count)));
  return normalized(high * count, low * count);
}

export function plusNumber([high, low]: Wide, x: number): Wide {
  const [sum, error] = exactSum(high, x);
  return normalized(sum, error + low);
}

export function wideSum([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const sum = a + b;
  return normalized(sum, Math.abs(a) > Math.abs(b) ? a - sum + b + bLow + aLow : b - sum + a + aLow + bLow);
}

/** `origin + steps * stride`, not yet rounded. */
export function wideElementAt(origin: Wide, stride: Wide, steps: number): Wide {
  const [high, error] = exactSum(origin[0], steps * stride[0]);
  return [high, error + (steps * stride[1] + origin[1])];
}

export function elementAt(origin: Wide, stride: Wide, steps: number): number {
  const [high, low] = wideElementAt(origin, stride, steps);
  return high + low;
}
