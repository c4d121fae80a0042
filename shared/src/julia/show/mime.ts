// `MIME` types, and showing a value as one.
import { constant, method, procedure, record, topic } from "../registry/definitions";
import { macro } from "../registry/macros";
import { builtIn, builtInFunction } from "../runtime/calls";
import { AbstractString, UInt8 } from "../runtime/core-types";
import { findTarget } from "../runtime/dispatch";
import { applyType } from "../runtime/instantiate";
import { plainText, printed, render, show, stdout } from "../runtime/output";
import { truth } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import { isa } from "../runtime/subtype";
import { DataType } from "../runtime/types";
import { JuliaArray, singleton, Struct, sym, Sym, type Value } from "../runtime/values";
import { contextFrom, writeText } from "./printing";

const mime = (name: string) => singleton(applyType(builtIn("MIME"), [sym(name)]) as DataType);
const mimeName = (value: Struct) => (value.type.params[0] as Sym).name;
const istextmime = builtInFunction("istextmime");

const TEXT_TYPES =
  /^(text\/.*|application\/(json|javascript|xml|x-latex|julia|postscript|xhtml\+xml)|image\/svg\+xml)$/;

/** Julia lists some rarer types as text too, and not the same in every release. */
function isText(type: Struct): boolean {
  const name = mimeName(type);
  return (
    TEXT_TYPES.test(name) || (/xml|json|script|^model\//.test(name) && unsupported("whether this MIME type is text"))
  );
}

/** A string, or a vector of bytes, is taken to be in the format already. */
function represent(type: Value, value: Value, context: Value): Value {
  const givesText = truth(istextmime(type));
  const isRaw = givesText
    ? isa(value, AbstractString) && type !== plainText()
    : value instanceof JuliaArray && value.elementType === UInt8;
  if (isRaw) return value;
  const text = render((io) => show(io, type, value), contextFrom(context));
  return givesText ? text : builtInFunction("collect")(builtInFunction("codeunits")(text));
}

export const mimeTypes = topic("Base", () => [
  record("struct MIME{mime} end"),
  method("repr(type::MIME, x; context=nothing)", represent),
  method("repr(type::AbstractString, x; context=nothing)", (type, x, context) =>
    represent(mime(printed(type)), x, context),
  ),
  method("MIME(name::Union{AbstractString,Symbol})", (name) => mime(printed(name))),
  macro("@MIME_str(name)", (name) => mime(printed(name)).type),
  method("show(io::IO, type::AbstractString, x)", (io, type, x) => show(io, mime(printed(type)), x)),
  method("show(io::IO, ::PlainText, x)", (io, _, x) => show(io, x)),
  constant("PlainText", () => (plainText() as Struct).type),
  procedure("show(io::IO, type::MIME)", (io, type: Struct) => writeText(io, `MIME type ${mimeName(type)}`)),
  procedure("print(io::IO, type::MIME)", (io, type: Struct) => writeText(io, mimeName(type))),
  method("istextmime(type::MIME)", isText),
  method("istextmime(type::AbstractString)", (type) => istextmime(mime(printed(type)))),
  method("showable(type::AbstractString, x)", (type, x) => builtInFunction("showable")(mime(printed(type)), x)),
  method("showable(type::MIME, x)", (type, x) => findTarget(show.value(), [stdout, type, x]) !== undefined),
]);
