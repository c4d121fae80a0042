// The inputs of doctest pages, as programs. Their written outputs play no part, so any release can run them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Block } from "../../../shared/src/doctest/model";
import { parseDocument } from "../../../shared/src/doctest/parse";
import type { Program } from "./grammar";

function inputsOf({ meta, options, examples }: Block): string[] {
  const setups = [meta.setup, options.setup].filter((code) => code && code !== "nothing");
  return [
    ...setups.map((code) => `eval(${code});`),
    ...examples.map(({ kind, input }) => (kind === "repl" ? input : `begin\n${input}\nend`)),
  ];
}

/** One program for each sandbox of the pages under `folder`. A page is a family. */
export function programsInPages(folder: string): { family: string; program: Program }[] {
  const pages = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
  return pages.sort().flatMap((family) => {
    const { sandboxes } = parseDocument(readFileSync(join(folder, family), "utf8"), "markdown");
    const programs = sandboxes.map(({ blocks }) => blocks.flatMap(inputsOf));
    return programs.filter((program) => program.length).map((program) => ({ family, program }));
  });
}
