import { basename } from "node:path";
import { withoutDocstrings } from "../../../shared/src/doctest/package/without-docstrings";
import type { DemandOptions } from "./checker";
import { keyOf } from "./lsp-client";
import type { CheckedPage, Page } from "./page";
import { RunProgress } from "./progress";
import { RunQueue } from "./run-queue";
import type { Workspace } from "./workspace";

/** A run is repeated if the disk changes under it, but its own examples may change the disk every time. */
const MOST_TRIES = 3;

export interface RunOptions extends Pick<DemandOptions, "engine" | "select" | "signal"> {
  /** The user is looking at the file, so it goes before all other runs. */
  readonly urgent?: boolean;
  /** The caller shows progress of its own. */
  readonly quiet?: boolean;
  /** Its verdicts are shown from now on, even while it is not open. */
  readonly follow?: boolean;
  /** Throws if the run has lost its point by the time of its turn. */
  readonly confirm?: (page: Page) => void;
}

/** The runs that a save or a command asks for. They fill the store, and the views then follow it. */
export class Runs {
  private readonly queue = new RunQueue();
  /** The run that the latest save began, for each file. */
  private readonly ofSaves = new Map<string, { readonly code: string; readonly controller: AbortController }>();
  /** The files whose last run found a fault. */
  private readonly failing = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  /** Runs the file as it is when its turn comes. An open document shows the verdicts as they come. */
  async run(uri: string, options: RunOptions): Promise<CheckedPage> {
    const { client, closedFiles } = this.workspace;
    const title = `Running the doctests of ${basename(decodeURIComponent(uri))}`;
    if (options.follow) closedFiles.follow(uri);
    const progress = options.quiet ? undefined : new RunProgress(client, title);
    const signal = AbortSignal.any([options.signal, ...(progress ? [progress.signal] : [])]);
    const run = () =>
      this.queue.add((turn) => this.attempt(uri, { ...options, signal: turn }, progress), signal, !!options.urgent);
    try {
      return await (this.workspace.document(uri)?.during(run) ?? run());
    } finally {
      progress?.done();
      client.background(closedFiles.refresh(uri));
    }
  }

  /** After a save by hand: runs that file, and then those on which the save has outdated Julia's verdicts. */
  async afterSave(uri: string): Promise<void> {
    const saved = await this.workspace.page(uri);
    if (mayHaveDoctests(saved)) this.runOnSave(saved, true);
    // It may have mended the code that the run under way is stuck in.
    else if (saved.parsed.language === "julia") this.queue.interrupt();
    for (const other of new Set([...this.workspace.openUris(), ...this.failing])) {
      const page = other === keyOf(uri) ? undefined : await this.workspace.page(other).catch(() => undefined);
      if (page?.outdated) this.runOnSave(page, false);
    }
  }

  /** The file is closed, and nobody waits for what its save began. */
  abandon(uri: string): void {
    this.ofSaves.get(keyOf(uri))?.controller.abort();
    if (!this.workspace.closedFiles.follows(uri)) this.failing.delete(keyOf(uri));
  }

  cancelAll(): void {
    this.queue.cancelAll();
  }

  private runOnSave(page: Page, urgent: boolean): void {
    const { client } = this.workspace;
    if (!client.trusted || !page.editorSettings.runJuliaOnSave || page.settings?.engine === "embedded") return;
    const [key, code] = [keyOf(page.document.uri), codeOf(page)];
    const older = this.ofSaves.get(key);
    // To stop a slow example is to lose all that Julia has loaded, so a run of the same code goes on.
    if (older?.code === code && !older.controller.signal.aborted) return;
    older?.controller.abort();
    const own = { code, controller: new AbortController() };
    this.ofSaves.set(key, own);
    const run = this.run(page.document.uri, { urgent, signal: own.controller.signal });
    client.background(run.finally(() => this.ofSaves.get(key) === own && this.ofSaves.delete(key)));
  }

  private async attempt(uri: string, options: RunOptions, progress?: RunProgress): Promise<CheckedPage> {
    const { workspace } = this;
    const onProgress = (done: number, all: number) => progress?.report(done, all);
    const onInterim = () => workspace.document(uri)?.refresh();
    for (let tries = 1; ; tries++) {
      const read = await workspace.page(uri);
      options.confirm?.(read);
      if (!mayHaveDoctests(read)) return workspace.checker.derive(read, options);
      const page = await workspace.checker.demand(read, { ...options, onProgress, onInterim });
      if (page.outdated && tries < MOST_TRIES) continue;
      if (page.problemsElsewhere.length > 0 || page.results.some(({ status }) => status === "failed")) {
        this.failing.add(keyOf(uri));
      } else if (!options.select) this.failing.delete(keyOf(uri));
      return page;
    }
  }
}

/** Only loading its package shows the doctests that a file generates. */
function mayHaveDoctests({ parsed: { blocks, metaBlocks = [], language, text }, juliaScope }: Page): boolean {
  const mayGenerate = language === "julia" && /doctest|@doc\b|@eval\b/.test(text);
  return blocks.length + metaBlocks.length > 0 || mayGenerate || juliaScope !== undefined;
}

/** All of a file that Julia runs. */
function codeOf({ parsed: { blocks, metaBlocks, language, text } }: Page): string {
  return JSON.stringify([
    blocks.map(({ label, options, meta, examples }) => [label, options, meta, examples.map(({ input }) => input)]),
    metaBlocks?.map(({ values }) => values.map(({ code }) => code)),
    language === "julia" && withoutDocstrings(text),
  ]);
}
