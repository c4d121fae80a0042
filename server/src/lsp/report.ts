import { shownOutput } from "../../../shared/src/doctest/difference";
import type { Block, Result } from "../../../shared/src/doctest/model";
import type { BlockOutline, ExampleReport, FileOutline, FileReport } from "../../../shared/src/protocol";
import { differingRanges } from "./diagnostics";
import { type CheckedPage, lineAt, type Page, rangeOf, resultsByBlock, touches } from "./page";
import { headline, shorten } from "./wording";

const NAME_COLUMNS = 60;

/** A block is known by its label and its first line of input, and by its rank among the blocks that share them. */
export function outlineBlocks({ document, parsed }: Page): Map<Block, BlockOutline> {
  const seen = new Map<string, number>();
  return new Map(
    parsed.blocks.map((block) => {
      const input = block.examples[0]?.input.trim().split("\n", 1)[0] ?? "(no example)";
      const name = shorten(block.label ? `${block.label}: ${input}` : input, NAME_COLUMNS).replaceAll("\0", "");
      const rank = (seen.get(name) ?? 0) + 1;
      seen.set(name, rank);
      return [block, { id: `${name}#${rank}`, name, range: rangeOf(document, block.span) }];
    }),
  );
}

export function outline(page: Page): FileOutline {
  return { uri: page.document.uri, blocks: [...outlineBlocks(page).values()] };
}

/** What the extension draws its marks, its status item and its tests from. */
export function report(page: CheckedPage, state: Pick<FileReport, "busy" | "version">): FileReport {
  const results = resultsByBlock(page.results);
  const errors = page.problems.filter(({ severity }) => severity === "error");
  const blocks = [...outlineBlocks(page)].map(([block, blockOutline]) => ({
    ...blockOutline,
    examples: (results.get(block) ?? []).map((result) => exampleReport(page, result)),
    errors: errors
      .filter(({ span }) => touches(span, block.span))
      .map(({ message, span }) => ({ message, range: rangeOf(page.document, span) })),
  }));
  return { ...state, uri: page.document.uri, juliaVersion: page.juliaVersion, blocks };
}

function exampleReport(page: CheckedPage, result: Result): ExampleReport {
  const { example, status, engine, reason, notes = [] } = result;
  const common = { line: lineAt(page.document, example.span.start), status, engine, reason };
  if (status !== "failed") return common;
  const message = [headline(result), ...notes].join("\n");
  return {
    ...common,
    failure: {
      message,
      range: differingRanges(page, result)[0],
      expected: example.expected,
      actual: shownOutput(result),
    },
  };
}
