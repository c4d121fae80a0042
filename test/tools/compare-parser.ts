// Compares our trees with those of a real Julia, line nodes included.
//   npx tsx test/tools/compare-parser.ts JULIA sources                    the .jl files of its base and standard library
//   npx tsx test/tools/compare-parser.ts JULIA mutations [COUNT] [SEED]
//   npx tsx test/tools/compare-parser.ts JULIA record                     fills in the trees of test/syntax/trees-1.5.tsv
import { mutations } from "../syntax/mutations";
import { compareTrees, juliaSources, juliaTrees, targetJulia } from "../syntax/real-julia";
import { recordedTrees, recordTrees } from "../syntax/recorded-trees";

const [julia, mode, count = "20000", seed = "1"] = process.argv.slice(2);

function report({ statements, differences }) {
  for (const kind of ["misread", "refused", "line nodes", "message"]) {
    const found = differences.filter((difference) => difference.kind === kind);
    console.log(`${kind}: ${found.length} of ${statements} statements`);
    for (const { source, ours, theirs } of found.sort((a, b) => a.source.length - b.source.length).slice(0, 20)) {
      let same = 0;
      while (same < ours.length && ours[same] === theirs[same]) same++;
      const excerpt = (tree) => tree.slice(Math.max(0, same - 50), same + 60);
      console.log(`  ${JSON.stringify(source.slice(0, 70))}  ours ${excerpt(ours)}  Julia ${excerpt(theirs)}`);
    }
  }
  if (differences.some(({ kind }) => kind === "misread" || kind === "message")) process.exitCode = 1;
}

targetJulia(julia);
if (mode === "record") {
  const sources = recordedTrees().map(({ source }) => source);
  recordTrees(sources, juliaTrees(julia, sources));
} else {
  report(compareTrees(julia, mode === "sources" ? juliaSources(julia) : mutations(Number(count), Number(seed))));
}
