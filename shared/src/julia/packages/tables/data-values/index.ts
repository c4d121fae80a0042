// DataValues as it was for Julia 0.6. Unlike a `Nullable`, a `DataValue` mixes with numbers, and compares to a `Bool`.
import { dimsOf, elementTypeOf, valuesOf } from "../../../base/arrays/helpers";
import { constant, exported, method, type Package, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { equals } from "../../../runtime/protocols";
import { Bottom } from "../../../runtime/types";
import { arrayOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { ownBroadcast } from "../common";
import { arrayDefinitions } from "../nullable-arrays/arrays";
import { OptionalArray, toOptionalArray } from "../nullable-arrays/optional-array";
import {
  DATA_VALUE,
  isNull,
  type Optional,
  optionalOf,
  throwNull,
  unwrapped,
  wrappedType,
} from "../nullables/optional";
import { lifted, scalarDefinitions } from "../nullables/scalars";

export const DATA_VALUE_NAMES =
  "DataValue DataValueException NA isna DataValueArray DataValueVector DataValueMatrix dropna dropna!";

/** The three ways in which two operands can hold a `DataValue`. */
const withOperands = (inner: string, scalar: string) => [
  `x::DataValue${inner}, y::DataValue${inner}`,
  `x::DataValue${inner}, y::${scalar}`,
  `x::${scalar}, y::DataValue${inner}`,
];

function compare(name: string, x: Value, y: Value): Value {
  const [a, b] = [unwrapped(x), unwrapped(y)];
  return a !== undefined && b !== undefined && builtInFunction(name)(a, b);
}

function areEqual(x: Value, y: Value): Value {
  const [a, b] = [unwrapped(x), unwrapped(y)];
  return a === undefined || b === undefined ? a === b : equals(a, b);
}

const [broadcast, reference] = ["broadcast", "Ref"].map(builtInFunction);

/** The function gets the `DataValue`s themselves, and only a result made of them is a `DataValueArray` again. */
function broadcastOver(f: Value, operands: readonly Value[]): Value {
  const plain = (array: Value) => arrayOf(elementTypeOf(array), valuesOf(array), dimsOf(array));
  const result = broadcast(
    f,
    ...operands.map((operand) => (operand instanceof OptionalArray ? plain(operand) : operand)),
  );
  return wrappedType(elementTypeOf(result)) ? toOptionalArray(DATA_VALUE, result) : result;
}

const dataValueTopic = topic("DataValues", () => [
  exported(DATA_VALUE_NAMES),
  scalarDefinitions(DATA_VALUE),
  arrayDefinitions(DATA_VALUE),
  constant("NA", () => optionalOf(DATA_VALUE, Bottom)),
  method("isna(x::DataValue)", isNull),
  method("Nullables.isnull(x::DataValue)", isNull),
  method("Base.getindex(x::DataValue)", (x: Optional) => x.value ?? throwNull(DATA_VALUE)),
  method("Base.-(x::DataValue{<:Number})", (x) => lifted(DATA_VALUE, builtIn("-"), [x])),
  withOperands("{<:Number}", "Number").map((operands) => [
    ["+", "-", "*", "/"].map((name) =>
      method(`Base.${name}(${operands})`, (x, y) => lifted(DATA_VALUE, builtIn(name), [x, y])),
    ),
    ["<", ">", "<=", ">="].map((name) => method(`Base.${name}(${operands})`, (x, y) => compare(name, x, y))),
  ]),
  withOperands("", "Any").map((operands) => method(`Base.==(${operands})`, areEqual)),
  method("Broadcast.broadcastable(x::DataValue)", (x) => reference(x)),
  ownBroadcast("DataValues", "DataValueArray", broadcastOver),
]);

export const dataValues: Package = {
  name: "DataValues",
  isStandard: false,
  isAvailable: () => !has("tablePackagesRewritten"),
  requires: ["Nullables"],
  topics: [dataValueTopic],
};
