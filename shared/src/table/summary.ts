import type { ColumnType } from "./dialect";
import { fromSortKey, printFloat, printValue, type SortKey } from "./values";

/** A column as DataFrames' `describe` gives it, each figure as Julia prints it. Missing values and NaN are left out. */
export interface Summary {
  readonly rowCount: number;
  readonly missing: number;
  readonly nans: number;
  readonly unique: number;
  readonly min?: string;
  readonly max?: string;
  readonly mean?: string;
  readonly std?: string;
  readonly q25?: string;
  readonly median?: string;
  readonly q75?: string;
  readonly commonest: readonly { readonly value: string; readonly count: number }[];
  /** For numbers and dates with more values than `commonest` lists. A bin holds its `from` and not its `to`. */
  readonly histogram?: readonly { readonly from: string; readonly to: string; readonly count: number }[];
}

const listedValues = 10;
const quartiles = { q25: 0.25, median: 0.5, q75: 0.75 };

/** Summarises a column in constant memory. Each value goes to `measure`, and then in ascending order to `addSorted`. */
export class SummaryBuilder {
  private rowCount = 0;
  private count = 0;
  private nans = 0;
  private sum = 0;
  private lostFromSum = 0;
  private squares = 0;
  private low = Infinity;
  private high = -Infinity;
  private rank = 0;
  private unique = 0;
  private first: SortKey | undefined;
  private run: { key: SortKey; count: number } | undefined;
  private readonly commonest: { key: SortKey; count: number }[] = [];
  /** The values at the ranks that the quartiles lie between. */
  private readonly atRank = new Map<number, number>();
  private edges: number[] = [];
  private bins: number[] = [];
  private bin = 0;
  private readonly isNumeric: boolean;
  private readonly isDated: boolean;

  constructor(
    private readonly type: ColumnType,
    private readonly print = (key: SortKey) => printValue(fromSortKey(key, type), type),
  ) {
    this.isNumeric = type === "Int64" || type === "Float64" || type === "Bool";
    this.isDated = type === "Date" || type === "DateTime";
  }

  /** False for what has no place in the order: a missing value or NaN. */
  measure(key: SortKey | null): key is SortKey {
    this.rowCount++;
    if (key === null) return false;
    if (Number.isNaN(key)) {
      this.nans++;
      return false;
    }
    this.count++;
    const x = this.magnitude(key);
    const sum = this.sum + x;
    if (Number.isFinite(sum)) {
      this.lostFromSum += Math.abs(this.sum) >= Math.abs(x) ? this.sum - sum + x : x - sum + this.sum;
    }
    this.sum = sum;
    if (Number.isFinite(x)) [this.low, this.high] = [Math.min(this.low, x), Math.max(this.high, x)];
    return true;
  }

  addSorted(key: SortKey): void {
    if (this.rank === 0) this.begin(key);
    if (this.run?.key === key) this.run.count++;
    else this.startRun({ key, count: 1 });
    const x = this.magnitude(key);
    this.squares += (x - this.mean) ** 2;
    if (this.atRank.has(this.rank)) this.atRank.set(this.rank, x);
    if (this.bins.length > 0 && Number.isFinite(x)) {
      while (this.bin + 1 < this.bins.length && x >= this.edges[this.bin + 1]) this.bin++;
      this.bins[this.bin]++;
    }
    this.rank++;
  }

  finish(): Summary {
    const last = this.run?.key;
    this.startRun(undefined);
    const print = (key: SortKey) => this.print(key).slice(0, 1000);
    const edge = (x: number) =>
      this.isDated ? new Date(x).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "") : `${x}`;
    const { rowCount, count, nans, unique } = this;
    return {
      ...{ rowCount, missing: rowCount - count - nans, nans, unique },
      ...(this.first !== undefined && last !== undefined && { min: print(this.first), max: print(last) }),
      ...(this.isNumeric && count > 0 && this.moments()),
      commonest: this.commonest.map(({ key, count }) => ({ value: print(key), count })),
      ...(unique > listedValues &&
        this.bins.length > 0 && {
          histogram: this.bins.map((count, i) => ({ from: edge(this.edges[i]), to: edge(this.edges[i + 1]), count })),
        }),
    };
  }

  private get mean(): number {
    return (this.sum + this.lostFromSum) / this.count;
  }

  private magnitude(key: SortKey): number {
    if (this.isDated) return Date.parse(this.type === "Date" ? `${key}` : `${key}Z`);
    return this.isNumeric ? Number(key) : NaN;
  }

  private begin(first: SortKey): void {
    this.first = first;
    for (const share of Object.values(quartiles)) {
      const rank = (this.count - 1) * share;
      this.atRank.set(Math.floor(rank), NaN).set(Math.ceil(rank), NaN);
    }
    const day = 86_400_000;
    const unit = this.type === "Date" || (this.isDated && this.high - this.low > 20 * day) ? day : 1;
    this.edges = roundEdges(this.low / unit, this.high / unit, this.type !== "Float64").map((edge) => edge * unit);
    this.bins = this.edges.slice(1).map(() => 0);
  }

  private startRun(next: { key: SortKey; count: number } | undefined): void {
    const { run, commonest } = this;
    this.run = next;
    if (!run) return;
    this.unique++;
    if (commonest.length === listedValues && run.count <= commonest[listedValues - 1].count) return;
    commonest.push(run);
    commonest.sort((a, b) => b.count - a.count).splice(listedValues);
  }

  private moments(): Partial<Summary> {
    const quantile = (share: number) => {
      const rank = (this.count - 1) * share;
      const [below, above] = [Math.floor(rank), Math.ceil(rank)].map((each) => this.atRank.get(each) ?? NaN);
      const weight = rank % 1;
      if (below === above) return below;
      return Number.isFinite(above - below) ? below + weight * (above - below) : (1 - weight) * below + weight * above;
    };
    return {
      mean: printFloat(this.mean),
      std: printFloat(Math.sqrt(this.squares / (this.count - 1))),
      ...Object.fromEntries(Object.entries(quartiles).map(([name, share]) => [name, printFloat(quantile(share))])),
    };
  }
}

/** About twenty bins from `low` to past `high`, whose width is 1, 2 or 5 times a power of ten. None if that fails. */
function roundEdges(low: number, high: number, areWhole: boolean): number[] {
  const least = Math.max((high - low) / 24, areWhole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const width = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= least) ?? NaN;
  // In binary, 1.9 / 0.1 falls just short of 19.
  const binOf = (x: number) => Math.floor(Number((x / width).toPrecision(15)));
  const [first, last] = [binOf(low), binOf(high) + 1];
  if (!(high > low && Math.abs(first) < 1e13 && last - first < 30)) return [];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * width).toPrecision(15)));
}
