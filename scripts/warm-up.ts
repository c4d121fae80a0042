// Run by the build: exercises the two large bundles, then stores their code caches beside them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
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

// A package takes other paths than a page: its scripts and its source are parsed.
const SAMPLE = resolve(".cache", "sample");
const PACKAGE = {
  "Project.toml": 'name = "A"',
  "docs/make.jl":
    "using A, Random\nRandom.seed!(1)\nsetdocmeta!(A, :DocTestSetup, :(using A))\nmakedocs(modules = [A])",
  "docs/src/a.md": '```jldoctest\njulia> x = [f(i) for i in 1:2 if i > 0]; setprecision(big"1", 9)\n```',
  "src/A.jl": 'module A\n"```jldoctest\njulia> 1\n```"\nfunction Base.:+(a::T, b) where {T <: A}\n  a.x\nend\nend',
};
for (const [name, text] of Object.entries(PACKAGE)) {
  mkdirSync(dirname(join(SAMPLE, name)), { recursive: true });
  writeFileSync(join(SAMPLE, name), text);
}

process.argv = [process.execPath, "jldoctest", "check", "--engine", "embedded", ...PAGES, SAMPLE];
const cli = new Bundle<typeof CommandLine>(dist, "cli");
cli.instantiate().runCommandLine();
process.on("exit", () => {
  cli.saveCache();
  // The sample's verdicts are for the tests to judge.
  process.exitCode = 0;
});
