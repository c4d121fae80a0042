import type { Block, ParsedDocument, Problem } from "../../../shared/src/doctest/model";
import { InputError } from "./input-error";
import { shownPath } from "./paths";
import type { Target } from "./targets";

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The part of a file to report on. Blocks go by their number, which fixing an output does not change. */
export interface Selection {
  readonly blocks: ReadonlySet<number>;
  /** Whether problems outside every block count. */
  readonly looseProblems: boolean;
}

/** Applies `FILE:LINE`, `--filter` and `--shard`. Files must come in the same order in every shard. */
export class Selector {
  private sandboxesDealt = 0;

  constructor(
    private readonly filter?: string,
    private readonly shard: Shard = { index: 1, count: 1 },
  ) {}

  select({ path, lines }: Target, document: ParsedDocument): Selection {
    const { filter = "", shard } = this;
    const stray = lines?.find((line) => ![...document.blocks, ...document.problems].some((it) => covers(it, line)));
    if (stray !== undefined) throw new InputError("There is no doctest at this line.", path, stray);
    const pathMatches = shownPath(path).includes(filter.replaceAll("\\", "/"));
    const isWanted = (block: Block) =>
      (lines?.some((line) => covers(block, line)) ?? true) &&
      (pathMatches || block.label?.includes(filter) || block.examples.some(({ input }) => input.includes(filter)));
    const chosen = new Set(
      document.sandboxes
        .map((sandbox) => sandbox.blocks.filter(isWanted))
        .filter((blocks) => blocks.length > 0 && this.sandboxesDealt++ % shard.count === shard.index - 1)
        .flat(),
    );
    return {
      blocks: new Set([...document.blocks.keys()].filter((number) => chosen.has(document.blocks[number]))),
      looseProblems: pathMatches && shard.index === 1 && (!lines || chosen.size === 0),
    };
  }
}

function covers({ line: first, endLine = first }: { line: number; endLine?: number }, line: number): boolean {
  return first <= line && line <= endLine;
}

/** `problems` are in the order of the text. */
export function selectProblems(
  document: ParsedDocument,
  selection: Selection,
  problems: readonly Problem[],
): Problem[] {
  const { blocks } = document;
  let number = 0;
  return problems.filter(({ line }) => {
    while (number < blocks.length && blocks[number].endLine < line) number++;
    return number < blocks.length && covers(blocks[number], line)
      ? selection.blocks.has(number)
      : selection.looseProblems;
  });
}
