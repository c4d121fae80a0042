import assert from "node:assert/strict";
import fc from "fast-check";
import { acceptAll, applyEdits, whyUnfixable } from "../../shared/src/doctest/fix";
import { parseDocument } from "../../shared/src/doctest/parse";
import { block, check, echo } from "./scripted";

describe("fixing a page whose form is damaged", () => {
  const CLOSINGS = [undefined, "``", "`", " ```", "   ```", "    ```", "\t```", "~~~", "````", "'''", "> ```"];
  const PROMPTS = [" julia> ", "    julia> ", "\tjulia> ", "julia>", "julia>\u00a0", "julia>\t", "julia >", "Julia> "];
  const sometimes = (damages, whole) =>
    fc.oneof({ arbitrary: fc.constant(whole), weight: 4 }, fc.constantFrom(...damages));
  const example = fc.record({
    prompt: sometimes(PROMPTS, "julia> "),
    output: fc.constantFrom("right", "old", "old\n\nold", ""),
  });
  const section = fc.record({
    info: fc.constantFrom("jldoctest", "jldoctest", "jldoctest a", "", "julia"),
    examples: fc.array(example, { minLength: 1, maxLength: 3 }),
    closing: sometimes(CLOSINGS, "```"),
    gap: fc.boolean(),
    prose: fc.constantFrom("Some prose that I wrote, KEEP.", "KEEP", "# KEEP", "- KEEP", "KEEP:", "见 KEEP"),
  });

  it("never removes a line of prose or an input", async () => {
    let [fixes, refusals] = [0, 0];
    const property = fc.asyncProperty(fc.array(section, { minLength: 1, maxLength: 4 }), async (sections) => {
      let count = 0;
      const kept = (text) => text.replace("KEEP", `keep${count++}_`);
      const lines = sections.flatMap(({ info, examples, closing, gap, prose }) => [
        `\`\`\`${info}`,
        examples
          .map(({ prompt, output }) =>
            info.startsWith("jldoctest") ? `${prompt}${kept("KEEP")}\n${output}`.trimEnd() : kept("KEEP"),
          )
          .join("\n\n"),
        ...(closing === undefined ? [] : [closing]),
        ...(gap ? ["", kept(prose), ""] : [kept(prose)]),
      ]);
      const text = `${lines.join("\n")}\n`;
      const { document, results } = await check(text, () => "right");
      const edits = acceptAll(document, results);
      const precious = (page) => page.split("\n").filter((line) => line.includes("keep"));
      assert.deepEqual(precious(applyEdits(text, edits)), precious(text));
      fixes += edits.length;
      refusals += results.filter(({ status }) => status === "failed").length - edits.length;
    });
    await fc.assert(property, { seed: 16, numRuns: 3000 });
    assert.ok(fixes > 1000 && refusals > 500, `${fixes} fixes and ${refusals} refusals`);
  });

  const WHOLE = `${block("julia> 1\n1\n\njulia> 2\n2")}\nSome prose that I wrote.\n\n${block("code", "")}`;
  const damages = [
    ["a missing closing fence", "2\n```\n", "2\n", /seems to open another block/],
    ["a short closing fence", "2\n```\n", "2\n``\n", /looks like a fence/],
    ["an indented closing fence", "2\n```\n", "2\n ```\n", /looks like a fence/],
    ["a closing fence of another kind", "2\n```\n", "2\n~~~\n", /looks like a fence/],
    ["an indented prompt", "julia> 2", " julia> 2", /looks like a prompt/],
    ["a prompt with a no-break space", "julia> 2", "julia>\u00a02", /looks like a prompt/],
  ] as const;
  for (const [what, whole, damaged, cause] of damages) {
    it(`names ${what}, and offers to mend that instead`, async () => {
      const text = WHOLE.replace(whole, damaged);
      const { document, results, problems } = await check(text);
      assert.match(
        whyUnfixable(
          document,
          results.find(({ status }) => status === "failed"),
        ),
        cause,
      );
      assert.equal(applyEdits(text, problems.find(({ mend }) => mend).mend.edits), WHOLE);
    });
  }

  it("still fixes an output that does print such a line", async () => {
    const { document, results, problems } = await check(block("julia> f\n ~~~\nold"), () => " ~~~\nnew");
    assert.deepEqual(
      [applyEdits(document.text, acceptAll(document, results)), problems],
      [block("julia> f\n ~~~\nnew"), []],
    );
  });

  it("writes no undefined name over a value, and nothing in a block that has a warning", async () => {
    const undefinedName = () => ({ text: "ERROR: UndefVarError: `x` not defined", threw: true });
    const cases = [
      [block("julia> x\n1"), undefinedName, /a name is undefined/],
      [block("julia> x\nERROR: other"), undefinedName, undefined],
      [block("julia> x\n1", "jldoctest; setpu = 1"), echo, /has a warning on line 1/],
    ] as const;
    for (const [text, script, cause] of cases) {
      const { document, results } = await check(text, script);
      const refusal = whyUnfixable(document, results[0]);
      assert.ok(cause ? cause.test(refusal) : refusal === undefined, refusal);
    }
  });
});

describe("a jldoctest fence that gets no verdict", () => {
  const DOCTEST = block("julia> 1\n1");
  const cases = [
    [[3], "markdown", `Text\n\n${DOCTEST.replace(/^(?=.)/gm, "    ")}`],
    [[2], "markdown", `~~~jldoctest\n${DOCTEST}~~~\n`],
    [[], "markdown", `\`\`\`\`markdown\n${DOCTEST}\`\`\`\`\n`],
    [[], "markdown", "Write ```jldoctest``` blocks.\n"],
    [[], "julia", 'replace(text, "~~~julia" => "~~~jldoctest readme")'],
    [[2], "julia", `f() = 1\n${DOCTEST.replace(/^(?=.)/gm, "# ")}`],
  ] as const;
  for (const [lines, language, text] of cases) {
    it(`is ${lines.length > 0 ? "warned of" : "left alone"} in ${JSON.stringify(text.slice(0, 30))}`, () => {
      const warnings = parseDocument(text, language).problems.filter(({ severity }) => severity === "warning");
      assert.deepEqual(
        warnings.map(({ line }) => line),
        lines,
      );
    });
  }
});
