import { statSync } from "node:fs";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { FileOutline } from "../../../shared/src/protocol";
import { affectsOtherFiles } from "../check/discover";
import { Checker, type CheckOptions } from "./checker";
import { type Client, describeError, pathOf } from "./lsp-client";
import { diagnostics } from "./diagnostics";
import { LiveDocument } from "./live-document";
import type { CheckedPage, Page } from "./page";
import { Pages } from "./pages";
import { outline } from "./report";

/** The files that verdicts depend on, and the pages themselves. */
export const WATCHED_FILES = "**/*.{jl,toml,md,markdown,csv,tsv}";

/** Editors differ in how they escape a URI. */
const keyOf = (uri: string) => URI.parse(uri).toString();

function stamp(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}

/** The server's state: the open documents, and what is known about the files around them. */
export class Workspace {
  readonly pages: Pages;
  readonly checker: Checker;
  private readonly live = new Map<string, LiveDocument>();
  /** Files that are not open but have diagnostics, from a check of the workspace. */
  private readonly flagged = new Set<string>();
  /** Each saved file as it was then, so that the watcher's echo of a save does not void the run that it started. */
  private readonly savedAs = new Map<string, string>();
  /** The documents whose save is being run, and whether they were saved again meanwhile. */
  private readonly saving = new Map<LiveDocument, boolean>();

  constructor(readonly client: Client) {
    this.pages = new Pages(client);
    this.checker = new Checker(client);
  }

  document(uri: string): LiveDocument | undefined {
    return this.live.get(keyOf(uri));
  }

  page(uri: string): Promise<Page> {
    return this.document(uri)?.page() ?? this.pages.readFromDisk(uri);
  }

  opened(document: TextDocument): void {
    const key = keyOf(document.uri);
    this.live.get(key)?.close();
    this.flagged.delete(key);
    const live = new LiveDocument(document, this.client, this.pages, this.checker);
    this.live.set(key, live);
    live.refresh();
  }

  closed(uri: string): void {
    this.document(uri)?.close();
    this.live.delete(keyOf(uri));
    this.checker.forgetVerdicts(uri);
    this.client.background(this.client.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  async saved(uri: string, explicitly: boolean): Promise<void> {
    const [live, path] = [this.document(uri), pathOf(uri)];
    if (!live || !path) return;
    this.changedOnDisk([uri]);
    this.savedAs.set(path, stamp(path));
    if (!explicitly) return;
    live.settle();
    if (!this.client.trusted) return;

    // Stopping Julia would lose what it has loaded, so a further save waits its turn.
    const waits = this.saving.has(live);
    this.saving.set(live, true);
    if (waits) return;
    try {
      while (this.saving.get(live)) {
        this.saving.set(live, false);
        const page = await live.page();
        if (!page.editorSettings.runJuliaOnSave || page.settings?.engine === "embedded") break;
        await this.run(page, { trigger: "demand", signal: live.closed });
      }
    } finally {
      this.saving.delete(live);
    }
  }

  changedOnDisk(uris: readonly string[]): void {
    for (const uri of uris) {
      const path = pathOf(uri);
      if (!path || this.savedAs.get(path) === stamp(path)) continue;
      this.savedAs.delete(path);
      this.unflag(keyOf(uri));
      this.pages.projects.clear();
      // Even a page may leave something behind for the others.
      this.refresh();
      if (!affectsOtherFiles(path)) continue;
      // Only Julia loads a package's source. A data file does not void its verdicts, for its examples may write one.
      if (!/\.jl$/i.test(path)) this.checker.forgetVerdicts();
      if (!/\.[ct]sv$/i.test(path)) this.checker.forgetJuliaVerdicts();
    }
  }

  /** The settings, the folders or the trust have changed. */
  reconfigured(settings?: unknown): void {
    this.pages.configuration.changed(settings);
    this.checker.forgetVerdicts();
    this.pages.projects.clear();
    for (const key of this.flagged) this.unflag(key);
    this.refresh();
  }

  /** Runs a page with whatever engine the options allow. An open document shows the verdicts as they come. */
  run(page: Page, options: CheckOptions): Promise<CheckedPage> {
    const live = this.document(page.document.uri);
    const onSandbox = () => live?.refresh();
    const run = async () => (await this.checker.start(page, { ...options, onSandbox })).finished;
    return live ? live.during(run) : run();
  }

  /** Shows the diagnostics of a file that is not open, until it changes. */
  async flag(page: CheckedPage): Promise<void> {
    const { uri } = page.document;
    if (this.document(uri)) return;
    this.flagged.add(keyOf(uri));
    await this.client.connection.sendDiagnostics({ uri, diagnostics: diagnostics(page) });
  }

  /** A file that is neither open nor part of a check of the workspace has no blocks. */
  async outlines(uris?: readonly string[]): Promise<FileOutline[]> {
    const known = new Set([...(await this.pages.workspaceFiles()), ...this.live.keys()]);
    const outlines: FileOutline[] = [];
    for (const uri of uris ?? known) {
      const page = known.has(keyOf(uri))
        ? await this.page(uri).catch((error: unknown) => this.client.connection.console.warn(describeError(error)))
        : undefined;
      outlines.push(page ? outline(page) : { uri, blocks: [] });
    }
    return uris ? outlines : outlines.filter(({ blocks }) => blocks.length > 0);
  }

  refresh(): void {
    for (const live of this.live.values()) live.refresh();
  }

  async dispose(): Promise<void> {
    for (const live of this.live.values()) live.close();
    await this.checker.stop();
  }

  private unflag(uri: string): void {
    if (!this.flagged.delete(uri)) return;
    this.client.background(this.client.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }
}
