// Documenter runs every doctest before the first `@example` block, so neither kind may see the other's traces here.
import type { DocumentResult } from "./check";
import type { ParsedDocument, Sandbox } from "./model";

export function isOnlyRun({ blocks }: Sandbox): boolean {
  return blocks.some(({ run }) => run);
}

/** A document that has both kinds, as one of its doctests and one of its other blocks. */
export function inPhases(document: ParsedDocument): ParsedDocument[] | undefined {
  const others = document.sandboxes.filter(isOnlyRun);
  if (others.length === 0 || others.length === document.sandboxes.length) return undefined;
  const of = (sandboxes: readonly Sandbox[]) => {
    const own = new Set(sandboxes.flatMap(({ blocks }) => blocks));
    return { ...document, sandboxes, blocks: document.blocks.filter((block) => own.has(block)) };
  };
  return [of(document.sandboxes.filter((it) => !isOnlyRun(it))), { ...of(others), metaBlocks: [], problems: [] }];
}

export function merged(parts: readonly DocumentResult[]): DocumentResult {
  return {
    results: parts.flatMap((it) => it.results).sort((a, b) => a.example.span.start - b.example.span.start),
    problems: parts.flatMap((it) => it.problems).sort((a, b) => a.span.start - b.span.start),
    sourceFaults: parts.flatMap((it) => it.sourceFaults),
  };
}
