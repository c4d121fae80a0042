// Run by the build: exercises the two large bundles, then stores their code caches beside them.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type * as CommandLine from "../server/src/cli/main";
import { Bundle } from "../server/src/launch/bundle";
import { SAMPLES_FILE, warmUp } from "../server/src/launch/warm-up";
import { parseDocument } from "../shared/src/doctest/parse";
import type * as Engine from "../shared/src/julia";

const PAGES = ["examples/tour.md", "examples/missing-values.md"];
const dist = resolve("dist");

const read = (path: string) => readFileSync(path, "utf8");
const blocks = PAGES.flatMap((path) => parseDocument(read(path), "markdown").blocks);
const statements = read("scripts/warm-up.jl").split(/\n(?=\S)(?!end)/);
const samples = [...blocks.map(({ examples }) => examples.map(({ input }) => input)), statements];
writeFileSync(join(dist, SAMPLES_FILE), JSON.stringify(samples));

const engine = new Bundle<typeof Engine>(dist, "engine");
warmUp(engine, dist);
engine.saveCache();

process.argv = [process.execPath, "jldoctest", "check", "--engine", "embedded", ...PAGES];
const cli = new Bundle<typeof CommandLine>(dist, "cli");
cli.instantiate().runCommandLine();
process.on("exit", () => {
  cli.saveCache();
  // The sample's verdicts are for the tests to judge.
  process.exitCode = 0;
});
