import { type FileSource, stampOf } from "./file-source";

const pollMs = 250;
/** The coarsest clock of a file system, FAT's. A second write within one tick leaves the stamp as it was. */
const tickMs = 2000;
/** A larger file is not written twice within a tick. */
const recheckedBytes = 16 << 20;

/**
 * Calls `onChange` once, when the file is no longer as it was when this began. It polls, because the system's own
 * watchers miss a link's target, a folder that is made anew, and network drives.
 */
export class FileWatch {
  /** What was read of it, if it could be opened. */
  source: FileSource | undefined;
  private isExpired = false;
  private readonly timers: NodeJS.Timeout[];

  constructor(path: string, onChange: () => void) {
    const stamp = stampOf(path);
    const poll = () => {
      if (stampOf(path) === stamp && !this.isExpired && !this.source?.isLost) return;
      this.stop();
      onChange();
    };
    const recheck = () => this.source && this.source.size <= recheckedBytes && this.source.check();
    this.timers = [setInterval(poll, pollMs).unref(), setTimeout(recheck, tickMs).unref()];
  }

  /** The file is known to have changed, whatever its stamp says. */
  expire(): void {
    this.isExpired = true;
  }

  stop(): void {
    this.timers.forEach(clearTimeout);
  }
}
