// Overwriting the elements of an array.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { elementsOf } from "../../../runtime/iteration";
import { convert, getindex, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { JuliaArray, type Value } from "../../../runtime/values";
import { dimsOf, storeAll, valuesOf } from "../common/access";
import { areSameDims, countOf, tabulate } from "../common/shapes";
import { elementTypeOf, isArray, rankOf } from "../common/types";

const [resize, setindex] = ["resize!", "setindex!"].map(builtInFunction);

const sizeOf = (array: Value) => countOf(dimsOf(array));

function copyInto(destination: Value, start: Value, source: Value, from: Value = 1, count?: Value): Value {
  const elements = isArray(source) ? valuesOf(source) : elementsOf(source);
  const [offset, skipped] = [toIndex(start) - 1, toIndex(from) - 1];
  const length = count === undefined ? elements.length - skipped : toIndex(count);
  if (length === 0 && (count !== undefined || skipped === 0)) return destination;
  if (
    length <= 0 ||
    offset < 0 ||
    skipped < 0 ||
    skipped + length > elements.length ||
    offset + length > sizeOf(destination)
  ) {
    unsupported("the error for copying beyond the end of an array");
  }
  return storeAll(destination, elements.slice(skipped, skipped + length), offset);
}

function copyBlock(destination: Value, to: Value, source: Value, from: Value): Value {
  if (!areSameDims(dimsOf(to), dimsOf(from))) unsupported("the error for blocks that differ in size");
  setindex(destination, getindex(source, from), to);
  return destination;
}

function replaceContents(destination: Value, source: Value): Value {
  const values = valuesOf(source);
  if (rankOf(destination) === 1 && rankOf(source) === 1 && sizeOf(destination) !== values.length)
    resize(destination, values.length);
  else if (!areSameDims(dimsOf(destination), dimsOf(source))) {
    unsupported("the error for arrays that differ in size");
  }
  return storeAll(destination, values);
}

function fill(array: Value, value: Value): Value {
  const converted = convert(elementTypeOf(array), value);
  if (!(array instanceof JuliaArray))
    return storeAll(
      array,
      tabulate(sizeOf(array), () => converted),
    );
  array.data.fill(converted);
  return array;
}

export const copying = topic("Base", () => [
  method("fill!(A::AbstractArray, x)", fill),
  method("copyto!(destination::AbstractArray, source)", (destination, source) => copyInto(destination, 1, source)),
  method("copyto!(destination::AbstractArray, start::Integer, source, from::Integer=1, count::Integer=_)", copyInto),
  method(
    "copyto!(destination::AbstractArray, to::CartesianIndices, source::AbstractArray, from::CartesianIndices)",
    copyBlock,
  ),
  method("unsafe_copyto!(destination::Array, start::Integer, source::Array, from::Integer, count::Integer)", copyInto),
  method("copy!(destination::AbstractArray, source::AbstractArray)", replaceContents),
  method("circcopy!(destination::AbstractArray, source::AbstractArray)", (destination, source) =>
    areSameDims(dimsOf(destination), dimsOf(source))
      ? storeAll(destination, valuesOf(source))
      : unsupported("arrays that differ in size"),
  ),
]);
