import type { Caller } from "../../../../shared/src/table/caller";
import { type Asked, type Choices, queryFor } from "../../../../shared/src/table/choices";
import {
  type At,
  fileChanged,
  notOpen,
  type PanelRequests,
  type TableEvent,
  type TableState,
} from "../../../../shared/src/table/protocol";
import { isPlain, type Query } from "../../../../shared/src/table/query";
import { messageOf } from "../../../../shared/src/wording";
import { RowCache } from "./row-cache";

export type Host = Caller<PanelRequests, TableEvent>;

/** One version of the file, read in one way. */
interface Reading {
  readonly version: number;
  /** The choices that it was read with. */
  readonly key: string;
  state: TableState;
  /** Its rows can no longer be fetched. */
  isLost?: boolean;
}

/** Everything on show comes from one of these, and it is replaced as a whole. */
export interface Shown {
  readonly reading: Reading;
  readonly at: Required<At>;
  /** What it answers, and as much of that as applies. */
  asked: Asked;
  readonly query: Query;
  rowCount: number;
  readonly rows: RowCache;
}

export interface Owner {
  readonly host: Host;
  readonly choices: Choices;
  /** Work that a new version would throw away is under way. */
  readonly isWorking: boolean;
  /** A save under way, whose view must outlast it. */
  readonly saving: Promise<unknown> | undefined;
  /** The rows that are in sight. */
  readonly viewport: readonly [top: number, bottom: number];
  changed(): void;
  rowsArrived(start: number, count: number): void;
  opened(state: TableState): void;
  /** What was asked cannot be shown; `instead` can. */
  refused(message: string, instead?: Asked): void;
}

export const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const keyOf = ({ overrides, readings }: Choices) => JSON.stringify([overrides, readings]);

/** What to ask after `asked` was refused. A sort is the likely cause, so the filters go last. */
function retreat(asked: Asked, before: Asked): Asked {
  if (asked.sort) return { ...asked, sort: isSame(asked.sort, before.sort) ? undefined : before.sort };
  return isSame(asked, before) ? {} : before;
}

/**
 * Derives what is shown from the file and the user's choices. Whenever either changes, `update` takes steps until the
 * two agree again. Meanwhile the old view stays, so a growing file can be read and copied while its next version loads.
 */
export class Follower {
  shown: Shown | undefined;
  latest: Reading | undefined;
  /** Why there is no table. */
  failure: string | undefined;
  /** The share that is done of the view being made. */
  selecting: number | undefined;

  private hasChanged = false;
  private openedKey: string | undefined;
  private selectingFor: Asked | undefined;
  private lastId = 0;
  private isUpdating = false;
  /** A scan's event can overtake the answer to `open`. */
  private overtaking: TableState | undefined;

  constructor(private readonly owner: Owner) {}

  /** The rows on show are not of the file as it is now. */
  get isBehind(): boolean {
    const { shown, latest } = this;
    return !!shown && (this.hasChanged || !!shown.reading.isLost || (shown.reading !== latest && this.isFollowing));
  }

  /** Nothing is left to do. */
  get isSettled(): boolean {
    return !this.isUpdating && !this.hasChanged && (this.failure !== undefined || this.latest?.state.progress === 1);
  }

  private get isFollowing(): boolean {
    return this.shown?.reading.key === this.openedKey;
  }

  receive(event: TableEvent): void {
    if (event.kind === "changed") this.hasChanged = true;
    else if (event.kind === "failed") this.fail(event.message);
    else if (event.kind === "state") this.accept(event.state);
    else if (event.task === "view" && this.selecting !== undefined) this.selecting = event.fraction;
    void this.update();
  }

  async update(): Promise<void> {
    if (this.isUpdating) {
      const { choices, host } = this.owner;
      if (this.selectingFor && (keyOf(choices) !== this.openedKey || !isSame(choices.asked, this.selectingFor))) {
        this.selectingFor = undefined;
        host.call("cancel", { task: "view" }).catch(() => undefined);
      }
    } else {
      this.isUpdating = true;
      for (let step; (step = this.nextStep());) await step();
      this.isUpdating = false;
    }
    this.owner.changed();
  }

  private nextStep(): (() => Promise<void>) | undefined {
    const { latest, shown } = this;
    const { choices, isWorking } = this.owner;
    const open = () => this.open();
    if (keyOf(choices) !== this.openedKey) return open;
    // Whatever loses a reading also reports a change.
    if (!latest || latest.isLost) return this.hasChanged ? open : undefined;
    if (latest.state.progress < 1) {
      // Types are known only at the end, so no query can run yet. Without one, first rows beat rows that are wrong.
      const isWorthKeeping = shown && (!isPlain(shown.query) || (this.isFollowing && !shown.reading.isLost));
      return shown?.reading === latest || isWorthKeeping ? undefined : () => this.present(latest, {}, 0);
    }
    if (shown?.reading !== latest || !isSame(shown.query, queryFor(choices.asked, latest.state.columns))) {
      return () => this.select(latest, choices.asked);
    }
    shown.asked = choices.asked;
    // Only now, or a large file that keeps growing would never be shown to its end.
    return this.hasChanged && !isWorking ? open : undefined;
  }

