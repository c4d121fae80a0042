// The generic layer: `print` falls back on `show`, and everything that makes a string prints to one.
import { internalType, method, opaqueType, procedure, topic, variable } from "../registry/definitions";
import { builtInFunction, call } from "../runtime/calls";
import { PairName } from "../runtime/core-types";
import { raise, throwArgumentError } from "../runtime/errors";
import { isIdentical } from "../runtime/identity";
import { asOutput, ContextOutput, Output, print, printed, render, show, stderr, stdout } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import { nothing, Struct, Sym, Tuple, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { world } from "../runtime/world";

const write = builtInFunction("write");

/** A stream of the user's own type gets the text through its `write`. */
export function writeText(io: Value, text: string): void {
  if (io instanceof Output) io.write(text);
  else write(io, text);
}

function propertiesIn(source: Value): (readonly [string, Value])[] {
  if (source instanceof Output) return source instanceof ContextOutput ? [...source.properties] : [];

  const isProperty = source instanceof Struct && source.type.name === PairName && source.fields[0] instanceof Sym;
  return isProperty
    ? [[(source.fields[0] as Sym).name, source.fields[1]]]
    : unsupported("this kind of `IOContext` property");
}

export function contextFrom(source: Value): Output | undefined {
  const sources = source instanceof Tuple && has("contextsFromTuples") ? source.items : [source];
  return source === nothing ? undefined : new ContextOutput(stdout, sources.flatMap(propertiesIn));
}

export function printAll(io: Value, values: readonly Value[]): void {
  const printEach = () => values.forEach((value) => print(io, value));
  if (world.scheduler) world.scheduler.holdingOutput(printEach);
  else printEach();
}

export const printing = topic("Base", () => [
  internalType("struct CapturedOutput <: IO end"),
  internalType("struct TextOutput <: IO end"),
  opaqueType("abstract type AbstractPipe <: IO end"),
  opaqueType("struct IOContext{IO_t<:IO} <: AbstractPipe end"),

  variable("stdout", () => stdout.current),
  variable("stderr", () => stderr.current),

  method(
    "IOContext(io::IO, properties...)",
    (io: Value, properties: Value[]) => new ContextOutput(asOutput(io), properties.flatMap(propertiesIn)),
  ),
  method(
    "get(io::IO, key::Symbol, default)",
    (io, key: Sym, fallback) => (io instanceof Output ? io.property(key.name) : undefined) ?? fallback,
  ),
  method("haskey(io::IO, key::Symbol)", (io, key: Sym) => io instanceof Output && io.property(key.name) !== undefined),
  method("getindex(io::IO, key::Symbol)", (io, key: Sym) => asOutput(io).property(key.name) ?? raise("KeyError", key)),
  method(
    "displaysize(io::IO)",
    (io) => (io instanceof Output && io.property("displaysize")) || builtInFunction("displaysize")(),
  ),
  method("in(entry::Pair{Symbol}, io::IOContext)", ({ fields: [key, value] }: Struct, io: Output) => {
    const present = io.property((key as Sym).name);
    return present !== undefined && (isIdentical(present, value) || unsupported("a property that another may hide"));
  }),

  procedure("print(io::IO, x)", (io, x) => show(io, x)),
  procedure("print(io::IO, text::String)", writeText),
  procedure("print(io::IO, name::Symbol)", (io, name: Sym) => writeText(io, name.name)),
  procedure("print(io::IO, ::Nothing)", (io) =>
    has("nothingIsPrintable")
      ? writeText(io, "nothing")
      : throwArgumentError("`nothing` should not be printed; use `show`, `repr`, or custom output instead."),
  ),
  procedure("print(io::IO, xs...)", printAll),
  procedure("print(xs...)", (xs: Value[]) => printAll(stdout.current, xs)),
  procedure("println(io::IO, xs...)", (io: Value, xs: Value[]) => printAll(io, [...xs, "\n"])),
  procedure("println(xs...)", (xs: Value[]) => printAll(stdout.current, [...xs, "\n"])),
  procedure("show(x)", (x) => show(stdout.current, x)),

  method("string(xs...)", (xs: Value[]) =>
    render((io) => xs.forEach((x) => (typeof x === "string" ? io.write(x) : print(io, x)))),
  ),
  method("string(x)", (x) => printed(x)),
  method("repr(x; context=nothing)", (x, context) => render((io) => show(io, x), contextFrom(context))),
  method("sprint(f, args...; context=nothing, sizehint=0)", (f: Value, args: Value[], context: Value) =>
    render((io) => call(f, io, ...args), contextFrom(context)),
  ),
]);
