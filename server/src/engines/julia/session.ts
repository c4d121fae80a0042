import { dirname } from "node:path";
import type { Outcome, SandboxRequest, Step, Unchecked } from "../../../../shared/src/doctest/engine";
import type { Survey } from "../../../../shared/src/doctest/loaded";
import { formatVersion } from "../../../../shared/src/version";
import { pathWithin } from "../../check/paths";
import { cutShort, timedOut, unchecked } from "../outcomes";
import type { Environment } from "./environment";
import type { FoundJulia } from "./find-julia";
import { JuliaProcess, type Received } from "./julia-process";
import { readLoadFailure } from "./load-failure";
import { readOutcome } from "./replies";
import { SourceWatch } from "./source-watch";
import { readSurvey, type Report, SURVEY_REPORTS } from "./survey";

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
/** A step that takes longer to interpret is likely to be quicker compiled. */
const INTERPRETING_PATIENCE_MS = 2500;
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

/** `later`: from the first example on, which spares compiling the driver. */
export type Compiling = "always" | "later" | "never";

/** A survey, with the package's Julia files as they were when it was loaded. */
export interface Surveyed extends Survey {
  readonly sources: ReadonlyMap<string, string>;
}

/** The conversation with one driver. See `driver/main.jl` for the other side. */
export class Session {
  sandboxCount = 0;
  /** The files have been edited since the package was loaded. */
  docstringsStale = false;
  private readonly process: JuliaProcess;
  private readonly watch: SourceWatch;
  private directory: string | undefined;
  private askedAt = Date.now();
  private isBusy = false;
  private readonly sources: ReadonlyMap<string, string>;
  private readonly reports: Report[] = [];
  private surveyed: Surveyed | undefined;

  constructor(
    private readonly julia: FoundJulia,
    private readonly environment: Environment,
    private readonly options: SessionOptions,
    private readonly compiling: Compiling = "always",
  ) {
    this.watch = new SourceWatch(environment.project);
    if (environment.package) this.watch.addPackage(environment.package.root, Infinity);
    this.sources = this.watch.sources();
    this.process = new JuliaProcess(
      compiling === "always" ? julia : { ...julia, args: [...julia.args, "--compile=min"] },
      environment.project,
      options.onLog,
    );
  }

  get interprets(): boolean {
    return this.compiling === "never";
  }

  get alive(): boolean {
    return this.process.alive;
  }

  /** Loads the package, or runs the script. Gives the reason if Julia cannot be used at all. */
  async start(): Promise<string | undefined> {
    const { package: owner, imports, script = "" } = this.environment;
    const { longLived } = this.options;
    const version = formatVersion(this.julia.version);
    const settings = [version, String(OUTPUT_LIMIT_MB * 2 ** 20), longLived && owner ? "revise" : this.compiling];
    const answer = await this.during(`Starting Julia ${version}${script && " and running docs/make.jl"}`, () =>
      this.ask(LOAD_TIMEOUT_MS, "start", ...settings, owner?.name ?? "", owner?.root ?? "", script, ...imports),
    );
    if (answer.kind === "unchecked") {
      const { complaint } = this.process;
      return `could not start ${this.julia.executable}: ${answer.reason}${complaint ? ` (${complaint})` : ""}`;
    }
    if (answer.tag === "version") {
      await this.stop();
      const advice = `choose one with --julia-version, or with --julia "julia +${version}"`;
      return `${this.julia.executable} starts Julia ${answer.fields[0]} for this project, not ${version}; ${advice}`;
    }
    if (script) this.watch.addScripts(dirname(script));
    // Later on, Revise may have changed the docstrings.
    if (longLived && owner) await this.survey();
    return undefined;
  }

  /** What the package was when this process loaded it. */
  async survey(): Promise<Surveyed> {
    if (this.surveyed) return this.surveyed;
    const answer = await this.ask(LOAD_TIMEOUT_MS, "survey");
    const survey =
      answer.kind === "unchecked"
        ? { docstrings: [], modules: [], obstacle: answer }
        : readSurvey(this.reports.splice(0), [answer.tag, ...answer.fields.map(String)], this.environment);
    return (this.surveyed = { ...survey, sources: this.sources });
  }

