import { valuesOf } from "../../../base/arrays/helpers";
import { exported, method, type Package, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bottom } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { reexported } from "../common";
import { NULLABLE_NAMES } from "../nullables";
import { isNull, NULLABLE, optionalOf } from "../nullables/optional";
import { arrayDefinitions, padded } from "./arrays";
import { lifting } from "./lifting";
import { cellsOf, type OptionalArray, optionalArrayOf } from "./optional-array";

export const NULLABLE_ARRAY_NAMES =
  "NullableArray NullableVector NullableMatrix dropnull dropnull! nullify! padnull padnull!";

function nullify(array: OptionalArray, indices: Value): Value {
  const positions = typeof indices === "number" ? [indices] : valuesOf(indices);
  if (positions.some((position) => typeof position !== "number")) unsupported("`nullify!` with these indices");
  for (const position of positions) setindex(array, optionalOf(NULLABLE, Bottom), position);
  return array;
}

const setindex = builtInFunction("setindex!");

const arrays = topic("NullableArrays", () => [
  exported(NULLABLE_ARRAY_NAMES),
  reexported("Nullables", NULLABLE_NAMES),
  arrayDefinitions(NULLABLE),
  method("Nullables.isnull(A::NullableArray, i::Int, more::Int...)", (A: Value, i: Value, more: Value[]) =>
    isNull(getindex(A, i, ...more)),
  ),
  method("nullify!(A::NullableArray, indices::Union{Int,AbstractVector})", nullify),
  method("padnull!(v::NullableVector, front::Integer, back::Integer)", padded),
  method("padnull(v::NullableVector, front::Integer, back::Integer)", (v: OptionalArray, front, back) =>
    padded(optionalArrayOf(NULLABLE, v.valueType, cellsOf(v)), front, back),
  ),
]);

export const nullableArrays: Package = {
  name: "NullableArrays",
  isStandard: false,
  requires: ["Nullables"],
  topics: [arrays, lifting],
};
