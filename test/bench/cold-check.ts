// Whole runs of `jldoctest check`, each beside `node -e 0`. The argument is the folder of Julia 1.12's manual.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { median, printTable } from "./measure";

const manual = resolve(process.argv[2] ?? "../shared/corpus/julia-1.12/manual");
const scratch = mkdtempSync(join(tmpdir(), "jldoctest-bench-"));
const FLAGS = ["--engine", "embedded", "--julia-version", "1.12"];
const check = (path, dist = "dist") => [join(dist, "jldoctest.js"), "check", path, ...FLAGS];
const [loadBefore] = loadavg();

// Either would slow the start of every Node, and so flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_OPTIONS;
process.env.XDG_CACHE_HOME = join(scratch, "cache");

function milliseconds(args) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status}: ${stdout}`);
  return performance.now() - start;
}

/** Alternates the two, so that a change in the machine's load falls on both. */
function compare(name, args, baselineName, baseline, rounds, prepare = () => {}) {
  const pairs = Array.from({ length: rounds }, () => (prepare(), [milliseconds(args), milliseconds(baseline)]));
  const [time, baselineTime] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [
    name,
    `${time.toFixed(0)} ms`,
    `${baselineName}, ${baselineTime.toFixed(0)} ms`,
    (time / baselineTime).toFixed(1),
  ];
}

function peakMegabytes(args) {
  const report = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
  const { stderr } = spawnSync(process.execPath, ["--import", report, ...args], { encoding: "utf8" });
  return Number(stderr.trim().split("\n").at(-1)) / 1024;
}

try {
  for (let copy = 0; copy < 10; copy++) cpSync(manual, join(scratch, "pages", String(copy)), { recursive: true });
  const page = join(manual, "strings.md");
  const renamed = (copy) => readFileSync(page, "utf8").replace(/^(```jldoctest \w+)/gm, `$1${copy}`);
  writeFileSync(join(scratch, "long.md"), Array.from({ length: 10 }, (_, copy) => renamed(copy)).join("\n"));
  const node = ["-e", "0"];
  const chapter = join(manual, "missing.md");
  const installed = join(scratch, "installed");
  cpSync("dist", installed, { recursive: true, filter: (path) => !path.endsWith(".cache") });
  const emptyCache = () => rmSync(process.env.XDG_CACHE_HOME!, { recursive: true, force: true });
  milliseconds(check(chapter));
  printTable(
    ["Cold check", "Time", "Baseline", "Ratio"],
    [
      compare("missing.md", check(chapter), "`node -e 0`", node, 101),
      compare("the whole manual", check(manual), "`node -e 0`", node, 11),
      compare("ten times the pages", check(join(scratch, "pages")), "the manual", check(manual), 3),
      compare("strings.md, ten times as long", check(join(scratch, "long.md")), "strings.md", check(page), 3),
      compare("missing.md, writing the code cache", check(chapter, installed), "`node -e 0`", node, 7, emptyCache),
    ],
  );
  console.log(`\nPeak memory for the whole manual: ${peakMegabytes(check(manual)).toFixed(0)} MB`);
  console.log(`Node ${process.version}. The load before the run was ${loadBefore.toFixed(1)}.`);
  if (loadBefore > 0.5) console.log("That is not a quiet machine: a check uses two cores, and `node -e 0` only one.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
