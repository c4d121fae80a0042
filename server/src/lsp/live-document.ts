import { TextDocument } from "vscode-languageserver-textdocument";
import { isAbort } from "./lsp-client";
import type { CheckedPage, Page } from "./page";
import { report } from "./report";
import { withoutPassingTrouble } from "./typing";
import type { Workspace } from "./workspace";

/** This long after the last keystroke, the user has stopped typing. */
const SETTLE_MS = 1200;

/**
 * An open document, checked as it changes. All that the editor shows for it is published here, and only by a check of
 * its current text. Slower runs leave their verdicts in the store and ask for a `refresh`.
 */
export class LiveDocument {
  private check?: AbortController;
  private nextCheck?: NodeJS.Timeout;
  private typing?: NodeJS.Timeout;
  private latest?: { readonly page: CheckedPage; readonly complete: boolean };
  private settled?: CheckedPage;
  private waiting: ((page: CheckedPage | undefined) => void)[] = [];
  private runs = 0;
  private isClosed = false;

  constructor(
    private readonly document: TextDocument,
    private readonly workspace: Workspace,
  ) {}

  get version(): number {
    return this.document.version;
  }

  get text(): string {
    return this.document.getText();
  }

  /** The current text, parsed. The editor's `TextDocument` changes in place, so the page gets a copy. */
  page(): Promise<Page> {
    const { uri, languageId, version } = this.document;
    return this.workspace.pages.read(TextDocument.create(uri, languageId, version, this.text), true);
  }

  /** The verdicts on the current text, as soon as there are any; nothing if the document is closed first. */
  current(): Promise<CheckedPage | undefined> {
    if (this.latest?.page.document.version === this.version) return Promise.resolve(this.latest.page);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  edited(): void {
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
    this.isClosed = true;
    this.check?.abort();
    clearTimeout(this.nextCheck);
    clearTimeout(this.typing);
    this.release(undefined);
  }

  private schedule(delayMs: number): void {
    if (this.isClosed) return;
    clearTimeout(this.nextCheck);
    this.nextCheck = setTimeout(() => {
      this.nextCheck = undefined;
      this.workspace.client.background(this.run());
    }, delayMs);
  }

  /** The older check goes on until now, so that this one can take over a slow sandbox that has not changed. */
  private async run(): Promise<void> {
    const { client, checker } = this.workspace;
    this.check?.abort();
    const { signal } = (this.check = new AbortController());
    const accept = (page: CheckedPage, complete: boolean) => {
      if (signal.aborted) return;
      const sameText = this.latest?.page.document.version === page.document.version;
      this.latest = { page, complete };
      this.publish();
      // After an edit the editor asks by itself.
      if (sameText) client.refreshViews();
    };
    try {
      accept(await checker.derive(await this.page(), { signal, onInterim: (page) => accept(page, false) }), true);
    } catch (error) {
      if (signal.aborted) return;
      // The engines were replaced under it.
      if (isAbort(error)) return this.refresh();
      this.release(undefined);
      throw error;
    }
  }

  private publish(): void {
    if (this.isClosed || this.latest?.page.document.version !== this.version) return;
    const { page, complete } = this.latest;
    const shown = this.typing && this.settled ? withoutPassingTrouble(page, this.settled) : page;
    if (complete && !this.typing) this.settled = page;

    const { client, problems } = this.workspace;
    problems.show(shown);
    if (client.options.extension) {
      const busy = !complete || this.runs > 0 || this.nextCheck !== undefined || shown !== page;
      client.notify("jldoctest/report", report(shown, { version: this.version, busy }, client));
    }
    this.release(page);
  }

  private release(page: CheckedPage | undefined): void {
    for (const resolve of this.waiting.splice(0)) resolve(page);
  }
}
