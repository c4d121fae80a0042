import type { FileOutline } from "../../../shared/src/protocol";
import { digestOf } from "../check/results/digests";
import { describeError, isAbort, keyOf } from "./lsp-client";
import type { CheckedPage, Page } from "./page";
import { outline, report } from "./report";
import type { Workspace } from "./workspace";

/** Changes are gathered, for a checkout makes many. */
const SWEEP_DELAY_MS = 200;

/** In place of a digest: the next report is sent whatever it says. */
const DUE = "due";

interface View {
  readonly check: AbortController;
  /** The digest of the last report. */
  reported?: string;
}

/**
 * The files that are not open. Once the editor has asked for their list, or for their verdicts, it is kept up to date:
 * after any change, all is derived again from the disk and the store, and what differs is sent.
 */
export class ClosedFiles {
  private readonly followed = new Set<string>();
  private followsAll = false;
  private readonly views = new Map<string, View>();
  /** The list of blocks that the editor has, if it ever asked for one. */
  private listed?: string;
  private timer?: NodeJS.Timeout;
  private sweeping = Promise.resolve();
  private isDisposed = false;

  constructor(private readonly workspace: Workspace) {}

  /** Shows the verdicts of a file from now on, open or not; with no `uri`, those of every file of the workspace. */
  follow(uri?: string): void {
    if (uri !== undefined) return void this.followed.add(keyOf(uri));
    this.followsAll = true;
    this.changed();
  }

  follows(uri: string): boolean {
    return this.followsAll || this.followed.has(keyOf(uri));
  }

  /** Something has changed that any file may depend on. */
  changed(): void {
    if (this.timer || this.isDisposed || (this.listed === undefined && !this.followsAll && this.followed.size === 0))
      return;
    this.timer = setTimeout(() => {
      const sweep = this.sweeping.then(() => {
        this.timer = undefined;
        return this.sweep();
      });
      this.workspace.client.background(sweep);
      this.sweeping = sweep.catch(() => {});
    }, SWEEP_DELAY_MS);
  }

  /** Reports on a file that has just been run, if it is followed. */
  async refresh(uri: string): Promise<void> {
    const key = keyOf(uri);
    if (this.workspace.document(key) || !this.follows(key)) return;
    await this.show(key, await this.read(key), true);
  }

  /** The editor has opened the file, and its view takes over. */
  opened(uri: string): void {
    const view = this.views.get(keyOf(uri));
    view?.check.abort();
    if (view?.reported) view.reported = DUE;
  }

  /** The editor has closed a file, whose unsaved blocks its list may hold. */
  closed(): void {
    this.listed &&= "";
    this.changed();
  }

  /** A file that is neither open nor part of a check of the workspace has no blocks. */
  async outlines(uris?: readonly string[]): Promise<FileOutline[]> {
    // A change that comes while the files are read must already count.
    if (!uris) this.listed ??= "";
    const known = new Set([...(await this.workspace.pages.workspaceFiles()), ...this.workspace.openUris()]);
    const outlines: FileOutline[] = [];
    for (const uri of uris ?? known) {
      const page = known.has(keyOf(uri)) ? await this.read(uri) : undefined;
      if (uris || page?.parsed.blocks.length) outlines.push(page ? outline(page) : { uri, blocks: [] });
    }
    if (!uris) this.listed = "";
    return outlines;
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    for (const { check } of this.views.values()) check.abort();
  }

  private async sweep(): Promise<void> {
    const { pages, client } = this.workspace;
    const inWorkspace = new Set(await pages.workspaceFiles().catch(() => []));
    const isFollowed = (key: string) => this.followed.has(key) || (this.followsAll && inWorkspace.has(key));
    for (const key of this.views.keys()) if (!isFollowed(key)) this.withdraw(key);
    const outlines: FileOutline[] = [];
    for (const key of new Set([...inWorkspace, ...this.workspace.openUris(), ...this.followed])) {
      if (this.listed === undefined && (!isFollowed(key) || this.workspace.document(key))) continue;
      const page = await this.read(key);
      if (page?.parsed.blocks.length && (page.opened || inWorkspace.has(key))) outlines.push(outline(page));
      if (isFollowed(key) && !page?.opened) await this.show(key, page);
    }
    const listed = digestOf(JSON.stringify(outlines));
    if (this.listed === undefined || this.listed === listed) return;
    this.listed = listed;
    client.notify("jldoctest/outlines", { files: outlines });
  }

  private async read(uri: string): Promise<Page | undefined> {
    try {
      return await this.workspace.page(uri);
    } catch (error) {
      this.workspace.client.connection.console.warn(describeError(error));
      return undefined;
    }
  }

  /** Resolves with the first verdicts, so that a slow example holds up no other file. */
  private async show(key: string, page: Page | undefined, evenIfSame = false): Promise<void> {
    const { client, checker, problems } = this.workspace;
    if (this.isDisposed || this.workspace.document(key)) return;
    if (!page) return this.withdraw(key);
    const older = this.views.get(key);
    older?.check.abort();
    const view: View = {
      check: new AbortController(),
      reported: evenIfSame ? older?.reported && DUE : older?.reported,
    };
    this.views.set(key, view);
    const { signal } = view.check;
    return new Promise((shown) => {
      const publish = (checked: CheckedPage, busy: boolean) => {
        if (signal.aborted) return;
        problems.show(checked);
        const latest = report(checked, { busy }, client);
        const digest = digestOf(JSON.stringify(latest));
        if (digest !== view.reported && (view.reported || latest.blocks.length > 0)) {
          client.notify("jldoctest/report", latest);
          view.reported = digest;
        }
        shown();
      };
      const check = checker.derive(page, { signal, onInterim: (checked) => publish(checked, true) }).then(
        (checked) => publish(checked, false),
        (error: unknown) => {
          if (!isAbort(error)) throw error;
          // The engines were replaced under it.
          if (!signal.aborted) this.changed();
        },
      );
      client.background(check.finally(shown));
    });
  }

  private withdraw(key: string): void {
    const { client, checker, problems } = this.workspace;
    if (this.workspace.document(key)) return;
    const view = this.views.get(key);
    this.followed.delete(key);
    if (!view) return;
    view.check.abort();
    this.views.delete(key);
    problems.withdraw(key);
    checker.release(key);
    if (view.reported) client.notify("jldoctest/report", { uri: key, juliaVersion: "", blocks: [], busy: false });
  }
}
