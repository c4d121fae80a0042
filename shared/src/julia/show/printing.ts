// The generic layer: `print` falls back on `show`, and everything that makes a string prints to one.
import { constant, internalType, method, opaqueType, procedure, record, topic, type } from "../library/definitions";
import { macro } from "../library/macros";
import { builtIn, builtInFunction, call } from "../runtime/calls";
import { PairName, UInt8 } from "../runtime/core-types";
import { findTarget } from "../runtime/dispatch";
import { raise, throwArgumentError } from "../runtime/errors";
import { isIdentical } from "../runtime/identity";
import { applyType } from "../runtime/instantiate";
import {
  asOutput,
  ContextOutput,
  Output,
  plainText,
  print,
  printed,
  render,
  show,
  stderr,
  stdout,
} from "../runtime/output";
import { truth } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import type { DataType } from "../runtime/types";
import { JuliaArray, nothing, singleton, Struct, Sym, sym, Tuple, type Value } from "../runtime/values";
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

function contextFrom(source: Value): Output | undefined {
  const sources = source instanceof Tuple && has("contextsFromTuples") ? source.items : [source];
  return source === nothing ? undefined : new ContextOutput(stdout, sources.flatMap(propertiesIn));
}

const mime = (name: string) => singleton(applyType(builtIn("MIME"), [sym(name)]) as DataType);
const mimeName = (value: Struct) => (value.type.params[0] as Sym).name;

const textMime = builtInFunction("istextmime");
const isTextMime = (type: Value) => truth(textMime(type));

/** Julia lists some rarer types as text too, and not the same in every release. */
function isKnownAsText({ type }: Struct): boolean {
  const { name } = type.params[0] as Sym;
  if (
    /^(text\/|(application\/(json|javascript|xml|x-latex|julia|postscript|atom\+xml|xhtml\+xml)|image\/svg\+xml)$)/.test(
      name,
    )
  )
    return true;
  return /xml|json|script|^model\//.test(name) && unsupported("whether this MIME type is text");
}

function printAll(io: Value, values: readonly Value[]): void {
  const printEach = () => values.forEach((value) => print(io, value));
  if (world.scheduler) world.scheduler.holdingOutput(printEach);
  else printEach();
}

function represent(type: Struct, value: Value, context: Value): Value {
  const isText = isTextMime(type);
  const isPlain = type === plainText();
  if (!isText && value instanceof JuliaArray && value.elementType === UInt8) return value;
  if (isText && !isPlain && typeof value === "string") return value;
  const text = render((io) => show(io, type, value), contextFrom(context));
  return isText ? text : call(builtIn("collect"), call(builtIn("codeunits"), text));
}

export const printing = topic("Base", () => [
  internalType("struct CapturedOutput <: IO end"),
  internalType("struct TextOutput <: IO end"),
  opaqueType("abstract type AbstractPipe <: IO end"),
  opaqueType("struct IOContext{IO_t<:IO} <: AbstractPipe end"),
  record("struct MIME{mime} end"),
  constant("stdout", () => stdout),
  constant("stderr", () => stderr),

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
    (io) => (io instanceof Output && io.property("displaysize")) || call(builtIn("displaysize")),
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
  procedure("print(xs...)", (xs: Value[]) => printAll(stdout, xs)),
  procedure("println(io::IO, xs...)", (io: Value, xs: Value[]) => printAll(io, [...xs, "\n"])),
  procedure("println(xs...)", (xs: Value[]) => printAll(stdout, [...xs, "\n"])),
  procedure("show(x)", (x) => show(stdout, x)),

  method("string(xs...)", (xs: Value[]) =>
    render((io) => xs.forEach((x) => (typeof x === "string" ? io.write(x) : print(io, x)))),
  ),
  method("string(x)", (x) => printed(x)),
  method("repr(x; context=nothing)", (x, context) => render((io) => show(io, x), contextFrom(context))),
  method("repr(type::MIME, x; context=nothing)", represent),
  method("repr(type::AbstractString, x; context=nothing)", (type, x, context) =>
    represent(mime(printed(type)), x, context),
  ),
  method("sprint(f, args...; context=nothing, sizehint=0)", (f: Value, args: Value[], context: Value) =>
    render((io) => call(f, io, ...args), contextFrom(context)),
  ),

  method("MIME(name::Union{AbstractString,Symbol})", (name) => mime(printed(name))),
  macro("@MIME_str(name)", (name) => mime(printed(name)).type),
  method("show(io::IO, type::AbstractString, x)", (io, type, x) => show(io, mime(printed(type)), x)),
  method("show(io::IO, ::PlainText, x)", (io, _, x) => show(io, x)),
  constant("PlainText", () => (plainText() as Struct).type),
  procedure("show(io::IO, type::MIME)", (io, type: Struct) => writeText(io, `MIME type ${mimeName(type)}`)),
  procedure("print(io::IO, type::MIME)", (io, type: Struct) => writeText(io, mimeName(type))),
  type("abstract type AbstractDisplay end"),
  record("struct TextDisplay <: AbstractDisplay; io::IO; end"),
  procedure("display(d::TextDisplay, x)", ({ fields: [io] }: Struct, x: Value) => {
    show(io, plainText(), x);
    if (has("displaysEndLines")) print(io, "\n");
  }),
  method("istextmime(type::MIME)", isKnownAsText),
  method("istextmime(type::AbstractString)", (type) => isTextMime(mime(printed(type)))),
  method("showable(type::AbstractString, x)", (type, x) => call(builtIn("showable"), mime(printed(type)), x)),
  method("showable(type::MIME, x)", (type, x) => findTarget(show.value(), [stdout, type, x]) !== undefined),
]);
