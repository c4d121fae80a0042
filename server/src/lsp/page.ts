import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Block, ParsedDocument, Problem, Result, Span } from "../../../shared/src/doctest/model";
import type { FileSettings } from "../check/settings";
import type { EditorSettings } from "./configuration";

/** One version of a file, parsed. It never changes, so every position derived from it is right for that version. */
export interface Page {
  readonly document: TextDocument;
  readonly parsed: ParsedDocument;
  /** Absent for an untitled document. */
  readonly path?: string;
  /** The editor has it open; otherwise it was read from disk. */
  readonly opened: boolean;
  /** The workspace folder that it belongs to. */
  readonly folder?: string;
  readonly editorSettings: EditorSettings;
  /** Absent when the configuration is faulty; a problem in `parsed` then says why, and nothing runs. */
  readonly settings?: FileSettings;
}

/** A page with the verdicts known so far. Every feature is a function of this. */
export interface CheckedPage extends Page {
  readonly results: readonly Result[];
  readonly problems: readonly Problem[];
  readonly juliaVersion: string;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function lineAt(document: TextDocument, offset: number): number {
  return document.positionAt(offset).line;
}

/** The whole lines that `range` touches, without the last one's line end. */
export function linesOf(document: TextDocument, { start, end }: Range): Span {
  return {
    start: document.offsetAt({ line: start.line, character: 0 }),
    end: document.offsetAt({ line: end.line, character: Number.MAX_SAFE_INTEGER }),
  };
}

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function blockAt({ document, parsed }: Page, line: number): Block | undefined {
  const position = { line, character: 0 };
  const span = linesOf(document, { start: position, end: position });
  return parsed.blocks.find((block) => touches(block.span, span));
}

export function resultsByBlock(results: readonly Result[]): Map<Block, Result[]> {
  const groups = new Map<Block, Result[]>();
  for (const result of results) {
    if (!groups.has(result.block)) groups.set(result.block, []);
    groups.get(result.block)?.push(result);
  }
  return groups;
}

export function lacksOutput({ status, example }: Result): boolean {
  return status === "failed" && example.expected === "";
}
