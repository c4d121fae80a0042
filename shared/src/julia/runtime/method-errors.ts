// What happens when no one method applies: a MethodError only where Julia is certain to throw it too.
import { Any, Exception, FunctionType, NumberType, SelectorName } from "./core-types";
import { exception } from "./errors";
import { Func } from "./functions";
import { wrapInVariables } from "./intern";
import { constructors, type Keywords, type Method, type MethodTable } from "./method-table";
import { JuliaError, unsupported } from "./signals";
import { isa } from "./subtype";
import { DataType, isType, isTypeLike, type TypeLike, UnionType, unwrap } from "./types";
import { Float, missing, nothing, Struct, Sym, Tuple, typeOf, type Value } from "./values";
import { has } from "./version-table";

export class MethodErrorValue extends Struct {
  constructor(
    readonly callee: Value,
    readonly args: readonly Value[],
    readonly keywords?: Keywords,
    /** The methods that tie, if the call is ambiguous. */
    readonly tied?: readonly Method[],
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

/** Base constructs whole families of types, such as all numbers, from one argument, but from none of these. */
const isPlainScalar = (value: Value) => typeof value !== "object" || value instanceof Float || value instanceof Sym;

function lacksConstructor(callee: Value, args: readonly Value[]): boolean {
  let body = unwrap(callee as TypeLike);
  if (!(body instanceof DataType) || !body.name.isUserDefined) return false;
  if (body.name.traits.abstract) return isForeignType(body) && has("constructorsDoNotConvert");
  while (body.name.isUserDefined) body = body.name.layout.supertype;
  if (body === Any || body === Exception || body === FunctionType || args.length !== 1) return true;
  const isFamilyKnown = /^(?:Number|Real|Integer|Signed|AbstractFloat|Abstract(?:Array|Dict|Set))$/.test(
    body.name.name,
  );
  return isFamilyKnown && isPlainScalar(args[0]) && has("constructorsDoNotConvert");
}

function isCertainlyAbsent(callee: Value, args: readonly Value[], table: MethodTable | undefined): boolean {
  if (table?.builtIn?.isKnownToLack(callee, args)) return true;
  if (table === constructors) return lacksConstructor(callee, args);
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

export function throwNoMethod(callee: Value, args: readonly Value[], table?: MethodTable, keywords?: Keywords): never {
  if (!isCertainlyAbsent(callee, args, table)) unsupported(sketchCall(callee, args, keywords));
  throw new JuliaError(new MethodErrorValue(callee, args, keywords));
}

/** The method exists, but only in a later age than that of the running code. */
export class TooNewMethodError extends MethodErrorValue {}

export function throwTooNew(callee: Value, args: readonly Value[], keywords?: Keywords): never {
  if (keywords || !typeOf(callee).name.isUserDefined)
    unsupported("calling a method that is newer than the running code");
  throw new JuliaError(new TooNewMethodError(callee, args));
}
