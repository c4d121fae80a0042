// DataValues as it was for Julia 0.6. Unlike a `Nullable`, a `DataValue` mixes with numbers, and compares to a `Bool`.
import { constant, exported, method, type Package, topic } from "../../../library/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { equals } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bottom } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { arrayDefinitions } from "../nullable-arrays/arrays";
import { DATA_VALUE, isNull, type Optional, optionalOf, throwNull, unwrapped } from "../nullables/optional";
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
  method("Broadcast.broadcastable(x::DataValue)", () => unsupported("broadcasting over a DataValue")),
]);

export const dataValues: Package = {
  name: "DataValues",
  isStandard: false,
  isAvailable: () => !has("tablePackagesRewritten"),
  requires: ["Nullables"],
  topics: [dataValueTopic],
};
