import type { Outcome, SandboxRequest, Step, Unchecked } from "../../../../shared/src/doctest/engine";
import { formatVersion } from "../../../../shared/src/version";
import { cutShort, timedOut, unchecked } from "../outcomes";
import type { Environment } from "./environment";
import type { FoundJulia } from "./find-julia";
import { JuliaProcess, type Received } from "./julia-process";
import { readLoadFailure, readOutcome } from "./replies";
import { SourceWatch } from "./source-watch";

export interface SessionOptions {
  /** Sandboxes will be checked again as their files change, so Revise is worth loading. */
  readonly longLived?: boolean;
  /** What Julia is busy with apart from examples; `undefined` when that is over. */
  readonly onProgress?: (message: string | undefined) => void;
  /** What Julia prints outside any example. */
  readonly onLog?: (text: string) => void;
}

/** For starting Julia, for revising, and for loading and precompiling one package. */
const LOAD_TIMEOUT_MS = 60 * 60_000;
/** For what the driver does between examples. */
const PATIENCE_MS = 30_000;
const OUTPUT_LIMIT_MB = 4;
const READS_DOCSTRINGS = /@doc\b|\bDocs\./;

type Answer = { readonly kind: "answer"; readonly tag: string; readonly fields: readonly Buffer[] } | Unchecked;

/** What became of a sandbox so far. */
export interface Run {
  readonly module: string;
  readonly outcomes: readonly Outcome[];
  /** What cut it short. */
  readonly obstacle?: Unchecked;
}

/** The conversation with one driver. See `driver/main.jl` for the other side. */
export class Session {
  sandboxCount = 0;
  private readonly process: JuliaProcess;
  private readonly watch: SourceWatch;
  private directory: string | undefined;
  private docstringsStale = false;
  private askedAt = Date.now();

  constructor(
    private readonly julia: FoundJulia,
    private readonly environment: Environment,
    private readonly options: SessionOptions,
  ) {
    this.watch = new SourceWatch(environment.project);
    if (environment.package) this.watch.addPackage(environment.package.root, Infinity);
    this.process = new JuliaProcess(julia, environment.project, options.onLog);
  }

  get alive(): boolean {
    return this.process.alive;
  }

  /** Loads the package. Gives the reason if Julia cannot be used at all. */
  async start(): Promise<string | undefined> {
    const { package: owner, imports } = this.environment;
    const revise = this.options.longLived && owner ? "revise" : "";
    const limit = String(OUTPUT_LIMIT_MB * 2 ** 20);
    const answer = await this.during(`Starting Julia ${formatVersion(this.julia.version)}`, () =>
      this.ask(LOAD_TIMEOUT_MS, "start", limit, revise, owner?.name ?? "", owner?.root ?? "", ...imports),
    );
    if (answer.kind === "answer") return undefined;
    const { complaint } = this.process;
    return `could not start ${this.julia.executable}: ${answer.reason}${complaint ? ` (${complaint})` : ""}`;
  }

  /** Brings the process up to date with the files on disk, or says that only a new one can run `request`. */
  async refresh(request: SandboxRequest): Promise<"current" | "revised" | "stale"> {
    const edits = this.watch.changes();
    if (!this.alive || edits === "restart") return "stale";
    this.docstringsStale ||= edits.length > 0;
    if (this.docstringsStale && request.steps.some(({ code }) => READS_DOCSTRINGS.test(code))) return "stale";
    if (edits.length === 0) return "current";
    const files = edits.flatMap(({ path, before, after }) => [path, before, after]);
    const answer = await this.during("Reloading the package", () =>
      this.ask(LOAD_TIMEOUT_MS, "refresh", String(edits.length), ...files, ...this.watch.sources()),
    );
    return answer.kind === "answer" && (answer.tag === "current" || answer.tag === "revised") ? answer.tag : "stale";
  }

