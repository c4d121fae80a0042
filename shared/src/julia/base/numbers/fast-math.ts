// `@fastmath` lets the compiler reorder float arithmetic and assume that there is no NaN.
import { intrinsic } from "../../registry/code";
import { topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { Expr, isExpr } from "../../runtime/expr";
import { unsupported } from "../../runtime/signals";
import { Sym, type Value } from "../../runtime/values";
import { doubtedValue } from "./last-digits";

const RELIES_ON_NAN = /^(isnan|isinf|isfinite|issubnormal|NaN|Inf)/;

function check(code: Value): void {
  if (code instanceof Sym && RELIES_ON_NAN.test(code.name)) unsupported("`@fastmath` with values that are not finite");
  if (code instanceof Expr) code.args.forEach(check);
}

export const fastMath = topic("Base", () => [
  macro("@fastmath(code)", (code) => {
    check(code);
    return isExpr(code, "call") ? intrinsic((result) => doubtedValue(result), esc(code)) : esc(code);
  }),
]);
