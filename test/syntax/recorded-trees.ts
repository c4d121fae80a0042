// trees-1.5.tsv: on each line a source, with ⏎ for a line break, and the trees that Julia 1.5 makes of it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FILE = join(__dirname, "trees-1.5.tsv");

export function recordedTrees() {
  return readFileSync(FILE, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => {
      const [source, ...trees] = line.split("\t");
      return { source: source.replaceAll("⏎", "\n"), trees };
    });
}

export function recordTrees(sources, trees) {
  const lines = sources.map((source, index) => [source.replaceAll("\n", "⏎"), ...trees[index]].join("\t"));
  writeFileSync(FILE, `${lines.join("\n")}\n`);
}
