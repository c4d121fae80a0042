import assert from "node:assert/strict";
import { join } from "node:path";
import { Projects } from "../../server/src/check/projects";
import { block, check, scriptedRunner } from "../doctest/scripted";
import { useFolders } from "../folders";

const settingsOf = (root, file, request?) => new Projects().settingsFor(join(root, file), request);

describe("what a package tells Documenter", () => {
  const folder = useFolders();
  const PACKAGE = {
    "Project.toml": 'name = "A"',
    "lib/B/Project.toml": 'name = "B"',
    "src/used.jl": "",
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
        "- run: |\n    julia -e '\n    DocMeta.setdocmeta!(A.B, :DocTestTeardown, :(close()))'",
    });
    const { docstrings, filters, directory, openWorld } = (await settingsOf(root, "src/A.jl")).surroundings;
    assert.deepEqual(docstrings(["A"]).meta, { setup: "quote\n  using A\nend" });
    assert.equal(docstrings(["A", "B"]).meta.teardown, ":(close())");
    assert.deepEqual([filters, directory.endsWith("/docs"), openWorld], [['[r"c"]', '[r"a",\n r"b"]'], true, false]);
  });

  it("includes the constants that a page takes from Main", async () => {
    const make = `const DIGITS = [r"\\d"]\nSETUP = :(using A)\n${MAKE}`;
    const { surroundings } = await settingsOf(folder({ ...PACKAGE, "docs/make.jl": make }), "docs/src/a.md");
    const text = block("DocTestFilters = DIGITS", "@meta") + block("julia> 1\n2", "jldoctest; setup = Main.SETUP");
    const { statuses, requests } = await check(text, undefined, { surroundings });
    assert.deepEqual([statuses, requests[0].steps[0].code], [["passed"], ":(using A)"]);
  });

  const cases = [
    ["failed", "a page of the manual", MAKE, "docs/src/a.md"],
    ["failed", "a docstring", MAKE, "src/used.jl"],
    ["failed", "a docstring in the package's main file", MAKE, "src/A.jl"],
    ["failed", "a manual in another folder", 'makedocs(source = "pages")', "docs/pages/a.md"],
    ["failed", "a page when the tests run the doctests", "makedocs(doctest = false)\ndoctest(A)", "docs/src/a.md"],
    ["unchecked", "a page that a renamed makedocs leaves out", "using Documenter: makedocs as m\nm()", "README.md"],
    ["unchecked", "a page that an alias of doctest leaves out", "d = Documenter.doctest\nd(A)", "README.md"],
    ["unchecked", "a page outside the manual", MAKE, "README.md"],
    ["unchecked", "a file that nothing includes", MAKE, "src/dead.jl"],
    ["unchecked", "a package inside the documented one", MAKE, "lib/B/src/B.jl"],
    ["unchecked", "a page that is not listed", 'makedocs(pages = ["b.md"], pagesonly = true)', "docs/src/a.md"],
    ["failed", "a page that is listed", 'makedocs(pages = ["a.md"], pagesonly = true)', "docs/src/a.md"],
    [
      "failed",
      "a page that only `doctest` reads",
      'makedocs(pages = ["b.md"], pagesonly = true)\ndoctest(A)',
      "docs/src/a.md",
    ],
    [
      "failed",
      "a page when `pagesonly` is a comment",
      'makedocs(pages = ["b.md"]) # pagesonly = true',
      "docs/src/a.md",
    ],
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
      assert.equal(
        await statusOf({ "docs/make.jl": MAKE, "src/A.jl": `module A\n${code}\nend` }, "src/used.jl"),
        status,
      );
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

  it("excuses the summary of a test set only where `doctest` runs the examples", async () => {
    const body = "julia> 1\nTest Summary: | Pass";
    assert.equal(await statusOf({ "docs/make.jl": "doctest(A)" }, "docs/src/a.md", {}, body), "unchecked");
    assert.equal(await statusOf({ "docs/make.jl": MAKE }, "docs/src/a.md", {}, body), "failed");
  });

  it("makes a malformed block a mere warning in a module that is not listed", async () => {
    for (const [make, severity] of [
      [MAKE, "error"],
      ["makedocs()", "warning"],
    ]) {
      const { surroundings } = await settingsOf(folder({ ...PACKAGE, "docs/make.jl": make }), "src/used.jl");
      const { problems } = await check(`"""\n${block("1")}"""\nf`, undefined, { surroundings, language: "julia" });
      assert.equal(problems[0].severity, severity);
    }
  });

  it("names --run-make for what a script's `withenv` may change, with or without a jldoctest.toml", async () => {
    const make = `withenv("OTHER" => "1", "STYLE" => "plain") do\n${MAKE}\nend`;
    for (const [code, status] of [
      ['ENV["STYLE"]', "unchecked"],
      ["", "failed"],
    ]) {
      const files = { "docs/make.jl": make, "src/used.jl": code, "jldoctest.toml": "" };
      const { surroundings } = await settingsOf(folder({ ...PACKAGE, ...files }), "docs/src/a.md");
      const [result] = (await check(block("julia> 1\n2"), undefined, { surroundings })).results;
      assert.deepEqual([result.status, /--run-make/.test(result.reason)], [status, status === "unchecked"]);
    }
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

  it("takes no script for Documenter's that names it in a comment alone", async () => {
    const files = (code) => ({ "docs/make.jl": MAKE, "test/a.jl": `seed!(1)\n${code}` });
    assert.equal(await statusOf(files("# doctest(A)"), "docs/src/a.md", {}, "julia> rand()\n2"), "failed");
    assert.equal(await statusOf(files("run_doctest(A)"), "docs/src/a.md", {}, "julia> rand()\n2"), "unchecked");
  });

  it("excuses a random number if a workflow seeds them", async () => {
    const workflow = (code) => ({
      ".github/workflows/a.yml": `- name: It's docs\n  run: julia -e '${code}; doctest(A)'`,
    });
    assert.equal(await statusOf(workflow("seed!(1)"), "docs/src/a.md", {}, "julia> rand()\n2"), "unchecked");
    assert.equal(await statusOf(workflow("using A"), "docs/src/a.md", {}, "julia> rand()\n2"), "failed");
  });

  it("excuses only the outputs that a display size could change", async () => {
    const make = { "docs/make.jl": `ENV["LINES"] = 9\n${MAKE}` };
    assert.equal(await statusOf(make, "docs/src/a.md", {}, "julia> 1\n ⋮"), "unchecked");
    assert.equal(await statusOf(make, "docs/src/a.md"), "failed");
  });
});

describe("the setup of a docstring", () => {
  const folder = useFolders();
  const PACKAGE = {
    "Project.toml": 'name = "A"',
    "src/A.jl":
      'module A\ninclude("top.jl")\ninclude("b/B.jl")\nmodule C\ninclude(joinpath(@__DIR__, "c", "top.jl"))\nend\nend',
    "src/top.jl": "",
    "src/b/B.jl": 'module B\nfor name in NAMES\n  include("$name.jl")\nend\nend',
    "src/b/inner.jl": "",
    "src/c/top.jl": "",
    "ext/AExt.jl": 'module AExt\ninclude("more.jl")\nend',
    "ext/more.jl": "",
  };
  const FILES = ["src/top.jl", "src/b/inner.jl", "src/c/top.jl", "ext/more.jl"];
  const set = (module, name, more = "") => `DocMeta.setdocmeta!(${module}, :DocTestSetup, :(${name})${more})\n`;
  const ALL = "; recursive = true";

  async function contextsOf(script, files = {}) {
    const root = folder({ ...PACKAGE, "docs/make.jl": script, ...files });
    return Promise.all(FILES.map(async (file) => (await settingsOf(root, file)).surroundings.docstrings([])));
  }

  const cases = [
    ["stays out of submodules", set("A", "a"), "a - - -"],
    ["reaches submodules if it is recursive", set("A", "a", ALL), "a a a -"],
    ["is that of the last call", set("A.C", "c") + set("A", "a", ALL) + set("B", "b"), "a b a -"],
    ["follows an alias", `import A as X\nconst Y = A\n${set("X", "x")}${set("Y.C", "y")}`, "x - y -"],
    ["goes to an extension", `ext = Base.get_extension(A, :AExt)\n${set("ext", "e")}`, "- - - e"],
    ["may be given in a loop", `for M in modules\n${set("M", "m")}end`, "m m m m"],
    ["is doubted where a loop may overwrite it", `${set("A", "a")}for m in all\n${set("m", "m")}end`, "m? m m m"],
    ["is doubted, for its module alone, where it is computed", set("A", "a", ALL) + set("A.B", "$x"), "a a? a -"],
  ];
  for (const [title, script, wanted] of cases) {
    it(title, async () => {
      const contexts = await contextsOf(script);
      const shown = contexts.map(
        ({ meta, caveats }) => (meta.setup?.slice(2, -1) ?? "-") + (caveats.length ? "?" : ""),
      );
      assert.equal(shown.join(" "), wanted);
    });
  }

  it("is that of docs/ where the tests give another", async () => {
    const [{ meta }] = await contextsOf(set("A", "docs"), { "test/runtests.jl": set("A", "tests") });
    assert.equal(meta.setup, ":(docs)");
  });

  const listings = [
    ["makedocs(modules = [A])", "yes yes yes no"],
    ["makedocs(modules = Module[A.B, Base.get_extension(A, :AExt)])", "no yes no yes"],
    ["makedocs(modules = [Other])", "no no no no"],
    ["modules = find()\nmakedocs(; modules)", "yes yes yes no"],
    ["doctest(nothing, [A.C])", "no no yes no"],
  ];
  for (const [script, wanted] of listings) {
    it(`counts only for the modules of ${JSON.stringify(script)}`, async () => {
      assert.equal((await contextsOf(script)).map(({ untested }) => (untested ? "no" : "yes")).join(" "), wanted);
    });
  }

  it("goes to a page that the package reads into a docstring", async () => {
    const source = 'module A\n@doc read(joinpath(dirname(@__DIR__), "README.md"), String) A\nend';
    const root = folder({ ...PACKAGE, "src/A.jl": source, "docs/make.jl": `${set("A", "using A")}doctest(A)` });
    const { surroundings } = await settingsOf(root, "README.md");
    const { statuses, requests } = await check(block("julia> 1\n2"), undefined, { surroundings });
    assert.deepEqual([statuses, requests[0].steps[0].code], [["failed"], ":(using A)"]);
  });
});

describe("what loading a package may change", () => {
  const folder = useFolders();
  const DEPENDS = { "Project.toml": 'name = "A"\n[deps]\nB = "1"' };
  const source = (text) => ({ "src/A.jl": text });
  const script = (text) => ({ "docs/make.jl": `${text}\nmakedocs()` });
  const lacks = (name) => `ERROR: MethodError: no method matching ${name}(::Nothing)`;
  const LISTED = `${lacks("abs")}\nClosest candidates are:\n  abs(!Matched::Bool) at bool.jl:1`;
  const HINT = source("__init__() = Base.Experimental.register_error_hint(f, MethodError)");

  const cases = [
    ["unchecked", "a method that a dependency may add", DEPENDS, "length(nothing)", lacks("length"), "0"],
    ["failed", "a method that nothing may add", {}, "length(nothing)", lacks("length"), "0"],
    ["failed", "a method of the example's own function", DEPENDS, "f(x::Int) = 1; f(nothing)", lacks("f"), "0"],
    [
      "unchecked",
      "a method that the package may make",
      source("@eval Base.length(::$T) = 0"),
      "x",
      lacks("length"),
      "0",
    ],
    [
      "unchecked",
      "an error that the package removes",
      source("Base.abs(::Nothing) = 0"),
      "x",
      lacks("abs"),
      lacks("abs"),
    ],
    ["unchecked", "a hint", HINT, "f() = 1; f(nothing)", lacks("f"), `${lacks("f")}\nTry \`g\`.`],
    ["failed", "another message where there are hints", HINT, "f() = 1; f(nothing)", lacks("f"), lacks("g")],
    ["unchecked", "a name that Main imports", script("using Dates"), "x", '"Dates.Day"', '"Day"'],
    ["unchecked", "a qualified name that Main imports", script("using Dates"), "x", '"Dates.Day"', '"Dates.Day"'],
    ["failed", "another name", script("using Dates"), "x", '"Dates.Day"', '"Year"'],
    ["unchecked", "a setting that the script makes", script("A.set_units!(:m)"), "x", "1", "2", "julia"],
    ["failed", "a setting of a library for plots", script("Makie.activate!()"), "x", "1", "2", "julia"],
    ["unchecked", "a type that the script shows", script("Base.show(io::IO, ::Tree) = 1"), "x", "1", "2"],
    ["failed", "a script that shows its own type", script("struct T end\nBase.show(io::IO, ::T) = 1"), "x", "1", "2"],
    ["failed", "a type that a comment shows", script("#=\nBase.show(io::IO, ::Tree) = 1\n=#"), "x", "1", "2"],
    ["unchecked", "a type that a macro shows", script("@inline Base.show(\nio::IO, ::Tree) = 1"), "x", "1", "2"],
    [
      "unchecked",
      "a setting under an alias",
      script("const B = A\nif ci\n  B.DEBUG[] = 1\nend"),
      "x",
      "1",
      "2",
      "julia",
    ],
    ["unchecked", "a seed that the script sets", script("import Random.seed! as s\ns(1)"), "rand()", "1", "2"],
    ["failed", "a seed in a comment of the script", script("# Random.seed!(1)"), "rand()", "1", "2"],
    ["unchecked", "a variable that the script lends", script('withenv(f,\n"V" => 1)'), 'ENV["V"]', "1", "2"],
    ["failed", "a variable in a comment of the script", script('# ENV["V"] = 1'), 'ENV["V"]', "1", "2"],
    [
      "failed",
      "a hint in a comment",
      source("# register_error_hint"),
      "f() = 1; f(nothing)",
      lacks("f"),
      `${lacks("f")}\nTry`,
    ],
    ["failed", "a method that only a comment names", source("Base.f() # length"), "x", lacks("length"), "0"],
    ["failed", "a module that the example makes", script(""), "module M end", "Main.M", "M"],
    ["unchecked", "an equal output that is cut to another display size", script('ENV["LINES"] = 9'), "x", " ⋮", " ⋮"],
    ["failed", "a display size that Julia is given too", script('ENV["LINES"] = 9'), "x", "1", " ⋮", "julia"],
    ["unchecked", "other candidates from Base", script(""), "x", LISTED, LISTED.replace("Bool", "Real"), "julia"],
  ] as const;
  for (const [status, what, files, input, text, expected, name = "embedded"] of cases) {
    it(`leaves ${what} ${status}`, async () => {
      const { surroundings } = await settingsOf(folder({ "Project.toml": 'name = "A"', ...files }), "docs/src/a.md");
      const threw = text.startsWith("ERROR");
      const continues = threw && name === "embedded" ? "candidates" : undefined;
      const { runner, engine } = scriptedRunner(() => ({ text, threw, continues }));
      runner.check = (attempt) => attempt.run({ ...engine, name });
      const { statuses } = await check(block(`julia> ${input}\n${expected}`), undefined, { surroundings, runner });
      assert.deepEqual(statuses, [status]);
    });
  }
});
