import { arrange, type Asked, type Choices, noChoices, withOverrides } from "../../../../shared/src/table/choices";
import type { Overrides } from "../../../../shared/src/table/dialect";
import {
  type CellRange,
  previewLimits,
  type TableEvent,
  type TableState,
  type Task,
} from "../../../../shared/src/table/protocol";
import { isPlain } from "../../../../shared/src/table/query";
import { counted, messageOf } from "../../../../shared/src/wording";
import { Follower, type Host, isSame, type Owner, type Shown } from "./follower";

/** What the user chose, what is shown for it, and what can be done with that. It knows no DOM. */
export class Model implements Owner {
  choices = noChoices;
  notice: { readonly text: string; readonly isError: boolean } | undefined;
  /** The share that is done of a running summary or save. */
  readonly progress = new Map<Task, number>();
  viewport: readonly [top: number, bottom: number] = [0, 0];
  saving: Promise<unknown> | undefined;
  onRows: ((start: number, count: number) => void) | undefined;
  readonly follower = new Follower(this);

  private readonly listeners: (() => void)[] = [];
  private arrangement: { of: unknown[]; columns: number[] } | undefined;
  /** The last work of each kind, which replaces any earlier. */
  private readonly turns = new Map<Task, object>();
  private isStarted = false;

  constructor(readonly host: Host) {}

  /** `stored` are the overrides that release 0.1 kept in the page's own state, some by a column's place. */
  async start(stored: Overrides = {}): Promise<void> {
    this.choices = { ...noChoices, overrides: stored, ...(await this.attempt(this.host.call("recall", null))) };
    this.isStarted = true;
    await this.follower.update();
  }

  get shown(): Shown | undefined {
    return this.follower.shown;
  }

  /** Of the version on show. */
  get state(): TableState | undefined {
    return this.shown?.reading.state;
  }

  get rowCount(): number {
    return this.shown?.rowCount ?? 0;
  }

  get failure(): string | undefined {
    return this.follower.failure;
  }

  get isWorking(): boolean {
    return this.progress.size > 0;
  }

  /** The rows do not yet answer what was asked. */
  get isAsking(): boolean {
    const { shown, choices } = this;
    return !!shown && !isSame(shown.asked, choices.asked) && !(isPlain(shown.asked) && isPlain(choices.asked));
  }

  /** The places in the table of the columns in the grid, from left to right. */
  get columns(): number[] {
    const { state, choices } = this;
    const of = [state, choices];
    if (!this.arrangement || this.arrangement.of.some((each, i) => each !== of[i])) {
      this.arrangement = { of, columns: arrange(choices, state?.columns.slice(0, previewLimits.columns) ?? []) };
    }
    return this.arrangement.columns;
  }

  get shownNames(): string[] {
    return this.columns.map((index) => this.state?.columns[index].name ?? "");
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  receive(event: TableEvent): void {
    if (event.kind === "progress" && this.progress.has(event.task)) this.progress.set(event.task, event.fraction);
    if (this.isStarted) this.follower.receive(event);
  }

  choose(change: Partial<Choices>): void {
    this.choices = { ...this.choices, ...change };
    void this.attempt(this.host.call("remember", this.choices));
    void this.follower.update();
  }

  ask(change: Asked): void {
    this.notice = undefined;
    this.choose({ asked: { ...this.choices.asked, ...change } });
  }

  override(more: Overrides): void {
    this.choose(withOverrides(this.choices, more, this.state?.columns ?? []));
  }

  /** Gives up the save under way, or else goes back to what the rows show. */
  cancel(): void {
    if (this.progress.has("save")) void this.attempt(this.host.call("cancel", { task: "save" }));
    else if (this.shown) this.choose({ asked: this.shown.asked });
  }

  /** Runs long work on the rows on show, which no new version of the file replaces meanwhile. */
  async working<T>(task: Task, work: Promise<T>): Promise<T | undefined> {
    const turn = {};
    this.turns.set(task, turn);
    this.progress.set(task, 0);
    const result = await this.attempt(work);
    if (this.turns.get(task) === turn) this.progress.delete(task);
    void this.follower.update();
    return result;
  }

  async copy(range: CellRange, withNames: boolean): Promise<void> {
    const { shown, columns } = this;
    if (!shown?.rowCount) return;
    const cells = (range.toRow - range.fromRow + 1) * (range.toColumn - range.fromColumn + 1);
    const copying = this.host.call("copy", { ...shown.at, columns, range, withNames });
    await this.attempt(copying, `Copied ${counted(cells, "cell")}`, "Nothing was copied");
  }

  /** With `withView`, the code also filters, sorts and arranges as the grid does. */
  async copyAsJulia(withView: boolean): Promise<void> {
    if (!this.shown) return;
    const at = withView ? { ...this.shown.at, columns: this.allColumns } : { version: this.shown.at.version };
    await this.attempt(this.host.call("copyAsJulia", at), "Copied the Julia code", "Nothing was copied");
  }

  async save(): Promise<void> {
    if (!this.shown || this.saving) return;
    const saving = this.working("save", this.host.call("save", { ...this.shown.at, columns: this.allColumns }));
    this.saving = saving.then(() => (this.saving = undefined));
    this.tell(undefined);
    const saved = await saving;
    if (saved === null) this.tell("Nothing was saved");
    else if (saved) this.tell(`Saved ${counted(saved.rowCount, "row")} as ${saved.name}`);
  }

  revealLine(line: number): void {
    const { detection, warnings = [], isPacked } = this.state ?? {};
    if (!detection) return;
    if (isPacked) return this.tell("A gzipped file cannot be opened in the editor", true);
    const hasStrayBytes = warnings.some(({ kind }) => kind === "stray-bytes");
    void this.attempt(this.host.call("revealLine", { line, encoding: detection.dialect.encoding, hasStrayBytes }));
  }

  /** Shows a failure in the status bar, and gives `undefined` for it. */
  async attempt<T>(work: Promise<T>, success?: string, failure?: string): Promise<T | undefined> {
    try {
      const result = await work;
      if (success) this.tell(success);
      return result;
    } catch (error) {
      this.tell(failure ? `${failure}: ${messageOf(error)}` : messageOf(error), true);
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

  rowsArrived(start: number, count: number): void {
    this.onRows?.(start, count);
  }

  opened({ columns }: TableState): void {
    const { types, dateFormats } = this.choices.overrides;
    if (types || dateFormats) this.choose(withOverrides(this.choices, {}, columns));
  }

  refused(message: string, instead?: Asked): void {
    if (instead) this.choose({ asked: instead });
    this.tell(message, true);
  }

  /** Like `columns`, with those past the grid's limit. */
  private get allColumns(): number[] {
    return arrange(this.choices, this.state?.columns ?? []);
  }
}
