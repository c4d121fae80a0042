import { differingCharacters, shownOutput } from "../../../shared/src/doctest/difference";
import type { Block, Result } from "../../../shared/src/doctest/model";
import type { BlockOutline, ExampleReport, FileOutline, FileReport } from "../../../shared/src/protocol";
import { differingRanges, framesOf } from "./diagnostics";
import type { Client } from "./lsp-client";
import { nextStep } from "./next-step";
import { type CheckedPage, lineAt, type Page, rangeOf, resultsByBlock, touches } from "./page";
import { gistOf, titlesIn } from "./test-names";
import { headline, shorten } from "./wording";

const NAME_COLUMNS = 60;

/** A block is known by its title, its label and its gist, and by its rank among the blocks that share them. */
export function outlineBlocks({ document, parsed }: Page): Map<Block, BlockOutline> {
  const seen = new Map<string, number>();
  const titleOf = titlesIn(parsed);
  const tidy = (text: string) => shorten(text, NAME_COLUMNS).replaceAll("\0", "");
  return new Map(
    parsed.blocks.map((block) => {
      const gist = tidy(block.label ? `${block.label}: ${gistOf(block)}` : gistOf(block));
      const title = titleOf(block);
      const [name, detail] = title ? [tidy(title), gist] : [gist, undefined];
      const key = `${name}: ${gist}`;
      const rank = (seen.get(key) ?? 0) + 1;
      seen.set(key, rank);
      return [block, { id: `${key}#${rank}`, name, detail, range: rangeOf(document, block.span) }];
    }),
  );
}

export function outline(page: Page): FileOutline {
  return { uri: page.document.uri, blocks: [...outlineBlocks(page).values()] };
}

/** What the extension draws its marks, its status item and its tests from. */
export function report(page: CheckedPage, state: Pick<FileReport, "busy" | "version">, client: Client): FileReport {
  const results = resultsByBlock(page.results);
  const errors = page.problems.filter(({ severity }) => severity === "error");
  const blocks = [...outlineBlocks(page)].map(([block, blockOutline]) => ({
    ...blockOutline,
    examples: (results.get(block) ?? []).map((result) => exampleReport(page, result, client)),
    errors: errors
      .filter(({ span }) => touches(span, block.span))
      .map(({ message, span }) => ({ message, range: rangeOf(page.document, span) })),
  }));
  return { ...state, uri: page.document.uri, juliaVersion: page.juliaVersion, outdated: page.outdated, blocks };
}

function exampleReport(page: CheckedPage, result: Result, client: Client): ExampleReport {
  const { example, status, engine, reason, notes = [] } = result;
  const advice = nextStep(page, result, client)?.advice;
  const common = { line: lineAt(page.document, example.span.start), status, engine, reason, advice };
  if (status !== "failed") return common;
  const message = [headline(result), ...notes].join("\n");
  return {
    ...common,
    failure: {
      message,
      range: differingRanges(page, result)[0],
      marks: differingCharacters(result).map((span) => rangeOf(page.document, span)),
      expected: example.expected,
      actual: shownOutput(result),
      frames: result.frames && framesOf(result),
    },
  };
}
