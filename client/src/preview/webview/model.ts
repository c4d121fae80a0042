import type { Caller } from "../../../../shared/src/table/caller";
import type { Overrides } from "../../../../shared/src/table/dialect";
import type { PanelEvent, PanelRequests, TableState, Task } from "../../../../shared/src/table/protocol";
import type { Query } from "../../../../shared/src/table/query";
import { messageOf } from "../../../../shared/src/wording";

export type Host = Caller<PanelRequests, PanelEvent>;

export const hasTests = ({ search, filters = [], flaggedOnly }: Query) =>
  Boolean(search || filters.length > 0 || flaggedOnly);

/** What the page shows, apart from the rows. It knows no DOM. */
export class Model {
  state: TableState | undefined;
  /** What was last asked for. If that is cancelled or refused, it goes back to what the rows show. */
  query: Query = {};
  /** Why there is no table. */
  failure: string | undefined;
  notice: { readonly text: string; readonly isError: boolean } | undefined;
  /** The share that is done of each running task. */
  readonly progress = new Map<Task, number>();
  /** Changes whenever rows fetched earlier may be out of date. */
  generation = 0;
  rowCount = 0;

  private applied: Query = {};
  private viewCount: number | undefined;
  private viewRequest = 0;
  private isOpening = false;
  private isStale = false;
  /** A scan's event can overtake the answer to `open`. */
  private overtaking: TableState | undefined;
  private readonly listeners: (() => void)[] = [];

  constructor(
    readonly host: Host,
    public overrides: Overrides,
  ) {}

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  receive(event: PanelEvent): void {
    if (event.kind === "changed") return this.follow();
    if (event.kind === "failed") this.failure = event.message;
    else if (event.kind === "progress") {
      if (this.progress.has(event.task)) this.progress.set(event.task, event.fraction);
    } else if (this.isOpening) this.overtaking = event.state;
    else if (event.state.version === this.state?.version) this.accept(event.state);
    this.changed();
    if (this.isStale) this.follow();
  }

  async open(overrides = this.overrides): Promise<void> {
    this.overrides = overrides;
    this.isStale = this.isOpening;
    if (this.isOpening) return;
    this.isOpening = true;
    this.overtaking = undefined;
    this.viewRequest++;
    this.progress.delete("view");
    try {
      this.opened(await this.host.call("open", { overrides }));
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.isOpening = false;
    this.changed();
    if (this.isStale) await this.open();
  }

  /** Reads the file again with more overrides. Those by column add to the present ones. */
  override(more: Overrides): Promise<void> {
    const { types, dateFormats } = this.overrides;
    return this.open({
      ...this.overrides,
      ...more,
      ...(more.types && { types: { ...types, ...more.types } }),
      ...(more.dateFormats && { dateFormats: { ...dateFormats, ...more.dateFormats } }),
    });
  }

  async ask(change: Query): Promise<void> {
    const query = (this.query = { ...this.query, ...change });
    if (this.isOpening) return;
    const request = ++this.viewRequest;
    this.progress.set("view", 0);
    this.tell(undefined);
    const count = await this.attempt(this.host.call("view", query));
    if (request !== this.viewRequest) return;
    this.progress.delete("view");
    if (typeof count === "number") {
      this.applied = query;
      this.viewCount = hasTests(query) ? count : undefined;
    }
    this.query = this.applied;
    if (this.state) this.accept(this.state);
    this.changed();
  }

  /** The query that the rows show. */
  get shownQuery(): Query {
    return this.applied;
  }

  /** Shows a failure in the status bar, and gives `undefined` for it. */
  async attempt<T>(work: Promise<T>, success?: string): Promise<T | undefined> {
    try {
      const result = await work;
      if (success) this.tell(success);
      return result;
    } catch (error) {
      this.tell(messageOf(error), true);
      return undefined;
    }
  }

  tell(text: string | undefined, isError = false): void {
    this.notice = text === undefined ? undefined : { text, isError };
    this.changed();
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }

  /** The rows on show belong to a reading that is being replaced, and new ones would not be in their order yet. */
  get isSettling(): boolean {
    return this.isOpening || this.progress.has("view");
  }

  /** A scan is left to finish first, or a large file that keeps growing would never show its end. */
  private follow(): void {
    const isScanning = !this.failure && this.state !== undefined && this.state.progress < 1;
    if (isScanning) this.isStale = true;
    else void this.open();
  }

  private opened(first: TableState): void {
    const state = this.overtaking?.version === first.version ? this.overtaking : first;
    const keeps = (column: number) => state.columns[column]?.name === this.state?.columns[column]?.name;
    const { sort, filters = [] } = this.query;
    const kept = {
      sort: sort && keeps(sort.column) ? sort : undefined,
      filters: filters.filter((f) => keeps(f.column)),
    };
    this.query = { ...this.query, ...kept };
    [this.applied, this.viewCount, this.failure, this.isOpening] = [{}, undefined, undefined, false];
    if (hasTests(this.query) || this.query.sort) {
      this.state = state;
      void this.ask({});
    } else this.accept(state);
  }

  private accept(state: TableState): void {
    this.state = state;
    if (this.progress.has("view")) return;
    // While a changed file is scanned again, keeping the old length keeps the reader's place.
    this.rowCount = this.viewCount ?? (state.progress < 1 ? Math.max(this.rowCount, state.rowCount) : state.rowCount);
    this.generation++;
  }
}
