// What the comparison and arithmetic operators mean for any type that defines the basic ones.
import { absent, constant, method, topic } from "../../library/definitions";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { AbstractFloat, NumberType } from "../../runtime/core-types";
import { isIdentical } from "../../runtime/identity";
import { isForeign } from "../../runtime/method-errors";
import { equals, isless, truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { areEqualTypes, isa } from "../../runtime/subtype";
import { type DataType } from "../../runtime/types";
import { missing, nothing, Sym, tuple, typeOf, type Value } from "../../runtime/values";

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
    [b, c, ...rest].reduce((result, next) => call(builtIn(name), result, next), a),
  );

const kindOf = (value: Value) =>
  typeof value === "string" ? "text" : value instanceof Sym ? "symbol" : isa(value, NumberType) ? "number" : undefined;
const isInert = (value: Value) => isForeign(value) || value === nothing;

/** Operands between which Base defines no arithmetic and no order. */
function areUnrelated(a: Value, b: Value): boolean {
  if (isInert(a) || isInert(b)) return [a, b].every((value) => isInert(value) || kindOf(value) !== undefined);
  return kindOf(a) !== undefined && kindOf(b) !== undefined && kindOf(a) !== kindOf(b);
}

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
  method("isunordered(x)", (x) => x === missing || (isa(x, AbstractFloat) && truth(call(builtIn("isnan"), x)))),
  method("cmp(a, b)", (a, b) => (isless(a, b) ? -1 : isless(b, a) ? 1 : 0)),
  method("max(a, b)", (a, b) => (isless(b, a) ? a : b)),
  method("min(a, b)", (a, b) => (isless(b, a) ? b : a)),
  method("minmax(a, b)", (a, b) => (isless(b, a) ? tuple(b, a) : tuple(a, b))),
  method("!(x::Bool)", (x) => !truth(x)),
  ["+", "*", "&", "|", "xor", "min", "max", "kron"].map(folding),

  ["+", "-", "/", "isless"].map((name) => absent(`${name}(a, b)`, areUnrelated)),
  absent("*(a, b)", areUnrelated),
  ["+", "-", "/"].map((name) => absent(`${name}(a::String, b::String)`)),
  absent("!(x::Union{Int,Float64,String,Nothing})"),
]);
