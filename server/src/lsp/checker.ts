import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { MessageType, type WorkDoneProgressServerReporter } from "vscode-languageserver";
import { checkDocument, problemsOfForm } from "../../../shared/src/doctest/check";
import type { Engine, EngineName } from "../../../shared/src/doctest/engine";
import type { Block, SandboxResult } from "../../../shared/src/doctest/model";
import type { Runner } from "../../../shared/src/doctest/runner";
import { formatVersion } from "../../../shared/src/version";
import { Engines } from "../check/engine-choice";
import { runnerFor } from "../check/runner";
import type { FileSettings } from "../check/settings";
import { timeGuard } from "../check/time-guard";
import { unchecked } from "../engines/outcomes";
import type { Client } from "./lsp-client";
import { JuliaAnswers } from "./julia-answers";
import type { CheckedPage, Page } from "./page";
import { RecentVerdicts } from "./recent-verdicts";
import { withoutKnockOnFailures } from "./typing";
import { caveatsOfUnsavedCode } from "./unsaved";

/** What an example may take while the user types, unless the editor's settings say otherwise. */
const TYPING_TIMEOUT_MS = 5000;

export interface CheckOptions {
  /** An `edit` reuses the verdicts on unchanged sandboxes and never starts Julia. A `demand` runs all afresh. */
  readonly trigger: "edit" | "demand";
  /** For a `demand`: outranks the configured engine. */
  readonly engine?: EngineName;
  /** Only the sandboxes that hold one of these. */
  readonly blocks?: ReadonlySet<Block>;
  readonly signal: AbortSignal;
  readonly onSandbox?: () => void;
}

export interface Check {
  soFar(): CheckedPage;
  readonly finished: Promise<CheckedPage>;
}

/** The engines of one workspace folder, and what they have found. */
interface Session {
  /** The settings that the engines were made with. */
  readonly identity: string;
  readonly engines: Engines;
  readonly running: Set<AbortController>;
  /** By the URI of each open document. */
  readonly verdicts: Map<string, RecentVerdicts>;
  /** Absent until Julia may have been asked. */
  answers?: JuliaAnswers;
}

/** The only door from the language server to the engines, so the rules on when Julia may run are all here. */
export class Checker {
  private readonly sessions = new Map<string | undefined, Session>();

  constructor(private readonly client: Client) {}

  async start(page: Page, options: CheckOptions): Promise<Check> {
    const { parsed, settings } = page;
    if (!settings || parsed.blocks.length === 0) {
      const unrun = checked(page, [], "");
      return { soFar: () => unrun, finished: Promise.resolve(unrun) };
    }
    const { trigger, blocks } = options;
    options.signal.throwIfAborted();
    const session = this.sessionFor(page);
    // Taken now: a run that a change of the package's source overtakes must not write into what replaces this.
    const cache = session.verdicts.get(page.document.uri) ?? new RecentVerdicts();
    if (page.opened) session.verdicts.set(page.document.uri, cache);
    cache.beginCheck();
    const file = page.path ?? join(settings.surroundings.directory, "untitled.md");
    const { signal, release } = enlist(session, options.signal);
    const runner = await (trigger === "edit"
      ? this.typingRunner(session, file, page, settings)
      : demandRunner(session, file, { ...settings, engine: options.engine ?? settings.engine }));

    const sandboxes = parsed.sandboxes.filter((sandbox) => !blocks || sandbox.blocks.some((one) => blocks.has(one)));
    const selected = new Set(sandboxes.flatMap((sandbox) => sandbox.blocks));
    const done: SandboxResult[] = [];
    const soFar = () => checked(page, done, formatVersion(runner.version));
    const caveats = [...(settings.surroundings.caveats ?? []), ...caveatsOfUnsavedCode(page)];
    const finished = checkDocument(parsed, { ...settings.surroundings, caveats }, runner, {
      signal,
      cache,
      refresh: trigger === "demand",
      describeValues: true,
      guard: timeGuard,
      select: (block) => selected.has(block),
      onSandbox: (result) => {
        done.push(result);
        options.onSandbox?.();
      },
    })
      .then(soFar)
      .finally(release);
    return { soFar, finished };
  }

  /** The examples of one document, or of all, will be judged again. What Julia printed still stands. */
  forgetVerdicts(uri?: string): void {
    for (const { verdicts } of this.sessions.values()) {
      // Emptied in place, so that a run under way still delivers.
      if (uri === undefined) verdicts.forEach((recent) => recent.clear());
      else verdicts.delete(uri);
    }
  }

