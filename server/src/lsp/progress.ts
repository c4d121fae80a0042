import type { CancellationToken, WorkDoneProgressServerReporter } from "vscode-languageserver";
import type { Client } from "./lsp-client";

/** A run that is over sooner shows nothing. */
const LONG_RUN_MS = 1000;

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

/** Shows what Julia is loading, until it is given `undefined`. */
export function loadingReporter(client: Client): (message: string | undefined) => void {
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

/** Shows how far a run has come once it proves long, with a button that aborts `signal`. */
export class RunProgress {
  private readonly cancellation = new AbortController();
  readonly signal = this.cancellation.signal;
  private readonly timer = setTimeout(() => this.client.background(this.show()), LONG_RUN_MS);
  private reporter?: WorkDoneProgressServerReporter;
  private message?: string;
  private isDone = false;

  constructor(
    private readonly client: Client,
    private readonly title: string,
  ) {}

  report(done: number, all: number): void {
    this.message = `${done} of ${all}`;
    this.reporter?.report(this.message);
  }

  done(): void {
    this.isDone = true;
    clearTimeout(this.timer);
    this.reporter?.done();
  }

  private async show(): Promise<void> {
    const reporter = (this.reporter = await this.client.connection.window.createWorkDoneProgress());
    reporter.token.onCancellationRequested(() => this.cancellation.abort());
    reporter.begin(this.title, undefined, this.message, true);
    if (this.isDone) reporter.done();
  }
}
