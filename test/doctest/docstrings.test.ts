import assert from "node:assert/strict";
import { parseDocument } from "../../shared/src/doctest/parse";
import { block, check, scriptedRunner } from "./scripted";

const parse = (text) => parseDocument(text, "julia");
const DOC = `"""\n${block("julia> 1\n1")}"""`;

describe("docstrings", () => {
  it("decodes escapes, and keeps the place where each line is written", () => {
    const [input, output] = [String.raw`"\$a\\b" # 🍐`, String.raw`\u3b1\xce\xb2\101\"`];
    const text = `module A\r\n  """\r\n  \`\`\`jldoctest\r\n  julia> ${input}\r\n  ${output}\r\n  \`\`\`\r\n  """\r\n  f\r\nend`;
    const [{ examples, docstring }] = parse(text).blocks;
    const [{ inputLines, expectedLines, ...example }] = examples;
    assert.deepEqual([example.input, example.expected, example.line], ['"$a\\b" # 🍐', 'αβA"', 4]);
    assert.deepEqual(
      [...inputLines, ...expectedLines].map(({ start, end }) => text.slice(start, end)),
      [input, output],
    );
    assert.deepEqual(docstring, { modules: ["A"], untested: undefined });
  });

  it("keeps backslashes in a raw docstring, except before a quote", () => {
    const [{ examples }] = parse(`@doc raw"""\n${block(String.raw`julia> $a \n \\" \"`)}""" f`).blocks;
    assert.equal(examples[0].input, String.raw`$a \n \" "`);
  });

  const attached = [
    `${DOC}\nf(x) = x`,
    `${DOC} f`,
    `${DOC} # why\n@inline f() = 1`,
    `@doc(\n${DOC}, f)`,
    `Base.@doc ${DOC}\nf`,
    `@doc Markdown.doc${DOC} f`,
    `x = a' * '"' * b'\n#= " #= =# " =#\ny = \`"\`\nz = "$(g("\\")"))"\n${DOC}\nf`,
    `g(x) = [x[end] for y in x if y]\nabstract type T end\ns = (:end, :if)\nk = :function\n${DOC}\nf`,
    `import Base: *\n${DOC}\n+`,
    `x = 1.0.2 ** § 'ab\ny = 0x +\nz\n${DOC}\nf(x`,
    `const TEXT = ${DOC}\n@doc(TEXT, f)`,
    `const TEXT = ${DOC}\n@doc TEXT f`,
    `const TEXT = ${DOC}\n"""\n$(TEXT)\n"""\nf`,
  ];
  for (const text of attached) {
    it(`tests the docstring in ${JSON.stringify(text.replace(DOC, "DOC"))}`, () => {
      const { blocks, problems } = parse(text);
      assert.deepEqual([blocks.map(({ docstring }) => docstring.untested), problems], [[undefined], []]);
    });
  }

  it("only warns of the blocks in strings and comments that document nothing", () => {
    for (const text of [
      `x = ${DOC}\nf`,
      `const X = ${DOC}\nwrite(io, X)`,
      `const X = ${DOC}\n# @doc X f`,
      `x =\n${DOC}\nf`,
      `g(\n${DOC}\n)`,
      `#=\n${DOC}\nf\n=#`,
      `@m ${DOC}\nf`,
    ]) {
      const { blocks, problems } = parse(text);
      assert.deepEqual([blocks, problems.map(({ severity }) => severity)], [[], ["warning"]], text);
    }
  });

  it("warns of a string that Julia does not take for a docstring", () => {
    const cases = [
      [`${DOC}\n\nf`, /empty line/],
      [`if a\n${DOC}\nf\nend`, /inside `if`/],
      [`raw${DOC}\nf`, /needs `@doc`/],
      [`struct A\n${DOC}\nx\nend`, /field/],
    ] as const;
    for (const [text, cause] of cases) {
      assert.deepEqual(parse(text).blocks, []);
      assert.match(parse(text).problems[0].message, cause);
    }
  });

  it("leaves unchecked a block that interpolates, and the later ones of its label", async () => {
    const blocks = [
      block("julia> $(x)\n1", "jldoctest a"),
      block("julia> 1\n2", "jldoctest a"),
      block("$y"),
      block("julia> 1\n1"),
    ];
    const { statuses, problems } = await check(`"""\n$(SIGNATURES)\n${blocks.join("")}"""\nf`, undefined, {
      language: "julia",
    });
    assert.deepEqual([statuses, problems], [["unchecked", "unchecked", "passed"], []]);
  });

  it("shares no label between docstrings, and runs them in an open world with their module's setup", async () => {
    const labelled = `"""\n${block("julia> 1\n1", "jldoctest a")}"""\nf\n`;
    const docstrings = (modules) => ({ meta: { setup: `:(using ${modules.join(".")})` } });
    const text = `module A\n${labelled}${labelled.replace(/f\n$/, "module B\n")}end\n${labelled}end`;
    const { requests } = await check(text, undefined, { language: "julia", surroundings: { docstrings } });
    assert.deepEqual(
      requests.map(({ steps, openWorld }) => `${steps[0].code} ${steps.length} ${openWorld}`),
      [":(using A) 2 true", ":(using A.B) 2 true", ":(using A) 2 true"],
    );
  });

  it("raises no alarm in the docstring of a keyword, which Documenter never tests", async () => {
    const text = `"""\n${block("julia> 1\n2")}"""\nkw"if"`;
    assert.deepEqual((await check(text, undefined, { language: "julia" })).statuses, ["unchecked"]);
  });

  it("leaves unchecked a docstring that a short line of spaces keeps indented from Julia 1.10 on", async () => {
    const text = `    """\n  \n${block("julia> 1\n1").replace(/^(?=.)/gm, "    ")}    """\n    f() = 1`;
    const statusAs = async (minor) => {
      const { runner } = scriptedRunner(undefined, { version: { major: 1, minor } });
      return (await check(text, undefined, { language: "julia", runner })).statuses;
    };
    assert.deepEqual([await statusAs(9), await statusAs(10)], [["passed"], ["unchecked"]]);
  });

  it("raises no alarm in a branch that may not be taken", async () => {
    const text = `if VERSION < v"1"\n@doc """\n${block("julia> 1\n2")}""" f\nend`;
    assert.deepEqual((await check(text, undefined, { language: "julia" })).statuses, ["unchecked"]);
  });
});
