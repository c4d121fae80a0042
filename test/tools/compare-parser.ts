// Compares our trees with those of a real Julia, line nodes included.
//   npx tsx test/tools/compare-parser.ts JULIA sources        every .jl file of its base and standard library
//   npx tsx test/tools/compare-parser.ts JULIA mutations [COUNT] [SEED]
//   npx tsx test/tools/compare-parser.ts JULIA lines FILE     one text per line, with ⏎ for a line break
import { readFileSync } from "node:fs";
import { mutations } from "../syntax/mutations";
import { compareTrees, juliaSources, targetJulia } from "../syntax/real-julia";

const [julia, mode, argument, seed = "1"] = process.argv.slice(2);
targetJulia(julia);

const inputs = {
  sources: () => juliaSources(julia),
  mutations: () => mutations(Number(argument ?? 20000), Number(seed)),
  lines: () =>
    readFileSync(argument, "utf8")
      .split("\n")
      .map((line) => line.replaceAll("⏎", "\n")),
};
const { statements, differences } = compareTrees(julia, inputs[mode]());

for (const kind of ["misread", "refused", "line nodes", "message", "incomplete"]) {
  const found = differences.filter((difference) => difference.kind === kind);
  console.log(`${kind}: ${found.length} of ${statements} statements`);
  for (const { source, ours, theirs } of found.sort((a, b) => a.source.length - b.source.length).slice(0, 30)) {
    let same = 0;
    while (same < ours.length && ours[same] === theirs[same]) same++;
    const excerpt = (tree) => tree.slice(Math.max(0, same - 50), same + 60);
    console.log(`  ${JSON.stringify(source.slice(0, 70))}  ours ${excerpt(ours)}  Julia ${excerpt(theirs)}`);
  }
}
process.exitCode = differences.some(({ kind }) => kind === "misread" || kind === "message") ? 1 : 0;
