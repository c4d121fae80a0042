import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { EmbeddedEngine } from "../../server/src/engines/embedded/embedded-engine";
import { useFolders } from "../folders";
import { requestOf, textsOf } from "./requests";

describe("an embedded example", () => {
  const folder = useFolders();
  const engine = new EmbeddedEngine(1, { script: join(__dirname, "..", "..", "dist", "worker.js") });
  after(() => engine.dispose());

  let root: string;
  beforeEach(() => {
    root = folder({ "work/open.txt": "public", "secret.txt": '"hidden"' });
    symlinkSync(join(root, "secret.txt"), join(root, "work/link.txt"));
    symlinkSync(root, join(root, "work/up"));
  });
  const run = async (codes: string[], timeoutMs = 30_000) => {
    const workspace = join(root, "work");
    const inputs = codes.map((code) => code.replaceAll("ROOT", root));
    return textsOf(await engine.run(requestOf(inputs, { directory: workspace, workspace, timeoutMs })));
  };
  const onDisk = () => [
    readdirSync(root).sort(),
    readdirSync(join(root, "work")).sort(),
    readFileSync(join(root, "work/open.txt"), "utf8"),
  ];

  it("is held to smaller values under a cap on memory", async () => {
    const capped = new EmbeddedEngine(1, { script: join(__dirname, "..", "..", "dist", "worker.js"), memoryMb: 32 });
    const outcomes = await capped.run(requestOf(["length(zeros(10^6))", "length(zeros(10^7))"]));
    await capped.dispose();
    assert.deepEqual(textsOf(outcomes), ["1000000", "unchecked: more than the limit of 1048576 elements in one value"]);
  });

  it("reads a file of the workspace", async () => {
    assert.deepEqual(await run(['read("open.txt", String)']), ['"public"']);
  });

  for (const path of ["../secret.txt", "ROOT/secret.txt", "link.txt", "up/secret.txt", "../absent.txt"]) {
    it(`learns nothing of ${path}, not even by catching an error`, async () => {
      for (const call of ["read(p, String)", "readlines(p)", "open(readline, p)", "isfile(p)", "include(p)"]) {
        const [text] = await run([`p = "${path}"; try ${call} catch e; e end`]);
        assert.match(text, /^unchecked: /, call);
        assert.doesNotMatch(text, /hidden/, call);
      }
    });
  }

  it("leaves the disk as it was, and the next sandbox sees none of its writes", async () => {
    const before = onDisk();
    for (const code of [
      'write("new.txt", "x")',
      'write("ROOT/new.txt", "x")',
      'open(io -> print(io, "x"), "open.txt", "w")',
      'rm("open.txt")',
      'mv("open.txt", "moved.txt")',
      'mkdir("folder")',
      'touch("up/touched")',
    ]) {
      await run([code]);
      assert.deepEqual(onDisk(), before, code);
    }
    assert.deepEqual(await run(['read("open.txt", String)']), ['"public"']);
  });

  it("starts no process", async () => {
    const before = onDisk();
    for (const code of [
      "run(`touch ROOT/ran`)",
      "read(`touch ROOT/ran`, String)",
      "success(`touch ROOT/ran`)",
      'ccall(:system, Cint, (Cstring,), "touch ROOT/ran")',
    ]) {
      assert.match((await run([code]))[0], /^unchecked: /, code);
    }
    assert.deepEqual(onDisk(), before);
  });

  it("reaches no JavaScript object", async () => {
    for (const value of ["sin", "Int", "[1]", '"a"', "Main", "(a = 1,)", "1:2", ":(a + b)"]) {
      for (const name of ["constructor", "__proto__", "toString"]) {
        for (const code of [`getproperty(${value}, :${name})`, `getfield(${value}, :${name})`, name]) {
          assert.match((await run([code]))[0], /^(ERROR: |unchecked: (?!internal error))/, code);
        }
      }
    }
  });

  it("that never ends times out, and the next check is right", async () => {
    for (const code of ["while true end", 'occursin(r"(a+)+$", "a"^99 * "!")']) {
      const [before, stuck] = await run(["1 + 1", code], 1000);
      assert.equal(before, "2");
      assert.match(stuck, /^unchecked: /, code);
    }
    assert.deepEqual(await run(["2 + 2"]), ["4"]);
  });

  it("may recurse deeply", async () => {
    assert.deepEqual(await run(["depth(n) = n == 0 ? 0 : 1 + depth(n - 1);", "depth(10000)"]), ["", "10000"]);
  });
});
