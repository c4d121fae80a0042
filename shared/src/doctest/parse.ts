import { LimitError, MAX_DOCUMENT_LENGTH } from "./limits";
import type { Language, ParsedDocument, Problem } from "./model";
import { BlockReader } from "./reading/block-reader";
import { type Found, mergeFound, type ReadOptions, readSandboxes } from "./reading/blocks";
import { findInDocstrings } from "./reading/docstring-sandboxes";
import { literateSource } from "./reading/literate";
import type { Placement } from "./reading/placement";
import { LineIndex, pageSource } from "./reading/source";
import { warnOfUnreachedFences } from "./reading/unreached";

export interface ParseOptions extends ReadOptions {
  /** The docstrings that the file gave when its package was loaded. */
  readonly placement?: Placement;
  /** The Julia file is a Literate.jl script. */
  readonly literate?: boolean;
}

/** Finds the doctests of a page, or of the docstrings of a Julia file. What is wrong with the text becomes a problem. */
export function parseDocument(text: string, language: Language, options: ParseOptions = {}): ParsedDocument {
  const { sandboxes, metaBlocks, problems, blocksNotRun } = findWithinLimits(text, language, options);
  return {
    text,
    // A Literate script is a page, whose blocks run in order.
    language: options.literate ? "markdown" : language,
    ...(options.literate && { literate: true }),
    sandboxes,
    metaBlocks,
    ...(blocksNotRun && { blocksNotRun }),
    blocks: sandboxes.flatMap((sandbox) => sandbox.blocks).sort((a, b) => a.span.start - b.span.start),
    problems: distinct(problems).sort((a, b) => a.span.start - b.span.start),
  };
}

/** A literal that makes several docstrings has its mistakes once. */
export function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((it) => [`${it.span.start} ${it.message}`, it])).values()];
}

function findWithinLimits(text: string, language: Language, options: ParseOptions): Found {
  // Without any of these there is neither an example nor an attempt at one.
  const { literate, juliaBlocks, placement } = options;
  const mayHoldAny = /julia>|# output|doctest|@(meta|example|repl|setup)/i.test(text) || literate || juliaBlocks;
  if (!mayHoldAny && !placement?.generated.length) return mergeFound([]);
  try {
    if (text.length > MAX_DOCUMENT_LENGTH) {
      throw new LimitError(`The file is longer than the limit of ${MAX_DOCUMENT_LENGTH / 1e6} million characters.`, 0);
    }
    const found =
      language === "julia" && !literate
        ? findInDocstrings(text, options, placement)
        : readSandboxes(
            new BlockReader(text, new LineIndex(text), language === "julia" ? literateSource(text) : pageSource(text)),
            options,
          );
    return { ...found, problems: [...found.problems, ...warnOfUnreachedFences(text, language, found.explained)] };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const line = new LineIndex(text.slice(0, error.offset + 1)).lineAt(error.offset);
    const span = { start: error.offset, end: error.offset };
    return { ...mergeFound([]), problems: [{ severity: "error", message: error.message, line, span }] };
  }
}
