// `typeintersect`, where the answer does not hang on how Julia solves for type variables.
import { method, topic } from "../../library/definitions";
import { SelectorName, TupleName } from "../../runtime/core-types";
import { tupleType } from "../../runtime/instantiate";
import { freeVariablesOf, parameterKey } from "../../runtime/intern";
import { unsupported } from "../../runtime/signals";
import { ancestorNamed, isSubtype } from "../../runtime/subtype";
import { Bottom, DataType, type TypeLike, UnionType, unwrap, VarargType } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";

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

function intersect(a: TypeLike, b: TypeLike): TypeLike {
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
  return differ && left.name !== SelectorName ? Bottom : giveUp();
}

export const intersection = topic("Base", () => [method("typeintersect(a::Type, b::Type)", intersect)]);
