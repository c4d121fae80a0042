// The julia engine beside a bare `julia -e 1`. Build first, then:
//   JLDOCTEST_TEST_JULIA=/path/to/julia npx tsx test/bench/julia-engine.ts [FOLDER OF PAGES]
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Engines } from "../../server/src/check/engine-choice";
import { Projects } from "../../server/src/check/projects";
import { runnerFor } from "../../server/src/check/runner";
import { checkDocument } from "../../shared/src/doctest/check";
import { parseDocument } from "../../shared/src/doctest/parse";
import { copyOrchard, JULIA } from "../real-julia/harness";

const ROOT = join(__dirname, "..", "..");

async function medianMs(times: number, work: (round: number) => unknown) {
  const samples: number[] = [];
  for (let round = 0; round < times; round++) {
    const start = performance.now();
    await work(round);
    samples.push(performance.now() - start);
  }
  return samples.sort((a, b) => a - b)[times >> 1];
}

async function coldRuns(pages: string) {
  const bare = await medianMs(9, () => spawnSync(JULIA, ["-e", "1"]));
  console.log(`julia -e 1: ${bare.toFixed(0)} ms`);
  for (const engine of ["julia", "auto"]) {
    const args = [
      join(ROOT, "dist/jldoctest.js"),
      "check",
      pages,
      "--engine",
      engine,
      "--julia",
      JULIA,
      "--reporter",
      "json",
    ];
    let report = "";
    const ms = await medianMs(
      1,
      () => (report = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 }).stdout),
    );
    const { summary, results } = JSON.parse(report);
    const inJulia = results.filter((result) => result.engine === "julia").length;
    console.log(
      `cold, --engine ${engine}: ${(ms / 1000).toFixed(1)} s, ${(ms / bare).toFixed(0)} times julia -e 1; ` +
        `${summary.passed} of ${results.length} passed, ${inJulia} decided by Julia`,
    );
  }
}

/** Parses the fixture package's page with its first block edited, and checks that block. */
async function warmRecheck() {
  const file = join(copyOrchard(), "docs/src/index.md");
  const page = readFileSync(file, "utf8");
  const engines = new Engines({ julia: JULIA, longLived: true });
  const settings = await new Projects().settingsFor(file, { overrides: { engine: "julia" } });
  const runner = await runnerFor(engines, file, settings);
  const recheck = async (age: number) => {
    const document = parseDocument(page.replaceAll('"plum", 2', `"plum", ${age}`), "markdown");
    const select = (block) => block === document.blocks[0];
    const { results } = await checkDocument(document, settings.surroundings, runner, { select });
    if (results.length === 0 || results.some(({ status }) => status !== "passed")) throw new Error("It did not pass.");
  };
  await recheck(0);
  console.log(`warm re-check of one edited block of a package: ${(await medianMs(21, recheck)).toFixed(0)} ms`);
  await engines.dispose();
}

void warmRecheck().then(() => coldRuns(process.argv[2] ?? join(ROOT, "../shared/corpus/julia-1.5/manual")));
