import { Inputs } from "../check/results/inputs";
import { ResultStore } from "../check/results/store";

/** No watcher reports what lies outside the workspace, and some editors have no watcher at all. */
const SNAPSHOT_LIFE_MS = 1000;

/** The one store behind all that the editor shows, and the disk that its entries are held against. */
export class Results {
  readonly store = new ResultStore();
  private snapshot = new Inputs();
  private takenAt = performance.now();

  get inputs(): Inputs {
    return performance.now() - this.takenAt > SNAPSHOT_LIFE_MS ? this.lookAgain() : this.snapshot;
  }

  lookAgain(): Inputs {
    this.takenAt = performance.now();
    return (this.snapshot = this.snapshot.afresh());
  }

  /** The value, if all that it was computed from is unchanged. */
  get<T>(key: string): T | undefined {
    return this.store.get<T>(key, this.inputs)?.value;
  }
}
