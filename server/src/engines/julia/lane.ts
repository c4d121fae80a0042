import { createHash } from "node:crypto";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { abortable } from "../abort";
import { unchecked } from "../outcomes";
import type { Session } from "./session";

/** Where a sandbox is. */
export interface Place {
  readonly file: string;
  /** Tells it from the file's other sandboxes, across edits: its label or its ordinal. */
  readonly sandbox?: string;
}

/** Julia is unusable here, whatever the examples are. */
export class StartFailure extends Error {}

const ABORT_GRACE_MS = 5000;
/** Julia never frees a module, so a process is replaced after this many. */
const SANDBOXES_PER_PROCESS = 5000;

/** A process, and what has run in it. */
interface Warm {
  readonly session: Session;
  /** The first text that each step gave, by its fingerprint. */
  readonly texts: Map<string, string>;
  readonly places: Set<string>;
  lastFile?: string;
}

/**
 * Runs sandboxes one after another in a warm process, and replaces the process whenever it could give another verdict
 * than a new one. As under Documenter, a sandbox does see what those before it in the same file did to the process.
 */
export class Lane {
  pending = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private warm: Warm | undefined;
  private disposed = false;
  /** Steps whose text differs even between new processes, such as `rand()`. */
  private readonly erratic = new Set<string>();

  /** `inTurn` keeps the lanes of one environment from precompiling the same package at once. */
  constructor(
    private readonly create: () => Session,
    private readonly inTurn: <T>(work: () => Promise<T>) => Promise<T>,
  ) {}

  /** Rejects with a `StartFailure`, or when `signal` aborts. */
  run(request: SandboxRequest, place: Place, signal?: AbortSignal): Promise<Outcome[]> {
    let running: Session | undefined;
    const runIn = async (warm: Warm, reset: boolean) => {
      signal?.throwIfAborted();
      running = warm.session;
      const outcomes = await warm.session.run(request, reset);
      running = undefined;
      signal?.throwIfAborted();
      return outcomes;
    };
    this.pending++;
    const work = this.queue
      .then(() => {
        signal?.throwIfAborted();
        return this.runFaithfully(request, place, runIn);
      })
      .finally(() => this.pending--);
    this.queue = work.catch(() => {});
    // An abort stops an example, but lets a package finish loading: the next check will want it.
    return abortable(work, signal, ABORT_GRACE_MS, () => void running?.stop());
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    await this.warm?.session.stop();
  }

  private async runFaithfully(
    request: SandboxRequest,
    place: Place,
    runIn: (warm: Warm, reset: boolean) => Promise<Outcome[] | undefined>,
  ): Promise<Outcome[]> {
    // A run of filters alone belongs to the check before it, and is no second look at the sandbox.
    const hasExamples = request.steps.some(({ kind }) => kind === "repl" || kind === "script");
    const id = hasExamples && place.sandbox !== undefined ? `${place.file}\0${place.sandbox}` : undefined;
    const prints = id === undefined ? [] : fingerprints(id, request);
    // Noted first, because a run that is abandoned leaves its traces too.
    const visit = (warm: Warm, reset: boolean) => {
      if (id !== undefined) warm.places.add(id);
      warm.lastFile = place.file;
      return runIn(warm, reset);
    };
    const remember = (warm: Warm, outcomes: Outcome[]) => {
      prints.forEach((print, i) => {
        const outcome = outcomes[i];
        if (outcome.kind === "printed" && !warm.texts.has(print)) warm.texts.set(print, digest(outcome.text));
      });
      return outcomes;
    };

    const old = this.warm;
    let suspect: Warm | undefined;
    if (old && old.session.sandboxCount < SANDBOXES_PER_PROCESS) {
      const newPass = old.lastFile !== place.file || (id !== undefined && old.places.has(id));
      const state = newPass && old.session.pirated ? "stale" : await old.session.refresh(request);
      if (state === "revised") old.texts.clear();
      const outcomes = state === "stale" ? undefined : await visit(old, newPass);
      if (outcomes && this.drifted(old, prints, outcomes).length === 0) return remember(old, outcomes);
      // The same code gave another text: it may have left state behind, such as a counter in the package.
      if (outcomes) suspect = old;
    }
    const fresh = await this.restart();
    const outcomes = fresh && (await visit(fresh, false));
    if (!fresh || !outcomes) return request.steps.map(() => unchecked("Julia was stopped"));
    if (suspect) for (const print of this.drifted(suspect, prints, outcomes)) this.erratic.add(print);
    return remember(fresh, outcomes);
  }

  private drifted(warm: Warm, prints: readonly string[], outcomes: readonly Outcome[]): string[] {
    return prints.filter((print, i) => {
      const [first, outcome] = [warm.texts.get(print), outcomes[i]];
      if (first === undefined || outcome.kind !== "printed" || this.erratic.has(print)) return false;
      return first !== digest(outcome.text);
    });
  }

  private async restart(): Promise<Warm | undefined> {
    await this.warm?.session.stop();
    return this.inTurn(async () => {
      if (this.disposed) return undefined;
      const warm: Warm = { session: this.create(), texts: new Map(), places: new Set() };
      this.warm = warm;
      const failure = await warm.session.start();
      if (failure !== undefined && !this.disposed) throw new StartFailure(failure);
      return warm;
    });
  }
}

/** One for each step, covering its code and all the code before it. */
function fingerprints(id: string, { steps }: SandboxRequest): string[] {
  let print = id;
  return steps.map((step) => (print = digest(`${print}\0${JSON.stringify(step)}`)));
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
