import type { Engine, Outcome, SandboxRequest } from "../../../shared/src/doctest/engine";
import type { Remedy } from "../../../shared/src/doctest/remedy";
import type { Attempt } from "../../../shared/src/doctest/runner";
import {
  compareVersions,
  formatVersion,
  NEWEST_MODELLED_VERSION,
  type JuliaVersion,
} from "../../../shared/src/version";
import { EmbeddedEngine } from "../engines/embedded/embedded-engine";
import type { WorkerThread } from "../engines/embedded/worker-thread";
import { findJulia, type JuliaSearch } from "../engines/julia/find-julia";
import type { JuliaPool, Manner, PoolOptions } from "../engines/julia/julia-pool";
import type { Place } from "../engines/julia/lane";
import type { Surveyed } from "../engines/julia/session";
import { hasTimedOut, unchecked } from "../engines/outcomes";
import type { EngineMode } from "./settings";

export interface EnginesOptions extends PoolOptions {
  /** The Julia to use: a path, a name on the PATH, or either with a juliaup channel (`julia +1.10`) and flags. */
  readonly julia?: string;
  /** When false, no process is ever started, and `julia` and `project` are ignored. */
  readonly trusted?: boolean;
  /** Something that the user should mend, with the command that does. Each message is given once. */
  readonly onNotice?: (message: string) => void;
  /** A thread for the embedded engine that is already starting. */
  readonly thread?: WorkerThread;
}

/** One sandbox to check. `T` is whatever the caller makes of its outcomes. */
export interface SandboxCheck<T> extends Attempt<T>, Place {
  readonly version: JuliaVersion;
  readonly choice: EngineMode;
}

/** How long the embedded engine may try a step that Julia can take over. */
export const EMBEDDED_PATIENCE_MS = 1000;
/** Julia's flags that make sense only where it compiles. */
const NEEDS_COMPILING = /^--(compile|code-coverage|track-allocation|trace-compile|math-mode)\b/;
const UNTRUSTED = "Julia runs only in a trusted workspace";

type PooledEngine = Engine & { warmUp?(): void; dispose(): Promise<void> };

/** Owns the workers and the Julia processes, and decides which of them has the last word on a sandbox. */
export class Engines {
  private readonly searches = new Map<string, Promise<JuliaSearch>>();
  private readonly noticed = new Set<string>();
  private pool: Promise<JuliaPool> | undefined;

  constructor(
    private readonly options: EnginesOptions = {},
    readonly embedded: PooledEngine = new EmbeddedEngine(options.jobs, {}, options.thread),
  ) {}

  /** The environment that outranks all others. */
  get project(): string | undefined {
    return this.options.project;
  }

  /** Starts the embedded worker, so that it loads while the caller reads files. */
  warmUp(): void {
    this.embedded.warmUp?.();
  }

  /** The version that a flag, a setting or `jldoctest.toml` gave, else that of the Julia found, else the newest. */
  async targetVersion(configured?: JuliaVersion): Promise<JuliaVersion> {
    if (configured) return configured;
    const julia = await this.findJulia();
    return julia.kind === "found" ? julia.version : NEWEST_MODELLED_VERSION;
  }

  /** The preferred Julia, or the preferred one of `version`. The answer is kept. */
  findJulia(version?: JuliaVersion): Promise<JuliaSearch> {
    const { trusted = true, julia } = this.options;
    const key = version ? formatVersion(version) : "";
    const search =
      this.searches.get(key) ??
      findJulia({ configured: trusted ? julia : undefined, mayExecute: trusted, env: process.env }, version);
    this.searches.set(key, search);
    return search;
  }

  async check<T>(check: SandboxCheck<T>): Promise<T> {
    const { choice, version } = check;
    if (choice === "julia") return (await this.onJulia(check)).result;
    if (choice === "auto" && check.needsJulia && (await this.usableJulia(version)).kind === "found") {
      return (await this.onJulia(check)).result;
    }
    const modelled = compareVersions(version, NEWEST_MODELLED_VERSION) <= 0;
    if (choice === "embedded") return (await this.onEmbedded(check)).result;
    const brief = await this.onEmbedded(check, EMBEDDED_PATIENCE_MS);
    if (modelled && check.passedInFull(brief.result) && !brief.loadedPackage) return brief.result;
    const embeddedResult = async () => (brief.gaveUp ? await this.onEmbedded(check) : brief).result;

    const embeddedCanTell = modelled && !brief.missingPackage;
    const found = await this.usableJulia(version);
    if (found.kind === "missing") {
      const isNeeded = !check.needsJulia && (!embeddedCanTell || this.options.julia);
      if (isNeeded) this.notice(`Some examples need the julia engine: ${found.reason}`);
      return embeddedResult();
    }
    const julia = await this.onJulia(check, embeddedCanTell && brief.loadedPackage);
    return !julia.started || (julia.missingPackage && embeddedCanTell) ? embeddedResult() : julia.result;
  }

