// Reductions along dimensions, into a new array or a given one.
import { builtInFunction, call } from "../../../runtime/calls";
import { Any, Bool, Float64, Missing, NumberType, StringType } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { isForeignType } from "../../../runtime/method-errors";
import { convert, eltypeOf, isless } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import { DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { missing, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { valuesOf } from "../../arrays/common/access";
import { dimsOf, storeAll } from "../../arrays/helpers";
import { filledLike, isBuiltIn, mapper } from "../common";
import { SHORTEST_VECTORISED } from "./folding";
import { combiner, firstOfReduction, isExtreme, isProduct, isSum, neutralElement } from "./operators";
import { inAnyOrder } from "./rounding";
import { reducedShape, slicePositions } from "./slices";

const isConcrete = (type: TypeLike) => type instanceof DataType && type.isConcrete;
const isLogical = (op: Value) => isBuiltIn(op, "&") || isBuiltIn(op, "|");

/** The terms of each slice. */
export function slicesOf(f: Value, array: Value, reduced: readonly number[]): Value[][] {
  const terms = valuesOf(array).map(mapper(f));
  return slicePositions(dimsOf(array), reduced).map((positions) => positions.map((position) => terms[position]));
}

/** Reduces each slice from its start, storing as an array of the type would. */
function reduceSlices(
  op: Value,
  slices: readonly Value[][],
  type: TypeLike,
  startOf: (index: number) => Value,
): Value[] {
  const combine = combiner(op);
  const stored = (sum: Value) => {
    // When Julia stores a partial result, and so rounds or refuses it, depends on the layout.
    const isAtRisk = !isa(sum, type) && !(typeof sum === "number" && type === Float64);
    return isAtRisk ? unsupported("reducing into an array of another type") : convert(type, sum);
  };
  return slices.map((terms, index) => {
    tick();
    const total = terms.reduce((sum, term) => stored(combine(sum, term)), convert(type, startOf(index)));
    const mayBeRegrouped = terms.length >= SHORTEST_VECTORISED / 2 && (isSum(op) || isProduct(op));
    return mayBeRegrouped ? inAnyOrder(total, terms, isProduct(op)) : total;
  });
}

/** The type of `f`'s results, where it does not depend on Julia's inference. */
export function termType(f: Value, array: Value, terms: readonly Value[]): TypeLike {
  const element = eltypeOf(array);
  if (isBuiltIn(f, "identity") && element !== Any) return element;
  const types = new Set(terms.map(typeOf));
  return isConcrete(element) && types.size === 1
    ? [...types][0]
    : unsupported("the element type of this reduction along a dimension");
}

function arithmeticStart(op: Value, type: TypeLike): { start: Value; type: TypeLike } {
  const members = unionMembers(type);
  const present = unionOf(members.filter((member) => member !== Missing));
  if (
    !isConcrete(present) ||
    !(isSubtype(present, NumberType) || (type === StringType && isProduct(op)) || (isForeignType(type) && isSum(op)))
  )
    unsupported("adding or multiplying these elements along a dimension");
  const neutral = neutralElement(op, present)!;
  const start = firstOfReduction(op, call(op, neutral, neutral));
  return { start, type: members.includes(Missing) ? unionOf([Missing, typeOf(start)]) : typeOf(start) };
}

/** `mapreduce(f, op, array; dims, init)` */
export function reduceAlong(f: Value, op: Value, array: Value, dims: Value, init?: Value): Value {
  const reduced = reducedShape(dimsOf(array), dims);
  const slices = slicesOf(f, array, reduced);
  const result = (type: TypeLike, startOf: (index: number) => Value) =>
    filledLike(array, type, reduceSlices(op, slices, type, startOf), reduced);
  if (init !== undefined) return result(typeOf(init), () => init);
  if (isLogical(op)) {
    if (!slices.flat().every((term) => typeof term === "boolean"))
      unsupported("a logical reduction of other values than `Bool` along a dimension");
    return result(Bool, () => isBuiltIn(op, "&"));
  }
  if (!isExtreme(op) && !isSum(op) && !isProduct(op)) unsupported("this reduction along a dimension without `init`");
  const type = termType(f, array, slices.flat());
  if (isExtreme(op) && slices.flat().includes(missing) && !has("missingExtremesAlongDimensions")) {
    unsupported("the extreme of `missing` along a dimension");
  }
  // Julia starts these from zero, which shows where a magnitude has overflowed.
  if (
    isBuiltIn(op, "max") &&
    (isBuiltIn(f, "abs") || isBuiltIn(f, "abs2")) &&
    slices.flat().some((term) => isless(term, 0))
  )
    unsupported("the greatest of magnitudes that overflow");
  if (isExtreme(op) && (slices.length === 0 || dimsOf(array).some((extent, dim) => extent < reduced[dim])))
    unsupported("the extreme of an empty slice");
  if (isExtreme(op)) return result(type, (index) => slices[index][0] ?? unsupported("the extreme of an empty slice"));
  const arithmetic = arithmeticStart(op, type);
  return result(arithmetic.type, () => arithmetic.start);
}

/** The shape of an array that takes a reduction of another. */
export function shapeOfTarget(target: Value, array: Value): readonly number[] {
  const [reduced, shape] = [dimsOf(target), dimsOf(array)];
  const fits = reduced.every((extent, dim) => extent === 1 || extent === shape[dim]);
  return fits ? reduced : unsupported("reducing into an array of the wrong shape");
}

/** `sum!(f, target, array; init)` and its kin */
export function reduceInto(f: Value, op: Value, target: Value, array: Value, isFresh: boolean): Value {
  const slices = slicesOf(f, array, shapeOfTarget(target, array));
  const [type, old] = [eltypeOf(target), isFresh ? [] : elementsOf(target)];
  const fresh = (index: number): Value => {
    if (isLogical(op)) return isBuiltIn(op, "&");
    return isExtreme(op)
      ? (slices[index][0] ?? unsupported("the extreme of an empty slice"))
      : builtInFunction(isSum(op) ? "zero" : "one")(type);
  };
  return storeAll(
    target,
    reduceSlices(op, slices, type, (index) => old[index] ?? fresh(index)),
  );
}
