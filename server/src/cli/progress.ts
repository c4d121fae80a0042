import { counted } from "../../../shared/src/wording";
import { printable, printError } from "./terminal";

const ERASE_LINE = "\r\x1b[K";
const REDRAW_MS = 150;

/** A status line on standard error. Where that is no terminal, only Julia's long waits are told, a line each. */
export class Progress {
  private timer: NodeJS.Timeout | undefined;
  private drawn = false;
  private files = 0;
  private done = 0;
  private activity: string | undefined;

  start(files: number): void {
    [this.files, this.done] = [files, 0];
    if (process.stderr.isTTY && process.env.TERM !== "dumb") this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  advance(): void {
    this.done++;
  }

  setActivity(activity: string | undefined): void {
    if (activity && activity !== this.activity && !this.timer) printError(activity);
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
    const status = `Checked ${this.done} of ${counted(this.files, "file")}. ${this.activity ?? ""}`;
    process.stderr.write(ERASE_LINE + printable(status).slice(0, (process.stderr.columns || 80) - 1));
    this.drawn = true;
  }

  private erase(): void {
    if (this.drawn) process.stderr.write(ERASE_LINE);
    this.drawn = false;
  }
}
