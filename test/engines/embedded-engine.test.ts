import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { EmbeddedEngine } from "../../server/src/engines/embedded/embedded-engine";
import { requestOf, textsOf } from "./requests";

const SPIN = "for (;;);";

describe("the embedded engine's workers", () => {
  let engine: EmbeddedEngine;
  const open = (jobs: number) =>
    (engine = new EmbeddedEngine(jobs, { script: join(__dirname, "unruly-worker.ts"), memoryMb: 64, graceMs: 100 }));
  beforeEach(() => void open(1));
  afterEach(() => engine.dispose());
  const run = async (codes: string[], timeoutMs = 50_000, signal?: AbortSignal) =>
    textsOf(await engine.run(requestOf(codes, { timeoutMs }), signal));

  const faults = [
    ["a pattern that backtracks without end", '/(a+)+$/.test("a".repeat(99) + "!")', "timed out after 1 s", 1000],
    ["a full heap", "const all = []; for (;;) all.push([all.length, {}]);", "used more than 64 MB of memory"],
    [
      "a heap filled in large steps",
      "const all = []; for (;;) all.push(new Array(5e6).fill(0));",
      "used more than 64 MB of memory",
    ],
    [
      "memory outside the heap",
      `const all = new Uint8Array(3e8); for (let i = 0; ; i = (i + 4096) % 3e8) all[i]++;`,
      "used more than 64 MB of memory",
    ],
    ["a worker that is killed", "process.exit(1)", "the embedded engine was stopped"],
    ["a bug in the interpreter", 'throw new TypeError("oops")', "internal error: oops"],
  ] as const;
  for (const [title, code, reason, timeoutMs] of faults) {
    it(`${title} costs the rest of one sandbox, and is named`, async () => {
      const [faulty, next] = await Promise.all([run(["return 1", code, "return 3"], timeoutMs), run(["return 4"])]);
      assert.deepEqual(faulty, ["1", `unchecked: ${reason}`, `unchecked: the sandbox stopped earlier: ${reason}`]);
      assert.deepEqual(next, ["4"]);
    });
  }

  it("are joined by another at once when very many sandboxes wait", async () => {
    open(2);
    await run(["return 1"]);
    const [first] = Array.from({ length: 100 }, (_, index) => run([index === 0 ? "return 1" : SPIN]));
    await first;
    assert.equal(engine["threads"].size, Math.min(2, availableParallelism()));
  });

  it("do not charge a sandbox for what earlier ones left behind", async () => {
    const keep = `(globalThis.kept ??= []).push(new Uint8Array(4e7).fill(1));
      for (const end = Date.now() + 80; Date.now() < end; ); return kept.length`;
    const counts: string[] = [];
    for (let round = 0; round < 12; round++) counts.push(...(await run([keep])));
    assert.ok(
      counts.every((count) => Number(count) < 8),
      counts.join(),
    );
  });

  it("let the last report of a step stand", async () => {
    const texts = await run(["return 1", 'report(0, "again"); process.exit(1)']);
    assert.deepEqual(texts, ["again", "unchecked: the embedded engine was stopped"]);
  });

  it("have a stack deep enough for recursive examples", async () => {
    assert.deepEqual(await run(["const depth = (n) => (n ? 1 + depth(n - 1) : 0); return depth(3e5)"]), ["300000"]);
  });

  it("drop an abandoned sandbox, running or waiting, and go on", async () => {
    const abort = new AbortController();
    const abandoned = [run([SPIN], 1e6, abort.signal), run([SPIN], 1e6, abort.signal)];
    await sleep(50);
    abort.abort();
    await Promise.all(abandoned.map((work) => assert.rejects(work, { name: "AbortError" })));
    assert.deepEqual(await run(["return 2"]), ["2"]);
  });

  it("run each sandbox once, however many there are", async () => {
    open(3);
    const busy = "for (const end = Date.now() + 500; Date.now() < end; );";
    const count = (number) =>
      `${number < 3 ? busy : ""} return [${number}, (globalThis.count = (globalThis.count ?? 0) + 1), (globalThis.mark ??= Math.random())]`;
    const answers = (await Promise.all(Array.from({ length: 40 }, (_, number) => run([count(number)])))).flat();
    assert.deepEqual(
      answers.map((text) => Number(text.split(",")[0])),
      [...Array(40).keys()],
    );
    const lastCounts = new Map(answers.map((text) => [text.split(",")[2], Number(text.split(",")[1])]));
    assert.ok(lastCounts.size > 1);
    assert.equal(
      [...lastCounts.values()].reduce((sum, each) => sum + each),
      40,
    );
  });

  it("run again a sandbox that a thread began just as it was stopped for another", async () => {
    await run(["return 0"]);
    const abort = new AbortController();
    const flag = new Int32Array(new SharedArrayBuffer(4));
    const abandoned = run(["for (const end = Date.now() + 50; Date.now() < end; );"], 1e6, abort.signal);
    const innocent = run(["for (const end = Date.now() + 900; Date.now() < end; ); return 2"]);
    Atomics.wait(flag, 0, 0, 20);
    abort.abort();
    await assert.rejects(abandoned, { name: "AbortError" });
    // Blocked here, this thread hears nothing until the grace is over and the worker has gone on.
    Atomics.wait(flag, 0, 0, 300);
    assert.deepEqual(await innocent, ["2"]);
  });

  it("name the cause when none can start", async () => {
    engine = new EmbeddedEngine(1, { script: join(__dirname, "absent.js") });
    for (const [text] of await Promise.all([run(["return 1"]), run(["return 2"])])) {
      assert.match(text, /^unchecked: internal error: Cannot find module/);
    }
  });

  it("answer while another is stuck, and answer all that is pending when disposed of", async () => {
    open(2);
    const stuck = run([SPIN], 1e6);
    assert.deepEqual(await run(["return 2"]), ["2"]);
    const pending = Promise.all([stuck, run([SPIN], 1e6), run([SPIN], 1e6)]);
    await engine.dispose();
    assert.deepEqual((await pending).flat(), Array(3).fill("unchecked: the embedded engine was stopped"));
  });
});
