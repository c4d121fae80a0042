// Which of two methods that both apply to a call is chosen.
import { Any, SelectorName, TupleName } from "./core-types";
import { freeVariablesOf, wrapInVariables } from "./intern";
import type { Signature } from "./method-table";
import { ancestorNamed, isSubtype } from "./subtype";
import { DataType, isTypeLike, type TypeLike, unionMembers, UnionType, unwrap, VarargType } from "./types";

/** The type that a signature asks of one argument, taken apart from the others. Position 0 is the callee. */
export function typeAt({ variables, callee, params }: Signature, position: number): TypeLike {
  const param = position === 0 ? callee : (params[position - 1] ?? params.at(-1) ?? Any);
  return wrapInVariables(variables, param instanceof VarargType ? param.element : param);
}

/** 1 if `a` is the narrower, -1 if `b` is, 0 if they are alike or cannot be ordered. */
function compareTypes(a: TypeLike, b: TypeLike): number {
  const [below, above] = [isSubtype(a, b), isSubtype(b, a)];
  if (below || above) return Number(below) - Number(above);
  return Number(isNarrowerByName(a, b)) - Number(isNarrowerByName(b, a));
}

/** `Vector` beats `AbstractArray{Int}`, and `Union{Int, String}` beats `Integer`, though neither is a subtype. */
function isNarrowerByName(a: TypeLike, b: TypeLike): boolean {
  const [x, y] = [unwrap(a), unwrap(b)];
  const closed = (type: TypeLike) => wrapInVariables(freeVariablesOf(type), type);
  if (x instanceof UnionType || y instanceof UnionType) {
    return unionMembers(x).some((i) => unionMembers(y).some((j) => compareTypes(closed(i), closed(j)) > 0));
  }
  if (!(x instanceof DataType) || !(y instanceof DataType)) return false;
  if (x.name !== y.name) return y.name !== SelectorName && ancestorNamed(x, y.name) !== undefined;
  if (x.name !== SelectorName && x.name !== TupleName) return false;
  const orders = x.params.map((param, index) => {
    const other = y.params[index] as TypeLike | undefined;
    return isTypeLike(param) && isTypeLike(other) ? compareTypes(closed(param), closed(other)) : 0;
  });
  return orders.includes(1) && !orders.includes(-1);
}

/** For each position, which signature asks for the narrower type. */
export function compareByPosition(a: Signature, b: Signature, argumentCount: number): number[] {
  return Array.from({ length: argumentCount + 1 }, (_, at) => compareTypes(typeAt(a, at), typeAt(b, at)));
}

const isVariadic = ({ params }: Signature) => params.at(-1) instanceof VarargType;

export const tiesArguments = ({ variables, params }: Signature) =>
  variables.some((variable) => params.filter((param) => freeVariablesOf(param).includes(variable)).length > 1);

const hasUnion = ({ params, variables }: Signature) =>
  [
    ...params.map((param) => (param instanceof VarargType ? param.element : param)),
    ...variables.map(({ upper }) => upper),
  ].some((type) => type instanceof UnionType);

/** Two variadic signatures are compared as far as either is written, even beyond the arguments of the call. */
function ordersOf(a: Signature, b: Signature, argumentCount: number): number[] {
  const written = isVariadic(a) && isVariadic(b) ? Math.max(a.params.length, b.params.length) : 0;
  return compareByPosition(a, b, Math.max(argumentCount, written));
}

export function isMoreSpecific(a: Signature, b: Signature, argumentCount: number): boolean {
  if (isSubtype(b.type, a.type)) return false;
  if (isSubtype(a.type, b.type)) return true;
  const orders = ordersOf(a, b, argumentCount);
  return !orders.includes(-1) && (orders.includes(1) || (!isVariadic(a) && isVariadic(b)));
}

/** Whether Julia orders the two as `isMoreSpecific` does. It has further rules for unions and for tied arguments. */
export function isOrderCertain(a: Signature, b: Signature, argumentCount: number): boolean {
  if (isSubtype(a.type, b.type) || isSubtype(b.type, a.type)) return true;
  const both = [a, b];
  if (both.some(isVariadic) && both.some(hasUnion)) return false;
  const orders = ordersOf(a, b, argumentCount).slice(1);
  if (orders.includes(1) && orders.includes(-1)) return true;
  if (orders.every((order) => order === 0)) return false;
  const tied = both.filter(tiesArguments);
  const isUnbounded = ({ variables }: Signature) => variables.some(({ upper }) => upper === Any);
  return !orders.includes(0) || !(tied.some(isUnbounded) || (tied.length > 0 && both.some(hasUnion)));
}
