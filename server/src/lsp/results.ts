import { Inputs } from "../check/results/inputs";
import { ResultStore } from "../check/results/store";

/** No watcher reports what lies outside the workspace, and some editors have no watcher at all. */
const SNAPSHOT_LIFE_MS = 1000;

/** The one store behind all that the editor shows, and the disk that its entries are held against. */
export class Results {
  readonly store = new ResultStore();
  /** Counts the changes to anything but the text of a document. */
  era = 0;
  private snapshot = new Inputs();
  private takenAt = performance.now();

  get inputs(): Inputs {
    return performance.now() - this.takenAt > SNAPSHOT_LIFE_MS ? this.renew() : this.snapshot;
  }

  /** Something may have changed: the disk, the settings or the store. */
  lookAgain(): Inputs {
    this.era++;
    return this.renew();
  }

  private renew(): Inputs {
    this.takenAt = performance.now();
    return (this.snapshot = this.snapshot.afresh());
  }

  /** The value, if all that it was computed from is unchanged. */
  get<T>(key: string): T | undefined {
    return this.store.get<T>(key, this.inputs)?.value;
  }
}
