import assert from "node:assert/strict";
import { parseDocument } from "../../shared/src/doctest/parse";
import { withoutKnockOnFailures, withoutPassingTrouble } from "../../server/src/lsp/typing";
import { block } from "./editor";

/** A page whose examples all failed, but for those that expect `ok`. */
function checked(text: string, actual = "other") {
  const parsed = parseDocument(text, "markdown");
  const results = parsed.blocks.flatMap((block) =>
    block.examples.map((example) => ({
      block,
      example,
      actual,
      status: example.expected === "ok" ? "passed" : "failed",
    })),
  );
  return { parsed, results, problems: parsed.problems };
}

describe("while the user types", () => {
  const inputs = ({ results }) => results.map(({ example }) => example.input);

  it("a new failure away from the edit is held back, and one at the edit or an old one is not", () => {
    const settled = checked(block("julia> a", "ok") + block("julia> b", "ok") + block("julia> c", "wrong"));
    const page = checked(settled.parsed.text.replace("julia> a", "julia> ax"));
    for (const result of page.results) result.status = "failed";
    assert.deepEqual(inputs(withoutPassingTrouble(page, settled)), ["ax", "c"]);
  });

  it("a fence that is not closed yet troubles no later block", () => {
    const rest = `\nText.\n\n${block("julia> b", "ok")}\n${block("julia> c", "ok")}`;
    const { results, problems } = withoutPassingTrouble(checked(`\`\`\`jldoctest\njulia> a\n${rest}`), checked(rest));
    const lines = [...results.filter(({ status }) => status === "failed").map(({ example }) => example), ...problems];
    assert.ok(lines.every(({ line }) => line <= 2));
  });

  it("failures after input that does not parse become unchecked", () => {
    const { results } = checked(block("julia> (", "", "julia> b", "ok", "", "julia> c", "1"), "ERROR: ParseError:");
    const verdicts = withoutKnockOnFailures(results).map(({ status, reason }) => reason ?? status);
    assert.deepEqual(verdicts, ["failed", "passed", "the input on line 2 does not parse"]);
  });
});
