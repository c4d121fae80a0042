import {
  type ClientCapabilities,
  type Command,
  type Connection,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { TextEdit } from "../../../shared/src/doctest/model";
import type { InitializationOptions, Notifications, ServerCommands } from "../../../shared/src/protocol";
import { messageOf } from "../../../shared/src/wording";
import { InputError } from "../check/input-error";
import { type Page, rangeOf } from "./page";

export function command<Name extends keyof ServerCommands>(
  title: string,
  name: Name,
  argument: ServerCommands[Name],
): Command {
  return { title, command: name, arguments: [argument] };
}

/** Editors differ in how they escape a URI. */
export function keyOf(uri: string): string {
  return URI.parse(uri).toString();
}

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : undefined;
}

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

export function describeError(error: unknown): string {
  if (error instanceof InputError && error.file) {
    return `${error.file}${error.line ? `:${error.line}` : ""}: ${error.message}`;
  }
  return messageOf(error);
}

/** The editor at the other end: what it can do, and how to address it. */
export class Client {
  readonly capabilities: ClientCapabilities;
  readonly options: InitializationOptions;
  trusted: boolean;
  /** The paths of the workspace folders. */
  folders: string[];

  constructor(
    readonly connection: Connection,
    { capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams,
  ) {
    this.capabilities = capabilities;
    this.options = initializationOptions ?? {};
    this.trusted = this.options.trusted === true;
    const roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.folders = roots.flatMap((uri) => pathOf(uri) ?? []);
  }

  get appliesEdits(): boolean {
    return this.capabilities.workspace?.applyEdit === true;
  }

  notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    if (this.options.extension) this.background(this.connection.sendNotification(method, params));
  }

  tell(message: string, type: MessageType = MessageType.Info): void {
    // VS Code would make a link, even to a command, of `[text](target)` in what an example printed.
    const inert = message.replaceAll("](", "] (");
    this.background(this.connection.sendNotification(ShowMessageNotification.type, { type, message: inert }));
  }

  /** For work that nobody waits for: its failure is logged, and never ends the server. */
  background(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (isAbort(error)) return;
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    });
  }

  /** Asks for lenses and ghost text to be fetched again. */
  refreshViews(): void {
    const { codeLens, inlayHint } = this.capabilities.workspace ?? {};
    if (codeLens?.refreshSupport) this.background(this.connection.sendRequest("workspace/codeLens/refresh"));
    if (inlayHint?.refreshSupport) this.background(this.connection.languages.inlayHint.refresh());
  }

  /** One undoable edit, which the editor refuses if the text is no longer that of `page`. */
  edit({ document }: Page, changes: readonly TextEdit[]): WorkspaceEdit {
    const { uri, version } = document;
    const edits = changes.map((change) => ({ range: rangeOf(document, change), newText: change.text }));
    return this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
  }
}