  /** What the package of a file is once Julia has loaded it. Nothing if there is no Julia to ask. */
  async survey(
    place: Place,
    version: JuliaVersion,
    exact: boolean,
    choice: EngineMode = "auto",
  ): Promise<Surveyed | undefined> {
    const julia = await this.usableJulia(version);
    if (julia.kind === "missing") return undefined;
    const manner = this.mannerOf(julia, { ...place, choice, mayBeInterpreted: !place.inOneProcess });
    const answer = await (await this.juliaPool()).survey(julia, { ...place, ...manner }, exact);
    if (typeof answer !== "string") return answer;
    this.notice(answer);
    return undefined;
  }

  /** Ends every worker and process. A later check starts them afresh. */
  async dispose(): Promise<void> {
    await Promise.all([this.embedded.dispose(), this.pool?.then((pool) => pool.dispose())]);
  }

  /** The Julia that examples of `version` would run in. */
  async usableJulia(version: JuliaVersion): Promise<JuliaSearch> {
    if (this.options.trusted !== false) return this.findJulia(version);
    return { kind: "missing", reason: UNTRUSTED, remedy: { kind: "trust", cause: UNTRUSTED } };
  }

  /** With `patienceMs`, a step gets no more time than that, and `gaveUp` tells whether one needed more. */
  private async onEmbedded<T>(check: SandboxCheck<T>, patienceMs = Infinity) {
    const { choice, version } = check;
    let gaveUp = false;
    const attempted = await attempt(check, { name: "embedded" }, async (request, signal) => {
      const timeoutMs = Math.min(request.timeoutMs, patienceMs);
      const modelled = compareVersions(version, NEWEST_MODELLED_VERSION) <= 0 ? version : NEWEST_MODELLED_VERSION;
      const outcomes = await this.embedded.run({ ...request, timeoutMs, version: modelled }, signal);
      gaveUp ||= timeoutMs < request.timeoutMs && outcomes.some(hasTimedOut);
      if (choice === "embedded" || outcomes.every(({ kind }) => kind === "printed")) return outcomes;
      const julia = await this.usableJulia(version);
      return julia.kind === "found" ? outcomes : outcomes.map((it) => withRemedy(it, julia.remedy));
    });
    return { ...attempted, gaveUp };
  }

  /** A process that stays warm gains by what it compiles, and `--engine julia` runs as Documenter does. */
  private mannerOf(
    julia: JuliaSearch,
    check: Pick<SandboxCheck<unknown>, "choice" | "mayBeInterpreted" | "inOneProcess">,
  ): Manner {
    const isOneOff = check.choice === "auto" && !this.options.longLived;
    const mayInterpret = julia.kind === "found" && !julia.args.some((flag) => NEEDS_COMPILING.test(flag));
    const compiling = !isOneOff || !mayInterpret ? "always" : check.mayBeInterpreted ? "never" : "later";
    return { compiling, shares: isOneOff && !check.inOneProcess };
  }

  /** With `hasFallback`, a package that Julia lacks is nothing to tell the user about. */
  private async onJulia<T>(check: SandboxCheck<T>, hasFallback = false) {
    let started = true;
    const julia = await this.usableJulia(check.version);
    const place = { ...check, ...this.mannerOf(julia, check) };
    const attempted = await attempt(
      check,
      { name: "julia", interprets: place.compiling === "never" },
      async (request, signal) => {
        const answer =
          julia.kind === "missing" ? julia.reason : await (await this.juliaPool()).run(julia, place, request, signal);
        if (typeof answer !== "string") return answer;
        started = false;
        this.notice(answer);
        const remedy = julia.kind === "missing" ? julia.remedy : { kind: "install-julia" as const, cause: answer };
        return refuse(request, answer).map((it) => withRemedy(it, remedy));
      },
    );
    if (attempted.missingPackage && !hasFallback) this.notice(attempted.missingPackage.reason);
    return { ...attempted, started };
  }

  /** Loaded on first use, which keeps it out of the start-up of a check that needs no Julia. */
  private juliaPool(): Promise<JuliaPool> {
    return (this.pool ??= import("../engines/julia/julia-pool").then(({ JuliaPool }) => new JuliaPool(this.options)));
  }

  private notice(message: string): void {
    if (this.noticed.has(message)) return;
    this.noticed.add(message);
    this.options.onNotice?.(message[0].toUpperCase() + message.slice(1));
  }
}

/** Checks a sandbox on one engine, and notes what its outcomes say about packages. */
async function attempt<T>(check: SandboxCheck<T>, engine: Omit<Engine, "run">, runSteps: Engine["run"]) {
  const seen: Outcome[][] = [];
  const result = await check.run({
    ...engine,
    async run(request, signal) {
      const outcomes = await runSteps(request, signal);
      seen.push(outcomes);
      return outcomes;
    },
  });
  const outcomes = seen.flat();
  return {
    result,
    loadedPackage: outcomes.some((outcome) => outcome.kind === "printed" && outcome.packages?.length),
    missingPackage: outcomes.filter((outcome) => outcome.kind === "unchecked").find((one) => one.missingPackage),
  };
}

function withRemedy(outcome: Outcome, remedy: Remedy): Outcome {
  return outcome.kind === "unchecked" ? { remedy, ...outcome } : outcome;
}

function refuse(request: SandboxRequest, reason: string): Outcome[] {
  return request.steps.map(() => unchecked(reason));
}
