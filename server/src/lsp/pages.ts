import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Language, ParsedDocument } from "../../../shared/src/doctest/model";
import { parseDocument } from "../../../shared/src/doctest/parse";
import { findFiles, languageOf } from "../check/discover";
import { InputError } from "../check/input-error";
import { pathWithin } from "../check/paths";
import { Projects } from "../check/projects";
import { readSource } from "../check/source-file";
import { type Client, describeError, pathOf } from "./lsp-client";
import { Configuration } from "./configuration";
import type { Page } from "./page";

/** Makes a `Page` of a text: finds its workspace folder and its settings, and parses it. */
export class Pages {
  readonly configuration: Configuration;
  readonly projects = new Projects();

  constructor(private readonly client: Client) {
    this.configuration = new Configuration(client);
  }

  /** `opened`: the user has the file open, so it is checked even if its package would not. */
  async read(document: TextDocument, opened: boolean): Promise<Page> {
    const path = pathOf(document.uri);
    const folder = this.folderOf(path);
    const editorSettings = await this.configuration.get(folder && URI.file(folder).toString(), folder);
    const language: Language = document.languageId === "julia" ? "julia" : "markdown";
    const text = document.getText();
    const empty: ParsedDocument = { text, language, blocks: [], sandboxes: [], problems: [] };
    const page = { document, opened, path, folder, editorSettings };
    if (!editorSettings.enable) return { ...page, parsed: empty };

    const { overrides } = editorSettings;
    try {
      const settings = await this.projects.settingsFor(path, { overrides, workspace: folder, named: opened });
      const parsed = settings.excluded ? empty : parseDocument(text, language, { replBlocks: settings.replBlocks });
      return { ...page, settings, parsed };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const parsed = parseDocument(text, language, overrides);
      const message = `Nothing is checked until this is mended: ${describeError(error)}`;
      const problems = parsed.blocks
        .slice(0, 1)
        .map(({ line, fence }) => ({ severity: "error" as const, message, line, span: fence }));
      return { ...page, parsed: { ...parsed, problems } };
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
    const paths = await Promise.all(this.client.folders.map((folder) => findFiles(folder, this.projects)));
    return [...new Set(paths.flat())].map((path) => URI.file(path).toString());
  }

  /** The innermost folder that holds the file. An untitled document belongs to the first. */
  private folderOf(path: string | undefined): string | undefined {
    if (path === undefined) return this.client.folders[0];
    const around = this.client.folders.filter((folder) => pathWithin(folder, path) !== undefined);
    return around.sort((a, b) => b.length - a.length)[0];
  }
}
