// The modules in which Julia keeps some of these names, for programs that qualify them so.
import { type Topic, topic } from "../../registry/definitions";
import { macro } from "../../registry/macros";
import { aliases } from "../aliases";
import { elementaryNames } from "./elementary";
import { ROUNDINGS } from "./fractions";
import { polynomialCall } from "./powers";

const MATH = `sqrt hypot clamp evalpoly @evalpoly mod2pi rem2pi sincos sinpi cospi sinc cosc sind cosd tand sec csc cot deg2rad
  rad2deg exponent significand frexp ldexp modf`;

export const submodules: readonly Topic[] = [
  // A literal beyond 64 bits calls one of these.
  topic("Core", () => aliases("@int128_str @uint128_str @big_str")),
  topic("Base.GMP", () => aliases("BigInt")),
  topic("Base.MPFR", () => aliases("BigFloat setprecision")),
  topic("Base.Math", () => [
    aliases(`${elementaryNames().join(" ")} ${MATH}`),
    macro("@horner(x, coefficients...)", polynomialCall),
  ]),
  topic("Base.Rounding", () => aliases(`RoundingMode rounding setrounding Round${ROUNDINGS.join(" Round")}`)),
];
