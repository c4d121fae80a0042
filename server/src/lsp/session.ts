import { setMaxListeners } from "node:events";
import { MessageType } from "vscode-languageserver";
import { Engines } from "../check/engine-choice";
import { EmbeddedEngine } from "../engines/embedded/embedded-engine";
import { EmbeddedAnswers } from "./embedded-answers";
import type { Client } from "./lsp-client";
import type { Subject } from "./page";
import { loadingReporter } from "./progress";
import type { Results } from "./results";

/** The engines of one workspace folder. */
export class Session {
  /** The settings that they were made with. */
  readonly identity: string;
  readonly engines: Engines;
  private readonly running = new Set<AbortController>();
  private readonly answers = new Map<string, EmbeddedAnswers>();
  private static count = 0;
  private readonly number = Session.count++;

  static identityFor({ editorSettings: { julia, project } }: Subject, client: Client): string {
    return JSON.stringify([julia, project, client.trusted]);
  }

  constructor(
    subject: Subject,
    client: Client,
    private readonly results: Results,
  ) {
    const { julia, project } = subject.editorSettings;
    this.identity = Session.identityFor(subject, client);
    this.engines = new Engines(
      {
        julia,
        project,
        trusted: client.trusted,
        longLived: true,
        onProgress: loadingReporter(client),
        onLog: (text) => client.connection.console.info(text.trimEnd()),
        onNotice: (message) => client.tell(message, MessageType.Warning),
      },
      new EmbeddedEngine(undefined, {}, undefined, true),
    );
  }

  embeddedAnswers(key: string): EmbeddedAnswers {
    const answers = this.answers.get(key) ?? new EmbeddedAnswers(this.results, `${this.number} ${key}`);
    this.answers.set(key, answers);
    return answers;
  }

  forget(key: string): void {
    this.answers.get(key)?.forget();
    this.answers.delete(key);
  }

  /** Gives `work` a signal that aborts with `outer`, or when the session ends. */
  async enlist<T>(outer: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    outer.throwIfAborted();
    const controller = new AbortController();
    const abort = () => controller.abort(outer.reason);
    outer.addEventListener("abort", abort);
    this.running.add(controller);
    // Each sandbox of a page listens to it.
    setMaxListeners(0, controller.signal);
    try {
      return await work(controller.signal);
    } finally {
      outer.removeEventListener("abort", abort);
      this.running.delete(controller);
    }
  }

  /** A check that went on would start the engines again, with nobody left to end them. */
  async end(): Promise<void> {
    for (const controller of this.running) controller.abort(new DOMException("The run was stopped.", "AbortError"));
    await this.engines.dispose();
    for (const key of this.answers.keys()) this.forget(key);
  }
}
