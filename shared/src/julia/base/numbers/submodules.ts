// The modules in which Julia keeps some of these names, for programs that qualify them so.
import { constant, type Topic, topic } from "../../library/definitions";
import { builtIn } from "../../runtime/calls";
import { elementaryNames } from "./elementary";
import { ROUNDINGS } from "./fractions";

function aliases(module: string, names: () => readonly string[]): Topic {
  return topic(module, () => names().map((name) => constant(name, () => builtIn(name))));
}

const words = (list: string) => () => list.split(" ");

export const submodules: readonly Topic[] = [
  // A literal beyond 64 bits calls one of these.
  aliases("Core", words("@int128_str @uint128_str @big_str")),
  aliases("Base.GMP", words("BigInt")),
  aliases("Base.MPFR", words("BigFloat setprecision")),
  aliases("Base.Math", () => [...elementaryNames(), ..."sqrt hypot clamp evalpoly @evalpoly mod2pi rem2pi".split(" ")]),
  aliases("Base.Rounding", () => [
    "RoundingMode",
    "rounding",
    "setrounding",
    ...ROUNDINGS.map((name) => `Round${name}`),
  ]),
];
