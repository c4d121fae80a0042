import type { TextDocument } from "vscode-languageserver-textdocument";
import { pathWithin } from "../check/paths";
import { Projects } from "../check/projects";
import { Checker } from "./checker";
import { ClosedFiles } from "./closed-files";
import { LiveDocument } from "./live-document";
import { type Client, keyOf, pathOf } from "./lsp-client";
import { PackageNames } from "./names/package-names";
import type { Page } from "./page";
import { Pages } from "./pages";
import { Problems } from "./problems";
import { Runs } from "./runs";

/** An example may read any file, and a folder that moves is one event under its own name. */
export const WATCHED_FILES = "**/*";
const NEVER_READ = /(^|\/)(\.git|node_modules)\//;

/**
 * The server's state. No event clears a verdict: each only makes the views look again, and they show what the store
 * holds for the inputs as they now are.
 */
export class Workspace {
  private readonly projects = new Projects();
  private readonly live = new Map<string, LiveDocument>();
  readonly checker: Checker;
  readonly pages: Pages;
  readonly problems: Problems;
  readonly closedFiles = new ClosedFiles(this);
  readonly runs = new Runs(this);
  readonly packageNames = new PackageNames((uri) => this.document(uri)?.text);

  constructor(readonly client: Client) {
    this.checker = new Checker(client, this.projects);
    this.pages = new Pages(client, this.projects, this.checker);
    this.problems = new Problems(client);
  }

  document(uri: string): LiveDocument | undefined {
    return this.live.get(keyOf(uri));
  }

  openUris(): string[] {
    return [...this.live.keys()];
  }

  page(uri: string): Promise<Page> {
    return this.document(uri)?.page() ?? this.pages.readFromDisk(uri);
  }

  opened(document: TextDocument): void {
    this.document(document.uri)?.close();
    this.closedFiles.opened(document.uri);
    const live = new LiveDocument(document, this);
    this.live.set(keyOf(document.uri), live);
    live.refresh();
  }

  closed(uri: string): void {
    this.document(uri)?.close();
    this.live.delete(keyOf(uri));
    this.runs.abandon(uri);
    this.problems.withdraw(uri);
    this.checker.release(uri);
    this.closedFiles.closed();
  }

  async saved(uri: string, explicitly: boolean): Promise<void> {
    const live = this.document(uri);
    if (!live || !pathOf(uri)) return;
    this.refresh();
    if (!explicitly) return;
    live.settle();
    await this.runs.afterSave(uri);
  }

  changedOnDisk(uris: readonly string[]): void {
    const isNoise = (path: string) => this.client.folders.some((it) => NEVER_READ.test(pathWithin(it, path) ?? ""));
    if (!uris.every((uri) => isNoise(pathOf(uri) ?? ""))) this.refresh();
  }

  /** The settings, the folders or the trust have changed. */
  reconfigured(settings?: unknown): void {
    this.pages.configuration.changed(settings);
    this.refresh();
  }

  /** Has every view look again. */
  refresh(): void {
    this.lookAtDisk();
    for (const live of this.live.values()) live.refresh();
    this.closedFiles.changed();
  }

  /** What is read from now on is the disk as it is, whether or not a watcher has spoken. */
  lookAtDisk(): void {
    this.projects.clear();
    this.packageNames.clear();
    this.checker.results.lookAgain();
  }

  async dispose(): Promise<void> {
    for (const live of this.live.values()) live.close();
    this.closedFiles.dispose();
    this.runs.cancelAll();
    await this.checker.stop();
  }
}
