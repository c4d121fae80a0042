// `display`. Julia's own display holds the `stdout` of its start, which Documenter does not capture.
import { method, procedure, record, topic, type } from "../registry/definitions";
import { builtInFunction } from "../runtime/calls";
import { asOutput, capture, plainText, render, show, stdout, withContext } from "../runtime/output";
import { truth } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import type { Struct, Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { vary } from "../runtime/world";
import { writeText } from "./printing";

function displayOn(io: Value, type: Value, value: Value): void {
  if (!truth(builtInFunction("istextmime")(type))) unsupported("displaying in a binary format");
  const text = render((sink) => show(sink, type, value), asOutput(io));
  writeText(io, has("displaysEndLines") ? `${text}\n` : text);
}

function display(type: Value, value: Value): void {
  const text = render((io) => displayOn(withContext(io, { limit: true }), type, value));
  // Whoever wrote the text down ran the example at a prompt, or with a display of their own.
  if (capture().isTerminal || vary("guess", "whether the output of `display` is captured") % 2) stdout.write(text);
}

export const displays = topic("Base", () => [
  type("abstract type AbstractDisplay end"),
  record("struct TextDisplay <: AbstractDisplay; io::IO; end"),
  procedure("display(x)", (x) => display(plainText(), x)),
  procedure("display(type::MIME, x)", display),
  procedure("display(type::AbstractString, x)", (type, x) => display(builtInFunction("MIME")(type), x)),
  procedure("display(d::TextDisplay, x)", (d: Struct, x) => displayOn(d.fields[0], plainText(), x)),
  procedure("display(d::TextDisplay, type::MIME, x)", (d: Struct, type, x) => displayOn(d.fields[0], type, x)),
  method("display(d::AbstractDisplay, type::AbstractString, x)", (d, type, x) =>
    builtInFunction("display")(d, builtInFunction("MIME")(type), x),
  ),
  method("displayable(d::TextDisplay, type::Union{MIME,AbstractString})", (_, type) =>
    builtInFunction("istextmime")(type),
  ),
]);
