// Equality and order of arrays.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { equals, isequal, isless, truth } from "../../../runtime/protocols";
import { missing, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { accessOf, read } from "../common/access";
import { areSameDims, countOf } from "../common/shapes";

const cmp = builtInFunction("cmp");

/** Three-valued: `false` if any pair differs, else `missing` if any comparison is. */
function allPairs(a: Value, b: Value, compare: (x: Value, y: Value) => Value): Value {
  const [left, right] = [accessOf(a), accessOf(b)];
  if (!areSameDims(left.dims, right.dims)) return false;
  let result: Value = true;
  for (let offset = 0, count = countOf(left.dims); offset < count; offset++) {
    tick();
    const same = compare(read(left, offset), read(right, offset));
    if (same === missing) result = missing;
    else if (!truth(same)) return false;
  }
  return result;
}

function lexicographic(a: Value, b: Value): number {
  const [left, right] = [accessOf(a), accessOf(b)];
  for (let offset = 0; offset < Math.min(left.dims[0], right.dims[0]); offset++) {
    tick();
    const [x, y] = [read(left, offset), read(right, offset)];
    if (!isequal(x, y)) return isless(x, y) ? -1 : 1;
  }
  return Math.sign(left.dims[0] - right.dims[0]);
}

export const comparison = topic("Base", () => [
  method("==(A::AbstractArray, B::AbstractArray)", (A, B) => allPairs(A, B, equals)),
  method("isequal(A::AbstractArray, B::AbstractArray)", (A, B) => allPairs(A, B, isequal)),
  method("cmp(A::AbstractVector, B::AbstractVector)", lexicographic),
  method("isless(A::AbstractVector, B::AbstractVector)", (A, B) => (cmp(A, B) as number) < 0),
]);
