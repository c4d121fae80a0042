import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Block, ParsedDocument, Problem, Result, Span } from "../../../shared/src/doctest/model";
import { parseDocument } from "../../../shared/src/doctest/parse";
import type { PackageProblem } from "../check/package-problems";
import type { SettingsRequest } from "../check/projects";
import type { FileSettings } from "../check/settings";
import type { EditorSettings } from "./configuration";

/** One version of a file, and how it is to be checked. */
export interface Subject {
  readonly document: TextDocument;
  /** Absent for an untitled document. */
  readonly path?: string;
  /** The editor has it open; otherwise it was read from disk. */
  readonly opened: boolean;
  /** The workspace folder that it belongs to. */
  readonly folder?: string;
  readonly editorSettings: EditorSettings;
  readonly request: SettingsRequest;
  /** Absent when checking is turned off, or there is a `fault`. Nothing runs then. */
  readonly settings?: FileSettings;
  /** What is wrong with the configuration. */
  readonly fault?: string;
  /** Where Julia's answers are in the store, if it has ever run the file. */
  readonly juliaScope?: string;
  /** What Julia's last run of the file rested on has changed. */
  readonly outdated?: boolean;
}

/** A subject, parsed. It never changes, so every position derived from it is right for that version. */
export interface Page extends Subject {
  readonly parsed: ParsedDocument;
}

/** A page with the verdicts known so far. Every feature is a function of this. */
export interface CheckedPage extends Page {
  readonly results: readonly Result[];
  readonly problems: readonly Problem[];
  /** What its check found wrong in the package or its scripts. */
  readonly problemsElsewhere: readonly PackageProblem[];
  readonly juliaVersion: string;
}

export function parse(subject: Subject): Page {
  const { document, settings, fault, editorSettings } = subject;
  const [text, language] = [document.getText(), document.languageId === "julia" ? "julia" : "markdown"] as const;
  if (fault === undefined) {
    const empty: ParsedDocument = { text, language, blocks: [], sandboxes: [], problems: [] };
    if (!settings || settings.excluded) return { ...subject, parsed: empty };
    // Each block has its lens, whether or not it runs unasked.
    const exampleBlocks = settings.exampleBlocks || true;
    return { ...subject, parsed: parseDocument(text, language, { ...settings, exampleBlocks }) };
  }
  const parsed = parseDocument(text, language, editorSettings.overrides);
  const problems = parsed.blocks
    .slice(0, 1)
    .map(({ line, fence }) => ({ severity: "error" as const, message: fault, line, span: fence }));
  return { ...subject, parsed: { ...parsed, problems } };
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

export function lineSpan(document: TextDocument, line: number): Span {
  const position = { line, character: 0 };
  return linesOf(document, { start: position, end: position });
}

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function blockAt({ document, parsed }: Page, line: number): Block | undefined {
  const span = lineSpan(document, line);
  return parsed.blocks.find((block) => touches(block.span, span));
}

export function resultAt({ document, results }: CheckedPage, line: number): Result | undefined {
  const span = lineSpan(document, line);
  return results.find(({ example }) => touches(example.span, span));
}

export function resultsByBlock(results: readonly Result[]): Map<Block, Result[]> {
  const groups = new Map<Block, Result[]>();
  for (const result of results) {
    if (!groups.has(result.block)) groups.set(result.block, []);
    groups.get(result.block)?.push(result);
  }
  return groups;
}

export function lacksOutput({ status, example, block }: Result): boolean {
  return status === "failed" && example.expected === "" && !block.run;
}
