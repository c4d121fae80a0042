// Tuples, strings, array literals, indexing, generators and comprehensions.
import { Expr, expr, isExpr } from "../runtime/expr";
import { unsupported } from "../runtime/signals";
import { namedTuple, Sym, Tuple, tuple, type Value } from "../runtime/values";
import { isDottedCall } from "./broadcasting";
import { BaseName, callBase, intrinsic, sharing, sharingAll } from "./building";
import { compileList, compileNamed, watchingGlobals } from "./calls";
import type { Forms } from "./compiler";
import { isFunctionDefinition } from "./signature";

const isEnd = (code: Value): code is Sym => code instanceof Sym && (code.name === "end" || code.name === "begin");

/** The parts of an expression in which `end` still means the outer array's. */
const sharedParts = ({ head, args }: Expr) => (head === "ref" ? args.slice(0, 1) : args);
export const mentionsEnd = (code: Value): boolean =>
  isEnd(code) || (code instanceof Expr && sharedParts(code).some(mentionsEnd));

/** The indices with `begin` and `end` spelled out for `object`. */
export function resolveEnds(object: Value, indices: readonly Value[]): Value[] {
  const positionalIn = (list: readonly Value[]) => list.filter((index) => !isExpr(index, "parameters", "kw"));
  const positional = positionalIn(indices);
  return indices.map((index, place) => {
    if (!mentionsEnd(index)) return index;
    const at = positionalIn(indices.slice(0, place)).length;
    if (positional.slice(0, at).some((earlier) => isExpr(earlier, "..."))) unsupported("`end` after a splatted index");
    const dimension = positional.length > 1 ? [at + 1] : [];
    const replace = (code: Value): Value => {
      if (isEnd(code)) return callBase(code.name === "end" ? "lastindex" : "firstindex", object, ...dimension);
      if (!(code instanceof Expr)) return code;
      const shared = sharedParts(code);
      return expr(code.head, ...shared.map(replace), ...code.args.slice(shared.length));
    };
    return replace(index);
  });
}

/** `[a b; c d]`. A typed literal passes its element type first. */
function rewriteRows(prefix: string, typed: readonly Value[], rows: readonly Value[]): Value {
  if (!rows.some((row) => isExpr(row, "row"))) return callBase(`${prefix}vcat`, ...typed, ...rows);
  const cells = rows.map((row) => (isExpr(row, "row") ? row.args : [row]));
  const gathered = cells.map((row) => expr("tuple", ...row));
  const flatten = (all: Tuple) => {
    const lists = all.items.map((row) => (row as Tuple).items);
    return tuple(new Tuple(lists.map((row) => row.length)), ...lists.flat());
  };
  return callBase(`${prefix}hvcat`, ...typed, expr("...", intrinsic(flatten, expr("tuple", ...gathered))));
}

/** `[a; b;; c; d]` is nested concatenation, from the innermost dimension outwards. */
function rewriteDimensions(typed: readonly Value[], [dimension, ...parts]: readonly Value[]): Value {
  const nested = (part: Value): Value => {
    if (isExpr(part, "nrow")) return rewriteDimensions(typed, part.args);
    return isExpr(part, "row") ? rewriteDimensions(typed, [2, ...part.args]) : part;
  };
  return callBase(typed.length ? "typed_hvncat" : "hvncat", ...typed, dimension, ...parts.map(nested));
}

const isGroup = (part: Value) => isExpr(part, "nrow", "row");
const partsOfGroup = ({ head, args }: Expr) => (head === "row" ? args : args.slice(1));

/** The element type comes from all the parts at once, so that no inner group is promoted by itself. */
function rewriteUntypedDimensions(code: Expr): Value {
  if (!code.args.some(isGroup)) return rewriteDimensions([], code.args);
  const leavesOf = (group: Expr): Value[] =>
    partsOfGroup(group).flatMap((part) => (isGroup(part) ? leavesOf(part) : [part]));
  return sharingAll(leavesOf(code), (names) => {
    const left = [...names];
    const renamed = (group: Expr): Value[] => [
      ...(group.head === "row" ? [] : [group.args[0]]),
      ...partsOfGroup(group).map((part) => (isGroup(part) ? expr(part.head, ...renamed(part)) : left.shift()!)),
    ];
    return sharing(callBase("promote_eltypeof", ...names), (type) => rewriteDimensions([type], renamed(code)));
  });
}

const mayReturn = (code: Value): boolean =>
  code instanceof Expr && (code.head === "return" || (!isFunctionDefinition(code) && code.args.some(mayReturn)));

function rewriteGenerator({ args: [body, ...specs] }: Expr): Value {
  if (mayReturn(body)) unsupported("`return` inside a comprehension");
  const filter = isExpr(specs[0], "filter") ? specs[0] : undefined;
  const loops = (filter ? filter.args.slice(1) : specs) as Expr[];
  const [targets, sources] = [0, 1].map((side) => loops.map((loop) => loop.args[side]));
  const parameter = expr("tuple", loops.length === 1 ? targets[0] : expr("tuple", ...targets));
  const product = loops.length === 1 ? sources[0] : callBase("Iterators.product", ...sources);
  const source = filter ? callBase("Iterators.filter", expr("->", parameter, filter.args[0]), product) : product;
  // `f(x) for x in xs` holds `f` itself, which shows in its type.
  const [callee, ...args] = isExpr(body, "call") && !isDottedCall(body) ? body.args : [];
  const isPlainCall = callee instanceof Sym && callee !== args[0] && args.length === 1 && args[0] === parameter.args[0];
  const f = body === parameter.args[0] ? new BaseName("identity") : isPlainCall ? callee : expr("->", parameter, body);
  return callBase("Generator", f, source);
}

const isNamed = (item: Value) => isExpr(item, "=", "kw", "parameters");

export const literalForms: Forms = {
  tuple: ({ args }, scope) => {
    if (!args.some(isNamed)) {
      const list = compileList(args, scope);
      return watchingGlobals(args, scope, (frame) => new Tuple(list(frame)));
    }
    if (args.length > 1 && args.some((item) => isExpr(item, "parameters")))
      unsupported("a tuple with a semicolon in it");
    const named = compileNamed(isExpr(args[0], "parameters") ? args[0].args : args, scope);
    return (frame) => {
      const fields = named(frame);
      return namedTuple([...fields.keys()], [...fields.values()]);
    };
  },
  string: ({ args }) => callBase("string", ...args),
  ref: ({ args: [array, ...indices] }) =>
    indices.some(mentionsEnd)
      ? sharing(array, (object) => callBase("getindex", object, ...resolveEnds(object, indices)))
      : callBase("getindex", array, ...indices),
  vect: ({ args }) =>
    args.some(isNamed) ? unsupported("an assignment in an array literal") : callBase("vect", ...args),
  hcat: ({ args }) => callBase("hcat", ...args),
  vcat: ({ args }) => rewriteRows("", [], args),
  ncat: rewriteUntypedDimensions,
  typed_hcat: ({ args }) => callBase("typed_hcat", ...args),
  typed_vcat: ({ args: [type, ...rows] }) => rewriteRows("typed_", [type], rows),
  typed_ncat: ({ args: [type, ...parts] }) => sharing(type, (shared) => rewriteDimensions([shared], parts)),
  generator: rewriteGenerator,
  flatten: ({ args }) => callBase("Iterators.flatten", args[0]),
  comprehension: ({ args }) => callBase("collect", args[0]),
  typed_comprehension: ({ args }) => callBase("collect", ...args),
};