  private async open(): Promise<void> {
    const { choices, host } = this.owner;
    const [version, key] = [++this.lastId, keyOf(choices)];
    if (this.latest && this.latest !== this.shown?.reading) this.forget({ version: this.latest.version });
    [this.latest, this.openedKey, this.hasChanged] = [undefined, key, false];
    this.owner.changed();
    try {
      const first = await host.call("open", { version, overrides: choices.overrides, readings: choices.readings });
      this.latest = { version, key, state: first };
      this.failure = undefined;
      if (this.overtaking?.version === version) this.accept(this.overtaking);
      this.owner.opened(first);
    } catch (error) {
      if (messageOf(error) !== fileChanged) this.fail(messageOf(error));
    }
  }

  private accept(state: TableState): void {
    const reading = [this.latest, this.shown?.reading].find((each) => each?.version === state.version);
    if (!reading && state.version === this.lastId) this.overtaking = state;
    if (!reading) return;
    if (state.error === fileChanged) return void (reading.isLost = true);
    reading.state = state;
    if (this.shown?.reading !== reading) return;
    this.shown.rowCount = state.progress < 1 ? Math.max(this.shown.rowCount, state.rowCount) : state.rowCount;
    this.shown.rows.refresh();
  }

  private async select(reading: Reading, asked: Asked): Promise<void> {
    const query = queryFor(asked, reading.state.columns);
    if (isPlain(query)) return this.present(reading, asked, 0);
    const at = { version: reading.version, view: ++this.lastId };
    [this.selecting, this.selectingFor] = [0, asked];
    this.owner.changed();
    try {
      const count = await this.owner.host.call("view", { ...query, ...at });
      if (count !== null && this.selectingFor) await this.present(reading, asked, at.view, count);
      else this.forget(at);
    } catch (error) {
      const instead = retreat(asked, this.shown?.asked ?? {});
      if (!this.noteLoss(reading, error) && this.selectingFor) this.owner.refused(messageOf(error), instead);
    }
    this.selecting = this.selectingFor = undefined;
  }

  /** Fetches the rows in sight first, so that they replace the old ones at once. */
  private async present(reading: Reading, asked: Asked, view: number, count?: number): Promise<void> {
    const at = { version: reading.version, view };
    const next: Shown = {
      ...{ reading, at, asked, query: queryFor(asked, reading.state.columns) },
      rowCount: count ?? reading.state.rowCount,
      rows: new RowCache({
        rowCount: () => next.rowCount,
        fetch: (start, count) =>
          this.owner.host.call("rows", { ...at, start, count }).catch((error) => {
            const isWanted = this.shown === next || (this.shown === old && this.latest === reading);
            if (isWanted && !this.noteLoss(reading, error)) this.owner.refused(messageOf(error));
            return undefined;
          }),
        onRows: (start, count) => this.shown === next && this.owner.rowsArrived(start, count),
      }),
    };
    const old = this.shown;
    const [top, bottom] = this.owner.viewport;
    const start = isSame(old?.asked, asked) ? Math.min(top, Math.max(0, next.rowCount - (bottom - top))) : 0;
    const { state } = reading;
    await next.rows.want(start, start + bottom - top);
    while (this.owner.saving) await this.owner.saving;
    if (reading.isLost || this.latest !== reading) return;
    if (reading.state !== state) next.rows.refresh();
    // While a changed file is scanned again, keeping the old length keeps the reader's place.
    const kept = reading.state.progress < 1 && isSame(old?.asked, asked) ? (old?.rowCount ?? 0) : 0;
    next.rowCount = count ?? Math.max(kept, reading.state.rowCount);
    this.shown = next;
    if (old && old.reading !== reading) this.forget({ version: old.at.version });
    else if (old && old.at.view !== 0) this.forget(old.at);
    this.owner.changed();
  }

  /** Whether `error` means that the table must be opened again. */
  private noteLoss(reading: Reading, error: unknown): boolean {
    const message = messageOf(error);
    if (message !== fileChanged && message !== notOpen) return false;
    reading.isLost = true;
    // A server that started anew watches nothing.
    if (message === notOpen && this.failure === undefined) this.hasChanged = true;
    void this.update();
    return true;
  }

  private fail(message: string): void {
    if (this.shown) this.forget({ version: this.shown.at.version });
    [this.failure, this.shown, this.latest] = [message, undefined, undefined];
  }

  private forget(at: At): void {
    this.owner.host.call("forget", at).catch(() => undefined);
  }
}
