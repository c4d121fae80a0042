import type { EngineName, ValueDescription } from "./doctest/engine";
import type { Status } from "./doctest/model";

/** LSP's own positions: lines count from 0, characters in UTF-16 code units. */
export interface Range {
  readonly start: { readonly line: number; readonly character: number };
  readonly end: { readonly line: number; readonly character: number };
}

export interface InitializationOptions {
  /** Julia is started only if this is `true`. */
  readonly trusted?: boolean;
  /** The client is our extension: it wants reports, and can show a table. */
  readonly extension?: boolean;
  /** For a client that cannot answer `workspace/configuration`. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

export interface BlockOutline {
  /** Stays the same while the block moves or its output changes. */
  readonly id: string;
  /** What its docstring documents, or the heading above it; failing those, its first input. */
  readonly name: string;
  /** Its first input, where that is not its name. */
  readonly detail?: string;
  readonly range: Range;
}

export interface FileOutline {
  readonly uri: string;
  readonly blocks: readonly BlockOutline[];
}

/** A call in the user's own code that an exception came through. */
export interface FrameReport {
  readonly name: string;
  readonly uri: string;
  readonly line: number;
}

export interface ExampleReport {
  readonly line: number;
  readonly status: Status;
  readonly engine: EngineName;
  readonly reason?: string;
  /** What would get it checked. */
  readonly advice?: string;
  readonly failure?: {
    readonly message: string;
    readonly range: Range;
    /** The characters that differ. */
    readonly marks?: readonly Range[];
    readonly expected: string;
    readonly actual: string;
    /** Innermost first. */
    readonly frames?: readonly FrameReport[];
  };
}

export interface BlockReport extends BlockOutline {
  /** Leaves out the examples that have no verdict yet. */
  readonly examples: readonly ExampleReport[];
  /** What is wrong with the block's form or its setup. */
  readonly errors: readonly { readonly message: string; readonly range: Range }[];
}

export interface FileReport extends FileOutline {
  /** The version of the document that was checked; absent for a file that is not open. */
  readonly version?: number;
  readonly juliaVersion: string;
  readonly blocks: readonly BlockReport[];
  /** More verdicts are on their way. */
  readonly busy: boolean;
  /** What Julia's last run of the file rested on has changed, so its verdicts are no longer shown. */
  readonly outdated?: boolean;
}

export interface RunParams {
  readonly uri: string;
  /** The `id`s of the blocks; the whole file if absent. */
  readonly blocks?: readonly string[];
  /** The configured engine if absent. */
  readonly engine?: EngineName;
}

/** What a block that is only run shows. */
export interface BlockResult extends Pick<ValueDescription, "rendering" | "table"> {
  readonly text: string;
}

/** The custom requests, from client to server. */
export interface Requests {
  /** Lists the blocks of some files, or of all files in the workspace that have any. Runs nothing. */
  "jldoctest/outline": { params: { readonly uris?: readonly string[] }; result: FileOutline[] };
  /** Runs blocks afresh, also in a file that is not open. */
  "jldoctest/run": { params: RunParams; result: FileReport };
  /** By the `id` of a block in an open document. Runs nothing, and gives `null` if the block has no current result. */
  "jldoctest/result": { params: { readonly uri: string; readonly block: string }; result: BlockResult | null };
  "jldoctest/grantTrust": { params: Record<string, never>; result: void };
}

/** A step that only the editor can take. */
export type EditorAction =
  | { readonly kind: "trust" }
  | { readonly kind: "save"; readonly uri: string }
  | { readonly kind: "setting"; readonly name: string }
  /** Types a command into a terminal, for the user to confirm. */
  | { readonly kind: "shell"; readonly command: string }
  /** Opens a REPL, with `input` waiting at its prompt. */
  | {
      readonly kind: "julia";
      readonly executable: string;
      readonly args: readonly string[];
      readonly cwd?: string;
      readonly input?: string;
    };

/** The custom notifications, from server to client. */
export interface Notifications {
  /** On each open document, and on each other file that was run, whenever its verdicts may have changed. */
  "jldoctest/report": FileReport;
  /** All the blocks of the workspace, whenever they change after the client has first asked for them. */
  "jldoctest/outlines": { readonly files: readonly FileOutline[] };
  "jldoctest/act": EditorAction;
  /** How a run that the user asked for has ended. */
  "jldoctest/summary": { readonly message: string };
  "jldoctest/showResult": Requests["jldoctest/result"]["params"] & { readonly title: string };
  "jldoctest/showTable": { readonly title: string; readonly table: NonNullable<ValueDescription["table"]> };
}

/** A file, or the block in it that holds `line`. */
export interface Target {
  readonly uri: string;
  readonly line?: number;
  /** The version of the document that `line` was read from. */
  readonly version?: number;
}

/** The arguments of the commands that the server executes for any editor. */
export interface ServerCommands {
  "jldoctest.server.run": Target & { readonly engine?: EngineName };
  "jldoctest.server.update": Target;
  "jldoctest.server.showTable": Target;
  "jldoctest.server.showResult": Target;
  "jldoctest.server.makeDoctest": { readonly uri: string; readonly range: Range };
  /** Takes the step that would get the example on a line checked. */
  "jldoctest.server.takeStep": Target;
  "jldoctest.server.openTerminal": Target;
  /** A quick fix, for an editor that knows code actions only as commands. `edit` is LSP's `WorkspaceEdit`. */
  "jldoctest.server.applyEdit": Target & { readonly title: string; readonly edit: object };
  "jldoctest.server.checkWorkspace": undefined;
  "jldoctest.server.stopRuns": undefined;
  "jldoctest.server.restartJulia": undefined;
}

export function countVerdicts(examples: readonly { readonly status: Status }[]): Record<Status, number> {
  const counts = { passed: 0, failed: 0, unchecked: 0 };
  for (const { status } of examples) counts[status]++;
  return counts;
}

export function describeCounts({ passed, failed, unchecked }: Record<Status, number>): string {
  return `${passed} passed, ${failed} failed, ${unchecked} unchecked`;
}
