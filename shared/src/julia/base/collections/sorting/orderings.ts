// `Base.Order`, and the keywords `lt`, `by`, `rev` and `order` as one comparison.
import { constant, exported, method, record, since, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { binary, builtInFunction, call } from "../../../runtime/calls";
import { getindex, isless, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Float, singleton, Struct, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { isBuiltIn, mapper } from "../common";

const [Forward, Reverse, By, Lt] = ["ForwardOrdering", "ReverseOrdering", "By", "Lt"].map((name) =>
  typeNamed(`Order.${name}`),
);
const lessIn = builtInFunction("Order.lt");

export type Less = (a: Value, b: Value) => boolean;

export const ORDER_KEYWORDS = "lt=isless, by=identity, rev::Union{Bool,Nothing}=nothing, order=Order.Forward";
export type OrderKeywords = [lt: Value, by: Value, rev: Value, order: Value];

const forward = () => singleton(Forward.of());

function quicklyLess(a: Value, b: Value): boolean {
  const areOrdinary = a instanceof Float && b instanceof Float && (a.value < b.value || a.value > b.value);
  return areOrdinary ? a.value < b.value : isless(a, b);
}

export function lessOf(order: Value): Less {
  return order === forward() ? quicklyLess : (a, b) => truth(lessIn(order, a, b));
}

export function lessBy(...[lt, by, rev, order]: OrderKeywords): Less {
  const given = binary(lt);
  const isBackwards = Reverse.includes(order) && (order as Struct).fields[0] === forward();
  if (!isBuiltIn(lt, "isless") && order !== forward() && !isBackwards) unsupported("both `lt` and `order`");
  const plain: Less = isBuiltIn(lt, "isless") ? lessOf(isBackwards ? forward() : order) : (a, b) => truth(given(a, b));
  const key = mapper(by);
  const less: Less = isBuiltIn(by, "identity") ? plain : (a, b) => plain(key(a), key(b));
  return (rev === true) === isBackwards ? less : (a, b) => less(b, a);
}

function reverseOf(order: Value): Value {
  if (By.includes(order)) return call(By.whole, (order as Struct).fields[0], reverseOf((order as Struct).fields[1]));
  if (known.Perm.isTypeOf(order)) unsupported("reversing the order of a permutation");
  return Reverse.includes(order) ? (order as Struct).fields[0] : new Struct(Reverse.of(typeOf(order)), [order]);
}

function orderingOf(...[lt, by, rev, order]: OrderKeywords): Value {
  if (!isBuiltIn(lt, "isless") && order !== forward()) unsupported("both `lt` and `order`");
  if (!isBuiltIn(lt, "isless") && !isBuiltIn(by, "identity")) unsupported("the ordering for both `lt` and `by`");
  const base = isBuiltIn(lt, "isless") ? order : call(Lt.whole, lt);
  const keyed = isBuiltIn(by, "identity") ? base : call(By.whole, by, base);
  return rev === true ? reverseOf(keyed) : keyed;
}

function lessAtPositions({ fields: [order, data] }: Struct, i: Value, j: Value): boolean {
  const [less, a, b] = [lessOf(order), getindex(data, i), getindex(data, j)];
  return less(a, b) || (!less(b, a) && isless(i, j));
}

export const orderings = topic("Base.Order", () => [
  exported("Ordering Forward Reverse By Lt Perm ReverseOrdering ForwardOrdering DirectOrdering lt ord"),
  type("abstract type Ordering end"),
  record("struct ForwardOrdering <: Ordering end"),
  type("struct ReverseOrdering{Fwd<:Ordering} <: Ordering; fwd::Fwd; end"),
  record("struct By{T,O} <: Ordering; by::T; order::O; end"),
  record("struct Lt{T} <: Ordering; lt::T; end"),
  record("struct Perm{O<:Ordering,V<:AbstractVector} <: Ordering; order::O; data::V; end"),
  constant("Forward", forward),
  constant("Reverse", () => reverseOf(forward())),
  constant("DirectOrdering", "Union{ForwardOrdering,ReverseOrdering{ForwardOrdering}}"),
  method("ReverseOrdering(order::Ordering=Forward)", reverseOf),
  method("By(by)", (by) => call(By.whole, by, forward())),
  since("orderingsReversible", method("Base.reverse(order::Ordering)", reverseOf)),
  method("ord(lt, by, rev::Union{Bool,Nothing}, order::Ordering=Forward)", orderingOf),

  method("lt(::ForwardOrdering, a, b)", (_, a, b) => isless(a, b)),
  method("lt(order::ReverseOrdering, a, b)", (order: Struct, a, b) => lessIn(order.fields[0], b, a)),
  method("lt(order::By, a, b)", ({ fields: [by, order] }: Struct, a, b) => lessIn(order, call(by, a), call(by, b))),
  method("lt(order::Lt, a, b)", (order: Struct, a, b) => call(order.fields[0], a, b)),
  method("lt(order::Perm, i::Integer, j::Integer)", lessAtPositions),
]);
