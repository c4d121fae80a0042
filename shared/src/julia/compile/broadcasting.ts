// Dots: nested dotted calls fuse into one tree of `broadcasted` calls under one `materialize`.
import { type Expr, expr, isExpr } from "../runtime/expr";
import { Sym, sym, val, type Value } from "../runtime/values";
import { withPlace } from "./assignment";
import { BaseName, callBase, sharing } from "./building";
import type { Forms } from "./compiler";
import { resolveEnds } from "./literals";

export function isDottedOperator(operator: Value): boolean {
  if (isExpr(operator, ".")) return operator.args.length === 1;
  return operator instanceof Sym && operator.name.length > 1 && operator.name[0] === "." && operator.name[1] !== ".";
}

export const isDottedCall = (code: Expr): boolean => isDottedOperator(code.args[0]);

const undotted = (operator: Value) =>
  operator instanceof Sym ? sym(operator.name.slice(1)) : (operator as Expr).args[0];

function broadcasted(callee: Value, args: readonly Value[]): Value {
  if (callee instanceof Sym && callee.name === "^" && args.length === 2 && typeof args[1] === "number") {
    return callBase("Broadcast.broadcasted", new BaseName("literal_pow"), callee, fuse(args[0]), val(args[1]));
  }
  return callBase("Broadcast.broadcasted", callee, ...args.map(fuse));
}

/** The lazy tree for a dotted expression, or the expression itself if it has no dot. */
function fuse(code: Value): Value {
  if (isExpr(code, "call") && isDottedCall(code)) return broadcasted(undotted(code.args[0]), code.args.slice(1));
  if (isExpr(code, ".") && isExpr(code.args[1], "tuple")) return broadcasted(code.args[0], code.args[1].args);
  if (!isExpr(code, ".&&", ".||")) return code;
  const [a, b] = [sym("#a"), sym("#b")];
  return broadcasted(expr("->", expr("tuple", a, b), expr(code.head.slice(1), a, b)), code.args);
}

export const rewriteBroadcast = (code: Expr): Value => callBase("Broadcast.materialize", fuse(code));

function rewriteDottedAssignment(place: Value, value: Value): Value {
  const fused = fuse(value);
  const source = fused === value ? callBase("Broadcast.broadcasted", new BaseName("identity"), value) : fused;
  const store = (destination: Value) => callBase("Broadcast.materialize!", destination, source);
  if (!isExpr(place, "ref")) return store(place);
  const [array, ...indices] = place.args;
  return sharing(array, (object) => store(callBase("Broadcast.dotview", object, ...resolveEnds(object, indices))));
}

export function rewriteDottedUpdate({ head, args: [place, value] }: Expr): Value {
  const update = (stable: Value) =>
    rewriteDottedAssignment(stable, expr("call", sym(head.slice(0, -1)), stable, value));
  return isExpr(place, "ref", ".") ? withPlace(place, update) : sharing(place, update);
}

export const broadcastForms: Forms = {
  ".=": ({ args: [place, value] }) => rewriteDottedAssignment(place, value),
  ".&&": rewriteBroadcast,
  ".||": rewriteBroadcast,
};
