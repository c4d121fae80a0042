// Integer arithmetic that throws where the plain operators wrap around.
import { constant, exported, method, topic } from "../../library/definitions";
import { builtIn, call } from "../../runtime/calls";
import { Bool, Int64 } from "../../runtime/core-types";
import { throwMethodError } from "../../runtime/method-errors";
import type { DataType } from "../../runtime/types";
import { tuple, typeOf, type Value } from "../../runtime/values";
import { absolute } from "./fractions";
import { promoted, zero } from "./operations";
import { bigintOf, fits, makeInteger } from "./primitives";
import { throwOverflow } from "./reals";

const OPERATIONS = {
  "+": (x: bigint, y: bigint) => x + y,
  "-": (x: bigint, y: bigint) => x - y,
  "*": (x: bigint, y: bigint) => x * y,
};
type Operator = keyof typeof OPERATIONS;

export function checked(type: DataType, x: bigint, operator: Operator, y: bigint): bigint {
  const result = OPERATIONS[operator](x, y);
  return fits(type, result) ? result : throwOverflow(`${x} ${operator} ${y} overflowed for type ${type.name.name}`);
}

function operands(a: Value, b: Value, operator: Operator): [DataType, bigint, bigint] {
  const [x, y] = promoted(a, b);
  return [typeOf(x) === Bool && operator !== "*" ? Int64 : typeOf(x), bigintOf(x), bigintOf(y)];
}

const checking = (operator: Operator) => (a: Value, b: Value) => {
  const [type, x, y] = operands(a, b, operator);
  return makeInteger(type, checked(type, x, operator, y));
};

const flagging = (name: string, operator: Operator) => (a: Value, b: Value) => {
  if (typeOf(a) !== typeOf(b)) throwMethodError(builtIn(name), a, b);
  const [type, x, y] = operands(a, b, operator);
  const result = OPERATIONS[operator](x, y);
  return tuple(makeInteger(type, result), !fits(type, result));
};

const checkingUnary = (formula: string, operation: (x: bigint) => bigint) => (x: Value) => {
  const [type, result] = [typeOf(x), operation(bigintOf(x))];
  if (!fits(type, result))
    throwOverflow(`checked arithmetic: cannot compute ${formula} for x = ${bigintOf(x)}::${type.name.name}`);
  return makeInteger(type, result);
};

const NAMES = { add: "+", sub: "-", mul: "*" } as const;
const DIVISIONS = ["div", "rem", "fld", "mod", "cld"];
const names = () => [
  ...[...Object.keys(NAMES), ...DIVISIONS, "neg", "abs"].map((name) => `checked_${name}`),
  ...Object.keys(NAMES).map((name) => `${name}_with_overflow`),
];

export const checkedArithmetic = topic("Base", () => [
  Object.entries(NAMES).map(([name, operator]) => [
    method(`checked_${name}(a::KnownInteger, b::KnownInteger)`, checking(operator)),
    method(`${name}_with_overflow(a::KnownInteger, b::KnownInteger)`, flagging(`${name}_with_overflow`, operator)),
  ]),
  (["add", "mul"] as const).map((name) =>
    method(`checked_${name}(a::KnownInteger, rest::KnownInteger...)`, (a: Value, rest: Value[]) =>
      rest.reduce(checking(NAMES[name]), a),
    ),
  ),
  DIVISIONS.map((name) =>
    method(`checked_${name}(a::KnownInteger, b::KnownInteger)`, (a, b) => call(builtIn(name), a, b)),
  ),
  method("checked_neg(x::BitUnsigned)", (x) => checking("-")(zero(x), x)),
  method(
    "checked_neg(x::Union{BitSigned,BigInt})",
    checkingUnary("-x", (x) => -x),
  ),
  method("checked_abs(x::KnownInteger)", checkingUnary("|x|", absolute)),
]);

export const checkedModule = topic("Base.Checked", () => [
  exported(names().join(" ")),
  names().map((name) => constant(name, () => builtIn(name))),
]);
