import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { findFiles } from "../../server/src/check/discover";
import { Projects } from "../../server/src/check/projects";
import { block, check } from "../doctest/scripted";
import { useFolders } from "../folders";

const settingsOf = (root, file, request?) => new Projects().settingsFor(join(root, file), request);

describe("jldoctest.toml", () => {
  const folder = useFolders();

  it("is outranked by its overrides, and they by flags", async () => {
    const toml = `\uFEFFversion = "1.10"\ntimeout = 5\nengine = "julia"\n[[overrides]]\nfiles = ["old"]\nversion = "1.5"\nrepl-blocks = true`;
    const root = folder({ "jldoctest.toml": toml });
    const digest = async (file, overrides?) => {
      const { juliaVersion, engine, replBlocks, surroundings } = await settingsOf(root, file, { overrides });
      return [juliaVersion.minor, engine, replBlocks, surroundings.timeoutMs];
    };
    assert.deepEqual(await digest("a.md"), [10, "julia", false, 5000]);
    assert.deepEqual(await digest("old/deep/a.md"), [5, "julia", true, 5000]);
    assert.deepEqual(await digest("old/a.md", { engine: "embedded", timeoutSeconds: 1 }), [5, "embedded", true, 1000]);
  });

  it("gives every block its setup and filters", async () => {
    const toml = String.raw`setup = "using A # all"
      filters = ['"\w+\\', { pattern = '(\d)\d', replace = '\1' }]`;
    const { surroundings } = await settingsOf(folder({ "jldoctest.toml": toml }), "a.md");
    const { statuses, requests } = await check(block('julia> "a\\ 12\n"b\\ 13\n\njulia> 12\n22'), undefined, {
      surroundings,
    });
    assert.deepEqual([statuses, requests[0].steps[0].code], [["passed", "failed"], "quote\nusing A # all\nend"]);
  });

  const mistakes = [
    ["# a\ntimout = 3", 2, /Unknown key `timout`\. Did you mean `timeout`\?/],
    ['exclude = []\n[[overrides]]\nfiles = "a"\n[[overrides]]\nfiles = "b"\nexclude = []', 6, /Unknown key `exclude`/],
    ["\nversion = 1.10", 2, /`version` must be a Julia version in quotes/],
    ['\n\n[[overrides]]\nengine = "auto"', 3, /needs `files`/],
    ['engine = "auto"\nsetup = "a', 2, /TOML/],
  ] as const;
  for (const [toml, line, message] of mistakes) {
    it(`names the line of the mistake in ${JSON.stringify(toml)}`, async () => {
      const root = folder({ "jldoctest.toml": toml });
      await assert.rejects(settingsOf(root, "a.md"), { file: join(root, "jldoctest.toml"), line, message });
    });
  }
});

describe("finding files", () => {
  const folder = useFolders();
  const found = async (root, start = "") =>
    (await findFiles(join(root, start), new Projects())).map((path) => relative(root, path).replaceAll("\\", "/"));
  const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

  it("honours .gitignore at every level, and skips what is hidden or built", async () => {
    const files = empty(
      "b.md a.jl c.txt x.tmp.md out/d.md .cache/e.md docs/make.jl docs/build/f.md docs/g.tmp.md docs/h.tmp.md",
    );
    const root = folder({ ...files, ".gitignore": "*.tmp.md\n/out/", "docs/.gitignore": "!g.tmp.md" });
    assert.deepEqual(await found(root), ["a.jl", "b.md", "docs/g.tmp.md", "docs/make.jl"]);
    assert.deepEqual(await found(root, "docs"), ["docs/g.tmp.md", "docs/make.jl"]);
    assert.deepEqual(await found(root, "out"), ["out/d.md"]);
  });

  it("honours include and exclude", async () => {
    const toml = 'include = ["docs/", "*.md"]\nexclude = ["**/draft*"]';
    const root = folder({ ...empty("a.md src/b.jl docs/c.md docs/drafts/d.md"), "jldoctest.toml": toml });
    assert.deepEqual(await found(root), ["a.md", "docs/c.md"]);
  });
});

