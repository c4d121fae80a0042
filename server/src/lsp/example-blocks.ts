// Documenter's `@example`, `@repl` and `@setup` blocks. The editor always lists them, and runs them once asked to.
import type { Command } from "vscode-languageserver";
import type { Block, Result } from "../../../shared/src/doctest/model";
import { partOf } from "../../../shared/src/doctest/value-description";
import type { BlockResult, Target } from "../../../shared/src/protocol";
import { type Client, command, keyOf } from "./lsp-client";
import type { CheckedPage, Page } from "./page";
import { outlineBlocks } from "./report";

const MOST_ROWS = 200;
const MOST_COLUMNS = 50;

const isDocumenters = ({ run }: Block) => run !== undefined && run.role !== "julia";

/** Without `example-blocks`, a page's blocks take no time until the user has run one of them. */
export class AskedPages {
  private readonly asked = new Set<string>();

  note({ document }: Page, wanted: Iterable<Block> = []): void {
    if ([...wanted].some(isDocumenters)) this.asked.add(keyOf(document.uri));
  }

  /** Narrows a selection to the blocks that may run. */
  narrow(select: (page: Page) => Iterable<Block> = ({ parsed }) => parsed.blocks): (page: Page) => Block[] {
    return (page) => {
      const takesAll = page.settings?.exampleBlocks === true || this.asked.has(keyOf(page.document.uri));
      return [...select(page)].filter((block) => takesAll || !isDocumenters(block));
    };
  }
}

export function lensesOfRunBlock(target: Target, [result]: readonly Result[], client: Client): Command[] {
  const shows = client.options.extension && (result?.actual || result?.value);
  return [command("Run", "jldoctest.server.run", target), ...(shows ? [showResultCommand(target)] : [])];
}

export function showResultCommand(target: Target): Command {
  return command("Show result", "jldoctest.server.showResult", target);
}

/** Whether a hover cannot show it. */
export function needsPanel({ block, value }: Result): boolean {
  return block.run !== undefined && (value?.rendering ?? value?.table) !== undefined;
}

export function openPanel(page: Page, block: Block, client: Client): void {
  const { id = "", name = "" } = outlineBlocks(page).get(block) ?? {};
  client.notify("jldoctest/showResult", { uri: page.document.uri, block: id, title: name });
}

/** Nothing if the block is gone, or has not run as it now reads. */
export function resultOfBlock(page: CheckedPage, id: string): BlockResult | null {
  const outlines = outlineBlocks(page);
  const result = page.results.find(({ block }) => outlines.get(block)?.id === id);
  if (result?.actual === undefined) return null;
  const { rendering, table } = result.value ?? {};
  const start = table && {
    columns: table.columns.slice(0, MOST_COLUMNS),
    rows: table.rows.slice(0, MOST_ROWS).map((row) => row.slice(0, MOST_COLUMNS)),
  };
  const size = table && (table.cutFrom ?? { rows: table.rows.length, columns: table.columns.length });
  return { text: result.actual, rendering, table: start && size && partOf(size, start) };
}
