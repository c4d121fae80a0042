// Marsaglia and Tsang's ziggurat method with 256 layers, which is how Julia draws normal and exponential values.
import { FixedPoint } from "../../../base/numbers/fixed-point";
import { doubted, nearestFloat } from "../../../base/numbers/last-digits";
import { numberOf } from "../../../base/numbers/primitives";
import { Float64 } from "../../../runtime/core-types";
import { has } from "../../../runtime/version-table";
import type { Distribution } from "./source";

interface Layer {
  /** A draw below this lies under the curve for certain. */
  readonly limit: number;
  /** Turns a draw into a value. */
  readonly scale: number;
  readonly height: number;
}

const LAYERS = 256;
/** Where the tail begins: the value for which the layers close at the top. */
const TAIL_STARTS = {
  normal: "3.654152885361008796351947251856046648127333159",
  exponential: "7.697117470131049714044628048114089523342968185",
};

function computeLayers(distribution: Distribution): Layer[] {
  const [f, isNormal] = [new FixedPoint(140), distribution === "normal"];
  const digits = TAIL_STARTS[distribution];
  const start = f.over(BigInt(digits.replace(".", "")), 10n ** BigInt(digits.length - 2));
  const density = (x: bigint) => f.of(f.exp(isNormal ? -f.times(x, x) / 2n : -x));
  const inverse = (y: bigint) => (isNormal ? f.sqrt(-2n * f.log(f.dyadic(y))) : -f.log(f.dyadic(y)));
  // The normal tail's area over its density, by Laplace's continued fraction.
  let denominator = start;
  for (let k = 400n; k > 0n; k--) denominator = start + f.over(k * f.one, denominator);
  const baseWidth = start + (isNormal ? f.over(f.one, denominator) : f.one);
  const area = f.times(baseWidth, density(start));

  const edges = [start];
  while (edges.length < LAYERS - 1) edges.unshift(inverse(f.over(area, edges[0]) + density(edges[0])));
  const range = 2n ** (isNormal ? 51n : 52n);
  const layer = (inner: bigint, outer: bigint, height: bigint) => ({
    limit: Number((inner * range) / outer),
    scale: nearestFloat(Float64, f.dyadic(outer)) / Number(range),
    height: nearestFloat(Float64, f.dyadic(height)),
  });
  return [layer(start, baseWidth, f.one), ...edges.map((edge, i) => layer(edges[i - 1] ?? 0n, edge, density(edge)))];
}

const known: Partial<Record<Distribution, Layer[]>> = {};
const layersOf = (distribution: Distribution): Layer[] => (known[distribution] ??= computeLayers(distribution));

function tail(distribution: Distribution, uniform: () => number): number {
  const start = Number(TAIL_STARTS[distribution]);
  const logarithm = () => (has("tailsDrawComplements") ? Math.log1p(-uniform()) : Math.log(uniform()));
  if (distribution === "exponential") return start - logarithm();
  for (;;) {
    const x = -(1 / start) * logarithm();
    if (-2 * logarithm() > x * x) return start + x;
  }
}

/** The value that 52 random bits stand for, or `undefined` if they are rejected. */
export function deviateFrom(distribution: Distribution, bits: number, uniform: () => number): number | undefined {
  const [layers, isNormal] = [layersOf(distribution), distribution === "normal"];
  const size = isNormal ? Math.floor(bits / 2) : bits;
  const index = size % LAYERS;
  const { limit, scale, height } = layers[index];
  const x = (isNormal && bits % 2 ? -size : size) * scale;
  if (size < limit) return x;
  if (index === 0) {
    const sign = isNormal && Math.floor(size / LAYERS) % 2 ? -1 : 1;
    return numberOf(doubted(Float64, sign * tail(distribution, uniform)));
  }
  const y = (layers[index - 1].height - height) * uniform() + height;
  return y < Math.exp(isNormal ? -0.5 * x * x : -x) ? x : undefined;
}
