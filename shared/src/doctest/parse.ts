import { LimitError, MAX_DOCUMENT_LENGTH } from "./limits";
import type { Language, ParsedDocument, Problem, Sandbox } from "./model";
import { BlockReader } from "./reading/block-reader";
import { readSandboxes } from "./reading/blocks";
import { findDocstrings } from "./reading/docstrings";
import { LineIndex, pageSource } from "./reading/source";
import { decodeString, hasShortBlankLine } from "./reading/string-literals";

export interface ParseOptions {
  /** Also take the `julia` and `julia-repl` blocks that have prompts. */
  readonly replBlocks?: boolean;
}

interface Found {
  readonly sandboxes: readonly Sandbox[];
  readonly problems: readonly Problem[];
}

/** Finds the doctests of a page, or of the docstrings of a Julia file. What is wrong with the text becomes a problem. */
export function parseDocument(text: string, language: Language, options: ParseOptions = {}): ParsedDocument {
  const { sandboxes, problems } = findWithinLimits(text, language, options.replBlocks ?? false);
  return {
    text,
    language,
    sandboxes,
    blocks: sandboxes.flatMap((sandbox) => sandbox.blocks).sort((a, b) => a.span.start - b.span.start),
    problems: problems.toSorted((a, b) => a.span.start - b.span.start),
  };
}

function findWithinLimits(text: string, language: Language, replBlocks: boolean): Found {
  // Without any of these there is neither an example nor an attempt at one.
  if (!/julia>|# output|doctest/i.test(text)) return { sandboxes: [], problems: [] };
  try {
    if (text.length > MAX_DOCUMENT_LENGTH) {
      throw new LimitError(`The file is longer than the limit of ${MAX_DOCUMENT_LENGTH / 1e6} million characters.`, 0);
    }
    return (language === "julia" ? findInDocstrings : findInPage)(text, replBlocks);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const line = new LineIndex(text.slice(0, error.offset + 1)).lineAt(error.offset);
    const span = { start: error.offset, end: error.offset };
    return { sandboxes: [], problems: [{ severity: "error", message: error.message, line, span }] };
  }
}

function findInPage(text: string, replBlocks: boolean): Found {
  const reader = new BlockReader(text, new LineIndex(text), pageSource(text));
  return { sandboxes: readSandboxes(reader, replBlocks), problems: reader.problems };
}

function findInDocstrings(text: string, replBlocks: boolean): Found {
  const index = new LineIndex(text);
  const found = findDocstrings(text).map(({ literal, span, detached, modules, untested }): Found => {
    const reader = new BlockReader(text, index, decodeString(text, literal));
    const docstring = { modules, untested, ...(hasShortBlankLine(text, literal) && { hasShortBlankLine: true }) };
    const sandboxes = readSandboxes(reader, replBlocks && !detached, docstring);
    if (!detached) return { sandboxes, problems: reader.problems };
    const message = `Documenter skips the doctests in this string: ${detached}.`;
    const warning: Problem = { severity: "warning", message, line: index.lineAt(span.start), span };
    return { sandboxes: [], problems: sandboxes.length > 0 ? [warning] : [] };
  });
  return { sandboxes: found.flatMap((it) => it.sandboxes), problems: found.flatMap((it) => it.problems) };
}
