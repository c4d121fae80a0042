// `Iterators.partition`: a source in consecutive parts.
import { method, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { AbstractArrayName, AbstractString, ArrayName, IntRange, UnitRangeName } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { applyType, tupleType } from "../../../runtime/instantiate";
import { intern } from "../../../runtime/intern";
import { cursorOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { eltypeOf, getindex, lengthOf, toIndex } from "../../../runtime/protocols";
import { isSubtype } from "../../../runtime/subtype";
import type { DataType, TypeLike } from "../../../runtime/types";
import { intRange, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { isArray, isRange } from "../../arrays/helpers";
import { vectorType } from "../common";
import { extentOf, hasEltype, lazyIterator, withoutShape, wrap } from "./wrapper";

const [view, vec] = ["view", "vec"].map(builtInFunction);
const [substring, ncodeunits, nextind, prevind] = ["SubString", "ncodeunits", "nextind", "prevind"].map(
  builtInFunction,
);
const [OneTo, SubString] = ["OneTo", "SubString"].map(typeNamed);

/** Whether the parts of such a source are substrings. */
const isText = (type: Value) => isSubtype(type as TypeLike, AbstractString) && has("stringPartitionsAreViews");

function partitionCursor(source: Value, count: number): Cursor {
  if (isArray(source)) {
    let done = 0;
    return () => {
      const start = done + 1;
      done = Math.min(done + count, lengthOf(source));
      return start > done ? undefined : (isRange(source) ? getindex : view)(source, intRange(start, done));
    };
  }
  if (isText(typeOf(source))) {
    let start = 1;
    return () => {
      const end = toIndex(ncodeunits(source));
      const from = start;
      if (from > end) return undefined;
      start = Math.min(toIndex(nextind(source, from, count)), end + 1);
      return substring(source, from, prevind(source, start));
    };
  }
  const next = cursorOf(source);
  let isOver = false;
  return () => {
    const part: Value[] = [];
    while (!isOver && part.length < count) {
      const element = next();
      if (element === undefined) isOver = true;
      else part.push(element);
      tick();
    }
    if (part.length === 0) return undefined;
    return vectorOf(eltypeOf(source), part);
  };
}

const isArrayType = (source: Value) => isSubtype(source as TypeLike, AbstractArrayName.wrapper);
const isVectorType = (source: Value) => (source as DataType).name === ArrayName && (source as DataType).params[1] === 1;
const isRangeType = (source: Value) => isSubtype(source as TypeLike, builtIn("BuiltInRange") as TypeLike);
const isReshapedType = (source: Value) => (source as DataType).name.name === "ReshapedArray";

function partType(source: Value): TypeLike {
  const element = eltypeOf(source);
  if (isText(source))
    return isSubtype(source as TypeLike, SubString.whole) ? (source as TypeLike) : SubString.of(source);
  if (isRangeType(source))
    return isSubtype(source as TypeLike, OneTo.whole) ? intern(UnitRangeName, [element]) : (source as TypeLike);
  if (isVectorType(source) || isReshapedType(source)) {
    const isLinear = isVectorType(source) || ((source as DataType).params[3] as DataType).params.length === 0;
    return applyType(builtIn("SubArray"), [element, 1, source, tupleType([IntRange]), isLinear]) as TypeLike;
  }
  return isArrayType(source) ? intern(AbstractArrayName, [element, 1]) : vectorType(element);
}

export const partitions = topic("Base.Iterators", () => [
  lazyIterator("struct PartitionIterator{T}; c::T; n::Int; end", {
    cursor: ([source, count]) => partitionCursor(source, count as number),
    eltype: ([source]) => partType(source),
    knowsEltype: ([source]) =>
      [isVectorType, isRangeType, isReshapedType].some((is) => is(source)) ||
      (!isArrayType(source) && hasEltype(source)),
    extent: ([source]) => withoutShape(extentOf(source)),
    length: ([source, count]) => Math.ceil(lengthOf(source) / (count as number)),
  }),
  method("partition(source, n::Integer)", (source, count) => {
    const n = toIndex(count);
    if (n < 1) throwArgumentError(`cannot create partitions of length ${n}`);

    const flat = isArray(source) ? vec(source) : source;
    return wrap("PartitionIterator", [flat, n], [typeOf(flat)]);
  }),
]);
