import type { Row } from "../../../../shared/src/table/protocol";
import type { Model } from "./model";

const pageRows = 64;
const keptPages = 24;

/** The pages of rows near the viewport. It asks for one at a time, so that dragging the scroll bar queues nothing. */
export class RowCache {
  private readonly pages = new Map<number, { readonly generation: number; readonly rows: readonly Row[] }>();
  private wanted: number[] = [];
  private isFetching = false;

  constructor(
    private readonly model: Model,
    private readonly onRows: (start: number, count: number) => void,
  ) {}

  /** An outdated row is still given until its successor arrives, so that the grid does not flicker. */
  get(place: number): Row | undefined {
    return this.pages.get(Math.floor(place / pageRows))?.rows[place % pageRows];
  }

  want(top: number, bottom: number): void {
    const [first, last] = [top, bottom].map((place) => Math.floor(Math.max(0, place) / pageRows));
    const visible = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    this.wanted = [...visible, last + 1, first - 1].filter((page) => page >= 0);
    for (const [page, { generation }] of this.pages) {
      const isDispensable = generation !== this.model.generation || this.pages.size > keptPages;
      if (isDispensable && !this.wanted.includes(page)) this.pages.delete(page);
    }
    if (!this.isFetching) void this.fetch();
  }

  private async fetch(): Promise<void> {
    const { model } = this;
    this.isFetching = true;
    const isDue = (page: number) => {
      const cached = this.pages.get(page);
      if (page * pageRows >= model.rowCount || model.failure) return false;
      return !cached || (cached.generation !== model.generation && !model.isSettling);
    };
    for (let page; (page = this.wanted.find(isDue)) !== undefined;) {
      const { generation } = model;
      const rows = await model.attempt(model.host.call("rows", { start: page * pageRows, count: pageRows }));
      this.pages.set(page, { generation, rows: rows ?? [] });
      this.onRows(page * pageRows, pageRows);
    }
    this.isFetching = false;
  }
}
