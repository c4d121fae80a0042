// `@.`, `@view` and `@views`.
import { callBase, resolveEnds, sharing } from "../../../registry/code";
import { method, topic } from "../../../registry/definitions";
import { esc, macro } from "../../../registry/macros";
import { builtInFunction } from "../../../runtime/calls";
import { Expr, expr, isExpr } from "../../../runtime/expr";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Sym, sym, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { isOperator } from "../../../syntax/operators";
import { known } from "../../known-types";
import { isArray, isInteger } from "../common/types";

const view = builtInFunction("view");

const isUpdate = (head: string) => head.endsWith("=") && !head.startsWith(".");
const isBareOperator = (code: Value): code is Sym => code instanceof Sym && isOperator(code.name);

/** The bindings of a `let` or a `for` stay assignments. */
function keepingAssignments(code: Value): Value {
  if (isExpr(code, "block")) return new Expr("block", code.args.map(keepingAssignments));
  return isExpr(code, "=") ? expr("=", code.args[0], dotted(code.args[1])) : code;
}

function dotted(code: Value): Value {
  if (!(code instanceof Expr)) return code;
  const { head, args } = code;
  if (head === "$") return args[0];
  if (head === "let" || head === "for") return expr(head, keepingAssignments(args[0]), dotted(args[1]));
  if (["=", "function", "macro"].includes(head) && isExpr(args[0], "call")) return expr(head, args[0], dotted(args[1]));
  const parts = args.map(dotted);
  if (head === "call") {
    const isKept =
      isExpr(args[0], "$") ||
      (isBareOperator(args[0]) && (args[0].name === ":" || (args[0].name.startsWith(".") && args[0].name !== "..")));
    return isKept ? new Expr(head, parts) : expr(".", parts[0], new Expr("tuple", parts.slice(1)));
  }
  if (head === "comparison") {
    return new Expr(
      head,
      parts.map((part, at) =>
        at % 2 === 1 && isBareOperator(part) && part.name[0] !== "." ? sym(`.${part.name}`) : part,
      ),
    );
  }
  const takesDot = isUpdate(head) || ((head === "&&" || head === "||") && has("dottedShortCircuits"));
  return new Expr(takesDot ? `.${head}` : head, parts);
}

function indexedBy(name: string, [array, ...indices]: readonly Value[]): Value {
  return sharing(array, (object) => callBase(name, object, ...resolveEnds(object, indices)));
}

/** The place that is assigned to stays an indexing expression; only what is inside it changes. */
const placeWithViews = (place: Value): Value =>
  isExpr(place, "ref", "tuple")
    ? new Expr(place.head, place.args.map(place.head === "ref" ? withViews : placeWithViews))
    : withViews(place);

function withViews(code: Value): Value {
  if (!(code instanceof Expr)) return code;
  const { head, args } = code;
  if (head.endsWith("=") && args.length === 2) return expr(head, placeWithViews(args[0]), withViews(args[1]));
  if (head !== "ref") return new Expr(head, args.map(withViews));
  return sharing(withViews(args[0]), (object) =>
    callBase("maybeview", object, ...resolveEnds(object, args.slice(1)).map(withViews)),
  );
}

export const arrayMacros = topic("Base", () => [
  macro("@__dot__(code)", (code) => esc(dotted(code))),
  macro("@view(code)", (code) =>
    isExpr(code, "ref")
      ? esc(indexedBy("view", code.args))
      : unsupported("the error of `@view` on anything but indexing"),
  ),
  macro("@views(code)", (code) => esc(withViews(code))),
  method("maybeview(A, indices...)", (A: Value, indices: Value[]) =>
    (isArray(A) && !indices.every((index) => isInteger(index) || known.CartesianIndex.isTypeOf(index))
      ? view
      : getindex)(A, ...indices),
  ),
]);
