import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { block } from "../doctest/scripted";
import { copyOrchard, edit, JULIA, MINOR } from "./harness";

const CLI = join(__dirname, "..", "..", "dist", "jldoctest.js");

describe("jldoctest check on a package, with the real Julia", () => {
  let root: string;
  beforeEach(() => void (root = copyOrchard()));
  const check = (...flags: string[]) => {
    const args = [CLI, "check", "--julia", JULIA, "--reporter", "json", ...flags];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
    return { status, stderr, ...(stdout ? JSON.parse(stdout) : {}) };
  };

  it("passes its manual and its docstrings", () => {
    const { status, summary, results, problems } = check("--engine", "julia");
    assert.deepEqual([status, summary, problems], [0, { passed: 8, failed: 0, unchecked: 0 }, []]);
    assert.deepEqual(new Set(results.map(({ file }) => file)), new Set(["docs/src/index.md", "src/trees.jl"]));
  });

  it("under auto, leaves to Julia only what needs it", () => {
    writeFileSync(join(root, "docs/src/plain.md"), "```jldoctest\njulia> 1 + 1\n2\n```\n");
    const { status, results } = check();
    const engines = new Set(results.map(({ file, status, engine }) => `${file} ${status} ${engine}`));
    const wanted = ["docs/src/index.md passed julia", "docs/src/plain.md passed embedded", "src/trees.jl passed julia"];
    assert.deepEqual([status, [...engines]], [0, wanted]);
  });

  it("fails the outputs that an edit made wrong, and fixes them and nothing else", () => {
    const [page, source] = [join(root, "docs/src/index.md"), join(root, "src/trees.jl")];
    edit(source, "3 * tree.age", "5 * tree.age");
    const texts = () => [page, source].map((path) => readFileSync(path, "utf8"));
    const [pageBefore, sourceBefore] = texts();

    const { status, results } = check();
    const failures = results.filter(({ status }) => status === "failed").map(({ actual }) => actual);
    assert.deepEqual([status, failures], [1, ["pear: 20.0 kg\nplum: 10.0 kg", "20"]]);

    check("--fix");
    const fixedPage = pageBefore.replace("12.0 kg", "20.0 kg").replace("6.0 kg", "10.0 kg");
    assert.deepEqual(texts(), [fixedPage, sourceBefore.replace("\n12\n", "\n20\n")]);
    assert.deepEqual(check().summary, { passed: 8, failed: 0, unchecked: 0 });
  });

  describe("where blocks rest on what earlier ones did to the process", () => {
    const SETUP = "setup = :(using Orchard)";
    const write = (...examples: string[]) => {
      const blocks = examples.map((example) => block(`julia> ${example}`, `jldoctest; ${SETUP}`));
      writeFileSync(join(root, "docs/src/state.md"), blocks.join(""));
    };

    it("runs those first, though they are not selected", () => {
      write("Orchard.TAGS[] = 40;", "1 + 1\n2", "next_tag()\n41");
      assert.deepEqual(check("docs/src/state.md:9").summary, { passed: 1, failed: 0, unchecked: 0 });
    });

    it("runs those first, though the embedded engine passed them", () => {
      const text = block("julia> setprecision(10);") + block("julia> Tree; big(1) / 3\n0.3335", `jldoctest; ${SETUP}`);
      writeFileSync(join(root, "docs/src/state.md"), text);
      assert.deepEqual(check("docs/src/state.md").summary, { passed: 2, failed: 0, unchecked: 0 });
    });

    it("takes the blocks of different labels in turn, and keeps a change of folder", () => {
      const named = (example) => block(`julia> ${example}`, `jldoctest a; ${SETUP}`);
      const text =
        named("x = next_tag()\n1") +
        block('julia> cd("src"); next_tag()\n2', `jldoctest; ${SETUP}`) +
        named("x, next_tag()\n(1, 3)") +
        block('julia> basename(pwd())\n"src"');
      writeFileSync(join(root, "docs/src/state.md"), text);
      assert.deepEqual(check("docs/src/state.md").summary, { passed: 4, failed: 0, unchecked: 0 });
    });

    it("does not resume a label that ended Julia", () => {
      const text = block("julia> exit()", "jldoctest a") + block("julia> 1\n1") + block("julia> 2\n2", "jldoctest a");
      writeFileSync(join(root, "docs/src/state.md"), text);
      const { results } = check("docs/src/state.md", "--engine", "julia");
      assert.deepEqual(
        results.map(({ status }) => status),
        ["unchecked", "passed", "unchecked"],
      );
      assert.match(results[2].reason, /stopped earlier: Julia ended/);
    });

    it("runs them all again when a fix is checked", () => {
      write("next_tag();", "next_tag();", "next_tag()\n0");
      assert.deepEqual(check("docs/src/state.md", "--fix").summary, { passed: 3, failed: 0, unchecked: 0 });
      assert.match(readFileSync(join(root, "docs/src/state.md"), "utf8"), /next_tag\(\)\n3\n/);
    });
  });

  it("repeats the variables that make.jl sets", () => {
    edit(join(root, "docs/make.jl"), "\nmakedocs", '\nENV["SEASON"] = "autumn"\nmakedocs');
    writeFileSync(join(root, "docs/src/season.md"), block('julia> ENV["SEASON"]\n"autumn"'));
    assert.equal(check("docs/src/season.md", "--engine", "julia").summary.passed, 1);
  });

  it("rejects the filters that Documenter does, though the outputs are equal", () => {
    const filters = ['(r"a", r"b")', "nothing", "Tree", 'Regex("(")', 'Regex("$Tree")', 'Regex("a")'];
    writeFileSync(
      join(root, "docs/src/filters.md"),
      filters.map((it) => block("julia> 1\n1", `jldoctest; filter = ${it}`)).join(""),
    );
    for (const engine of ["julia", "auto"]) {
      assert.deepEqual(
        check("docs/src/filters.md", "--engine", engine).problems.map(({ line }) => line),
        [1, 5, 9, 13, 17],
        engine,
      );
    }
  });

  it("refuses a Julia of another version than the target", () => {
    const { status, stderr } = check("--engine", "julia", "--julia-version", "1.99");
    assert.equal(status, 2);
    assert.match(stderr, RegExp(`is Julia 1\\.${MINOR}, but the target version is 1\\.99`));
  });
});
