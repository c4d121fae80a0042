// `auto` beside `--engine julia --jobs 1`, which runs as Documenter does, on the public packages of the measuring data.
//   JLDOCTEST_TEST_JULIA=/path/to/julia JLDOCTEST_TEST_PACKAGES=FOLDER npm run bench -- packages
// FOLDER holds the checkouts, and the environment that `../shared/score-packages FOLDER` writes. Linux only.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { median, printTable } from "./measure";

const { JLDOCTEST_TEST_JULIA: julia, JLDOCTEST_TEST_PACKAGES: folder, JLDOCTEST_TEST_ONLY: only } = process.env;
const cache = mkdtempSync(join(tmpdir(), "jldoctest-bench-"));
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, XDG_CACHE_HOME: cache };

/** Of a process and all below it. Pages that they share are counted once. */
function megabytesOf(pid) {
  try {
    const own = Number(/^Pss: *(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))[1]) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" ").filter(Boolean),
    );
    return children.reduce((sum, child) => sum + megabytesOf(child), own);
  } catch {
    return 0;
  }
}

async function measure(command, args, cwd = ".") {
  const start = performance.now();
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "ignore"] });
  const chunks = [];
  let megabytes = 0;
  child.stdout.on("data", (chunk) => chunks.push(chunk));
  const sampling = setInterval(() => (megabytes = Math.max(megabytes, megabytesOf(child.pid))), 400);
  await once(child, "close");
  clearInterval(sampling);
  return { seconds: (performance.now() - start) / 1000, megabytes, output: Buffer.concat(chunks).toString() };
}

async function check(name, ...flags) {
  const common = ["--julia", julia, "--project", join(folder, "environment"), "--reporter", "json"];
  const run = await measure(
    process.execPath,
    [resolve("dist/jldoctest.js"), "check", ...common, ...flags],
    join(folder, name),
  );
  const { results } = JSON.parse(run.output);
  return { ...run, results, verdicts: results.map(({ file, line, status }) => `${file}:${line} ${status}`) };
}

async function medianSeconds(run) {
  const seconds = [];
  for (let round = 0; round < 5; round++) seconds.push((await run()).seconds);
  return median(seconds);
}

async function main() {
  const listing = JSON.parse(readFileSync("../shared/packages/packages.json", "utf8"));
  const names = only?.split(" ") ?? Object.keys(listing).filter((name) => listing[name].passed);
  const [rows, ratios] = [[], []];
  for (const name of names) {
    // So that neither run pays for precompiling, or for reading Julia from the disk.
    await measure(julia, ["--startup-file=no", `--project=${join(folder, "environment")}`, "-e", `import ${name}`]);
    const compiled = await check(name, "--engine", "julia", "--jobs", "1");
    const auto = await check(name);
    const differing = Math.max(
      ...[
        [auto, compiled],
        [compiled, auto],
      ].map(([a, b]) => a.verdicts.filter((it, at) => it !== b.verdicts[at]).length),
    );
    const passes = auto.results.every(
      ({ status, reason }) => status === "passed" || /not in the environment/.test(reason),
    );
    if (passes) await check(name, "--cache");
    const again =
      passes &&
      (await medianSeconds(() => check(name, "--cache"))) /
        (await medianSeconds(() => measure(process.execPath, ["-e", "0"])));
    ratios.push(compiled.seconds / auto.seconds);
    const cell = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
    rows.push([
      name,
      auto.results.length,
      cell(compiled),
      cell(auto),
      ratios.at(-1).toFixed(1),
      differing,
      again ? again.toFixed(1) : "",
    ]);
    console.error(rows.at(-1).join(" | "));
  }
  printTable(
    ["Package", "Examples", "`--engine julia`", "`auto`", "Times as fast", "Other verdicts", "Cached, × `node -e 0`"],
    rows,
  );
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`\nGeometric mean: ${mean.toFixed(1)} times as fast. Least: ${Math.min(...ratios).toFixed(1)}.`);
}

if (julia && folder) void main().finally(() => rmSync(cache, { recursive: true }));
else console.log("Not run: it needs JLDOCTEST_TEST_JULIA and JLDOCTEST_TEST_PACKAGES.");
