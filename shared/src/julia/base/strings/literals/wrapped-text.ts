// Values that print later: `LazyString`, `Text` and `HTML`.
import { method, opaqueType, procedure, record, topic } from "../../../registry/definitions";
import { esc, macro, template } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import { FunctionType } from "../../../runtime/core-types";
import { print } from "../../../runtime/output";
import { equals } from "../../../runtime/protocols";
import { isa } from "../../../runtime/subtype";
import type { DataType } from "../../../runtime/types";
import { Struct, typeOf, type Value } from "../../../runtime/values";
import { concatenated, Utf8String } from "../text";
import { readInterpolation } from "./interpolation";

const LazyStringType = typeNamed("LazyString");

class LazyString extends Utf8String {
  private printed?: string;

  constructor(private readonly parts: readonly Value[]) {
    super();
  }

  get type(): DataType {
    return LazyStringType.of();
  }

  get text(): string {
    return (this.printed ??= concatenated(this.parts));
  }
}

function lazyLiteral(text: string): Value {
  const parts: Value[] = [];
  let start = 0;
  for (let dollar = text.indexOf("$"); dollar >= 0; dollar = text.indexOf("$", start)) {
    const { code, end } = readInterpolation(text, dollar + 1);
    parts.push(text.slice(start, dollar), esc(code));
    start = end;
  }
  return template("LazyString($parts)", { parts: [...parts, text.slice(start)] });
}

export const lazyStrings = topic("Base", () => [
  opaqueType("mutable struct LazyString <: AbstractString end"),
  method("LazyString(parts...)", (parts: Value[]) => new LazyString(parts)),
  macro("@lazy_str(text::String)", lazyLiteral),
]);

const wrap = (name: string, content: Value) => new Struct(typeNamed(name).of(typeOf(content)), [content]);
const printContent = (io: Value, { fields: [content] }: Struct) =>
  isa(content, FunctionType) ? call(content, io) : print(io, content);

export const markedText = topic("Base", () => [
  ["Text", "HTML"].map((name) => [
    record(`mutable struct ${name}{T}; content::T; end`),
    macro(`@${name.toLowerCase()}_str(text::String)`, (text) => wrap(name, text)),
    method(
      `==(a::${name}, b::${name})`,
      (a: Struct, b: Struct) => a.type === b.type && equals(a.fields[0], b.fields[0]),
    ),
  ]),
  procedure("print(io::IO, text::Text)", printContent),
  procedure("show(io::IO, text::Text)", printContent),
  procedure('show(io::IO, ::MIME{Symbol("text/html")}, html::HTML)', (io, _, html: Struct) => printContent(io, html)),
]);
