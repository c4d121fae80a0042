// Run by the build: exercises the two large bundles, then stores their code caches.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type * as CommandLine from "../server/src/cli/main";
import { loadBundle } from "../server/src/launch/bundle";
import { parseDocument } from "../shared/src/doctest/parse";
import type * as Engine from "../shared/src/julia";
import { NEWEST_MODELLED_VERSION } from "../shared/src/version";

const SAMPLE = "examples/tour.md";
const dist = resolve("dist");

const engine = loadBundle(dist, "engine");
const host = { now: () => performance.now(), readFile: () => "outside" as const };
const read = (path: string) => readFileSync(path, "utf8");
const blocks = [SAMPLE, "examples/missing-values.md"].flatMap((path) => parseDocument(read(path), "markdown").blocks);
const statements = read("scripts/warm-up.jl").split(/\n(?=\S)(?!end)/);
for (const inputs of [...blocks.map(({ examples }) => examples.map(({ input }) => input)), statements]) {
  const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
  const request = { steps, version: NEWEST_MODELLED_VERSION, directory: "/", openWorld: false, timeoutMs: 60_000 };
  (engine.exports as typeof Engine).runSandbox(request, host);
}
engine.saveCache();

process.argv = [process.execPath, "jldoctest", "check", "--engine", "embedded", SAMPLE];
const cli = loadBundle(dist, "cli");
(cli.exports as typeof CommandLine).runCommandLine();
process.on("exit", () => {
  cli.saveCache();
  // The sample's verdicts are for the tests to judge.
  process.exitCode = 0;
});
