import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import type {
  FileOutline,
  FileReport,
  InitializationOptions,
  Notifications,
  Requests,
  ServerCommands,
} from "../../shared/src/protocol";
import { act } from "./actions";

const SUMMARY_MS = 5000;
/** All that a link in a hover may run. */
const LINKED_COMMANDS: (keyof ServerCommands)[] = [
  "jldoctest.server.takeStep",
  "jldoctest.server.openTerminal",
  "jldoctest.server.showResult",
];
const SELECTOR = ["markdown", "julia", "juliamarkdown"].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);
const CONFIGURATION = { scheme: "file", pattern: "**/jldoctest.toml" };
/** A doctest, another of Documenter's blocks, or the heading of a Literate script. */
const SIGN_OF_EXAMPLES = /jldoctest|julia>|```@(example|repl|setup)|^# #+ /m;

export function isCheckable(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

/** The language server, which starts when it is first needed, and its latest report on each open document. */
export class Server implements vscode.Disposable {
  private starting?: Promise<LanguageClient>;
  private readonly reports = new Map<string, FileReport>();
  private readonly reported = new vscode.EventEmitter<FileReport>();
  private readonly listed = new vscode.EventEmitter<readonly FileOutline[]>();
  private readonly resultWanted = new vscode.EventEmitter<Notifications["jldoctest/showResult"]>();
  private readonly subscriptions: vscode.Disposable[];
  readonly onReport = this.reported.event;
  readonly onShowResult = this.resultWanted.event;
  readonly onOutlines = this.listed.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.subscriptions = [
      this.reported,
      this.listed,
      this.resultWanted,
      vscode.workspace.onDidOpenTextDocument((document) => this.startFor(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.startFor(document)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.reports.delete(uri.toString())),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.starting && this.request("jldoctest/grantTrust", {})),
    ];
    for (const document of vscode.workspace.textDocuments) this.startFor(document);
  }

  client(): Promise<LanguageClient> {
    return (this.starting ??= this.start().catch((error: unknown) => {
      this.starting = undefined;
      throw error;
    }));
  }

  reportOn(document: vscode.TextDocument): FileReport | undefined {
    return this.reports.get(document.uri.toString());
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    const client = await this.client();
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  async execute<Name extends keyof ServerCommands>(command: Name, argument: ServerCommands[Name]): Promise<void> {
    const client = await this.client();
    await client.sendRequest("workspace/executeCommand", { command, arguments: argument ? [argument] : [] });
  }

  async stop(): Promise<void> {
    await (await this.starting)?.stop();
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  /** Most Markdown files have nothing to do with Julia, and should cost no process. */
  private startFor(document: vscode.TextDocument): void {
    if (this.starting) return;
    const isConfiguration = vscode.languages.match(CONFIGURATION, document) > 0;
    if (!isConfiguration && !(isCheckable(document) && SIGN_OF_EXAMPLES.test(document.getText()))) return;
    this.client().catch((error: unknown) => this.log.error(`The language server did not start: ${error}`));
  }

  private async start(): Promise<LanguageClient> {
    const client = new LanguageClient(
      "jldoctest",
      "jldoctest",
      { module: this.context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc },
      {
        documentSelector: [...SELECTOR, CONFIGURATION],
        outputChannel: this.log,
        markdown: { isTrusted: { enabledCommands: LINKED_COMMANDS } },
        initializationOptions: (): InitializationOptions => ({ trusted: vscode.workspace.isTrusted, extension: true }),
      },
    );
    const on = <Method extends keyof Notifications>(method: Method, handle: (params: Notifications[Method]) => void) =>
      this.subscriptions.push(client.onNotification(method, handle));
    on("jldoctest/report", (report) => this.receive(report));
    on("jldoctest/outlines", ({ files }) => this.listed.fire(files));
    on("jldoctest/act", act);
    on("jldoctest/summary", ({ message }) => vscode.window.setStatusBarMessage(message, SUMMARY_MS));
    on("jldoctest/showResult", (subject) => this.resultWanted.fire(subject));
    on("jldoctest/showTable", (value) => vscode.commands.executeCommand("jldoctest.showTable", value));
    await client.start();
    return client;
  }

  /** A report that an edit has overtaken is dropped: its lines are no longer the document's. */
  private receive(report: FileReport): void {
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === report.uri);
    const isFollowed = document !== undefined && isCheckable(document);
    if ((isFollowed ? document.version : undefined) !== report.version) return;
    if (isFollowed) this.reports.set(report.uri, report);
    this.reported.fire(report);
  }
}
