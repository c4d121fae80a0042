// Arrays that share their elements. Those that `reshape` made have one list, and what resizing one of them does differs
// between releases.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { elementsOf } from "../../../runtime/iteration";
import { isBitsType } from "../../../runtime/layout";
import { isequal, lengthOf, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { JuliaArray, Tuple, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { LazyArray } from "../common/access";
import { isArray, isRange } from "../common/types";

const [dataids, mightalias, copy, objectid] = ["dataids", "mightalias", "copy", "objectid"].map(builtInFunction);
const sharedLists = new WeakSet<Value[]>();

export function share({ data }: JuliaArray): Value[] {
  sharedLists.add(data);
  return data;
}

export const isShared = ({ data }: JuliaArray): boolean => sharedLists.has(data);

/** One array for each list of elements, whose identity stands for the list's address. */
const owners = new WeakMap<Value[], JuliaArray>();

function idsOf(array: Value): readonly Value[] {
  if (array instanceof JuliaArray) {
    if (!owners.has(array.data)) owners.set(array.data, array);
    return [objectid(owners.get(array.data)!)];
  }
  if (isRange(array) || !isArray(array)) return [];
  if (!(array instanceof LazyArray)) return [objectid(array)];
  const indices = array.getField("indices");
  const isPlain =
    array.parent !== undefined &&
    !(indices instanceof Tuple && indices.items.some((index) => index instanceof JuliaArray));
  return isPlain ? (dataids(array.parent) as Tuple).items : unsupported("the memory of this array");
}

function mayOverlap(a: Value, b: Value): boolean {
  if (!isArray(a) || !isArray(b) || isBitsType(typeOf(a)) || isBitsType(typeOf(b))) return false;
  if (lengthOf(a) === 0 || lengthOf(b) === 0) unsupported("the memory of an empty array");
  // Julia looks at the indices of two views of one array.
  const overlaps = elementsOf(dataids(a)).some((id) => elementsOf(dataids(b)).some((other) => isequal(id, other)));
  return overlaps && known.SubArray.isTypeOf(a) && known.SubArray.isTypeOf(b)
    ? unsupported("whether two views overlap")
    : overlaps;
}

export const aliasing = topic("Base", () => [
  method("dataids(A)", (A) => new Tuple(idsOf(A))),
  method("mightalias(A, B)", mayOverlap),
  method("unaliascopy(A::Array)", (A) => copy(A)),
  method("unalias(destination, A)", (destination, A) =>
    truth(mightalias(destination, A)) ? builtInFunction("unaliascopy")(A) : A,
  ),
]);
