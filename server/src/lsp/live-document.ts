import { TextDocument } from "vscode-languageserver-textdocument";
import type { Checker } from "./checker";
import { type Client, isAbort } from "./lsp-client";
import { diagnostics } from "./diagnostics";
import type { CheckedPage, Page } from "./page";
import type { Pages } from "./pages";
import { report } from "./report";
import { withoutPassingTrouble } from "./typing";

/** After this long, a check shows the verdicts that it has, so that one slow example does not hold up the page. */
const INTERIM_MS = 250;
/** This long after the last keystroke, the user has stopped typing. */
const SETTLE_MS = 1200;

/**
 * An open document, checked as it changes. All that the editor shows for it is published here, and only by a check of
 * its current text. Slower runs leave their verdicts with the checker and ask for a `refresh`.
 */
export class LiveDocument {
  private check?: AbortController;
  private nextCheck?: NodeJS.Timeout;
  private typing?: NodeJS.Timeout;
  private latest?: { readonly page: CheckedPage; readonly complete: boolean };
  private settled?: CheckedPage;
  private waiting: ((page: CheckedPage | undefined) => void)[] = [];
  private runs = 0;
  private readonly lifetime = new AbortController();
  /** Aborts when the document is closed. */
  readonly closed = this.lifetime.signal;

  constructor(
    private readonly document: TextDocument,
    private readonly client: Client,
    private readonly pages: Pages,
    private readonly checker: Checker,
  ) {}

  get version(): number {
    return this.document.version;
  }

  /** The current text, parsed. The editor's `TextDocument` changes in place, so the page gets a copy. */
  page(): Promise<Page> {
    const { uri, languageId, version } = this.document;
    return this.pages.read(TextDocument.create(uri, languageId, version, this.document.getText()), true);
  }

  /** The verdicts on the current text, as soon as there are any; nothing if the document is closed first. */
  current(): Promise<CheckedPage | undefined> {
    if (this.latest?.page.document.version === this.version) return Promise.resolve(this.latest.page);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  edited(): void {
    this.check?.abort();
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.settle(), SETTLE_MS);
    this.schedule(this.latest?.page.editorSettings.debounceMs ?? 0);
  }

  /** Checks again, because something other than the text has changed. */
  refresh(): void {
    if (!this.nextCheck) this.schedule(0);
  }

  /** The typing is over: shows what was held back. */
  settle(): void {
    clearTimeout(this.typing);
    this.typing = undefined;
    this.publish();
  }

  /** Shows the document as busy while `run` lasts, and its verdicts afterwards. */
  async during<T>(run: () => Promise<T>): Promise<T> {
    this.runs++;
    this.settle();
    try {
      return await run();
    } finally {
      this.runs--;
      this.refresh();
    }
  }

  close(): void {
    this.lifetime.abort();
    this.check?.abort();
    clearTimeout(this.nextCheck);
    clearTimeout(this.typing);
    this.release(undefined);
  }

  private schedule(delayMs: number): void {
    if (this.closed.aborted) return;
    clearTimeout(this.nextCheck);
    this.nextCheck = setTimeout(() => {
      this.nextCheck = undefined;
      this.client.background(this.run());
    }, delayMs);
  }

  private async run(): Promise<void> {
    this.check?.abort();
    const { signal } = (this.check = new AbortController());
    const accept = (page: CheckedPage, complete: boolean) => {
      if (signal.aborted) return;
      const sameText = this.latest?.page.document.version === page.document.version;
      this.latest = { page, complete };
      this.publish();
      // After an edit the editor asks by itself.
      if (sameText) this.client.refreshViews();
    };
    let interim: NodeJS.Timeout | undefined;
    try {
      const check = await this.checker.start(await this.page(), { trigger: "edit", signal });
      let shown = -1;
      interim = setInterval(() => {
        const page = check.soFar();
        if (page.results.length > shown) accept(page, false);
        shown = page.results.length;
      }, INTERIM_MS);
      accept(await check.finished, true);
    } catch (error) {
      if (signal.aborted) return;
      // The engines were replaced under it.
      if (isAbort(error)) return this.refresh();
      this.release(undefined);
      throw error;
    } finally {
      clearInterval(interim);
    }
  }

  private publish(): void {
    if (this.closed.aborted || this.latest?.page.document.version !== this.version) return;
    const { page, complete } = this.latest;
    const shown = this.typing && this.settled ? withoutPassingTrouble(page, this.settled) : page;
    if (complete && !this.typing) this.settled = page;

    const { uri, version } = page.document;
    this.client.background(this.client.connection.sendDiagnostics({ uri, version, diagnostics: diagnostics(shown) }));
    if (this.client.options.extension) {
      const busy = !complete || this.runs > 0 || this.nextCheck !== undefined || shown !== page;
      this.client.notify("jldoctest/report", report(shown, { version, busy }));
    }
    this.release(page);
  }

  private release(page: CheckedPage | undefined): void {
    for (const resolve of this.waiting.splice(0)) resolve(page);
  }
}