  /** Brings the process up to date with the files on disk, or says that only a new one can run `steps`. In the `middle` of a file's check, the disk is not looked at again. */
  async refresh(steps: readonly Step[], middle = false): Promise<"current" | "revised" | "stale"> {
    const edits = middle ? [] : this.watch.changes();
    if (!this.alive || edits === "restart") return "stale";
    const { script, package: owner } = this.environment;
    const isInPackage = (path: string) => /^(src|ext)\//.test(pathWithin(owner?.root ?? "", path) ?? "");
    // A script may make pages of any file, even of its comments.
    if (script && !edits.every(({ path }) => isInPackage(path))) return "stale";
    this.docstringsStale ||= edits.length > 0;
    if (this.docstringsStale && steps.some(({ code }) => READS_DOCSTRINGS.test(code))) return "stale";
    if (edits.length === 0) return "current";
    const files = edits.flatMap(({ path, before, after }) => [path, before, after]);
    const answer = await this.during("Reloading the package", () =>
      this.ask(LOAD_TIMEOUT_MS, "refresh", String(edits.length), ...files, ...this.watch.sources().values()),
    );
    return answer.kind === "answer" && (answer.tag === "current" || answer.tag === "revised") ? answer.tag : "stale";
  }

  /**
   * With `reset`, the settings that earlier examples changed (`ENV`, the load path, the precision) are put back first.
   * `begun` is a run in this process of the first steps of `request`, from which it goes on. Gives nothing if the
   * process turns out to have died before the sandbox began.
   */
  async run(request: SandboxRequest, reset: boolean, begun?: Run): Promise<Run | undefined> {
    const { steps } = request;
    const directory = folderFor(request);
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
    return this.process.stop(this.isBusy);
  }

  private async runStep(step: Step, { timeoutMs, describeValues }: SandboxRequest): Promise<Answer> {
    const extra = [step.onFence ? "on fence" : describeValues ? "describe" : "", ...(step.texts ?? [])];
    const limitMs = this.interprets ? Math.min(timeoutMs, INTERPRETING_PATIENCE_MS) : timeoutMs;
    const fields = step.role ? ["block", step.code, step.role] : [step.kind, step.code];
    const answer = await this.ask(limitMs, ...fields, ...extra);
    if (answer.kind === "unchecked" || answer.tag !== "unloadable") return answer;
    return readLoadFailure(answer.fields.map(String), this.environment);
  }

  /** Sends a request and follows the driver's reports until it answers. If it cannot, the process is ended. */
  private async ask(timeoutMs: number, ...request: string[]): Promise<Answer> {
    this.askedAt = Date.now();
    this.isBusy = true;
    this.process.send(...request);
    const answer = await this.awaitAnswer(timeoutMs);
    this.isBusy = false;
    return answer;
  }

  private async awaitAnswer(timeoutMs: number): Promise<Answer> {
    let deadline = performance.now() + timeoutMs;
    for (;;) {
      const received = await this.process.receive(deadline - performance.now());
      if (received.kind !== "message" || received.tag !== "loading") {
        const answer = await this.follow(received, timedOut(timeoutMs));
        if (answer) return answer;
        continue;
      }
      const [name, began] = [String(received.fields[0]), performance.now()];
      const failure = await this.during(`${received.fields[1] ?? "Loading"} ${name}`, () => this.awaitLoad(name));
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
    if (tag === "package") this.watch.addPackage(String(fields[0]), this.askedAt);
    else if (SURVEY_REPORTS.has(tag)) this.reports.push([tag, ...fields.map(String)]);
    else return { kind: "answer", tag, fields };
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

/** As `open_sandbox` in the driver reads it. */
function folderFor({ scratch, inTemporaryFolder, directory }: SandboxRequest): string {
  if (!scratch) return inTemporaryFolder ? "*" : directory;
  const { root = "", source = "", folder = "" } = scratch.manual ?? {};
  return ["*", root, source, folder].join("\0");
}
