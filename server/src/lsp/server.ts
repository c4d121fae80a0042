import {
  type CancellationToken,
  type Connection,
  createConnection,
  type Diagnostic,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type HoverParams,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSaveReason,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Requests } from "../../../shared/src/protocol";
import { InputError } from "../check/input-error";
import { Client, isAbort, describeError, pathOf } from "./lsp-client";
import { CODE_ACTION_KINDS, codeActions } from "./code-actions";
import { codeLenses } from "./code-lens";
import { COMMANDS, Declined } from "./commands";
import {
  checkConfiguration,
  completeConfiguration,
  hoverInConfiguration,
  isConfigurationFile,
} from "./configuration-file";
import { resultOfBlock } from "./example-blocks";
import { ghostText } from "./ghost-text";
import { hover } from "./hover";
import { markupFor } from "./markup";
import { completions, definitionsAt } from "./names/features";
import type { CheckedPage, Page } from "./page";
import { signalOf } from "./progress";
import { outlineBlocks, report } from "./report";
import { registerTable } from "./table";
import { WATCHED_FILES, Workspace } from "./workspace";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSave: true, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: [".", "@"] },
  definitionProvider: true,
  inlayHintProvider: true,
  codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
  codeLensProvider: {},
  executeCommandProvider: { commands: Object.keys(COMMANDS) },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves one editor, over the channel that the process's arguments name, or else over standard input and output. */
export function startServer(): void {
  // The library reads the arguments itself, and for `--stdio` also keeps `console` off the protocol's stream.
  if (!process.argv.some((argument) => /^--(node-ipc|stdio|socket|pipe)\b/.test(argument)))
    process.argv.push("--stdio");
  const connection = createConnection();
  const documents = new TextDocuments(TextDocument);
  documents.listen(connection);

  connection.onInitialize((params) => {
    const workspace = new Workspace(new Client(connection, params));
    followDocuments(documents, workspace);
    followWorkspace(connection, workspace);
    serveFeatures(connection, workspace, documents);
    serveRuns(connection, workspace);
    registerTable(connection);
    connection.onShutdown(() => workspace.dispose());
    return { capabilities: CAPABILITIES, serverInfo: { name: "jldoctest" } };
  });
  connection.listen();
}

function followDocuments(documents: TextDocuments<TextDocument>, workspace: Workspace): void {
  // Only `willSave` tells a save by hand from an auto-save. Without it, a save is taken to be automatic.
  const savedByHand = new Set<string>();
  // Opening a document also fires a change.
  let justOpened: TextDocument | undefined;
  const { client } = workspace;
  const publish = (uri: string, diagnostics: Diagnostic[]) =>
    client.background(client.connection.sendDiagnostics({ uri, diagnostics }));
  documents.onDidOpen(({ document }) => isConfigurationFile(document.uri) || workspace.opened((justOpened = document)));
  documents.onDidChangeContent(({ document }) => {
    if (isConfigurationFile(document.uri)) publish(document.uri, checkConfiguration(document));
    if (document !== justOpened) workspace.document(document.uri)?.edited();
    justOpened = undefined;
  });
  documents.onWillSave(({ document, reason }) => {
    if (reason === TextDocumentSaveReason.Manual) savedByHand.add(document.uri);
    else savedByHand.delete(document.uri);
  });
  documents.onDidSave(({ document: { uri } }) =>
    workspace.client.background(workspace.saved(uri, savedByHand.delete(uri))),
  );
  documents.onDidClose(({ document: { uri } }) =>
    isConfigurationFile(uri) ? publish(uri, []) : workspace.closed(uri),
  );
}

function followWorkspace(connection: Connection, workspace: Workspace): void {
  const { client } = workspace;
  const can = client.capabilities.workspace;
  connection.onDidChangeConfiguration((params) => workspace.reconfigured(params?.settings));
  connection.onDidChangeWatchedFiles(({ changes }) => workspace.changedOnDisk(changes.map(({ uri }) => uri)));
  connection.onInitialized(() => {
    if (can?.didChangeConfiguration?.dynamicRegistration) {
      client.background(connection.client.register(DidChangeConfigurationNotification.type));
    }
    if (can?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: WATCHED_FILES }];
      client.background(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    }
    if (!can?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders((change) => {
      const [added, removed] = [change.added, change.removed].map((some) =>
        some.flatMap(({ uri }) => pathOf(uri) ?? []),
      );
      client.folders = [...client.folders.filter((folder) => !removed.includes(folder)), ...added];
      workspace.reconfigured();
    });
  });
}