  /** Julia's verdicts rest on source that has changed. */
  forgetJuliaVerdicts(): void {
    for (const session of this.sessions.values()) {
      if (!session.answers) continue;
      session.answers = undefined;
      session.verdicts.clear();
    }
  }

  /** Ends every worker and process, and forgets all. A later check starts afresh. */
  async stop(): Promise<void> {
    const sessions = [...this.sessions.values()];
    this.sessions.clear();
    await Promise.all(sessions.map(end));
  }

  private async typingRunner(session: Session, file: string, page: Page, settings: FileSettings): Promise<Runner> {
    const runner = await runnerFor(session.engines, file, { ...settings, engine: "embedded" });
    const limitMs = page.editorSettings.overrides.timeoutSeconds === undefined ? TYPING_TIMEOUT_MS : Infinity;
    const hurried = (engine: Engine): Engine => ({
      ...engine,
      run: (request, signal) => engine.run({ ...request, timeoutMs: Math.min(request.timeoutMs, limitMs) }, signal),
    });
    const reason = this.client.trusted
      ? "the engine is set to julia, which runs on a save or on demand"
      : "the engine is set to julia, which runs only in a trusted workspace";
    const waiting: Engine = {
      name: "julia",
      run: async ({ steps }) => steps.map(() => unchecked(reason)),
    };
    return {
      ...runner,
      embedded: runner.embedded && hurried(runner.embedded),
      check: async (attempt) =>
        (await session.answers?.recall(file, attempt)) ??
        (settings.engine === "julia"
          ? attempt.run(waiting)
          : runner.check({ ...attempt, run: (engine) => attempt.run(hurried(engine)) })),
    };
  }

  private sessionFor({ folder, editorSettings: { julia, project } }: Page): Session {
    const { client } = this;
    const identity = JSON.stringify([julia, project, client.trusted]);
    const existing = this.sessions.get(folder);
    if (existing?.identity === identity) return existing;
    if (existing) client.background(end(existing));
    const engines = new Engines({
      julia,
      project,
      trusted: client.trusted,
      longLived: true,
      onProgress: progressReporter(client),
      onLog: (text) => client.connection.console.info(text.trimEnd()),
      onNotice: (message) => client.tell(message, MessageType.Warning),
    });
    engines.warmUp();
    const session: Session = { identity, engines, running: new Set(), verdicts: new Map() };
    this.sessions.set(folder, session);
    return session;
  }
}

/** Gives a signal that aborts with `outer`, or when the session ends. */
function enlist({ running }: Session, outer: AbortSignal) {
  const controller = new AbortController();
  const abort = () => controller.abort();
  outer.addEventListener("abort", abort);
  running.add(controller);
  // Each sandbox of a page listens to it.
  setMaxListeners(0, controller.signal);
  const release = () => {
    outer.removeEventListener("abort", abort);
    running.delete(controller);
  };
  return { signal: controller.signal, release };
}

/** A check that went on would start the engines again, with nobody left to end them. */
function end({ running, engines }: Session): Promise<void> {
  for (const controller of running) controller.abort(new DOMException("The run was stopped.", "AbortError"));
  return engines.dispose();
}

async function demandRunner(session: Session, file: string, settings: FileSettings): Promise<Runner> {
  const answers = (session.answers ??= new JuliaAnswers());
  const runner = await runnerFor(session.engines, file, settings);
  return { ...runner, check: (attempt) => answers.record(file, runner, attempt) };
}

function checked(page: Page, sandboxes: readonly SandboxResult[], juliaVersion: string): CheckedPage {
  const results = sandboxes.flatMap((sandbox) => withoutKnockOnFailures(sandbox.results));
  return {
    ...page,
    juliaVersion,
    results: results.sort((a, b) => a.example.span.start - b.example.span.start),
    problems: [
      ...problemsOfForm(page.parsed, page.settings?.surroundings),
      ...sandboxes.flatMap((sandbox) => sandbox.problems),
    ],
  };
}

/** Shows what Julia is loading, until it is given `undefined`. */
function progressReporter(client: Client): (message: string | undefined) => void {
  let progress: Promise<WorkDoneProgressServerReporter> | undefined;
  return (message) => {
    if (message !== undefined) {
      progress ??= client.connection.window.createWorkDoneProgress().then((reporter) => {
        reporter.begin("jldoctest");
        return reporter;
      });
    }
    if (progress)
      client.background(progress.then((reporter) => (message ? reporter.report(message) : reporter.done())));
    if (message === undefined) progress = undefined;
  };
}
