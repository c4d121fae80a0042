import { counted } from "../../../shared/src/wording";
import { printable, printError } from "./terminal";

const ERASE_LINE = "\r\x1b[K";
const REDRAW_MS = 150;

/** A status line on standard error. Where that is no terminal, only Julia's long waits are told, each once. */
export class Progress {
  private timer: NodeJS.Timeout | undefined;
  private drawn = false;
  private estimate: (() => ReadonlyMap<string, number>) | undefined;
  private readonly examplesOf = new Map<string, number>();
  private readonly told = new Set<string>();
  private done = 0;
  private activity: string | undefined;

  /** `estimate` counts the examples of each file. It is called only if the check lasts long enough to be shown. */
  start(estimate: () => ReadonlyMap<string, number>): void {
    [this.estimate, this.done] = [estimate, 0];
    this.examplesOf.clear();
    this.told.clear();
    if (process.stderr.isTTY && process.env.TERM !== "dumb") this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  /** Corrects the estimate for a file. */
  expect(file: string, examples: number): void {
    this.examplesOf.set(file, examples);
  }

  advance(examples: number): void {
    this.done += examples;
  }

  setActivity(activity: string | undefined): void {
    if (activity && !this.told.has(activity) && !this.timer) printError(activity);
    if (activity) this.told.add(activity);
    this.activity = activity;
  }

  say(message: string): void {
    this.erase();
    printError(message);
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.erase();
  }

  private draw(): void {
    for (const [file, count] of this.estimate?.() ?? []) if (!this.examplesOf.has(file)) this.expect(file, count);
    this.estimate = undefined;
    const total = [...this.examplesOf.values()].reduce((sum, count) => sum + count, 0);
    const status = `Checked ${this.done} of ${counted(total, "example")}. ${this.activity ?? ""}`;
    process.stderr.write(ERASE_LINE + printable(status).slice(0, (process.stderr.columns || 80) - 1));
    this.drawn = true;
  }

  private erase(): void {
    if (this.drawn) process.stderr.write(ERASE_LINE);
    this.drawn = false;
  }
}