  /**
   * With `reset`, the settings that earlier examples changed (`ENV`, the load path, the precision) are put back first.
   * `begun` is a run in this process of the first steps of `request`, from which it goes on. Gives nothing if the
   * process turns out to have died before the sandbox began.
   */
  async run(request: SandboxRequest, reset: boolean, begun?: Run): Promise<Run | undefined> {
    const { directory, steps } = request;
    const module = begun?.module ?? `__doctest__${++this.sandboxCount}`;
    // As under Documenter, an example that changes the working folder does so for those after it.
    const folder = reset || directory !== this.directory ? directory : "";
    const opened = await this.ask(
      Math.max(request.timeoutMs, PATIENCE_MS),
      "open",
      module,
      folder,
      reset ? "reset" : "",
    );
    if (opened.kind === "unchecked") return undefined;
    if (opened.tag === "refused") {
      const obstacle = unchecked(String(opened.fields[0]));
      return { module, outcomes: steps.map(() => obstacle), obstacle };
    }
    this.directory = directory;
    const outcomes = [...(begun?.outcomes ?? [])];
    for (const step of steps.slice(outcomes.length)) {
      const answer = await this.runStep(step, request);
      if (answer.kind === "unchecked")
        return { module, outcomes: cutShort(outcomes, steps.length, answer), obstacle: answer };
      outcomes.push(readOutcome(answer.tag, answer.fields, module));
    }
    return { module, outcomes };
  }

  /** Ends the sandboxes so far. False if one defined a method for types that it does not own, which outlasts it. */
  async close(): Promise<boolean> {
    const answer = await this.ask(PATIENCE_MS, "close");
    return answer.kind === "answer" && answer.tag === "closed";
  }

  stop(): Promise<void> {
    return this.process.stop();
  }

  private async runStep(step: Step, { timeoutMs, describeValues }: SandboxRequest): Promise<Answer> {
    const extra = step.kind === "filter" ? (step.texts ?? []) : describeValues ? ["describe"] : [];
    const answer = await this.ask(timeoutMs, step.kind, step.code, ...extra);
    if (answer.kind === "unchecked" || answer.tag !== "unloadable") return answer;
    return readLoadFailure(answer.fields.map(String), this.environment);
  }

  /** Sends a request and follows the driver's reports until it answers. If it cannot, the process is ended. */
  private async ask(timeoutMs: number, ...request: string[]): Promise<Answer> {
    this.askedAt = Date.now();
    this.process.send(...request);
    let deadline = performance.now() + timeoutMs;
    for (;;) {
      const received = await this.process.receive(deadline - performance.now());
      if (received.kind !== "message" || received.tag !== "loading") {
        const answer = await this.follow(received, timedOut(timeoutMs));
        if (answer) return answer;
        continue;
      }
      const [name, began] = [String(received.fields[0]), performance.now()];
      const failure = await this.during(`Loading ${name}`, () => this.awaitLoad(name));
      if (failure) return failure;
      deadline += performance.now() - began;
    }
  }

  private async awaitLoad(name: string): Promise<Unchecked | undefined> {
    for (;;) {
      const received = await this.process.receive(LOAD_TIMEOUT_MS);
      const answer = await this.follow(received, timedOut(LOAD_TIMEOUT_MS));
      if (answer) return answer.kind === "answer" ? undefined : unchecked(`${answer.reason} while loading ${name}`);
    }
  }

  /** Takes note of a report, or turns what is not one into the answer. */
  private async follow(received: Received, timeoutReason: string): Promise<Answer | undefined> {
    if (received.kind === "timeout") return this.giveUp(timeoutReason);
    if (received.kind === "ended") return this.giveUp(received.reason);
    const { tag, fields } = received;
    if (tag === "flood") return this.giveUp(`printed more than ${OUTPUT_LIMIT_MB} MB`);
    if (tag === "fault") return this.giveUp(`internal error in the Julia driver: ${fields[0]}`);
    if (tag !== "package") return { kind: "answer", tag, fields };
    this.watch.addPackage(String(fields[0]), this.askedAt);
    return undefined;
  }

  private async giveUp(reason: string): Promise<Unchecked> {
    await this.stop();
    return unchecked(reason);
  }

  private async during<T>(activity: string, work: () => Promise<T>): Promise<T> {
    this.options.onProgress?.(activity);
    try {
      return await work();
    } finally {
      this.options.onProgress?.(undefined);
    }
  }
}
