import { createHash } from "node:crypto";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import type { NamedRequest, Position } from "../../../../shared/src/doctest/runner";
import type { EnvironmentWishes } from "../../check/settings";
import { abortable } from "../abort";
import { cutShort, hasTimedOut, unchecked } from "../outcomes";
import type { Run, Session, Surveyed } from "./session";

/** Where a sandbox is. */
export interface Place extends Position {
  readonly file: string;
  readonly environment?: EnvironmentWishes;
}

/** Julia is unusable here, whatever the examples are. */
export class StartFailure extends Error {}

/** From when the sandbox began to run. One that has taken longer already is likely to be endless. */
const ABORT_GRACE_MS = 5000;
const LEAST_GRACE_MS = 500;
/** Julia never frees a module, so a process is replaced after this many. */
const SANDBOXES_PER_PROCESS = 5000;
const MOST_SLOW_SHARE = 0.1;

/** A process, and what has run in it. */
interface Warm {
  readonly session: Session;
  /** The first text that each step gave, by its fingerprint. */
  readonly texts: Map<string, string>;
  /** The pass whose traces it holds. */
  pass?: Pass;
  /** What it has run in that pass. */
  readonly runs: Map<string, Run>;
}

/** One check of a file. */
interface Pass {
  readonly file: string;
  readonly token: object | undefined;
  /** What was asked, in order. */
  readonly asked: NamedRequest[];
  /** The runs that were cut short. They are not repeated, for they may have taken a whole time limit. */
  readonly failures: Map<string, Run>;
}

type RunIn = (warm: Warm, request: SandboxRequest, reset: boolean, begun?: Run) => Promise<Run | undefined>;

/**
 * Runs sandboxes one after another in a warm process, and replaces the process whenever it could give another verdict
 * than a new one. As under Documenter, a sandbox does see what those before it in the same file did to the process.
 */
export class Lane {
  pending = 0;
  /** What it has run, leaving out the time of its starts. */
  readonly worked = { ms: 0, steps: 0, sandboxes: 0, slow: 0 };
  private queue: Promise<unknown> = Promise.resolve();
  private warm: Warm | undefined;
  private pass: Pass | undefined;
  private disposed = false;
  private slowPage: object | undefined;
  /** Steps whose text differs even between new processes, such as `rand()`. */
  private readonly erratic = new Set<string>();

  /** `inTurn` keeps the lanes of one environment from precompiling the same package at once. */
  constructor(
    private readonly create: () => Session,
    private readonly inTurn: <T>(work: () => Promise<T>) => Promise<T>,
    private readonly onIdle: () => void = () => {},
  ) {}

  /** Rejects with a `StartFailure`, or when `signal` aborts. */
  run(request: SandboxRequest, place: Place, signal?: AbortSignal): Promise<Outcome[]> {
    let running: Session | undefined;
    let began = 0;
    const runIn: RunIn = async (warm, steps, reset, begun) => {
      signal?.throwIfAborted();
      running = warm.session;
      began = performance.now();
      const run = await warm.session.run(steps, reset, begun);
      this.worked.ms += performance.now() - began;
      this.worked.steps += steps.steps.length - (begun?.outcomes.length ?? 0);
      this.worked.sandboxes++;
      if (warm.session.interprets && run?.obstacle && hasTimedOut(run.obstacle)) {
        this.worked.slow++;
        if (place.isInPage) this.slowPage = place.pass;
      }
      running = undefined;
      signal?.throwIfAborted();
      return run;
    };
    const work = this.enqueue(() => {
      signal?.throwIfAborted();
      if (this.isTooSlowFor(place))
        return Promise.resolve(request.steps.map(() => unchecked("interpreting is too slow")));
      return this.runFaithfully(request, place, runIn);
    });
    // An abort stops an example, but lets a package finish loading: the next check will want it.
    const graceMs = () => Math.max(LEAST_GRACE_MS, ABORT_GRACE_MS - (running ? performance.now() - began : 0));
    return abortable(work, signal, graceMs, () => void running?.stop());
  }

  /**
   * What the package is now. Unless `exact`, its docstrings may have been edited since, which spares a restart. Gives
   * nothing once disposed, and rejects with a `StartFailure`.
   */
  survey(exact: boolean): Promise<Surveyed | undefined> {
    return this.enqueue(async () => {
      const old = this.warm;
      const state = (await old?.session.refresh([])) ?? "stale";
      if (state === "revised") old?.texts.clear();
      const isStale = state === "stale" || (exact && old?.session.docstringsStale);
      return (isStale ? await this.restart() : old)?.session.survey();
    });
  }

