// The generic functions on numbers, for code that must work with any number type, a program's own included.
import { builtInFunction } from "../../runtime/calls";
import { AbstractFloat, Integer } from "../../runtime/core-types";
import { throwError } from "../../runtime/errors";
import { shown } from "../../runtime/output";
import { truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { type Tuple, typeOf, type Value } from "../../runtime/values";

export const [plus, minus, times, over, raised] = ["+", "-", "*", "/", "^"].map(builtInFunction);
export const [abs, abs2, inv, sqrt, conj] = ["abs", "abs2", "inv", "sqrt", "conj"].map(builtInFunction);
export const [zero, one, float, oftype] = ["zero", "one", "float", "oftype"].map(builtInFunction);
export const [real, imag, div, rem, mod] = ["real", "imag", "div", "rem", "mod"].map(builtInFunction);

function predicate(name: string): (...args: Value[]) => boolean {
  const test = builtInFunction(name);
  return (...args) => truth(test(...args));
}

export const [isLess, isAtMost, isEqual] = ["<", "<=", "=="].map(predicate);
export const [isZero, isOne, isNegative] = ["iszero", "isone", "signbit"].map(predicate);
export const [isNan, isInfinite, isFiniteNumber, isWhole] = ["isnan", "isinf", "isfinite", "isinteger"].map(predicate);

const promote = builtInFunction("promote");

export const promoted = (...values: Value[]): readonly Value[] => (promote(...values) as Tuple).items;

export const haveOneType = (a: Value, b: Value): boolean => typeOf(a) === typeOf(b);

export function throwNotDefined(name: string, value: Value): never {
  // Julia has further fallbacks for these.
  if (isa(value, Integer) || (name === "mod" && isa(value, AbstractFloat)))
    unsupported(`\`${name}\` on this number of the program's own`);
  throwError(`${name} not defined for ${shown(typeOf(value))}`);
}

/** The fallback of an operator: it promotes its operands, unless they already have one type. */
export function afterPromotion(name: string): (...args: Value[]) => Value {
  const operator = builtInFunction(name);
  return (...args) =>
    args.every((arg) => haveOneType(arg, args[0])) ? throwNotDefined(name, args[0]) : operator(...promoted(...args));
}

export const addUp = (terms: readonly Value[]) => terms.reduce((a, b) => plus(a, b));