function serveFeatures(connection: Connection, workspace: Workspace, documents: TextDocuments<TextDocument>): void {
  const { client } = workspace;
  const can = client.capabilities.textDocument;
  /** A request speaks of the text at its arrival, so it gets no answer that is about a later one. */
  const feature =
    <Params extends { textDocument: { uri: string } }, Answer>(answer: (page: CheckedPage, params: Params) => Answer) =>
    async (params: Params) => {
      const live = workspace.document(params.textDocument.uri);
      const version = live?.version;
      const page = await live?.current();
      if (!page) return null;
      if (page.document.version === version) return answer(page, params);
      return new ResponseError<void>(LSPErrorCodes.ContentModified, "The document has changed.");
    };
  const configurationAt = (uri: string) => (isConfigurationFile(uri) ? documents.get(uri) : undefined);
  const hoverInPage = feature((page, { position }: HoverParams) =>
    hover(page, position, client, workspace.packageNames),
  );
  connection.onHover((params) => {
    const configuration = configurationAt(params.textDocument.uri);
    return configuration ? hoverInConfiguration(configuration, params.position) : hoverInPage(params);
  });
  connection.onCodeLens(feature((page) => codeLenses(page, client)));
  connection.languages.inlayHint.on(
    feature((page, { range }) => ghostText(page, range, markupFor(can?.hover?.contentFormat))),
  );
  connection.onCodeAction(feature((page, { range, context }) => codeActions(page, range, context.only, client)));

  // Names need no verdict, so they wait for no check.
  connection.onDefinition(async ({ textDocument, position }) => {
    const page = await workspace.document(textDocument.uri)?.page();
    return page ? definitionsAt(page, position, workspace.packageNames) : null;
  });
  connection.onCompletion(async ({ textDocument, position }) => {
    const configuration = configurationAt(textDocument.uri);
    if (configuration) return completeConfiguration(configuration, position);
    const page = await workspace.document(textDocument.uri)?.page();
    if (!page?.settings || page.parsed.blocks.length === 0) return null;
    const version = await workspace.checker.enginesFor(page).targetVersion(page.settings.juliaVersion);
    const markup = markupFor(can?.completion?.completionItem?.documentationFormat);
    return completions(page, position, workspace.packageNames, markup, version);
  });
}

function serveRuns(connection: Connection, workspace: Workspace): void {
  const { client } = workspace;
  async function cancellable<T>(token: CancellationToken, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    try {
      if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) workspace.lookAtDisk();
      return await work(signalOf(token));
    } catch (error) {
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      if (isAbort(error)) throw new ResponseError(LSPErrorCodes.RequestCancelled, describeError(error));
      throw error instanceof InputError ? new ResponseError(LSPErrorCodes.RequestFailed, describeError(error)) : error;
    }
  }
  const on = <Method extends keyof Requests>(
    method: Method,
    handle: (params: Requests[Method]["params"], signal: AbortSignal) => Promise<Requests[Method]["result"]>,
  ) => connection.onRequest(method, (params, token) => cancellable(token, (signal) => handle(params, signal)));

  on("jldoctest/outline", ({ uris }) => workspace.closedFiles.outlines(uris));
  on("jldoctest/run", async ({ uri, blocks: ids, engine }, signal) => {
    const wanted = new Set(ids);
    const select = (page: Page) => [...outlineBlocks(page)].flatMap(([block, { id }]) => (wanted.has(id) ? block : []));
    const page = await workspace.runs.run(uri, { engine, select: ids && select, signal, quiet: true, follow: true });
    return report(page, { busy: false, version: page.opened ? page.document.version : undefined }, client);
  });
  on("jldoctest/result", async ({ uri, block }) => {
    const page = await workspace.document(uri)?.current();
    return page ? resultOfBlock(page, block) : null;
  });
  on("jldoctest/grantTrust", async () => {
    client.trusted = true;
    workspace.reconfigured();
  });

  connection.onExecuteCommand(({ command, arguments: [argument = {}] = [] }, token) =>
    cancellable(token, async (signal) => {
      if (!Object.hasOwn(COMMANDS, command)) throw new ResponseError(ErrorCodes.InvalidParams, `No command ${command}`);
      try {
        await COMMANDS[command as keyof typeof COMMANDS](workspace, argument as never, signal);
      } catch (error) {
        if (error instanceof Declined) client.tell(error.message);
        else if (signal.aborted || !isAbort(error)) throw error;
      }
    }),
  );
}
