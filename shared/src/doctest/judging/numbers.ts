// The floating-point numbers in an output. Their signs and their types count as text, and so do integers.

/** Not the end of a name, nor a part of a version, an address or a time of day. */
const FLOAT = /(?<![\p{L}\p{N}_]|\d\.|\d\d:\d\d:)(\d+)\.(\d+)(?:([eEf])([-+]?\d{1,4}))?(?!\d|\.\d|[eEf][-+]?\d)/gu;
const QUOTED_OR_PADDING = /"(?:[^"\\\n]|\\.)*"| +|─+/g;

/** `digits` times ten to the `exponent`. A `BigFloat` has more digits than a JavaScript number. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Two spellings at the same place of two outputs. */
export interface NumberPair {
  readonly expected: string;
  readonly actual: string;
}

/** `text` with each number replaced by what `replace` makes of its value. */
export function mapNumbers(text: string, replace: (value: number) => string): string {
  return text.replace(FLOAT, (number) => replace(valueOf(number)));
}

export function valueOf(number: string): number {
  return Number(number.replace("f", "e"));
}

/** The numbers that are spelt differently, if the texts differ in those alone, and in the padding that aligns them. */
export function differingNumbers(expected: string, actual: string): NumberPair[] | undefined {
  const [written, printed] = [expected, actual].map((text) => text.match(FLOAT) ?? []);
  if (written.length !== printed.length) return undefined;
  const pairs = written
    .map((it, at) => ({ expected: it, actual: printed[at] }))
    .filter((it) => it.expected !== it.actual);
  if (pairs.length === 0) return expected === actual ? [] : undefined;
  return frameOf(expected) === frameOf(actual) ? pairs : undefined;
}

function frameOf(text: string): string {
  return text
    .replace(FLOAT, (number) => (number.includes("f") ? "\0f" : "\0"))
    .replace(QUOTED_OR_PADDING, (run, at: number, whole: string) => {
      if (run.startsWith('"')) return run;
      const indentsNumber = (at === 0 || whole[at - 1] === "\n") && /^-?\0/.test(whole.substr(at + run.length, 2));
      return indentsNumber && run[0] === " " ? "" : run[0];
    });
}

/** As Julia's `isapprox`, but exact. */
export function isClose({ expected, actual }: NumberPair, rtol: number, atol: number): boolean {
  const [a, b] = [decimalOf(expected), decimalOf(actual)];
  const exponent = Math.min(a.exponent, b.exponent);
  const [x, y] = [scaled(a, exponent), scaled(b, exponent)];
  const [larger, distance] = x > y ? [x, x - y] : [y, y - x];
  const share = decimalOf(rtol.toExponential());
  const bounds = [
    decimalOf(atol.toExponential()),
    { digits: share.digits * larger, exponent: share.exponent + exponent },
  ];
  return bounds.some((bound) => {
    const common = Math.min(exponent, bound.exponent);
    return scaled({ digits: distance, exponent }, common) <= scaled(bound, common);
  });
}

function decimalOf(number: string): Decimal {
  const [mantissa, power = "0"] = number.split(/[eEf]/);
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

function scaled({ digits, exponent }: Decimal, to: number): bigint {
  return digits * 10n ** BigInt(exponent - to);
}
