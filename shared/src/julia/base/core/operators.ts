// What the comparison and arithmetic operators mean for any type that defines the basic ones.
import { constant, method, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { AbstractFloat } from "../../runtime/core-types";
import { isIdentical } from "../../runtime/identity";
import { equals, isless, truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { areEqualTypes, isa } from "../../runtime/subtype";
import { type DataType } from "../../runtime/types";
import { missing, tuple, typeOf, type Value } from "../../runtime/values";

const [less, atMost, not, or, baseIsless] = ["<", "<=", "!", "|", "isless"].map(builtInFunction);

/** Julia's `==` falls back on `===`. For two built-in values of one kind, we may merely lack the real method. */
function equalByIdentity(a: Value, b: Value): boolean {
  if (isIdentical(a, b)) return true;
  const [x, y] = [typeOf(a), typeOf(b)];
  const isOpaqueKind = ({ name }: DataType) =>
    !name.isUserDefined && Boolean(name.traits.opaque ?? name.traits.internal) && name.functionName === undefined;
  const isAlike = x.name === y.name && isOpaqueKind(x) && !/^(Symbol|Module)$/.test(x.name.name);
  return isAlike ? unsupported(`\`==\` on a ${x.name.name}`) : false;
}

const folding = (name: string) =>
  method(`${name}(a, b, c, rest...)`, (a: Value, b: Value, c: Value, rest: Value[]) =>
    [b, c, ...rest].reduce((result, next) => builtInFunction(name)(result, next), a),
  );

export const operators = topic("Base", () => [
  method("==(a, b)", equalByIdentity),
  method("==(a::Type, b::Type)", areEqualTypes),
  method("!=(a, b)", (a, b) => not(equals(a, b))),
  method("isequal(a, b)", (a, b) => equals(a, b)),
  method("<(a, b)", (a, b) => baseIsless(a, b)),
  method(">(a, b)", (a, b) => less(b, a)),
  method("<=(a, b)", (a, b) => or(less(a, b), equals(a, b))),
  method(">=(a, b)", (a, b) => atMost(b, a)),
  constant("≠", "!="),
  constant("≤", "<="),
  constant("≥", ">="),
  method("isunordered(x)", (x) => x === missing || (isa(x, AbstractFloat) && truth(builtInFunction("isnan")(x)))),
  method("cmp(a, b)", (a, b) => (isless(a, b) ? -1 : isless(b, a) ? 1 : 0)),
  method("max(a, b)", (a, b) => (isless(b, a) ? a : b)),
  method("min(a, b)", (a, b) => (isless(b, a) ? b : a)),
  method("minmax(a, b)", (a, b) => (isless(b, a) ? tuple(b, a) : tuple(a, b))),
  method("!(x::Bool)", (x) => !truth(x)),
  ["+", "*", "&", "|", "xor", "min", "max", "kron"].map(folding),
]);
