// `typeintersect`, where the answer does not hang on how Julia solves for type variables.
import { method, topic } from "../../registry/definitions";
import { Any, SelectorName, TupleName } from "../../runtime/core-types";
import { substitute, tupleType } from "../../runtime/instantiate";
import { freeVariablesOf, parameterKey, wrapInVariables } from "../../runtime/intern";
import { unsupported } from "../../runtime/signals";
import { ancestorNamed, isSubtype } from "../../runtime/subtype";
import { Bottom, DataType, isType, type TypeLike, TypeVar, UnionType, unwrap, VarargType } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import type { Value } from "../../runtime/values";
import { variablesOf } from "./type-queries";

const giveUp = () => unsupported("the intersection of these types");

function intersectTuples(a: DataType, b: DataType): TypeLike {
  const isOpen = ({ params }: DataType) => params.at(-1) instanceof VarargType;
  if ((isOpen(a) && isOpen(b)) || a.freeVariables.length || b.freeVariables.length) giveUp();
  const [fixed, other] = isOpen(a) ? [b, a] : [a, b];
  const excess = fixed.params.length - other.params.length;
  if (isOpen(other) ? excess < -1 : excess !== 0) return Bottom;
  const params = fixed.params.map((param, index) => {
    const partner = other.params[index] ?? other.params.at(-1);
    return intersect(param as TypeLike, partner instanceof VarargType ? partner.element : (partner as TypeLike));
  });
  return params.includes(Bottom) ? Bottom : tupleType(params);
}

/** `narrow` with its variables set as `wide` asks, where each parameter of both is closed or a variable used once. */
function intersectOpen(narrow: TypeLike, wide: TypeLike): TypeLike {
  const [body, other] = [unwrap(narrow), unwrap(wide)] as DataType[];
  const ours = ancestorNamed(body, other.name)!.params;
  const isSimple = (params: readonly Value[]) =>
    params.every((param, index) =>
      param instanceof TypeVar
        ? params.indexOf(param) === index && param.lower === Bottom && freeVariablesOf(param.upper).length === 0
        : freeVariablesOf(param).length === 0,
    );
  if (other.name === SelectorName || !isSimple(ours) || !isSimple(other.params)) giveUp();
  const admits = ({ upper }: TypeVar, param: Value) => (isType(param) ? isSubtype(param, upper) : upper === Any);
  const values = new Map<TypeVar, Value>();
  for (const [index, theirs] of other.params.entries()) {
    const own = ours[index];
    if (own instanceof TypeVar && theirs instanceof TypeVar) {
      if (!isSubtype(own.upper, theirs.upper)) giveUp();
    } else if (own instanceof TypeVar) {
      if (!admits(own, theirs)) return Bottom;
      values.set(own, theirs);
    } else if (theirs instanceof TypeVar && !admits(theirs, own)) return Bottom;
  }
  return wrapInVariables(variablesOf(narrow), substitute(body, values) as TypeLike);
}

export function intersect(a: TypeLike, b: TypeLike): TypeLike {
  if (isSubtype(a, b)) return a;
  if (isSubtype(b, a)) return b;
  if (a instanceof UnionType) return unionOf(a.members.map((member) => intersect(member, b)));
  if (b instanceof UnionType) return intersect(b, a);
  const [x, y] = [unwrap(a), unwrap(b)];
  if (!(x instanceof DataType) || !(y instanceof DataType)) return giveUp();
  if (x.name === TupleName && y.name === TupleName) return intersectTuples(x, y);
  const [left, right] = [ancestorNamed(x, y.name) ?? x, ancestorNamed(y, x.name) ?? y];
  if (left.name !== right.name) return Bottom;
  const differ = left.params.some(
    (param, index) =>
      freeVariablesOf(param).length + freeVariablesOf(right.params[index]).length === 0 &&
      parameterKey(param) !== parameterKey(right.params[index]),
  );
  if (differ && left.name !== SelectorName) return Bottom;
  return ancestorNamed(x, y.name) ? intersectOpen(a, b) : intersectOpen(b, a);
}

export const intersection = topic("Base", () => [method("typeintersect(a::Type, b::Type)", intersect)]);
