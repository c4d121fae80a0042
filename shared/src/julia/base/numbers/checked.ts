// Integer arithmetic that throws where the plain operators wrap around.
import { exported, method, since, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { Bool, Int64 } from "../../runtime/core-types";
import { throwMethodError } from "../../runtime/method-errors";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { tuple, typeOf, type Value } from "../../runtime/values";
import { aliases } from "../aliases";
import { absolute } from "./fractions";
import { promoted, raised, zero } from "./operations";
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

function checkedMagnitude(x: Value): Value {
  const [type, result] = [typeOf(x), absolute(bigintOf(x))];
  if (!fits(type, result))
    throwOverflow(`checked arithmetic: cannot compute |x| for x = ${bigintOf(x)}::${type.name.name}`);
  return makeInteger(type, result);
}

/** Which product overflows first depends on Julia's order of squaring. */
function checkedPower(x: Value, p: Value): Value {
  const result = raised(x, p);
  const isExact = absolute(bigintOf(x)) < 2n || (bigintOf(p) < 128n && bigintOf(result) === bigintOf(x) ** bigintOf(p));
  return isExact ? result : unsupported("the text of this OverflowError");
}

function checkedLength(range: Value): Value {
  const [first, last] = ["first", "last"].map((end) => bigintOf(builtInFunction(end)(range)));
  return fits(Int64, absolute(last - first) + 1n) ? builtInFunction("length")(range) : unsupported("so long a range");
}

const NAMES = { add: "+", sub: "-", mul: "*" } as const;
const DIVISIONS = ["div", "rem", "fld", "mod", "cld"];
const names = () => [
  ...[...Object.keys(NAMES), ...DIVISIONS, "neg", "abs", "pow", "length"].map((name) => `checked_${name}`),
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
    method(`checked_${name}(a::KnownInteger, b::KnownInteger)`, (a, b) => builtInFunction(name)(...promoted(a, b))),
  ),
  method("checked_neg(x::Union{BitInteger,BigInt})", (x) => checking("-")(zero(x), x)),
  method("checked_abs(x::KnownInteger)", checkedMagnitude),
  since("checkedPowers", method("checked_pow(x::BitInteger, p::BitInteger)", checkedPower)),
  since("numbersMeetCollections", method("checked_length(r::Union{UnitRange{Int},StepRange{Int,Int}})", checkedLength)),
]);

export const checkedModule = topic("Base.Checked", () => [exported(names().join(" ")), aliases(names().join(" "))]);
