import assert from "node:assert/strict";
import { chmodSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { checkFiles } from "../../server/src/check/batch";
import { Projects } from "../../server/src/check/projects";
import { resolveTargets } from "../../server/src/check/targets";
import { commandWords } from "../../server/src/engines/julia/command-words";
import { findEnvironment } from "../../server/src/engines/julia/environment";
import { readLoadFailure } from "../../server/src/engines/julia/load-failure";
import { block, scriptedRunner } from "../doctest/scripted";
import { useFolders } from "../folders";

const PACKAGE = { "Project.toml": 'name = "A"\n', "src/A.jl": "module A end", "docs/make.jl": "makedocs()" };

describe("the files of a package", () => {
  const folder = useFolders();
  const found = async (root) => (await resolveTargets([root], new Projects())).map(({ path }) => relative(root, path));
  const fix = async (root) => {
    const projects = new Projects();
    return checkFiles(await resolveTargets([root], projects), {
      projects,
      fix: true,
      runnerFor: async () => scriptedRunner().runner,
    });
  };

  it("include the pages that Documenter reads and git ignores", async () => {
    const ignored = { "docs/src/made/a.md": "", "docs/src/made/a.jl": "", "docs/src/b.md": "", "made/c.md": "" };
    const root = folder({ ...PACKAGE, ...ignored, ".gitignore": "made/\nb.md" });
    assert.deepEqual(await found(root), ["docs/make.jl", "docs/src/b.md", "docs/src/made/a.md", "src/A.jl"]);
  });

  it("count a page and its links as one, under the name that Documenter reads", async () => {
    const root = folder({ ...PACKAGE, "README.md": "", "docs/src/other.md": "" });
    symlinkSync("../../README.md", join(root, "docs/src/index.md"));
    symlinkSync("..", join(root, "docs/src/loop"));
    assert.deepEqual(await found(root), ["docs/src/index.md", "docs/make.jl", "docs/src/other.md", "src/A.jl"]);
  });

  it("keep their hard links in a fix", async () => {
    const root = folder({ "a.md": block("julia> 1\nwrong") });
    linkSync(join(root, "a.md"), join(root, "b.md"));
    assert.equal((await fix(root)).length, 1);
    assert.equal(readFileSync(join(root, "b.md"), "utf8"), block("julia> 1\n1"));
  });

  it("are not fixed when they are read-only, whoever asks", async () => {
    const root = folder({ "a.md": block("julia> 1\nwrong") });
    chmodSync(join(root, "a.md"), 0o444);
    assert.equal((await fix(root))[0].problems[0].message, "It was not fixed: it is read-only.");
    assert.equal(readFileSync(join(root, "a.md"), "utf8"), block("julia> 1\nwrong"));
  });
});

describe("doctests that the tests run", () => {
  const folder = useFolders();
  const TESTED = { ...PACKAGE, "docs/Project.toml": "", "test/runtests.jl": "using Dates\ndoctest(A; manual = false)" };
  const EXTRAS = `${PACKAGE["Project.toml"]}[extras]\nHelper = "1"\nUnused = "2"\n[targets]\ntest = ["Helper"]`;
  async function placeOf(root, file) {
    const { environment, surroundings } = await new Projects().settingsFor(join(root, file));
    const { project, imports } = findEnvironment(join(root, file), undefined, environment);
    return [relative(root, project), imports, surroundings.inTemporaryFolder];
  }

  it("get the test environment and a temporary folder, unlike the manual's", async () => {
    const root = folder({ ...TESTED, "test/Project.toml": "" });
    assert.deepEqual(await placeOf(root, "src/A.jl"), ["test", ["using Dates", "using A"], true]);
    assert.deepEqual(await placeOf(root, "docs/src/a.md"), ["docs", ["using A"], undefined]);
  });

  it("stay in the manual's environment where that alone is instantiated", async () => {
    const root = folder({ ...TESTED, "test/Project.toml": "", "docs/Manifest.toml": "" });
    assert.equal((await placeOf(root, "src/A.jl"))[0], "docs");
  });

  it("get a project of the extras, outside the package", async () => {
    const [root, saved] = [folder({ ...TESTED, "Project.toml": EXTRAS }), process.env.XDG_CACHE_HOME];
    process.env.XDG_CACHE_HOME = join(root, "cache");
    try {
      const [project] = await placeOf(root, "src/A.jl");
      assert.match(project, /^cache.jldoctest.test-environments/);
      assert.match(readFileSync(join(root, project, "Project.toml"), "utf8"), /^\[deps\]\nHelper = "1"\n\n/);
    } finally {
      if (saved === undefined) delete process.env.XDG_CACHE_HOME;
      else process.env.XDG_CACHE_HOME = saved;
    }
  });

  it("never have us advise adding a package to the package itself", () => {
    const root = folder({ ...PACKAGE, "Project.toml": EXTRAS });
    const advice = (name) => readLoadFailure([name, "unknown", ""], findEnvironment(join(root, "src/A.jl"))).reason;
    assert.match(advice("Helper"), /only in the test environment; set `project = "test"`/);
    assert.match(advice("Plots"), /--project='[^']*docs' -e 'using Pkg; Pkg.add\("Plots"\)'/);
  });
});

describe("a Julia command", () => {
  const cases = [
    ["+1.12", ["julia", "+1.12"]],
    ["julia +1.10 --code-coverage=user", ["julia", "+1.10", "--code-coverage=user"]],
    ["/my julia/bin/julia -C native", ["/my julia/bin/julia", "-C", "native"]],
    ["'/a -b/julia' '-J/a b/sys.so' -g1", ["/a -b/julia", "-J/a b/sys.so", "-g1"]],
    ["C:\\Julia 1\\julia.exe -JC:\\sys.dll", ["C:\\Julia 1\\julia.exe", "-JC:\\sys.dll"]],
  ];
  for (const [command, words] of cases) it(`splits ${command}`, () => assert.deepEqual(commandWords(command), words));
});
