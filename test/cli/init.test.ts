import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { block } from "../doctest/scripted";
import { useFolders } from "../folders";

const CLI = join(__dirname, "..", "..", "dist", "jldoctest.js");
const run = (cwd: string, ...args: string[]) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" });
const PACKAGE = {
  "Project.toml": 'name = "Pier"\n',
  "src/Pier.jl": `module Pier\n"""\n${block("julia> f()\n1")}"""\nf() = 1\nend\n`,
};

describe("jldoctest init", () => {
  const folder = useFolders();
  const written = (root: string) =>
    JSON.parse(JSON.stringify(parse(readFileSync(join(root, "jldoctest.toml"), "utf8"))));

  it("turns on what a package with a manual needs, from any of its folders", () => {
    const docs = { "docs/make.jl": "makedocs()", "docs/Project.toml": "", "docs/src/a.md": block("1", "@example") };
    const root = folder({ ...PACKAGE, ...docs, "README.md": block("f()", "julia") });
    assert.match(run(join(root, "src"), "init").stdout, /julia --project=docs -e 'using Pkg; Pkg.develop/);
    assert.deepEqual(written(root), { strict: true, "run-make": true, "example-blocks": true });
  });

  it("gives docstrings the package where nothing else does", () => {
    const root = folder(PACKAGE);
    assert.match(run(root, "init").stdout, /julia --project=\. -e 'using Pkg; Pkg.instantiate/);
    assert.deepEqual(written(root), { strict: true, overrides: [{ files: ["src"], setup: "using Pier" }] });
  });

  it("never overwrites a file", () => {
    const root = folder({ "jldoctest.toml": "timeout = 5\n" });
    assert.deepEqual([run(root, "init").status, written(root)], [2, { timeout: 5 }]);
  });
});

describe("jldoctest check on a manual with Literate scripts", () => {
  const folder = useFolders();
  const SCRIPT = "# # Tour\n#\n# ```jldoctest\n# julia> 1 + 1\n# 3\n# ```\n\nx = 1\n";
  const make = (call: string) => ({ "docs/make.jl": `using Documenter, Literate\n${call}\nmakedocs()\n` });
  const check = (root: string, ...flags: string[]) =>
    run(root, "check", "--engine", "embedded", "--julia-version", "1.12", ...flags);

  it("fixes the script, and not the page that was made of it", () => {
    const page =
      block('EditURL = "../../examples/tour.jl"', "@meta") + block("julia> 1 + 1\n3") + block("x = 1", "@example tour");
    const files = { "examples/tour.jl": SCRIPT, "docs/src/tour.md": page, "bench/other.jl": SCRIPT };
    const root = folder({ ...make('Literate.markdown("../examples/tour.jl", "src")'), ...files });
    const { stdout } = check(root, "--fix");
    assert.match(
      stdout,
      /Not fixed: the page is generated from examples\/tour.jl[^]*^1 @example, @repl or @setup block not run/m,
    );
    const texts = Object.keys(files).map((name) => readFileSync(join(root, name), "utf8"));
    assert.deepEqual(texts, [SCRIPT.replace("# 3", "# 2"), page, SCRIPT]);
  });

  it("gives no failure where the script is rewritten on its way", () => {
    const root = folder({
      ...make('Literate.markdown("lit/tour.jl", "src"; preprocess = f)'),
      "docs/lit/tour.jl": SCRIPT,
    });
    const { results } = JSON.parse(check(root, "--reporter", "json", "--example-blocks").stdout);
    assert.deepEqual(
      results.map(({ line, status }) => `${line} ${status}`),
      ["4 unchecked", "8 passed"],
    );
  });
});
