// What happens when no one method applies: a MethodError only where Julia is certain to throw it too.
import { Any, NumberType, SelectorName } from "./core-types";
import { exception } from "./errors";
import { Func } from "./functions";
import { wrapInVariables } from "./intern";
import { constructors, type Keywords } from "./method-table";
import type { Contender } from "./selection";
import { JuliaError, unsupported } from "./signals";
import { isa } from "./subtype";
import { DataType, isType, isTypeLike, type TypeLike, UnionType, unwrap } from "./types";
import { missing, nothing, Struct, Tuple, typeOf, type Value } from "./values";
import { has } from "./version-table";

export class MethodErrorValue extends Struct {
  constructor(
    readonly callee: Value,
    readonly args: readonly Value[],
    readonly keywords?: Keywords,
    /** The methods that tie, if the call is ambiguous. */
    readonly tied?: readonly Contender[],
  ) {
    super(exception("MethodError").type, [callee, new Tuple(args)]);
  }
}

/** For a built-in method that knows that Julia has none for its arguments. */
export function throwMethodError(callee: Value, ...args: Value[]): never {
  throw new JuliaError(new MethodErrorValue(callee, args));
}

/** A type's name without its parameters, for the reason of an unchecked example. */
function sketchType(type: TypeLike): string {
  const body = unwrap(type);
  if (body instanceof UnionType) return `Union{${body.members.map(sketchType).join(", ")}}`;
  if (!(body instanceof DataType)) return "_";
  if (body.name === SelectorName && isTypeLike(body.params[0])) return `Type{${sketchType(body.params[0])}}`;
  return body.name.functionName === undefined ? body.name.name : "Function";
}

export function sketchCall(callee: Value, args: readonly Value[], keywords?: Keywords): string {
  const name = callee instanceof Func ? callee.name : sketchType(isType(callee) ? callee : typeOf(callee));
  const types = args.map((arg) => (isType(arg) ? `::Type{${sketchType(arg)}}` : `::${sketchType(typeOf(arg))}`));
  return `\`${name}(${types.join(", ")}${keywords?.size ? `; ${[...keywords.keys()].join(", ")}` : ""})\``;
}

/** A type of the sandbox's own that descends from nothing built in, so that only methods on `Any` know it. */
export function isForeignType(type: TypeLike): boolean {
  let body = unwrap(type);
  if (!(body instanceof DataType) || !body.name.isUserDefined) return false;
  while (body.name.isUserDefined) body = body.name.layout.supertype;
  return body === Any;
}

export const isForeign = (value: Value): boolean => isForeignType(typeOf(value));

/** An abstract type of the program's own for which it has written no constructor. */
export function lacksConstructors(callee: Value): boolean {
  if (!(callee instanceof DataType) || !callee.name.traits.abstract || !isForeignType(callee)) return false;
  return !constructors.userMethods.some(({ signature }) =>
    isa(callee, wrapInVariables(signature.variables, signature.callee)),
  );
}

/** Of a type that descends from none of Base's families, the program alone can have written constructors. */
function lacksConstructor(callee: TypeLike): boolean {
  const body = unwrap(callee);
  return isForeignType(body) && (!(body as DataType).name.traits.abstract || has("constructorsDoNotConvert"));
}

/** What needs no listing: only the program gives methods to its own types, and plain data cannot be called. */
export function isCertainlyAbsent(callee: Value): boolean {
  if (isType(callee)) return lacksConstructor(callee);
  const isPlainData = /^(?:Array|BitArray|Tuple|NamedTuple|String|Symbol|Char|Dict|Set|Pair|UnitRange|Module)$/.test(
    typeOf(callee).name.name,
  );
  return (
    typeOf(callee).name.isUserDefined ||
    isPlainData ||
    callee === nothing ||
    callee === missing ||
    isa(callee, NumberType)
  );
}

/** The method exists, but only in a later age than that of the running code. */
export class TooNewMethodError extends MethodErrorValue {}

export function throwTooNew(callee: Value, args: readonly Value[], keywords?: Keywords): never {
  if (keywords || !typeOf(callee).name.isUserDefined)
    unsupported("calling a method that is newer than the running code");
  throw new JuliaError(new TooNewMethodError(callee, args));
}
