import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { findFiles, languageOf } from "../check/discover";
import { InputError } from "../check/input-error";
import { pathWithin } from "../check/paths";
import { Projects } from "../check/projects";
import { readSource } from "../check/source-file";
import type { Checker } from "./checker";
import { type Client, describeError, pathOf } from "./lsp-client";
import { Configuration } from "./configuration";
import { type Page, parse } from "./page";

/** A faulty `jldoctest.toml` hides no file, so that each can say why it is not checked. */
class Forgiving extends Projects {
  override configurationOf(folder: string) {
    return super.configurationOf(folder).catch(() => undefined);
  }
}

/** Makes a `Page` of a text: finds its workspace folder and its settings, and parses it. */
export class Pages {
  readonly configuration: Configuration;

  constructor(
    private readonly client: Client,
    private readonly projects: Projects,
    private readonly checker: Checker,
  ) {
    this.configuration = new Configuration(client);
  }

  /** `opened`: the user has the file open, so it is checked even if its package would not. */
  async read(document: TextDocument, opened: boolean): Promise<Page> {
    const path = pathOf(document.uri);
    const folder = this.folderOf(path);
    const editorSettings = await this.configuration.get(folder && URI.file(folder).toString(), folder);
    const request = { overrides: editorSettings.overrides, workspace: folder, named: opened };
    const subject = { document, opened, path, folder, editorSettings, request };
    if (!editorSettings.enable) return parse(subject);
    try {
      return parse(await this.checker.withLastRun(subject, await this.projects.settingsFor(path, request)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return parse({ ...subject, fault: `Nothing is checked until this is mended: ${describeError(error)}` });
    }
  }

  async readFromDisk(uri: string): Promise<Page> {
    const path = pathOf(uri);
    const language = path && languageOf(path);
    if (!path || !language) throw new InputError(`${uri} is not a Markdown or Julia file`);
    return this.read(TextDocument.create(uri, language, 0, (await readSource(path)).text), false);
  }

  /** The URIs of the files that a check of every workspace folder would read. */
  async workspaceFiles(): Promise<string[]> {
    const paths = await Promise.all(this.client.folders.map((folder) => findFiles(folder, new Forgiving())));
    return [...new Set(paths.flat())].map((path) => URI.file(path).toString());
  }

  /** The innermost folder that holds the file. An untitled document belongs to the first. */
  private folderOf(path: string | undefined): string | undefined {
    if (path === undefined) return this.client.folders[0];
    const around = this.client.folders.filter((folder) => pathWithin(folder, path) !== undefined);
    return around.sort((a, b) => b.length - a.length)[0];
  }
}
