// `A{B}`, `A{<:B}` and `… where T <: B`.
import { Any } from "../runtime/core-types";
import { type Expr, expr, isExpr } from "../runtime/expr";
import { applyType } from "../runtime/instantiate";
import { rebuiltTypes, wrapInVariables } from "../runtime/intern";
import { unsupported } from "../runtime/signals";
import { Bottom, isTypeLike, TypeVar, UnionAll, VarargType } from "../runtime/types";
import { Sym, type Value } from "../runtime/values";
import { assign, block, intrinsic } from "./building";
import type { Forms } from "./compiler";
import { ScopedSym } from "./hygiene";

/** The name of `T`, `T <: B`, `T >: A` or `A <: T <: B`, and its bounds. */
export function readTypeVariable(spec: Value): { name: Sym; lower: Value; upper: Value } {
  let parts: Value[] = [Bottom, spec, Any];
  if (isExpr(spec, "<:")) parts = [Bottom, ...spec.args];
  if (isExpr(spec, ">:")) parts = [spec.args[1], spec.args[0], Any];
  if (isExpr(spec, "comparison")) parts = [spec.args[0], spec.args[2], spec.args[4]];
  if (isExpr(spec, "comparison") && (spec.args[1] as Sym).name === ">:") parts.reverse();
  const [lower, name, upper] = parts;
  return name instanceof Sym ? { name, lower, upper } : unsupported("this form of type variable");
}

function newVariable(name: Sym, lower: Value, upper: Value): TypeVar {
  if (!isTypeLike(lower) || !isTypeLike(upper)) unsupported("a bound that is not a type");
  // Julia makes up a name for a variable that a macro wrote.
  const isRenamed = name instanceof ScopedSym && !name.module.isBuiltIn;
  return new TypeVar(isRenamed ? `#${name.name}` : name.name, lower, upper);
}

/** Code that binds a fresh type variable to each name and then runs `body`. */
export function withTypeVariables(specs: readonly Value[], body: (names: Sym[]) => Value): Value {
  if (specs.length === 0) return body([]);
  const variables = specs.map(readTypeVariable);
  const bindings = variables.map(({ name, lower, upper }) =>
    assign(
      name,
      intrinsic((low, high) => newVariable(name, low, high), lower, upper),
    ),
  );
  return expr("let", block(...bindings), body(variables.map(({ name }) => name)));
}

function quantify(body: Value, ...variables: Value[]): Value {
  if (body instanceof VarargType) return new VarargType(wrapInVariables(variables as TypeVar[], body.element));
  return isTypeLike(body) ? wrapInVariables(variables as TypeVar[], body) : unsupported("`where` after a value");
}

function quantifyAnew(body: Value, ...variables: Value[]): Value {
  const type = quantify(body, ...variables);
  if (type instanceof UnionAll && type !== body) rebuiltTypes.add(type);
  return type;
}

const isImplicitVariable = (param: Value): param is Expr => isExpr(param, "<:", ">:") && param.args.length === 1;

function rewriteCurly({ args: [base, ...params] }: Expr): Value {
  const specs: Value[] = [];
  const explicit = params.map((param) => {
    if (!isImplicitVariable(param)) return param;
    const name = new Sym("#s");
    specs.push(expr(param.head, name, param.args[0]));
    return name;
  });
  const applied = intrinsic((type, ...values) => applyType(type, values), base, ...explicit);
  return specs.length ? expr("where", applied, ...specs) : applied;
}

export const typeExpressionForms: Forms = {
  curly: rewriteCurly,
  where: ({ args: [body, ...specs] }, { module }) =>
    withTypeVariables(specs, (names) => intrinsic(module.isBuiltIn ? quantify : quantifyAnew, body, ...names)),
};
