// Equality and order of tuples, named tuples and pairs, position by position.
import { method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { throwMethodError } from "../../runtime/method-errors";
import { fieldNamesOf } from "../../runtime/instantiate";
import { equals, isequal, isless, truth } from "../../runtime/protocols";
import { missing, type Struct, type Tuple, type Value } from "../../runtime/values";

type Parts = readonly Value[];

const less = builtInFunction("<");

/** `false` if any position is unequal, else `missing` if any is unknown, else `true`. */
function areEqual(a: Parts, b: Parts): Value {
  if (a.length !== b.length) return false;
  let result: Value = true;
  for (let index = 0; index < a.length; index++) {
    const outcome = equals(a[index], b[index]);
    if (outcome === missing) result = missing;
    else if (!truth(outcome)) return false;
  }
  return result;
}

const areIsequal = (a: Parts, b: Parts) => a.length === b.length && a.every((item, index) => isequal(item, b[index]));

function isBefore(a: Parts, b: Parts): boolean {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (isless(a[index], b[index])) return true;
    if (!isequal(a[index], b[index])) return false;
  }
  return a.length < b.length;
}

function isSmaller(a: Parts, b: Parts): Value {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const same = equals(a[index], b[index]);
    if (same === missing) return missing;
    if (!truth(same)) return less(a[index], b[index]);
  }
  return a.length < b.length;
}

const haveSameNames = (a: Struct, b: Struct) => String(fieldNamesOf(a.type)) === String(fieldNamesOf(b.type));

export const tupleComparisons = topic("Base", () => [
  method("==(a::Tuple, b::Tuple)", (a: Tuple, b: Tuple) => areEqual(a.items, b.items)),
  method("isequal(a::Tuple, b::Tuple)", (a: Tuple, b: Tuple) => areIsequal(a.items, b.items)),
  method("isless(a::Tuple, b::Tuple)", (a: Tuple, b: Tuple) => isBefore(a.items, b.items)),
  method("<(a::Tuple, b::Tuple)", (a: Tuple, b: Tuple) => isSmaller(a.items, b.items)),

  method(
    "==(a::NamedTuple, b::NamedTuple)",
    (a: Struct, b: Struct) => haveSameNames(a, b) && areEqual(a.fields, b.fields),
  ),
  method(
    "isequal(a::NamedTuple, b::NamedTuple)",
    (a: Struct, b: Struct) => haveSameNames(a, b) && areIsequal(a.fields, b.fields),
  ),
  method("isless(a::NamedTuple, b::NamedTuple)", (a: Struct, b: Struct) =>
    haveSameNames(a, b) ? isBefore(a.fields, b.fields) : throwMethodError(builtIn("isless"), a, b),
  ),

  method("==(a::Pair, b::Pair)", (a: Struct, b: Struct) => areEqual(a.fields, b.fields)),
  method("isequal(a::Pair, b::Pair)", (a: Struct, b: Struct) => areIsequal(a.fields, b.fields)),
  method("isless(a::Pair, b::Pair)", (a: Struct, b: Struct) => isBefore(a.fields, b.fields)),
]);