  /** Starts its process now. A failure is left for the first sandbox to meet. */
  warmUp(): void {
    this.enqueue(() => this.restart()).catch(() => {});
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    await this.warm?.session.stop();
  }

  /** Each slow sandbox costs an interpreting lane its process, and with that all that a page had prepared. */
  private isTooSlowFor({ pass }: Place): boolean {
    const { slow, sandboxes } = this.worked;
    return (pass !== undefined && pass === this.slowPage) || (slow >= 2 && slow > sandboxes * MOST_SLOW_SHARE);
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    this.pending++;
    const done = this.queue.then(work).finally(() => --this.pending === 0 && this.onIdle());
    this.queue = done.catch(() => {});
    return done;
  }

  private async runFaithfully(request: SandboxRequest, place: Place, runIn: RunIn): Promise<Outcome[]> {
    const old = this.warm;
    // A run of filters alone belongs to the check before it, and is no second look at the sandbox.
    if (request.steps.every(({ kind }) => kind === "filter")) {
      const warm = old?.session.alive ? old : await this.restart();
      return [...((warm && (await runIn(warm, request, false)))?.outcomes ?? stopped(request))];
    }
    const pass = this.passOf(place);
    const prints = place.sandbox === undefined ? [] : fingerprints(`${place.file}\0${place.sandbox}`, request);
    const own: NamedRequest = [place.sandbox, request];
    const finish = (warm: Warm, outcomes: Outcome[]) => {
      pass.asked.push(own);
      prints.forEach((print, i) => {
        const outcome = outcomes[i];
        if (outcome.kind === "printed" && !warm.texts.has(print)) warm.texts.set(print, digest(outcome.text));
      });
      return outcomes;
    };
    const earlier = place.earlier?.() ?? [];

    let suspect: Warm | undefined;
    if (old && old.session.sandboxCount < SANDBOXES_PER_PROCESS) {
      const isPirated = old.pass !== pass && !(await old.session.close());
      const state = isPirated
        ? "stale"
        : await old.session.refresh(request.steps, old.pass === pass && pass.token !== undefined);
      if (state === "revised") old.texts.clear();
      const outcomes = state === "stale" ? undefined : await visit(old, pass, [...earlier, own], runIn);
      if (outcomes && this.drifted(old, prints, outcomes).length === 0) return finish(old, outcomes);
      // The same code gave another text: it may have left state behind, such as a counter in the package.
      if (outcomes) suspect = old;
    }
    // Where there is such state, any sandbox before this one may have its part in it.
    const before = suspect ? [...pass.asked, ...earlier] : earlier;
    const fresh = await this.restart();
    const outcomes = fresh && (await visit(fresh, pass, [...before, own], runIn));
    if (!fresh || !outcomes) return stopped(request);
    if (suspect) for (const print of this.drifted(suspect, prints, outcomes)) this.erratic.add(print);
    return finish(fresh, outcomes);
  }

  private passOf({ file, sandbox, pass: token }: Place): Pass {
    const { pass } = this;
    const isRepeated = token === undefined && sandbox !== undefined && pass?.asked.some(([name]) => name === sandbox);
    const goesOn = pass?.file === file && pass.token === token && !isRepeated;
    return (this.pass = goesOn ? pass : { file, token, asked: [], failures: new Map() });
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
      const warm: Warm = { session: this.create(), texts: new Map(), runs: new Map() };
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
  if (reset) warm.runs.clear();
  // Noted first, because a run that is abandoned leaves its traces too.
  warm.pass = pass;
  let run: Run | undefined;
  for (const [index, [sandbox, request]] of requests.entries()) {
    const { steps } = request;
    const keyOf = (count: number) => JSON.stringify([sandbox, steps.slice(0, count)]);
    const resumedAt = Math.max(
      0,
      steps.findLastIndex(({ resumes }) => resumes),
    );
    const [key, begunKey] = [keyOf(steps.length), keyOf(resumedAt)];
    if (index < requests.length - 1 && (warm.runs.has(key) || pass.failures.has(key))) continue;
    const failure = pass.failures.get(begunKey);
    if (failure?.obstacle) {
      const [, ...later] = cutShort([], steps.length - failure.outcomes.length + 1, failure.obstacle);
      run = { ...failure, outcomes: [...failure.outcomes, ...later] };
    } else {
      run = await runIn(warm, request, reset, warm.runs.get(begunKey));
      reset = false;
    }
    if (run) (run.obstacle ? pass.failures : warm.runs).set(key, run);
  }
  return run && [...run.outcomes];
}

/** One for each step, covering its code and all the code before it. */
function fingerprints(id: string, { steps }: SandboxRequest): string[] {
  let print = id;
  return steps.map((step) => (print = digest(`${print}\0${JSON.stringify(step)}`)));
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
