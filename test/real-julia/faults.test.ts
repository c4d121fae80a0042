import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, isRunning, JULIA, scratch, usePages } from "./harness";

/** Starts a child, writes both process ids to `path`, and never yields again. */
const spinAndTell = (path: string) =>
  `p = run(\`sleep 600\`; wait = false); write("${path}.part", "$(getpid()) $(getpid(p))"); ` +
  `mv("${path}.part", "${path}"); while true end`;

async function toldPids(path: string) {
  await eventually("the example has started", () => existsSync(path));
  return readFileSync(path, "utf8").split(" ").map(Number);
}

describe("a fault in Julia costs one sandbox, and is named", () => {
  const open = usePages();

  const faults = [
    ["an endless loop", "while true end", "timed out after 10 s", 10_000],
    ["exit()", "exit(3)", "Julia ended with exit(3)", 60_000],
    ["a crash", "ccall(:raise, Cint, (Cint,), 9); sleep(60)", "Julia crashed (SIGKILL)", 60_000],
    ["a flood of output", 'while true println("x"^999) end', "printed more than 4 MB", 60_000],
    ["a huge value", 'Text("x"^10^7)', "printed more than 4 MB", 60_000],
  ] as const;
  for (const [title, code, reason, timeoutMs] of faults) {
    it(title, async () => {
      const page = open();
      const [faulty, next] = await Promise.all([page.texts(["1", code, "3"], { timeoutMs }), page.texts(["4"])]);
      assert.deepEqual(faulty, ["1", `unchecked: ${reason}`, `unchecked: the sandbox stopped earlier: ${reason}`]);
      assert.deepEqual(next, ["4"]);
    });
  }

  it("a Julia that was killed while idle costs nothing", async () => {
    const page = open();
    process.kill(await page.pid(), "SIGKILL");
    assert.deepEqual(await page.texts(["1 + 1"]), ["2"]);
  });

  it("an abandoned check rejects, and its endless example is ended", async () => {
    const [page, abort, path] = [open(), new AbortController(), join(scratch, "abandoned")];
    const abandoned = page.texts([spinAndTell(path)], { signal: abort.signal });
    const pids = await toldPids(path);
    abort.abort();
    await assert.rejects(abandoned, { name: "AbortError" });
    assert.deepEqual(await page.texts(["1 + 1"]), ["2"]);
    assert.deepEqual(pids.filter(isRunning), []);
  });

  it("a Julia that does not start is named, with its complaint", async () => {
    const broken = join(scratch, "broken-julia");
    const script = `#!/bin/sh\n[ "$1" = --version ] && exec "${JULIA}" "$1"\necho "ERROR: no system image" >&2; exit 1\n`;
    writeFileSync(broken, script, { mode: 0o755 });
    assert.deepEqual(await open(undefined, { julia: broken }).texts(["1"]), [
      `unchecked: could not start ${broken}: Julia ended with exit(1) (ERROR: no system image)`,
    ]);
  });

  it("a wrapper's greeting is no fault", async () => {
    const wrapper = join(scratch, "chatty-julia");
    writeFileSync(wrapper, `#!/bin/sh\nprintf 'Hello\\nthere\\n'\nexec "${JULIA}" "$@"\n`, { mode: 0o755 });
    assert.deepEqual(await open(undefined, { julia: wrapper }).texts(["1"]), ["1"]);
  });
});

describe("Julia processes", () => {
  const open = usePages();

  it("stay warm, one for each job, and a file keeps to its own", async () => {
    const page = open(undefined, { jobs: 2 });
    const pids = await Promise.all(["a", "b", "a", "c"].map((name) => page.pid({ file: join(scratch, `${name}.md`) })));
    assert.equal(new Set(pids).size, 2);
    assert.equal(pids[0], pids[2]);
  });

  it("end on restart, with their children, and the next check starts anew", async () => {
    const [page, path] = [open(), join(scratch, "restarted")];
    const interrupted = page.texts([spinAndTell(path)]);
    const pids = await toldPids(path);
    await page.engines.dispose();
    assert.deepEqual(await interrupted, ["unchecked: Julia was stopped"]);
    await eventually("Julia and its child are gone", () => !pids.some(isRunning));
    assert.deepEqual(await page.texts(["1 + 1"]), ["2"]);
  });

  it("do not outlive a host that is killed outright", async () => {
    const path = join(scratch, "orphaned");
    const script = `new (require(${JSON.stringify(join(__dirname, "harness.ts"))}).Page)().texts([process.argv[1]])`;
    const env = { ...process.env, TMPDIR: scratch };
    const host = spawn(process.execPath, ["--import", "tsx", "-e", script, spinAndTell(path)], { env });
    const pids = await toldPids(path).finally(() => host.kill("SIGKILL"));
    await eventually("Julia and its child are gone", () => !pids.some(isRunning));
  });
});
