import type { Row } from "../../../../shared/src/table/protocol";

const pageRows = 64;
const keptPages = 24;

export interface RowSource {
  rowCount(): number;
  /** `undefined` if they cannot be had. */
  fetch(start: number, count: number): Promise<Row[] | undefined>;
  onRows(start: number, count: number): void;
}

/**
 * The pages near the viewport of one view of one version, so it never holds a row of another. It asks for one page at
 * a time, so that dragging the scroll bar queues nothing.
 */
export class RowCache {
  private readonly pages = new Map<number, { readonly generation: number; readonly rows: readonly Row[] }>();
  private generation = 0;
  private wanted: number[] = [];
  private fetching: Promise<void> | undefined;

  constructor(private readonly source: RowSource) {}

  get(place: number): Row | undefined {
    return this.pages.get(Math.floor(place / pageRows))?.rows[place % pageRows];
  }

  /** A scan has found more rows, or another type. Each page stays until its successor arrives, against flicker. */
  refresh(): void {
    this.generation++;
  }

  /** Settles when those rows are here. */
  want(top: number, bottom: number): Promise<void> {
    const [first, last] = [top, bottom].map((place) => Math.floor(Math.max(0, place) / pageRows));
    const visible = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    this.wanted = [...visible, last + 1, first - 1].filter((page) => page >= 0);
    for (const [page, { generation }] of this.pages) {
      const isDispensable = generation !== this.generation || this.pages.size > keptPages;
      if (isDispensable && !this.wanted.includes(page)) this.pages.delete(page);
    }
    if (this.duePage() !== undefined) this.fetching ??= this.fetch();
    return this.fetching ?? Promise.resolve();
  }

  private duePage(): number | undefined {
    const isDue = (page: number) => this.pages.get(page)?.generation !== this.generation;
    return this.wanted.find((page) => page * pageRows < this.source.rowCount() && isDue(page));
  }

  private async fetch(): Promise<void> {
    for (let page; (page = this.duePage()) !== undefined;) {
      const { generation } = this;
      const rows = await this.source.fetch(page * pageRows, pageRows);
      this.pages.set(page, { generation, rows: rows ?? this.pages.get(page)?.rows ?? [] });
      this.source.onRows(page * pageRows, pageRows);
    }
    this.fetching = undefined;
  }
}
