import assert from "node:assert/strict";
import { join } from "node:path";
import { Expr, QuoteNode } from "../../shared/src/julia/runtime/expr";
import { Unsupported } from "../../shared/src/julia/runtime/signals";
import { Bits, Char, Float, nothing } from "../../shared/src/julia/runtime/values";
import { setTargetVersion, targetVersion } from "../../shared/src/julia/runtime/version-table";
import { printedText, quotedText } from "../../shared/src/julia/show/expr/text";
import { parseStatement } from "../../shared/src/julia/syntax";
import { juliaSources, runJulia, targetJulia } from "../syntax/real-julia";
import { recordedTrees } from "../syntax/recorded-trees";
import { JULIA } from "./harness";

/** As in test/tools/printed.jl. */
function plain(value) {
  if (value instanceof Expr) return new Expr(value.head, value.args.map(plain));
  if (value instanceof QuoteNode) return new QuoteNode(plain(value.value));
  if (value instanceof Float || value instanceof Bits || value instanceof Char) return 1;
  return typeof value === "string" ? "s" : value;
}

const show = (value) =>
  typeof value === "string" ? `"${value}"` : value === nothing ? "nothing" : (value.path ?? `${value}`);
const values = { show, showUnquoted: show };

describe("the printing of expressions, beside the real Julia", function () {
  this.timeout(600_000);
  const original = targetVersion();
  before(() => targetJulia(JULIA));
  after(() => setTargetVersion(original));

  it("gives the same text for the statements of Base and the standard library, and declines few", () => {
    const texts = [...recordedTrees().map(({ source }) => source), ...juliaSources(JULIA)];
    const fields = runJulia(JULIA, [join(__dirname, "../tools/printed.jl")], texts.join("\0")).split("\0");
    let [compared, declined] = [0, 0];
    for (let index = 0; index + 2 < fields.length; index += 3) {
      const [source, shown, printed] = fields.slice(index, index + 3);
      const tree = plain(parseStatement(source, 0).value);
      try {
        assert.equal(quotedText(tree, values), shown);
        assert.equal(printedText(tree, values), printed);
        compared++;
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        declined++;
      }
    }
    assert.ok(compared > 10_000 && declined < compared / 200, `${compared} compared, ${declined} declined`);
  });
});
