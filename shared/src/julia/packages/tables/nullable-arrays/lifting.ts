// Operators on `Nullable`s, and functions that reach through the nulls of a `NullableArray`.
import { commonShape, readerOf, shapeOf } from "../../../base/arrays/broadcasting/lazy";
import { isRef } from "../../../base/arrays/broadcasting/styles";
import { countOf, type Dims, elementTypeOf, isArray, tabulate, widenedType } from "../../../base/arrays/helpers";
import { concreteTypeOfSample, sampleResult } from "../../../base/core/inference";
import { type Sample, sampleOf } from "../../../base/core/samples";
import { method, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction, CallSite } from "../../../runtime/calls";
import { Func } from "../../../runtime/functions";
import { throwMethodError } from "../../../runtime/method-errors";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bottom, DataType } from "../../../runtime/types";
import { type Value, vectorOf } from "../../../runtime/values";
import { ownBroadcast } from "../common";
import { NULLABLE, Optional, optionalOf, unwrapped, wrapped, wrappedType } from "../nullables/optional";
import { lifted } from "../nullables/scalars";
import { type OptionalArray, optionalArrayOf, presentCells } from "./optional-array";

const UNARY = "+ - ! ~ abs abs2 sqrt cbrt";
const BINARY = "+ - * / rem div & | ^ << >> >>> == < > <= >=";

/** A null of no type takes the type of the other operand. */
function operate(name: string, operands: readonly Optional[]): Value {
  const typed = operands.filter(({ valueType }) => valueType !== Bottom);
  if (typed.length === operands.length) return lifted(NULLABLE, builtIn(name), operands);
  return optionalOf(NULLABLE, typed[0]?.valueType ?? Bottom);
}

function standInFor(operand: Value): Sample {
  if (operand instanceof Optional) return sampleOf(operand.valueType);
  if (!isArray(operand)) return isRef(operand) ? getindex(operand) : operand;
  return sampleOf(wrappedType(elementTypeOf(operand)) ?? elementTypeOf(operand));
}

function liftedBroadcast(f: Value, operands: readonly Value[]): Value {
  if (f instanceof Func && ["isnull", "get", "isequal", "isless", "unsafe_get"].includes(f.name)) {
    unsupported(`applying \`${f.name}\` to each element of a NullableArray`);
  }
  const dims = operands
    .map((operand) => (operand instanceof Optional ? [] : shapeOf(operand)))
    .reduce<Dims>(commonShape, []);
  const readers = operands.map((operand) => (operand instanceof Optional ? () => operand : readerOf(operand, dims)));
  const site = new CallSite();
  const cells = tabulate(countOf(dims), (offset) => {
    const inputs = readers.map((reader) => unwrapped(reader(offset)));
    return inputs.includes(undefined) ? undefined : site.apply(f, inputs as Value[]);
  });
  const found = widenedType(cells.filter((cell) => cell !== undefined));
  const type = found === Bottom ? concreteTypeOfSample(sampleResult(f, operands.map(standInFor))) : found;
  const isPlain = type instanceof DataType && type.isConcrete && !wrappedType(type);
  return isPlain ? optionalArrayOf(NULLABLE, type, cells, dims) : unsupported("the element type of this result");
}

function reduction(name: string, array: OptionalArray, skipsNulls: Value): Value {
  const present = presentCells(array);
  if (present.length === 0) unsupported(`\`${name}\` of no values`);
  const result = wrapped(NULLABLE, builtInFunction(name)(vectorOf(array.valueType, present)));
  return skipsNulls || present.length === array.mask.length ? result : optionalOf(NULLABLE, result.valueType);
}

export const lifting = topic("NullableArrays", () => [
  UNARY.split(" ").map((name) => method(`Base.${name}(x::Nullable)`, (x: Optional) => operate(name, [x]))),
  BINARY.split(" ").map((name) =>
    method(`Base.${name}(x::Nullable, y::Nullable)`, (x: Optional, y: Optional) => operate(name, [x, y])),
  ),

  ownBroadcast("NullableArrays", "NullableArray", liftedBroadcast, ["NullableStyle"]),
  method("Base.map(f, A::NullableArray)", (f, A) => liftedBroadcast(f, [A])),

  ["sum", "prod", "minimum", "maximum"].map((name) =>
    method(`Base.${name}(A::NullableArray; skipnull::Bool=false)`, (A: OptionalArray, skipnull) =>
      reduction(name, A, skipnull),
    ),
  ),
  // What Base's own methods make of lifted operators is an error, whose text depends on their insides.
  ["mean", "median", "var", "std"].map((name) =>
    method(`Statistics.${name}(A::NullableArray)`, () => unsupported(`\`${name}\` of a NullableArray`)),
  ),
  ["A::NullableArray, B::AbstractArray", "A::AbstractArray, B::NullableArray"].map((parameters) =>
    method(`Base.==(${parameters})`, () => unsupported("`==` on a NullableArray")),
  ),
  ["+", "-", "*", "/"].map((name) =>
    ["a::Nullable, b::Number", "a::Number, b::Nullable"].map((operands) =>
      method(`Base.${name}(${operands})`, (a, b) => throwMethodError(builtIn(name), a, b)),
    ),
  ),
]);