describe("what a package tells Documenter", () => {
  const folder = useFolders();
  const PACKAGE = {
    "Project.toml": 'name = "A"',
    "lib/B/Project.toml": 'name = "B"',
    "src/A.jl": 'module A\ninclude("used.jl")\n# include("dead.jl")\nend',
  };
  const MAKE = "makedocs(modules = [A])";

  async function statusOf(files, file, request?, body = "julia> 1\n2") {
    const { surroundings } = await settingsOf(folder({ ...PACKAGE, ...files }), file, request);
    const language = file.endsWith(".jl") ? "julia" : "markdown";
    const text = language === "julia" ? `"""\n${block(body)}"""\nf` : block(body);
    return (await check(text, undefined, { language, surroundings })).statuses[0];
  }

  it("is read from docs/make.jl, the tests and the workflows", async () => {
    const root = folder({
      ...PACKAGE,
      "docs/make.jl": `# setdocmeta!(A, :DocTestSetup, :(no))\nS = quote\n  using A\nend\nconst F = [r"a",\n r"b"]
        DocMeta.setdocmeta!(A, :DocTestSetup, S; recursive = true)\nmakedocs(; modules = [A], doctestfilters = F)`,
      "test/docs.jl": 'doctestfilters = [r"c"]\n@testset "d" begin\n doctest(A; doctestfilters)\nend',
      ".github/workflows/ci.yml":
        "- run: |\n    julia -e '\n    DocMeta.setdocmeta!(A.B, :DocTestSetup, :(using A.B))'",
    });
    const { modules, filters, directory, openWorld } = (await settingsOf(root, "src/A.jl")).surroundings;
    assert.deepEqual(modules, [
      { module: "A", setup: "quote\n  using A\nend" },
      { module: "B", setup: ":(using A.B)" },
    ]);
    assert.deepEqual([filters, directory.endsWith("/docs"), openWorld], [['[r"a",\n r"b"]', '[r"c"]'], true, false]);
  });

  const cases = [
    ["failed", "a page of the manual", MAKE, "docs/src/a.md"],
    ["failed", "a docstring", MAKE, "src/used.jl"],
    ["failed", "a docstring in the package's main file", MAKE, "src/A.jl"],
    ["failed", "a manual in another folder", 'makedocs(source = "pages")', "docs/pages/a.md"],
    ["failed", "a page when the tests run the doctests", "makedocs(doctest = false)\ndoctest(A)", "docs/src/a.md"],
    ["unchecked", "a page outside the manual", MAKE, "README.md"],
    ["unchecked", "a file that nothing includes", MAKE, "src/dead.jl"],
    ["unchecked", "a package inside the documented one", MAKE, "lib/B/src/B.jl"],
    ["unchecked", "a page that is not listed", 'makedocs(pages = ["b.md"], pagesonly = true)', "docs/src/a.md"],
    ["unchecked", "a docstring in the tests", MAKE, "test/a.jl"],
    ["unchecked", "a docstring when no module is listed", "makedocs()", "src/used.jl"],
    ["unchecked", "a page when doctests are off", "makedocs(doctest = false)", "docs/src/a.md"],
    ["unchecked", "a page when the manual is left out", "doctest(A; manual = false)", "docs/src/a.md"],
    ["unchecked", "a page with computed filters", "makedocs(doctestfilters = filters())", "docs/src/a.md"],
    [
      "unchecked",
      "a page with filters that grow",
      'F = []\npush!(F, r"a")\nmakedocs(doctestfilters = F)',
      "docs/src/a.md",
    ],
    ["unchecked", "a page with splatted options", "makedocs(; options...)", "docs/src/a.md"],
    [
      "unchecked",
      "a docstring with a computed setup",
      `setdocmeta!(A, :DocTestSetup, :(using $M))\n${MAKE}`,
      "src/used.jl",
    ],
  ];
  for (const [status, what, make, file] of cases) {
    it(`makes a wrong output ${status} in ${what}`, async () => {
      assert.equal(await statusOf({ "docs/make.jl": make }, file), status);
    });
  }

  const includes = [
    ["failed", 'module B\n  include(joinpath(@__DIR__, "used.jl"))\nend'],
    ["failed", 'for name in names\n  include("$name.jl")\nend'],
    ["failed", "foreach(include, files)"],
    ["unchecked", '@static if VERSION < v"1.6"\n  include("used.jl")\nend'],
    ["unchecked", 'Sys.iswindows() && include("used.jl")'],
    ["unchecked", 'function __init__()\n  @require B = "1" include("used.jl")\nend'],
    ["unchecked", '#= include("used.jl") =#\ninclude("unused.jl")'],
  ];
  for (const [status, code] of includes) {
    it(`makes a wrong docstring ${status} in a file that is loaded by ${JSON.stringify(code)}`, async () => {
      assert.equal(await statusOf({ "docs/make.jl": MAKE, "src/A.jl": code }, "src/used.jl"), status);
    });
  }

  it("does not excuse a file that was named, or one under a jldoctest.toml", async () => {
    const make = { "docs/make.jl": "makedocs(doctest = false)" };
    assert.equal(await statusOf(make, "README.md", { named: true }), "failed");
    assert.equal(await statusOf({ ...make, "jldoctest.toml": "" }, "README.md"), "failed");
  });

  it("makes a malformed block a mere warning in a page outside the manual", async () => {
    const { surroundings } = await settingsOf(folder({ ...PACKAGE, "docs/make.jl": MAKE }), "README.md");
    assert.equal((await check(block("1"), undefined, { surroundings })).problems[0].severity, "warning");
  });

  it("excuses an output that the package's methods on built-in types may change", async () => {
    const files = { "docs/make.jl": MAKE, "src/used.jl": "Base.:+(a::String, b::String) = a * b" };
    assert.equal(await statusOf(files, "docs/src/a.md", {}, 'julia> "a" + "b"\n"ab"'), "unchecked");
    assert.equal(await statusOf(files, "docs/src/a.md"), "failed");
  });

  it("excuses an output that another page of the manual may change", async () => {
    const [setter, user] = [block("julia> setprecision(20)\n20"), "julia> big(0.1)\n0.10000002"];
    assert.equal(
      await statusOf({ "docs/make.jl": MAKE, "docs/src/b.md": setter }, "docs/src/a.md", {}, user),
      "unchecked",
    );
    assert.equal(await statusOf({ "docs/make.jl": MAKE, "docs/b.md": setter }, "docs/src/a.md", {}, user), "failed");
  });

  it("excuses only the outputs that a display size could change", async () => {
    const make = { "docs/make.jl": `ENV["LINES"] = 9\n${MAKE}` };
    assert.equal(await statusOf(make, "docs/src/a.md", {}, "julia> 1\n ⋮"), "unchecked");
    assert.equal(await statusOf(make, "docs/src/a.md"), "failed");
  });
});
