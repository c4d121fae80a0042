// `mean` and `middle`.
import {
  arrayLike,
  countOf,
  dimsOf,
  elementTypeOf,
  isArray,
  valuesOf,
  widenedArray,
} from "../../../base/arrays/helpers";
import { isGiven } from "../../../base/collections/reductions/slices";
import { over, plus, times, zero } from "../../../base/numbers/operations";
import { exported, method, topic } from "../../../registry/definitions";
import { apply, builtInFunction, unary } from "../../../runtime/calls";
import { Int64, Missing, NumberType } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { convert, eltypeOf, lengthOf, promoteTypes } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { arrayOf, Float, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";

const [sum, first, last] = ["sum", "first", "last"].map(builtInFunction);

/** The one number type among the elements, apart from `Missing`. */
export function numberTypeOf(collection: Value): DataType {
  const type = unionOf(unionMembers(eltypeOf(collection)).filter((member) => member !== Missing));
  return type instanceof DataType && type.isConcrete && isSubtype(type, NumberType)
    ? type
    : unsupported("this statistic of elements that are not numbers of one type");
}

/** Where elements may be missing, the result's type depends on the values and the version. */
export function sliceType(array: Value, type: TypeLike): TypeLike {
  return unionMembers(elementTypeOf(array)).includes(Missing) ? unsupported("`dims` with `missing` elements") : type;
}

const promotedLike = (model: Value, term: Value): Value => convert(promoteTypes(typeOf(model), typeOf(term)), term);

/** Each term is added in a type that can hold the mean. */
function meanTotal(terms: readonly Value[], isOfArray: boolean): Value {
  if (!has("meanPromotesTerms")) return isOfArray ? sum(widenedArray([...terms])) : terms.reduce((a, b) => plus(a, b));
  const head = over(terms[0], 1);
  return isOfArray
    ? sum(widenedArray(terms.map((term) => promotedLike(head, term))))
    : terms.slice(1).reduce((total, term) => plus(total, promotedLike(total, term)), head);
}

export function meanOf(collection: Value, f?: Value): Value {
  const elements = elementsOf(collection);
  if (elements.length === 0) {
    return f === undefined ? over(zero(numberTypeOf(collection)), 0) : unsupported("the mean of a function of nothing");
  }
  const terms = f === undefined ? elements : elements.map(unary(f));
  return over(meanTotal(terms, isArray(collection)), terms.length);
}

export function meansAlong(array: Value, dims: Value): Value {
  const type = sliceType(array, typeOf(over(zero(numberTypeOf(array)), 1)));
  const terms = valuesOf(array).map((term) => convert(type, term));
  if (terms.length === 0) unsupported("the means of an empty array");
  if (!has("meanPromotesTerms")) unsupported("the rounding of `mean` along a dimension in this version");
  const sums = apply(sum.value(), [arrayOf(type, terms, dimsOf(array))], new Map([["dims", dims]]));
  const count = terms.length / countOf(dimsOf(sums));
  const means = valuesOf(sums).map((total) => over(total, count));
  return arrayLike(array, means, dimsOf(sums), type);
}

function meanInto(target: Value, array: Value): Value {
  builtInFunction("sum!")(target, array);
  const share = builtInFunction("//")(Math.max(1, lengthOf(target)), lengthOf(array));
  const means = valuesOf(target).map((total) => times(total, share));
  return builtInFunction("copyto!")(target, widenedArray(means));
}

export function meanOfRange(range: Value): Value {
  return lengthOf(range)
    ? over(plus(first(range), last(range)), 2)
    : elementTypeOf(range) === Int64
      ? new Float(NaN)
      : unsupported("the mean of an empty range");
}

const halfway = (x: Value, y: Value): Value => plus(over(x, 2), over(y, 2));

export const means = topic("Statistics", () => [
  exported("cor cov std stdm var varm mean! mean median! median middle quantile! quantile"),
  method("mean(collection)", (collection) => meanOf(collection)),
  method("mean(f, collection)", (f, collection) => meanOf(collection, f)),
  method("mean(a::AbstractArray; dims=_)", (a: Value, dims?: Value) =>
    isGiven(dims) ? meansAlong(a, dims) : meanOf(a),
  ),
  method("mean(f, a::AbstractArray; dims=_)", (f: Value, a: Value, dims?: Value) => {
    if (!isGiven(dims)) return meanOf(a, f);
    if (!has("meanOfFunctionAlong")) unsupported("`mean(f, A; dims)` in this version");
    return meansAlong(widenedArray(valuesOf(a).map(unary(f)), dimsOf(a)), dims);
  }),
  method("mean(range::AbstractRange{<:Real})", meanOfRange),
  method("mean!(target::AbstractArray, a::AbstractArray)", meanInto),

  method("middle(x::Real)", (x) => over(x, 1)),
  method("middle(x::Real, y::Real)", halfway),
  method("middle(a::AbstractArray{<:Real})", (a) => {
    if (lengthOf(a) === 0) unsupported("the middle of an empty array");
    const [least, most] = (builtInFunction("extrema")(a) as Tuple).items;
    return halfway(least, most);
  }),
]);
