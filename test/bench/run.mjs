// `npm run bench` runs the general benchmarks; `npm run bench -- NAME...` runs those named.
import { execFileSync } from "node:child_process";

const names = process.argv.length > 2 ? process.argv.slice(2) : ["cold-check", "interpreter", "packages"];
for (const name of names) {
  console.log(`\n## ${name}\n`);
  execFileSync(process.execPath, ["--import", "tsx", `test/bench/${name}.ts`], { stdio: "inherit" });
}
