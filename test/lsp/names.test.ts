import assert from "node:assert/strict";
import { namesIn } from "../../server/src/lsp/names/definitions";
import { block, Editor, labelled } from "./editor";

const ORCHARD = `module Orchard
export harvest, Tree, @graft

"""
    harvest(tree)

Pick the fruit of a [\`Tree\`](@ref). [Click](command:x)

${block("julia> using Orchard", "", "julia> harvest(Tree(3))", "3")}"""
harvest(tree) = tree.fruit

"""
${block("julia> using Orchard; Tree(1)", "Tree(1)")}"""
Base.@kwdef struct Tree
    fruit::Int
end

macro graft(x) x end
prune(tree) = nothing
end
`;

describe("the names in Julia source", () => {
  const cases = {
    "f(x) = 1; g(x)::Int where T = 2": "function f, function g",
    "function Base.show(io, x)\n  y = 1\nend": "function show",
    "@inline function f end\nmacro m() end": "function f, macro @m",
    "mutable struct A{T} <: B\n  x\nend\nabstract type B end\nA{T}(x) where T = 1": "type A, type B, function A",
    "const C = 1\na, b = 1, 2\nx::Int = 3": "constant C, variable a, variable b, variable x",
    "module M\nif true\n  f() = 1\nend\nend": "module M, function f",
    "f(x = 1)\nx[1] = 2\nx += 1\nx == 1\nfor i = 1:2\n  z = i\nend": "",
    '"Doc."\nf(x)\ng(x)': "function f",
  };
  for (const [code, expected] of Object.entries(cases)) {
    it(`of ${JSON.stringify(code)} are: ${expected || "none"}`, () => {
      const found = namesIn(code).definitions.map(({ kind, name }) => `${kind} ${name}`);
      assert.equal(found.join(", "), expected);
    });
  }
});

describe("the language server, in a package,", () => {
  let editor: Editor;
  before(async () => {
    editor = await Editor.start({ files: { "Project.toml": 'name = "Orchard"\n', "src/Orchard.jl": ORCHARD } });
  });
  after(() => editor.stop());

  async function completions(name: string, after: string) {
    const items = await editor.askAfter("completion", name, after);
    return items?.filter(({ detail }) => detail !== "Base").map(({ label }) => label);
  }

  it("completes what the sandbox has defined and imported so far, and nothing in prose or an output", async () => {
    const text =
      labelled("one", "julia> using Orchard; apples = 3;") +
      block("julia> pears = 1;") +
      labelled("one", "julia> app", "output", "", "julia> later = Orchard.pr");
    await editor.open("complete.md", `${text}Prose\n`);
    assert.deepEqual(await completions("complete.md", "> app"), ["apples", "Orchard", "harvest", "Tree", "@graft"]);
    assert.deepEqual(await completions("complete.md", "pears = "), ["pears", "Orchard"]);
    assert.ok((await completions("complete.md", "Orchard.pr")).includes("prune"));
    assert.equal(await completions("complete.md", "outp"), undefined);
    assert.equal(await completions("complete.md", "Prose"), undefined);
  });

  it("completes the names of a setup, and those that the target version exports", async () => {
    await editor.open("setup.md", labelled("; setup = :(import Orchard: prune; n = 1)", "julia> x"));
    assert.deepEqual(await completions("setup.md", "> x"), ["n", "Orchard", "prune"]);
    const has = async (name) =>
      (await editor.askAfter("completion", "setup.md", "> x")).some((it) => it.label === name);
    assert.ok(await has("allequal"));
    await editor.configure({ juliaVersion: "1.5" });
    assert.deepEqual([await has("allequal"), await has("sum")], [false, true]);
    await editor.configure({ juliaVersion: "1.12" });
  });

  it("shows a docstring in a hover, with no link to a command", async () => {
    await editor.open("hover.md", block("julia> using Orchard", "", "julia> harvest(Tree(2))", "2"));
    const { value } = (await editor.askAfter("hover", "hover.md", "harv")).contents;
    assert.match(value, /Pick the fruit of a `Tree`\./);
    assert.doesNotMatch(value, /command:x/);
  });

  it("goes to a definition in the package, as its editor has it, or in an earlier input", async () => {
    await editor.open("go.md", block("julia> using Orchard; t = Tree(2);", "", "julia> harvest(t)", "2"));
    const target = async (after: string, name: string) => {
      const [{ uri, range }] = await editor.askAfter("definition", "go.md", after);
      assert.equal(uri, editor.uri(name));
      return `${range.start.line} ${editor.document(name).getText(range)}`;
    };
    await editor.open("src/Orchard.jl", ORCHARD);
    await editor.replace("src/Orchard.jl", "export", "\nexport");
    assert.equal(await target("harv", "src/Orchard.jl"), "16 harvest");
    assert.equal(await target("harvest(t", "go.md"), "1 t");
  });

  it("names tests by what their docstring documents, or by their heading", async () => {
    const page = `${block("julia> 0")}# [The \`first\`](@id a)\n${block("# no heading", "# output")}${block("julia> using Orchard", "", "julia> 2")}`;
    await editor.open("named.md", page);
    const uris = ["src/Orchard.jl", "named.md"].map((name) => editor.uri(name));
    const blocks = (await editor.request("jldoctest/outline", { uris })).flatMap((file) => file.blocks);
    assert.deepEqual(
      blocks.map(({ name, detail }) => [name, detail]),
      [
        ["harvest", "harvest(Tree(3))"],
        ["Tree", "Tree(1)"],
        ["0", undefined],
        ["The first", "# no heading"],
        ["The first", "2"],
      ],
    );
  });
});
