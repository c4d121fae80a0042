import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type Diagnostic, type TextEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { FileReport } from "../../shared/src/protocol";

export const CLI = join(__dirname, "../../dist/jldoctest.js");

const FULL_CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { documentationFormat: ["markdown"] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, disabledSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
  window: { workDoneProgress: true },
};

export const block = (...lines: string[]) => ["```jldoctest", ...lines, "```", ""].join("\n");
export const labelled = (label: string, ...lines: string[]) =>
  block(...lines).replace("jldoctest", `jldoctest ${label}`);

export interface EditorOptions {
  settings?: Record<string, unknown>;
  files?: Record<string, string>;
  /** Workspace folders inside the temporary one, each with its own settings. */
  folders?: Record<string, Record<string, unknown>>;
  trusted?: boolean;
  /** An editor that declares no capability and is not our extension. */
  plain?: boolean;
  /** What a plain editor declares all the same. */
  capabilities?: object;
  env?: NodeJS.ProcessEnv;
  /** Another build of the server. */
  cli?: string;
}

/** An editor in miniature, which speaks LSP over stdio to the built command line. */
export class Editor {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "jldoctest lsp ")));
  readonly server;
  readonly connection;
  /** Every notification and request from the server, in order. */
  readonly received: { method: string; params }[] = [];
  private readonly documents = new Map<string, TextDocument>();
  private readonly listeners = new Set<() => void>();
  private settings: Record<string, unknown>;

  static async start(options: EditorOptions = {}): Promise<Editor> {
    const editor = new Editor(options);
    const { plain, trusted, folders = { "": {} } } = options;
    await editor.request("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: Object.keys(folders).map((name) => ({ name, uri: editor.uri(name) })),
      capabilities: plain ? (options.capabilities ?? {}) : FULL_CAPABILITIES,
      initializationOptions: plain ? { trusted, settings: editor.settings } : { trusted, extension: true },
    });
    await editor.notify("initialized", {});
    return editor;
  }

  private constructor({ settings, files = {}, folders = {}, cli = CLI, env }: EditorOptions) {
    this.settings = { juliaVersion: "1.12", debounce: 0, ...settings };
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    this.server = spawn(process.execPath, [cli, "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
      env: { ...process.env, ...env },
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification((method, params) => this.record(method, params));
    this.connection.onUnhandledProgress((params) => this.record("$/progress", params));
    this.connection.onRequest((method, params) => {
      this.record(method, params);
      if (method === "workspace/applyEdit") return this.applyEdit(params.edit).then((applied) => ({ applied }));
      if (method !== "workspace/configuration") return null;
      return params.items.map(({ section, scopeUri }) => {
        const own = Object.entries(folders).find(([name]) => this.uri(name) === scopeUri)?.[1];
        return section === "jldoctest" ? { ...this.settings, ...own } : this.settings[section];
      });
    });
    this.connection.listen();
  }

  request(method: string, params?: object, ...token) {
    return params ? this.connection.sendRequest(method, params, ...token) : this.connection.sendRequest(method);
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  execute(command: string, ...args: object[]) {
    return this.request("workspace/executeCommand", { command: `jldoctest.server.${command}`, arguments: args });
  }

  uri(name: string): string {
    return name.startsWith("untitled:") ? name : pathToFileURL(join(this.root, name)).href;
  }

  write(name: string, text: string): void {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), text);
  }

  /** Tells the server of changes on disk, as a watcher would. */
  announce(...names: string[]): Promise<void> {
    const changes = names.map((name) => ({ uri: this.uri(name), type: 2 }));
    return this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  changeOnDisk(name: string, text: string): Promise<void> {
    this.write(name, text);
    return this.announce(name);
  }

  /** A watcher reports a folder that moves under its two names, and none of the files in it. */
  move(from: string, to: string): Promise<void> {
    renameSync(join(this.root, from), join(this.root, to));
    return this.announce(from, to);
  }

  remove(name: string): Promise<void> {
    rmSync(join(this.root, name), { recursive: true, force: true });
    return this.announce(name);
  }

  close(name: string): Promise<void> {
    this.documents.delete(this.uri(name));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** The messages that the Problems view has for a file, open or not. */
  problems(name: string): string[] {
    const { diagnostics = [] } = this.all("textDocument/publishDiagnostics", name).at(-1) ?? {};
    return diagnostics.map(({ message }) => message);
  }

  text(name: string): string {
    return this.document(name).getText();
  }

  async open(name: string, text: string): Promise<void> {
    if (!name.startsWith("untitled:")) this.write(name, text);
    const [uri, languageId] = [this.uri(name), name.endsWith(".jl") ? "julia" : "markdown"];
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    await this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
  }

  /** Replaces the first `old` from offset `from` on. */
  replace(name: string, old: string, newText: string, from = 0): Promise<void> {
    const document = this.document(name);
    const start = document.getText().indexOf(old, from);
    if (start < 0) throw new Error(`${name} does not hold ${old}`);
    const range = { start: document.positionAt(start), end: document.positionAt(start + old.length) };
    return this.change(document, [{ range, newText }]);
  }

  /** `reason` is LSP's: 1 by hand, 2 after a delay, 3 on leaving the editor. */
  async save(name: string, reason?: number): Promise<void> {
    const textDocument = { uri: this.uri(name) };
    if (reason) await this.notify("textDocument/willSave", { textDocument, reason });
    this.write(name, this.text(name));
    await this.notify("textDocument/didSave", { textDocument });
  }

  configure(settings: Record<string, unknown>): Promise<void> {
    this.settings = { ...this.settings, ...settings };
    return this.notify("workspace/didChangeConfiguration", { settings: { jldoctest: settings } });
  }

  /** A request about one line of a document. */
  ask(method: string, name: string, line = 0, lastLine = line) {
    const position = { line, character: 0 };
    const range = { start: position, end: { line: lastLine, character: 0 } };
    const textDocument = { uri: this.uri(name) };
    return this.request(`textDocument/${method}`, { textDocument, position, range, context: { diagnostics: [] } });
  }

  /** A request about the place just after the last `text` of a document. */
  askAfter(method: string, name: string, text: string) {
    const position = this.document(name).positionAt(this.text(name).lastIndexOf(text) + text.length);
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, position });
  }

  async applyEdit({ changes, documentChanges }): Promise<boolean> {
    const [uri, edits] = changes
      ? Object.entries(changes)[0]
      : [documentChanges[0].textDocument.uri, documentChanges[0].edits];
    const document = this.documents.get(uri)!;
    if (documentChanges && documentChanges[0].textDocument.version !== document.version) return false;
    await this.change(document, edits);
    return true;
  }

  /** The parameters of all messages of one kind, and about one document if it is named. */
  all(method: string, name?: string) {
    const messages = this.received.filter((message) => message.method === method).map(({ params }) => params);
    return name
      ? messages.filter(({ uri }) => decodeURIComponent(uri) === decodeURIComponent(this.uri(name)))
      : messages;
  }

  /** Waits until `probe` gives something truthy; it is tried after each message from the server. */
  when<T>(probe: () => T): Promise<NonNullable<T>> {
    return new Promise((resolve) => {
      const listener = () => {
        const value = probe();
        if (!value) return;
        this.listeners.delete(listener);
        resolve(value);
      };
      this.listeners.add(listener);
      listener();
    });
  }

  /** The report on the current text, once nothing is running or held back and `wanted` holds. */
  report(name: string, wanted: (report: FileReport) => unknown = () => true): Promise<FileReport> {
    return this.when(() => {
      const report = this.all("jldoctest/report", name).at(-1);
      return report?.version === this.document(name).version && !report.busy && wanted(report) && report;
    });
  }

  async diagnostics(name: string): Promise<Diagnostic[]> {
    await this.report(name);
    return this.all("textDocument/publishDiagnostics", name).at(-1).diagnostics;
  }

  /** The text that each diagnostic underlines. */
  async underlined(name: string): Promise<string[]> {
    return (await this.diagnostics(name)).map(({ range }) => this.document(name).getText(range));
  }

  /** Gives the server's exit status. */
  async stop(): Promise<number | null> {
    if (this.server.exitCode === null && this.server.signalCode === null) {
      const exited = once(this.server, "exit");
      await this.request("shutdown");
      await this.connection.sendNotification("exit");
      await exited;
    }
    this.connection.dispose();
    rmSync(this.root, { recursive: true, force: true });
    return this.server.exitCode;
  }

  document(name: string): TextDocument {
    return this.documents.get(this.uri(name))!;
  }

  private change(document: TextDocument, edits: TextEdit[]): Promise<void> {
    const offset = ({ range }: TextEdit) => document.offsetAt(range.start);
    const lastFirst = edits.toSorted((a, b) => offset(b) - offset(a));
    const contentChanges = lastFirst.map(({ range, newText }) => ({ range, text: newText }));
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    return this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  private record(method: string, params: unknown): void {
    this.received.push({ method, params });
    for (const listener of this.listeners) listener();
  }
}

export const examplesOf = (report: FileReport) => report.blocks.flatMap((one) => one.examples);
export const statusesOf = (report: FileReport) => examplesOf(report).map(({ status }) => status);

/** Gives a function that starts editors, which are stopped after each test of the suite. */
export function editorsForEachTest(): (options?: EditorOptions) => Promise<Editor> {
  const started: Editor[] = [];
  afterEach(() => Promise.all(started.splice(0).map((editor) => editor.stop())));
  return async (options) => {
    const editor = await Editor.start(options);
    started.push(editor);
    return editor;
  };
}
