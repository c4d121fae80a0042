// `Base.Cartesian`: macros that write out code for each of a number of dimensions.
import { exported, topic } from "../../../registry/definitions";
import { esc, macro } from "../../../registry/macros";
import { Expr, expr, isExpr, LineNumberNode } from "../../../runtime/expr";
import { callBase } from "../../../registry/code";
import { unsupported } from "../../../runtime/signals";
import { Sym, sym, type Value } from "../../../runtime/values";
import { tabulate } from "../common/shapes";

const FOLDED: Readonly<Record<string, (a: number, b: number) => Value>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b + 0,
  "==": (a, b) => a === b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

/** Works out the arithmetic and the conditions that are constant once the dimension is known. */
function folded(code: Expr): Value {
  const [first, a, b] = code.args;
  if (code.head === "if" && typeof first === "boolean" && b !== undefined) return first ? a : b;
  const isConstant = code.head === "call" && code.args.length === 3 && typeof a === "number" && typeof b === "number";
  return isConstant && first instanceof Sym && Object.hasOwn(FOLDED, first.name) ? FOLDED[first.name](a, b) : code;
}

/** With the number in place of `d`, of the ending of `i_d`, and of the braces in `i_{d-1}`. */
function substituted(code: Value, variable: string, d: number): Value {
  if (code instanceof Sym) {
    return code.name === variable
      ? d
      : code.name.endsWith(`_${variable}`)
        ? sym(code.name.slice(0, -variable.length) + d)
        : code;
  }
  if (!(code instanceof Expr)) return code;
  const args = code.args.map((arg) => substituted(arg, variable, d));
  const [name, index] = args;
  if (code.head === "curly" && name instanceof Sym && name.name.endsWith("_") && typeof index === "number")
    return sym(name.name + index);
  return folded(new Expr(code.head, args));
}

/** The code for one dimension, from a name or from an anonymous function of the dimension. */
function forDimension(pattern: Value, d: number): Value {
  if (pattern instanceof Sym) return sym(`${pattern.name}_${d}`);
  if (!isExpr(pattern, "->") || !(pattern.args[0] instanceof Sym))
    unsupported("this pattern in a macro of Base.Cartesian");
  const body = substituted(pattern.args[1], pattern.args[0].name, d);
  const statements = isExpr(body, "block")
    ? body.args.filter((statement) => !(statement instanceof LineNumberNode))
    : [];
  return statements.length === 1 ? statements[0] : body;
}

const unrolled = (count: number, pattern: Value) => tabulate(count, (d) => forDimension(pattern, d + 1));

function nestedLoops(count: number, variable: Sym, ranges: Value, parts: readonly Value[]): Value {
  const [before, after] = parts.slice(0, -1);
  const step = (pattern: Value | undefined, d: number) =>
    pattern === undefined || pattern === sym("nothing") ? [] : [forDimension(pattern, d)];
  return unrolled(count, variable).reduce((inner, name, at) => {
    const range = ranges instanceof Sym ? callBase("axes", ranges, at + 1) : forDimension(ranges, at + 1);
    return expr("for", expr("=", name, range), expr("block", ...step(before, at + 1), inner, ...step(after, at + 1)));
  }, parts.at(-1)!);
}

function branches(count: number, condition: Value, action: Value, otherwise: Value = action): Value {
  const conditions = unrolled(count - 1, condition);
  return conditions.reduceRight(
    (rest, test, at) => expr("if", test, forDimension(action, at + 1), rest),
    forDimension(otherwise, count),
  );
}

const callOf = (f: Value, count: number, args: readonly Value[]) => [
  f,
  ...args.slice(0, -1),
  ...unrolled(count, args.at(-1)!),
];

export const unrolling = topic("Base.Cartesian", () => [
  exported("@nloops @nref @ncall @ncallkw @nexprs @nextract @nall @nany @ntuple @nif"),
  macro(
    "@nloops(n::Int, variable::Symbol, ranges, parts...)",
    (n: number, variable: Sym, ranges: Value, parts: Value[]) => esc(nestedLoops(n, variable, ranges, parts)),
  ),
  macro("@nref(n::Int, A::Symbol, pattern)", (n: number, A: Value, pattern: Value) =>
    esc(expr("ref", A, ...unrolled(n, pattern))),
  ),
  macro("@ncall(n::Int, f, args...)", (n: number, f: Value, args: Value[]) =>
    esc(new Expr("call", callOf(f, n, args))),
  ),
  macro("@ncallkw(n::Int, f, keywords, args...)", (n: number, f: Value, keywords: Value, args: Value[]) =>
    esc(new Expr("call", callOf(f, n, args).toSpliced(1, 0, expr("parameters", expr("...", keywords))))),
  ),
  macro("@nexprs(n::Int, pattern::Expr)", (n: number, pattern: Value) => esc(new Expr("block", unrolled(n, pattern)))),
  macro("@ntuple(n::Int, pattern)", (n: number, pattern: Value) => esc(new Expr("tuple", unrolled(n, pattern)))),
  macro("@nextract(n::Int, name::Symbol, source)", (n: number, name: Value, source: Value) =>
    esc(
      new Expr(
        "block",
        unrolled(n, name).map((target, at) =>
          expr("=", target, source instanceof Sym ? expr("ref", source, at + 1) : forDimension(source, at + 1)),
        ),
      ),
    ),
  ),
  Object.entries({ nall: "&&", nany: "||" }).map(([name, head]) =>
    macro(`@${name}(n::Int, pattern::Expr)`, (n: number, pattern: Value) =>
      n < 1 ? head === "&&" : esc(unrolled(n, pattern).reduceRight((rest, test) => expr(head, test, rest))),
    ),
  ),
  macro("@nif(n::Int, condition, actions...)", (n: number, condition: Value, [action, otherwise]: Value[]) =>
    esc(branches(n, condition, action, otherwise)),
  ),
]);
