import { createHash } from "node:crypto";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import type { NamedRequest, Position } from "../../../../shared/src/doctest/runner";
import { abortable } from "../abort";
import { unchecked } from "../outcomes";
import type { Session } from "./session";

/** Where a sandbox is. */
export interface Place extends Position {
  readonly file: string;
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
  /** The pass whose traces it holds. */
  pass?: Pass;
  /** The sandboxes that it has run in that pass. */
  readonly ran: Set<string>;
}

/** One check of a file. */
interface Pass {
  readonly file: string;
  readonly token: object | undefined;
  /** The sandboxes that have run to their end, by their names. */
  readonly done: Map<string, SandboxRequest>;
  /** Those that ended their process, which are not run again for the sake of others. */
  readonly fatal: Set<string>;
}

type RunIn = (warm: Warm, request: SandboxRequest, reset: boolean) => Promise<Outcome[] | undefined>;

/**
 * Runs sandboxes one after another in a warm process, and replaces the process whenever it could give another verdict
 * than a new one. As under Documenter, a sandbox does see what those before it in the same file did to the process.
 */
export class Lane {
  pending = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private warm: Warm | undefined;
  private pass: Pass | undefined;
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
    const runIn: RunIn = async (warm, steps, reset) => {
      signal?.throwIfAborted();
      running = warm.session;
      const outcomes = await warm.session.run(steps, reset);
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

  private async runFaithfully(request: SandboxRequest, place: Place, runIn: RunIn): Promise<Outcome[]> {
    const old = this.warm;
    // A run of filters alone belongs to the check before it, and is no second look at the sandbox.
    if (request.steps.every(({ kind }) => kind === "filter")) {
      const warm = old?.session.alive ? old : await this.restart();
      return (warm && (await runIn(warm, request, false))) ?? stopped(request);
    }
    const pass = this.passOf(place);
    const prints = place.sandbox === undefined ? [] : fingerprints(`${place.file}\0${place.sandbox}`, request);
    const finish = (warm: Warm, outcomes: Outcome[]) => {
      if (warm.session.alive) pass.done.set(place.sandbox ?? "", request);
      prints.forEach((print, i) => {
        const outcome = outcomes[i];
        if (outcome.kind === "printed" && !warm.texts.has(print)) warm.texts.set(print, digest(outcome.text));
      });
      return outcomes;
    };
    const own: NamedRequest = [place.sandbox, request];
    const earlier = place.earlier?.() ?? [];

    let suspect: Warm | undefined;
    if (old && old.session.sandboxCount < SANDBOXES_PER_PROCESS) {
      const state = old.pass !== pass && old.session.pirated ? "stale" : await old.session.refresh(request);
      if (state === "revised") old.texts.clear();
      const outcomes = state === "stale" ? undefined : await visit(old, pass, [...earlier, own], runIn);
      if (outcomes && this.drifted(old, prints, outcomes).length === 0) return finish(old, outcomes);
      // The same code gave another text: it may have left state behind, such as a counter in the package.
      if (outcomes) suspect = old;
    }
    // Where there is such state, any sandbox before this one may have its part in it.
    const before = suspect ? [...pass.done, ...earlier] : earlier;
    const fresh = await this.restart();
    const outcomes = fresh && (await visit(fresh, pass, [...before, own], runIn));
    if (!fresh || !outcomes) return stopped(request);
    if (suspect) for (const print of this.drifted(suspect, prints, outcomes)) this.erratic.add(print);
    return finish(fresh, outcomes);
  }

  private passOf({ file, sandbox, pass: token }: Place): Pass {
    const { pass } = this;
    const goesOn = pass?.file === file && pass.token === token && !(sandbox !== undefined && pass.done.has(sandbox));
    return (this.pass = goesOn ? pass : { file, token, done: new Map(), fatal: new Set() });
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
      const warm: Warm = { session: this.create(), texts: new Map(), ran: new Set() };
      this.warm = warm;
      const failure = await warm.session.start();
      if (failure !== undefined && !this.disposed) throw new StartFailure(failure);
      return warm;
    });
  }
}

function stopped({ steps }: SandboxRequest): Outcome[] {
  return steps.map(() => unchecked("Julia was stopped"));
}

/** Runs the last of `requests`, after those before it that the process has not run in this pass. */
async function visit(warm: Warm, pass: Pass, requests: readonly NamedRequest[], runIn: RunIn) {
  let reset = warm.pass !== undefined && warm.pass !== pass;
  if (reset) warm.ran.clear();
  // Noted first, because a run that is abandoned leaves its traces too.
  warm.pass = pass;
  let outcomes: Outcome[] | undefined;
  for (const [index, [sandbox, request]] of requests.entries()) {
    const key = JSON.stringify([sandbox, request.steps]);
    if (index < requests.length - 1 && (warm.ran.has(key) || pass.fatal.has(key))) continue;
    warm.ran.add(key);
    outcomes = await runIn(warm, request, reset);
    reset = false;
    if (outcomes && !warm.session.alive) pass.fatal.add(key);
  }
  return outcomes;
}

/** One for each step, covering its code and all the code before it. */
function fingerprints(id: string, { steps }: SandboxRequest): string[] {
  let print = id;
  return steps.map((step) => (print = digest(`${print}\0${JSON.stringify(step)}`)));
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
