import assert from "node:assert/strict";
import { Unknowable, Unsupported } from "../../shared/src/julia/runtime/signals";
import { setTargetVersion, targetVersion } from "../../shared/src/julia/runtime/version-table";
import {
  endsWithSemicolon,
  parseAll,
  ParseError,
  parseExpression,
  parseStatement,
} from "../../shared/src/julia/syntax";
import { differencesFrom } from "./differences";
import { mutations } from "./mutations";
import { recordedTrees } from "./recorded-trees";
import { treeText } from "./tree-text";

function target(version) {
  const [major, minor] = version.split(".").map(Number);
  setTargetVersion({ major, minor });
}

function thrownBy(source) {
  try {
    parseExpression(source);
  } catch (error) {
    return error;
  }
  return assert.fail(`${source} was accepted`);
}

/** The first version with the syntax, the one before it, the source and its tree. */
const ADDITIONS = [
  ["1.6", "1.5", "import A.b as c", "(import (as (. A b) c))"],
  ["1.6", "1.5", "using A: b as c", "(using (: (. A) (as (. b) c)))"],
  ["1.6", "1.5", "a <--> b", "(call <--> a b)"],
  ["1.7", "1.6", "a .&& b .|| c", "(.|| (.&& a b) c)"],
  ["1.7", "1.6", "2√x", "(call * 2 (call √ x))"],
  ["1.7", "1.6", '"a\\\n   b"', '"ab"'],
  ["1.7", "1.6", "a − b · c", "(call - a (call ⋅ b c))"],
  ["1.8", "1.7", "[;;]", "(ncat 2)"],
  ["1.8", "1.7", "try a catch; b else c end", "(try (block #1 a) #false (block #1 b) #false (block #1 c))"],
  ["1.8", "1.7", "mutable struct A const x::T end", "(struct #true A (block #1 (const (:: x T))))"],
  ["1.9", "1.8", "'\\xff'", `Char:${-0xff000000}`],
  ["1.11", "1.10", "public a, @b", "(public a @b)"],
];

const NEWEST_TREES = [
  ["[a;; b]", "(ncat 2 a b)"],
  ["[a; b;; c; d]", "(ncat 2 (nrow 1 a b) (nrow 1 c d))"],
  ["T[a b; c d;;; e f; g h]", "(typed_ncat T 3 (nrow 1 (row a b) (row c d)) (nrow 1 (row e f) (row g h)))"],
  ["[a b ;;\n c]", "(hcat a b c)"],
  ["[a;;;]", "(ncat 3 a)"],
  ["map(.+, a)", "(call map (. +) a)"],
  [":.+", "(inert .+)"],
  ["a'ᵀ", "(call 'ᵀ a)"],
  ['"a$("b")"', '(string "a" (string "b"))'],
  ["function (x)::T end", "(function (:: (tuple x) T) (block #1 #1))"],
  ["while a\n b\nend", "(while a (block #2 b #3))"],
  ["public = 1", "(= public 1)"],
];

describe("the parser", () => {
  const original = targetVersion();
  beforeEach(() => target("1.12"));
  after(() => setTargetVersion(original));

  it("gives the trees and the messages that Julia 1.5 gave", () => {
    target("1.5");
    const table = recordedTrees();
    const { statements, differences } = differencesFrom(
      table.map(({ trees }) => trees),
      table.map(({ source }) => source),
    );
    assert.deepEqual(differences, []);
    assert.ok(statements >= table.length);
  });

  for (const [version, before, source, tree] of ADDITIONS) {
    it(`reads ${JSON.stringify(source)} from ${version} on`, () => {
      target(version);
      assert.equal(treeText(parseExpression(source)), tree);
      target(before);
      assert.ok(thrownBy(source) instanceof ParseError);
      assert.equal(treeText(parseExpression(source, { anyVersion: true })), tree);
    });
  }

  for (const [source, tree] of NEWEST_TREES) {
    it(`reads ${JSON.stringify(source)} as the newest Julia does`, () => {
      assert.equal(treeText(parseExpression(source)), tree);
    });
  }

  it("reads type and immutable as structs before 0.7", () => {
    target("0.5");
    assert.equal(treeText(parseExpression("type A x end")), "(struct #true A (block #1 x))");
    assert.equal(treeText(parseExpression("immutable A end")), "(struct #false A (block #1))");
  });

  it("reads one line's statements at a time, counting lines from the offset", () => {
    const text = "a; b # c\n\n@m\n# end\n";
    const first = parseStatement(text, 0);
    const second = parseStatement(text, first.end);
    assert.deepEqual([treeText(first.value), first.end], ["(toplevel a b)", 9]);
    assert.equal(treeText(second.value), "(macrocall @m #2)");
    assert.deepEqual(parseStatement(text, second.end), { value: undefined, end: text.length });
  });

  it("gives a file's statements with their lines and its name", () => {
    const file = parseAll("a\n\nb\n", { file: "x.jl" });
    assert.equal(treeText(file), "(toplevel #1 a #3 b)");
    assert.equal(file.args[0].file.name, "x.jl");
  });

  it("says where an error is, and whether more text could mend it", () => {
    const { line, column, offset, incomplete } = thrownBy("f(a,\n  b c)");
    assert.deepEqual({ line, column, offset, incomplete }, { line: 2, column: 5, offset: 9, incomplete: false });
    for (const source of ["f(a,", "begin", '"a', "a +", "#= a", "[1 2", "a ? b"])
      assert.ok(thrownBy(source).incomplete);
  });

  it("tells a final semicolon from one in a comment, a string or a character", () => {
    for (const text of ["a;", "a; # b", "a;\n", '"#";', "a'; # '", "a; #= b =#"]) assert.ok(endsWithSemicolon(text));
    for (const text of ["a", "a # b;", '"a;"', "a; b", "';'", '"; #"']) assert.ok(!endsWithSemicolon(text));
  });

  it("names its limit on nesting instead of overflowing the stack", () => {
    for (const opener of ["(", "[", "f(", "- ", "begin ", ":(", '"$(', "a = ", "x -> ", "@m ", "a ? b : ", "2^", "$"]) {
      const error = thrownBy(`${opener.repeat(5000)}a`);
      assert.ok(error instanceof Unknowable, opener);
      assert.match(error.reason, /200 levels/);
    }
  });

  it("reads or refuses damaged programs, and never crashes", () => {
    for (const version of ["0.6", "1.5", "1.12"]) {
      target(version);
      for (const source of mutations(3000, 7)) {
        try {
          parseAll(source);
        } catch (error) {
          assert.ok(error instanceof ParseError || error instanceof Unsupported, `${source}: ${error}`);
        }
      }
    }
  });
});
