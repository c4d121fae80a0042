import assert from "node:assert/strict";
import fc from "fast-check";
import { acceptAll, applyEdits, whyUnfixable } from "../../shared/src/doctest/fix";
import { joined } from "./generators";
import { block, check } from "./scripted";

async function fixed(text, script, options?) {
  const { document, results } = await check(text, script, options);
  return applyEdits(text, acceptAll(document, results));
}

describe("fixing outputs", () => {
  it("inserts, replaces and removes outputs", async () => {
    const text = block("julia> a\n\njulia> b\nx\ny\n\njulia> \nz") + block("c\n# output") + block("d\n# output\n");
    const wanted =
      block("julia> a\na\n\njulia> b\nb\n\njulia> ") + block("c\n# output\n\nc") + block("d\n# output\n\nd");
    assert.equal(await fixed(text, undefined), wanted);
  });

  it("cuts the stack frames and candidates off an error", async () => {
    const cases = [
      [{ text: "ERROR: a", continues: "stacktrace" }, "ERROR: a\nStacktrace:\n[...]"],
      [{ text: "ERROR: a", continues: "candidates" }, "ERROR: a\n[...]"],
      [{ text: "ERROR: a\nStacktrace:\n [1] f at /home/x.jl:1" }, "ERROR: a\nStacktrace:\n[...]"],
      [{ text: "ERROR: a\n\nClosest candidates are:\n  f() at /home/x.jl:1\nStacktrace:" }, "ERROR: a\n[...]"],
      [{ text: "ERROR: a" }, "ERROR: a"],
    ] as const;
    for (const [printed, wanted] of cases) {
      assert.equal(await fixed(block("julia> f"), () => ({ ...printed, threw: true })), block(`julia> f\n${wanted}`));
    }
  });

  it("cuts an error where its author had cut it", async () => {
    const script = () => ({ text: "ERROR: new", threw: true, continues: "stacktrace" });
    for (const end of ["", "\n[...]", "\nStacktrace:\n[...]"]) {
      assert.equal(await fixed(block(`julia> f\nERROR: old${end}`), script), block(`julia> f\nERROR: new${end}`));
    }
  });

  it("does not write a syntax error over the rest of a badly indented input", async () => {
    const script = () => ({ text: "ERROR: syntax: incomplete", threw: true });
    const { document, results } = await check(block("julia> begin\n  1\nend\n1"), script);
    assert.equal(whyUnfixable(document, results[0]), "its input does not parse");
    assert.deepEqual(results[0].notes, ["An input goes on only in lines that start with seven spaces."]);
    assert.equal(await fixed(block("julia> )"), script), block("julia> )\nERROR: syntax: incomplete"));
  });

  it("refuses an output that would change the block's form", async () => {
    for (const output of ["julia> x", "a\n```", "        far right", "a\rb"]) {
      const { document, results } = await check(block("julia> f"), () => output);
      assert.deepEqual(acceptAll(document, results), []);
      assert.match(whyUnfixable(document, results[0]), /output/);
    }
  });

  const containers = fc.constantFrom(
    ["", ""],
    ["!!! note\n", "    "],
    ["", "> "],
    ["- item\n\n", "  "],
    ["> 1. a\n", ">    "],
  );
  const quotes = fc.constantFrom(["", ""], ['"""', '"""'], ['@doc raw"""', '"""'], ['"', '"'], ['@doc raw"', '"']);
  const outputs = joined(["a", "é🍐", " b", "\n", "\n", "\\", "$", '"', '"""', "\t.", "\x1b", "#", "> x", "`"], 8).map(
    (text) => text.trimEnd(),
  );
  const examples = fc.record({
    script: fc.boolean(),
    written: fc.constantFrom("", "old", "old\n\nolder"),
    output: outputs,
    unchecked: fc.constantFrom(false, false, true),
  });

  it("makes every fixed example pass, leaves every other character alone, and does nothing a second time", async () => {
    let fixes = 0;
    const property = fc.asyncProperty(
      fc.array(examples, { minLength: 1, maxLength: 4 }),
      containers,
      quotes,
      fc.constantFrom("\n", "\r\n"),
      async (examples, [lead, prefix], [open, close], lineEnd) => {
        const bodies = examples.map(
          ({ script, written }, at) => `${script ? `${at}\n# output` : `julia> ${at}`}\n${written}`,
        );
        const page =
          lead +
          bodies
            .map((body) => block(body.trimEnd()))
            .join("")
            .replace(/^(?=[^])/gm, prefix);
        const literal = `${open}\n${page}${close}\nf\n`;
        const source = open === "" ? page : open.endsWith('"""') ? literal.replace(/^(?=.)/gm, "  ") : literal;
        const text = `\uFEFF${source}`.replaceAll("\n", lineEnd);
        const options = { language: open === "" ? "markdown" : "julia" } as const;
        const script = ({ code }) =>
          examples[code].unchecked ? ({ kind: "unchecked", reason: "why" } as const) : examples[code].output;

        const before = await check(text, script, options);
        const newText = applyEdits(text, acceptAll(before.document, before.results));
        const after = await check(newText, script, options);
        const isFixed = before.results.map((result) => !whyUnfixable(before.document, result));
        fixes += isFixed.filter(Boolean).length;
        assert.equal(before.results.length, examples.length);
        assert.deepEqual(
          after.statuses,
          before.statuses.map((status, at) => (isFixed[at] ? "passed" : status)),
        );

        // All that stands around the fixed outputs, but for the empty line that follows `# output`.
        const rest = ({ document, results }) => {
          const cuts = results
            .filter((_, at) => isFixed[at])
            .map(({ example }) => {
              const marker = document.text.indexOf("# output", example.span.start) + "# output".length;
              return {
                start: example.kind === "script" ? marker : example.outputAnchor,
                end: example.span.end,
                text: "",
              };
            });
          return applyEdits(document.text, cuts);
        };
        assert.equal(rest(after), rest(before));
        assert.doesNotMatch(newText, lineEnd === "\n" ? /\r/ : /(?<!\r)\n/);
        assert.deepEqual(acceptAll(after.document, after.results), []);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 1000 });
    assert.ok(fixes > 1000, `only ${fixes} fixes were tried`);
  });
});
