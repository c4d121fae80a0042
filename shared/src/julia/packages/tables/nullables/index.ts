// `Nullable`: a part of Base before Julia 1.0, and the package Nullables since.
import { isRef } from "../../../base/arrays/broadcasting/styles";
import { isArray } from "../../../base/arrays/helpers";
import { exported, method, type Package, since, topic } from "../../../registry/definitions";
import { call } from "../../../runtime/calls";
import { getindex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { ownBroadcast } from "../common";
import { isNull, NULLABLE, type Optional, optionalOf, throwNull, unwrapped } from "./optional";
import { lifted, scalarDefinitions } from "./scalars";

export const NULLABLE_NAMES = "Nullable NullException isnull unsafe_get";

function scalarOperand(value: Value): Value {
  if (isArray(value)) unsupported("broadcasting over a Nullable and an array");
  if (!isRef(value)) return value;
  return has("versionOne")
    ? unsupported("broadcasting over a Nullable and a value that is no number")
    : getindex(value);
}

const nullableValues = topic("Nullables", () => [
  exported(NULLABLE_NAMES),
  scalarDefinitions(NULLABLE),
  method("isnull(x::Nullable)", isNull),
  // NullableArrays replaces this with a narrower method.
  method("Base.==(x::Nullable, y)", (_, y) => NULLABLE.scalarType.includes(y) && throwNull(NULLABLE)),
  since(
    "versionOne",
    method("Base.==(x::Nullable, y::Missing)", (_, y) => y),
  ),
  since(
    "nullableIsContainer",
    method("isnull(x)", isNull),
    method("unsafe_get(x)", (x) => unwrapped(x) ?? unsupported("the arbitrary value inside a null")),
    method("Base.map(f, x::Nullable)", (f, x) => lifted(NULLABLE, f, [x])),
    method("Base.filter(p, x::Nullable)", (p, x: Optional) =>
      x.value === undefined || truth(call(p, x.value)) ? x : optionalOf(NULLABLE, x.valueType),
    ),

    method("Broadcast.broadcastable(x::Nullable)", (x) => x),
    ownBroadcast("Nullables", "Nullable", (f, operands) => lifted(NULLABLE, f, operands.map(scalarOperand))),
  ),
]);

export const nullables: Package = {
  name: "Nullables",
  isStandard: false,
  isPreloaded: () => !has("versionOne"),
  topics: [nullableValues],
};
