import type { CodeLens, Command } from "vscode-languageserver";
import { lensesOfRunBlock } from "./example-blocks";
import { type Client, command } from "./lsp-client";
import { type CheckedPage, lineAt, rangeOf, resultsByBlock } from "./page";

export function codeLenses(page: CheckedPage, client: Client): CodeLens[] {
  if (!page.editorSettings.codeLens) return [];
  const { document } = page;
  const results = resultsByBlock(page.results);
  const at = (offset: number) => ({ uri: document.uri, line: lineAt(document, offset), version: document.version });

  return page.parsed.blocks.flatMap((block) => {
    if (block.examples.length === 0) return [];
    const target = at(block.fence.start);
    const commands: Command[] = block.run
      ? lensesOfRunBlock(target, results.get(block) ?? [], client)
      : [command("Run", "jldoctest.server.run", target)];
    if (client.appliesEdits && !block.run) commands.push(command("Update output", "jldoctest.server.update", target));
    if (client.trusted && !block.run)
      commands.push(command("Run with Julia", "jldoctest.server.run", { ...target, engine: "julia" }));

    const tables = client.options.extension ? (results.get(block) ?? []).filter(({ value }) => value?.table) : [];
    for (const { example } of tables) {
      const title = tables.length > 1 ? `Open table (line ${example.line})` : "Open table";
      commands.push(command(title, "jldoctest.server.showTable", at(example.span.start)));
    }
    return commands.map((one) => ({ range: rangeOf(document, block.fence), command: one }));
  });
}
