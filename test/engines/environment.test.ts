import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findEnvironment, pkgCommand } from "../../server/src/engines/julia/environment";
import { SourceWatch } from "../../server/src/engines/julia/source-watch";
import { useFolders } from "../folders";

const PACKAGE = { "Project.toml": 'name = "Pond"\n', "src/Pond.jl": "module Pond end" };

describe("the Julia environment of a file", () => {
  const folder = useFolders();

  it("is the docs project, for pages and docstrings alike", () => {
    const root = folder({ ...PACKAGE, "docs/Project.toml": "" });
    const wanted = { project: join(root, "docs"), package: { root, name: "Pond" }, imports: ["using Pond"] };
    for (const file of ["docs/src/a.md", "src/Pond.jl", "README.md"]) {
      assert.deepEqual(findEnvironment(join(root, file)), wanted);
    }
  });

  it("is otherwise the package's own, the nearest project, or none", () => {
    for (const root of [folder(PACKAGE), folder({ "JuliaProject.toml": "not toml" })]) {
      assert.equal(findEnvironment(join(root, "docs/src/a.md")).project, root);
    }
    assert.equal(findEnvironment(join(folder(), "a.md")).project, undefined);
  });

  it("is the docs project of a repository that holds the package among others, if that names it", () => {
    const inner = Object.fromEntries(Object.entries(PACKAGE).map(([path, text]) => [`lib/Pond/${path}`, text]));
    for (const [deps, wanted] of [
      ['Pond = "1"', "docs"],
      ["", "lib/Pond"],
    ]) {
      const root = folder({ ...inner, "docs/make.jl": "", "docs/Project.toml": `[deps]\n${deps}` });
      assert.equal(findEnvironment(join(root, "lib/Pond/src/Pond.jl")).project, join(root, wanted));
    }
  });

  it("is the chosen one, named by its folder or its file", () => {
    const root = folder({ ...PACKAGE, "docs/Project.toml": "", "test/Project.toml": "" });
    for (const chosen of ["test", "test/Project.toml"]) {
      assert.equal(findEnvironment(join(root, "README.md"), join(root, chosen)).project, join(root, "test"));
    }
  });

  it("imports what make.jl imports, but not the tools that build the site", () => {
    const script =
      "using Documenter, Dates,\n  Test # using No\n#=\nusing No\n=#\nimport Pond: a, b\nif false\n  using No\nend" +
      '\nENV["A"] = "#1"\nENV["B"] = f()';
    const root = folder({ ...PACKAGE, "docs/make.jl": script });
    assert.deepEqual(findEnvironment(join(root, "README.md")).imports, [
      "using Dates",
      "using Test",
      "import Pond: a, b",
      'ENV["A"] = "#1"',
    ]);
  });

  it("is quoted in the command that mends it", () => {
    assert.equal(pkgCommand("/it's $x", "resolve()"), "julia --project='/it'\\''s $x' -e 'using Pkg; Pkg.resolve()'");
  });
});

describe("watching a package's source", () => {
  const folder = useFolders();
  const watched = (loadedSince = Infinity) => {
    const root = folder({ ...PACKAGE, "data/depths.csv": "1", "docs/Manifest.toml": "", "docs/src/a.md": "" });
    const watch = new SourceWatch(join(root, "docs"));
    watch.addPackage(root, loadedSince);
    return { root, watch };
  };

  it("gives an edit to a Julia file once, with both texts", () => {
    const { root, watch } = watched();
    const path = join(root, "src/Pond.jl");
    writeFileSync(path, "module Pond; end");
    assert.deepEqual(watch.changes(), [{ path, before: "module Pond end", after: "module Pond; end" }]);
    assert.deepEqual(watch.changes(), []);
  });

  it("ignores pages", () => {
    const { root, watch } = watched();
    for (const page of ["README.md", "docs/src/a.md"]) writeFileSync(join(root, page), "new");
    assert.deepEqual(watch.changes(), []);
  });

  for (const path of ["src/new.jl", "data/depths.csv", "Project.toml", "docs/Manifest.toml"]) {
    it(`asks for a restart when ${path} is written`, () => {
      const { root, watch } = watched();
      writeFileSync(join(root, path), "new");
      assert.equal(watch.changes(), "restart");
    });
  }

  it("asks for a restart when a file goes, or was written while Julia loaded it", () => {
    const { root, watch } = watched();
    rmSync(join(root, "src/Pond.jl"));
    assert.equal(watch.changes(), "restart");
    assert.equal(watched(0).watch.changes(), "restart");
  });
});
