// The mathematical functions of a `BigFloat`, which Julia rounds correctly.
import { method, topic } from "../../registry/definitions";
import { unsupported } from "../../runtime/signals";
import { Float } from "../../runtime/values";
import { BigFloat, bigFloatSettings } from "./big-float";
import { toBigFloat, withABigFloat } from "./big-float-arithmetic";
import { roundedBigFloat } from "./big-float-rounding";
import { complexResultMessage, type ElementaryName, elementaryNames, estimateOf, NAN_RESULT } from "./elementary";
import { absolute, compareFractions, fractionOfDyadic } from "./fractions";
import { preciseAngle, precisePower, preciseRoot, preciseValue } from "./precise";
import { throwDomainError } from "./reals";

/** A `Float64` that falls on the same side of -1, 0 and 1, which bound the functions' domains. */
function standIn(x: BigFloat): number {
  if (!x.isRegular) return x.outline;
  const order = compareFractions(fractionOfDyadic({ mantissa: absolute(x.mantissa), exponent: x.exponent }), {
    n: 1n,
    d: 1n,
  });
  return x.outline * 2 ** order;
}

function evaluate(name: ElementaryName, x: BigFloat): BigFloat {
  const near = estimateOf(name, standIn(x));
  if (Number.isNaN(near) && !Number.isNaN(x.outline)) {
    throwDomainError(x, name.startsWith("log") ? complexResultMessage(name).replace("Complex", "complex") : NAN_RESULT);
  }
  if (near === 0 || !Number.isFinite(near) || (!x.isRegular && Number.isInteger(near)))
    return toBigFloat(new Float(near));
  if (!x.isFinite || (x.magnitude > 20 && /^exp|^\w{3,4}h$/.test(name)))
    unsupported("a function of so large a `BigFloat`");
  return roundedBigFloat(preciseValue(name, x, bigFloatSettings().precision));
}

function squareRoot(x: BigFloat): BigFloat {
  if (x.outline < 0) throwDomainError(x, NAN_RESULT);
  return x.isRegular ? BigFloat.of(preciseRoot(x, bigFloatSettings().precision)) : x;
}

function bigPower(x: BigFloat, y: BigFloat): BigFloat {
  if (y.outline === 0) return toBigFloat(1);
  if (!y.isFinite || y.magnitude > 24) unsupported("so large a power of a `BigFloat`");
  const { n, d } = fractionOfDyadic(y);
  const isWholePower = n % d === 0n;
  if (!x.isRegular) return BigFloat.special(x.outline ** (isWholePower ? Number(n / d) : y.outline / 2));
  if (x.outline < 0 && !isWholePower) unsupported("a fractional power of a negative `BigFloat`");
  const { mantissa, exponent } = precisePower(
    { mantissa: absolute(x.mantissa), exponent: x.exponent },
    y,
    bigFloatSettings().precision,
  );
  return roundedBigFloat({ mantissa: x.outline < 0 && (n / d) % 2n !== 0n ? -mantissa : mantissa, exponent });
}

function angleOf(y: BigFloat, x: BigFloat): BigFloat {
  if (y.outline === 0 && x.outline > 0) return y;
  if (!x.isFinite || !y.isFinite || Object.is(y.outline, -0) || !(x.isRegular || y.isRegular))
    unsupported("this angle of a `BigFloat`");
  return roundedBigFloat(preciseAngle(y, x, bigFloatSettings().precision));
}

export const bigFloatFunctions = topic("Base", () => [
  elementaryNames().map((name) => method(`${name}(x::BigFloat)`, (x: BigFloat) => evaluate(name, x))),
  ["sec", "csc", "cot", "sech", "csch", "coth"].map((name) =>
    method(`${name}(x::BigFloat)`, () => unsupported(`\`${name}\` of a \`BigFloat\``)),
  ),
  method("sqrt(x::BigFloat)", squareRoot),
  method("atan(y::BigFloat, x::BigFloat)", angleOf),
  withABigFloat("^", bigPower),
]);
