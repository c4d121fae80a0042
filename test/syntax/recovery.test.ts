import assert from "node:assert/strict";
import fc from "fast-check";
import { parseFirstSignature, parseWithRecovery } from "../../shared/src/syntax/recovery";
import { tokenize } from "../../shared/src/syntax/tokens";
import { Expr, LineNumberNode, Sym } from "../../shared/src/syntax/tree";
import { joined } from "../doctest/generators";

function shown(node) {
  if (!(node instanceof Expr)) return node instanceof Sym ? node.name : JSON.stringify(node);
  return `(${[node.head, ...node.args.filter((it) => !(it instanceof LineNumberNode)).map(shown)].join(" ")})`;
}

const PIECES = [..."\n\n \"'`\\$()[];,=#@:.?1x§\0\ud83c", '"""', "#=", "=#", "end", "begin ", "function ", "0x", "**"];

describe("parsing with recovery", () => {
  const cases = [
    ["a; b\nc", "a b c"],
    ["a\nb c\nd", 'a (error "b c") d'],
    ["f(a\ng(b)", '(error "f(a") (call g b)'],
    ["a = )\nb", '(error "a = )") b'],
    ["§\na\nend\nb", '(error "§") a (error "end") b'],
    ["module A\nf(1 2)\nb\nend\nc", '(module true A (block (error "f(1 2)") b)) c'],
    ["if a\n  while b\n    c", "(if a (block (while b (block c))))"],
    ['a\nb = "c\nd', 'a (error "b = \\"c\\nd")'],
    ["a\n#= b\nc", 'a (error "\\n#= b\\nc")'],
    ["1e-999\na", '(error "1e-999") a'],
  ];
  for (const [text, trees] of cases) {
    it(`reads ${JSON.stringify(text)}`, () => assert.equal(parseWithRecovery(text).args.map(shown).join(" "), trees));
  }

  it("reaches the statement after any one faulty line", () => {
    const lines = joined([..." \\$)];,=@:.?1x§", "end", "0x", "**"], 8);
    const property = fc.property(lines, (line) => /\blast\b/.test(shown(parseWithRecovery(`${line}\nnext\nlast`))));
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  it("gives a tree for any text, however deep or long", () => {
    fc.assert(
      fc.property(joined(PIECES, 14), (text) => parseWithRecovery(text).head === "toplevel"),
      { seed: 5, numRuns: 5000 },
    );
    for (const piece of ["begin\n", "(", '"$(', "a b\n", "§", "a - "]) {
      assert.equal(parseWithRecovery(piece.repeat(20_000)).head, "toplevel");
    }
  });

  it("reads a signature without its body", () => {
    const signatures = ["function f(x)::T where T; ]", "f(x) = ]", "f(x) == 1"].map(parseFirstSignature);
    assert.deepEqual(signatures.map(shown), ["(where (:: (call f x) T) T)", "(call f x)", undefined]);
  });
});

describe("the tokens of a whole text", () => {
  const cases = [
    ["a::B .+= 2x # c", "a :: B .+= 2 x"],
    ["a' * '\"' #= #= ' =# =# @m r\"$(\"i", "a ' * '\"' @m r\"$(\"i"],
    ['"a$(f(")"))" `"`', '"a$(f(")"))" `"`'],
    ["1.0.2 ** § 0xg #= b", "1.0.2 * * § 0xg"],
  ];
  for (const [text, tokens] of cases) {
    it(`are ${tokens} for ${text}`, () =>
      assert.equal(
        tokenize(text)
          .map((it) => it.text)
          .join(" "),
        tokens,
      ));
  }

  it("are slices of any text, in order", () => {
    const property = fc.property(joined(PIECES, 14), (text) =>
      tokenize(text).every(
        (it, at, all) =>
          it.text !== "" && it.text === text.slice(it.start, it.end) && it.start >= (all[at - 1]?.end ?? 0),
      ),
    );
    fc.assert(property, { seed: 5, numRuns: 5000 });
  });
});
