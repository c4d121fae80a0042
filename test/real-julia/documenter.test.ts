import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { block } from "../doctest/scripted";
import { copyOrchard, edit, JULIA, scratch } from "./harness";

const CLI = join(__dirname, "..", "..", "dist", "jldoctest.js");

describe("jldoctest check, asking the loaded package", () => {
  let root: string;
  beforeEach(() => void (root = copyOrchard()));
  const check = (...flags: string[]) => {
    const args = [CLI, "check", "--julia", JULIA, "--reporter", "json", ...flags];
    const env = { ...process.env, XDG_CACHE_HOME: `${root}-cache` };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env });
    const report = JSON.parse(stdout || assert.fail(stderr));
    const notPassed = report.results.flatMap((it) =>
      it.status === "passed" ? [] : `${it.file}:${it.line} ${it.status}`,
    );
    return { status, stderr, notPassed, ...report };
  };
  const source = () => join(root, "src/trees.jl");

  it("checks interpolated and generated docstrings, and fixes what the source spells", () => {
    const typed = (name) => `"""\n${block(`julia> typeof(ages())\n${name}{$Int}`)}"""\nages() = Ref(1)\nexport ages\n`;
    const generated = '@doc join(["```jldoctest", "julia> harvest(Tree(\\"\\", 1))", "4", "```"], "\\n") report\n';
    writeFileSync(source(), generated + typed("Ptr") + readFileSync(source(), "utf8"));
    const { status, notPassed, summary } = check("src", "--fix");
    assert.deepEqual([status, notPassed, summary.passed], [1, ["src/trees.jl:1 failed"], 3]);
    assert.ok(readFileSync(source(), "utf8").startsWith(generated + typed("Base.RefValue")));
  });

  it("reports a package that throws as it loads at that line", () => {
    writeFileSync(source(), `x = 1\nerror("no soil\\nat all")\n${readFileSync(source(), "utf8")}`);
    const { status, problems } = check();
    const message = "Orchard cannot be loaded. ERROR: no soil\nat all";
    assert.deepEqual([status, problems], [1, [{ file: "src/trees.jl", line: 2, severity: "error", message }]]);
  });

  it("with --run-make, checks inside the script's call and goes no further", () => {
    const page =
      block('julia> Main.helper(), ENV["SEASON"], 123\n(2, "fall", 456)') + block("julia> rand()\n$(first_draw)");
    const script = `using Documenter, Orchard, Random
      helper() = 2
      name = :Orchard
      DocMeta.setdocmeta!(Orchard, :DocTestSetup, :(using $name; @assert true))
      Random.seed!(1); first_draw = rand()
      write(joinpath(@__DIR__, "src", "a.md"), """${page}""")
      rm(joinpath(@__DIR__, "src", "index.md"); force = true)
      Random.seed!(1)
      withenv("SEASON" => "fall") do
          makedocs(format = Documenter.HTML(), modules = [Orchard], doctestfilters = [Regex("\\\\d"^3 * "\\\\)")])
      end
      touch(joinpath(@__DIR__, "deployed"))`;
    writeFileSync(join(root, "docs/make.jl"), script);
    writeFileSync(join(root, "README.md"), block("julia> 1\n2"));
    const { status, summary, problems } = check("--run-make", "--strict");
    assert.deepEqual([status, summary], [0, { passed: 4, failed: 0, unchecked: 0 }]);
    assert.deepEqual(
      problems.map(({ file, severity }) => `${file} ${severity}`),
      ["README.md warning", "docs/make.jl warning", "docs/make.jl warning"],
    );
    assert.ok(!existsSync(join(root, "docs/deployed")) && !existsSync(join(root, "docs/build")));
  });

  it("with --run-make, reports a script that throws, and then reads it", () => {
    edit(join(root, "docs/make.jl"), "\nmakedocs", '\nerror("no ink")\nmakedocs');
    const { status, summary, problems } = check("--run-make");
    assert.deepEqual([status, summary.passed, problems.length], [1, 8, 1]);
    assert.deepEqual([problems[0].file, problems[0].line], ["docs/make.jl", 5]);
    assert.match(problems[0].message, /ERROR: no ink$/);
  });

  it("when interpreting, hands over what needs the compiler, and leaves images as a plain Julia writes them", () => {
    const mode = 'mode() = Base.JLOptions().compile_enabled == 3 ? "interpreted" : "compiled"';
    const atLoad = "const AT_LOAD = mode()";
    const examples = ['Orchard.mode()\n"compiled"', 'Orchard.mode()\n"interpreted"', 'Orchard.AT_LOAD\n"compiled"'];
    appendFileSync(
      source(),
      `${mode}\n${atLoad}\n${examples.map((it, at) => `"""\n${block(`julia> ${it}`)}"""\nf${at}() = 0\n`).join("")}`,
    );
    assert.deepEqual(check("src").summary, { passed: 5, failed: 0, unchecked: 0 });
    const images = () => {
      const folder = join(scratch, "depot", "compiled");
      // Julia touches an image whenever it loads it, and writes a new one under another inode.
      return readdirSync(folder, { recursive: true }).map((name) => `${name} ${statSync(join(folder, name)).ino}`);
    };
    const before = images();
    assert.equal(check("src", "--engine", "julia").summary.failed, 1);
    assert.deepEqual(images(), before);
  });

  it("with --cache, starts no Julia for an unchanged package, and ends it gently otherwise", () => {
    const note = join(`${root}-cache`, "note");
    mkdirSync(`${root}-cache`);
    appendFileSync(
      join(root, "docs/src/index.md"),
      block(`julia> write(joinpath(ENV["XDG_CACHE_HOME"], "note"), mktempdir());`),
    );
    const [first, second] = [check("--cache"), check("--cache")];
    assert.match(first.stderr, /Starting Julia/);
    assert.ok(!existsSync(readFileSync(note, "utf8")));
    assert.deepEqual(
      [second.stderr, second.summary, second.results.every(({ cached }) => cached)],
      ["", first.summary, true],
    );
    edit(source(), 'harvest(Tree("pear", 4))\n12', 'harvest(Tree("pear", 5))\n15');
    const fresh = check("--cache").results.filter(({ cached }) => !cached);
    assert.deepEqual(
      fresh.map(({ expected, status }) => `${expected} ${status}`),
      ["15 passed"],
    );
  });
});
