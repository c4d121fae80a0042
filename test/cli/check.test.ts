import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolders } from "../folders";
import { block } from "../doctest/scripted";

const CHECK = [join(__dirname, "../../dist/jldoctest.js"), "check", "--engine", "embedded", "--julia-version", "1.12"];
const RIGHT = block("julia> 3 + 4\n7");
const WRONG = block("julia> 3 + 4\n8");
const UNCHECKED = block("julia> using Quince");

function check(cwd, args = [], nodeArgs = []) {
  return spawnSync(process.execPath, [...nodeArgs, ...CHECK, ...args], { cwd, encoding: "utf8" });
}

describe("jldoctest check", () => {
  const folder = useFolders();

  const statuses = [
    [0, "a right page", RIGHT],
    [0, "a page without doctests", "Text."],
    [0, "a warning", "```jldoctest\n"],
    [0, "some unchecked examples", RIGHT + UNCHECKED],
    [1, "an unchecked example with --strict", RIGHT + UNCHECKED, "--strict"],
    [1, "nothing but unchecked examples", UNCHECKED],
    [1, "a wrong output", WRONG],
    [1, "a malformed block", RIGHT + block("1")],
    [0, "a wrong output that was fixed", WRONG, "--fix"],
    [1, "a wrong transcript with --repl-blocks", WRONG.replace("jldoctest", "julia"), "--repl-blocks"],
  ] as const;
  for (const [status, what, page, ...args] of statuses) {
    it(`exits with ${status} for ${what}`, () => {
      const run = check(folder({ "a.md": page }), args);
      assert.equal(run.status, status, run.stdout + run.stderr);
    });
  }

  it("says when a filter matches nothing", () => {
    assert.match(check(folder({ "a.md": RIGHT }), ["--filter", "quince"]).stderr, /No block's .* holds "quince"/);
  });

  it("leaves other modes of the REPL, and installing, out of a transcript", () => {
    const page = block(
      'julia> ] add A\n\njulia> using Pkg; Pkg.add("A")\n\njulia> ?sum\nHelp.\n\njulia> 1\n1',
      "julia",
    );
    assert.match(check(folder({ "a.md": page }), ["--repl-blocks"]).stdout, /^1 passed, 0 failed, 0 unchecked/);
  });

  it("warns that it guessed the encoding of a page", () => {
    const { status, stdout } = check(folder({ "a.md": Buffer.from(`Caf\xe9\n${RIGHT}`, "latin1") }));
    assert.equal(status, 0);
    assert.match(stdout, /^a\.md:1: warning: .*Windows-1252/);
  });

  it("exits with 2 and names the cause on wrong use", () => {
    const root = folder({ "a.txt": "", "bad/jldoctest.toml": "\ncolour = 1" });
    const uses = [
      [["absent.md"], /^absent\.md: There is no such file/],
      [["a.txt"], /neither a Markdown page/],
      [["bad"], /^bad\/jldoctest\.toml:2: Unknown key `colour`/],
      [["--shard", "3/2"], /I from 1 to N/],
      [["--stirct"], /Did you mean --strict/],
    ] as const;
    for (const [args, message] of uses) {
      const { status, stdout, stderr } = check(root, [...args]);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    }
  });

  it("marks no line of a diff for the space at its end", () => {
    const { stdout } = check(folder({ "a.md": block('julia> print("a\\nb")\na  \nc') }));
    assert.match(stdout, /\n {4}a\n {2}- c\n {2}\+ b\n/);
  });

  it("takes Windows separators in paths, filters and globs", () => {
    const toml = String.raw`exclude = ['my docs\old']`;
    const root = folder({ "my docs/a.md": RIGHT + WRONG, "my docs/old/b.md": WRONG, "jldoctest.toml": toml });
    assert.match(check(root, [".\\my docs\\"]).stdout, /^my docs\/a.md:6: [^]*1 passed, 1 failed/);
    assert.match(check(root, ["my docs\\a.md:2"]).stdout, /^1 passed, 0 failed/);
    assert.match(check(root, ["--filter", "docs\\a"]).stdout, /1 passed, 1 failed/);
  });

  it("leaves an output for an older Julia unchecked while no version is set", () => {
    const page = block("julia> typeof((a = 1,))\nNamedTuple{(:a,), Tuple{Int64}}");
    const root = folder({ "a.md": page });
    const env = { ...process.env, PATH: "", JULIAUP_DEPOT_PATH: root };
    const { stdout } = spawnSync(process.execPath, CHECK.slice(0, 2), { cwd: root, env, encoding: "utf8" });
    assert.match(stdout, /right for Julia 1.9 but not for 1.12[^]*0 failed, 1 unchecked/);
  });

  for (const moment of ["writeFileSync", "renameSync"]) {
    it(`leaves the page whole when --fix is killed in ${moment}, and the next run is right`, () => {
      const killer = `const fs = require("fs"), write = fs.writeFileSync;
        fs.${moment} = (path) => { write(path, "half"); process.kill(process.pid, "SIGKILL"); };`;
      const root = folder({ "a.md": WRONG, "killer.cjs": killer });
      assert.equal(check(root, ["--fix"], ["--require", "./killer.cjs"]).signal, "SIGKILL");
      assert.equal(readFileSync(join(root, "a.md"), "utf8"), WRONG);
      assert.match(check(root).stdout, /0 passed, 1 failed/);
      assert.equal(check(root, ["--fix"]).status, 0);
      assert.equal(readFileSync(join(root, "a.md"), "utf8"), RIGHT);
      assert.deepEqual(readdirSync(root), [".git", "a.md", "killer.cjs"]);
    });
  }

  it("checks again with --watch when a page changes or appears", async () => {
    const cwd = folder({ "docs/a.md": WRONG });
    await watching(cwd, async (sees) => {
      await sees("0 passed, 1 failed");
      writeFileSync(join(cwd, "docs/a.md"), RIGHT);
      await sees("1 passed, 0 failed");
      writeFileSync(join(cwd, "b.md"), RIGHT);
      await sees("2 passed, 0 failed");
    });
  });

  it("follows with --watch a file that an example reads, and the target of a linked page", async () => {
    const outside = folder({ "b.md": RIGHT });
    const cwd = folder({ "a.md": block('julia> read("depth.txt", String)\n"7"'), "depth.txt": "7" });
    symlinkSync(join(outside, "b.md"), join(cwd, "b.md"));
    await watching(cwd, async (sees) => {
      await sees("2 passed, 0 failed");
      writeFileSync(join(cwd, "depth.txt"), "8");
      await sees("1 passed, 1 failed");
      writeFileSync(join(outside, "b.md"), WRONG);
      await sees("0 passed, 2 failed");
    });
  });

  it("ends by naming the cause of what is unchecked, and the command that mends it", () => {
    const cwd = folder({ "a.md": RIGHT + UNCHECKED });
    const args = [CHECK[0], "check", "--julia-version", "1.11"];
    const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: { HOME: cwd } });
    assert.match(stdout, /1 example is unchecked because Julia was not found\..*\n {2}juliaup add 1\.11\n$/);
  });

  it("takes `strict` from jldoctest.toml, and never fails a shard for having checked nothing", () => {
    assert.equal(check(folder({ "a.md": RIGHT + UNCHECKED, "jldoctest.toml": "strict = true" })).status, 1);
    assert.equal(check(folder({ "a.md": RIGHT + UNCHECKED }), ["--shard", "2/2"]).status, 0);
  });
});

async function watching(cwd, play) {
  const child = spawn(process.execPath, [...CHECK, "--watch"], { cwd });
  let [output, notes] = ["", ""];
  child.stdout.on("data", (chunk) => (output += chunk));
  child.stderr.on("data", (chunk) => (notes += chunk));
  const sees = async (text) => {
    const signal = AbortSignal.timeout(30_000);
    while (!output.includes(text)) await once(child.stdout, "data", { signal });
    while (notes.split("Watching").length < output.split(" passed, ").length)
      await once(child.stderr, "data", { signal });
  };
  await play(sees).finally(() => child.kill());
}
