// Strings and characters that carry annotations. What would drop them unseen is unsupported.
import { method, opaqueType, procedure, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { Any, CharType, IntRange, NamedTupleName, StringType, SymbolType } from "../../../runtime/core-types";
import { tupleType } from "../../../runtime/instantiate";
import { intern } from "../../../runtime/intern";
import { elementsOf, smallRangeEnds } from "../../../runtime/iteration";
import { plainText, print, show } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { type Char, intRange, Struct, Sym, sym, Tuple, type Value, vectorOf } from "../../../runtime/values";
import { paddingFor } from "../basics/padding";
import { charsOf, encode } from "../../../runtime/utf8";
import { concatenated, isUtf8, textOf } from "../text";

const [StringKind, CharKind] = ["AnnotatedString", "AnnotatedChar"].map(typeNamed);

interface Annotation {
  readonly first: number;
  readonly last: number;
  readonly label: Sym;
  readonly value: Value;
}

class AnnotatedString {
  constructor(
    readonly text: string,
    readonly annotations: Annotation[],
  ) {}

  get type(): DataType {
    return StringKind.of(StringType);
  }

  getField(name: string): Value | undefined {
    return name === "string" ? this.text : undefined;
  }
}

class AnnotatedChar {
  constructor(readonly char: Char) {}

  get type(): DataType {
    return CharKind.of(CharType);
  }
}

function annotation(region: Value, label: Value, value: Value): Annotation {
  const ends = smallRangeEnds(region);
  return ends && label instanceof Sym && value !== undefined
    ? { first: ends[0], last: ends[1], label, value }
    : unsupported("this annotation");
}

function annotationFrom(source: Value): Annotation {
  const parts = source instanceof Tuple ? source.items : elementsOf(source);
  return parts.length === 3 ? annotation(parts[0], parts[1], parts[2]) : unsupported("this annotation");
}

function joined(parts: readonly Value[]): AnnotatedString {
  let text = "";
  const annotations: Annotation[] = [];
  for (const part of parts) {
    if (part instanceof AnnotatedChar) unsupported("joining an annotated character");
    const shift = encode(text).length;
    for (const each of part instanceof AnnotatedString ? part.annotations : []) {
      if (each.first === 1 && annotations.some(({ last, label }) => last === shift && label === each.label))
        unsupported("merging annotations");
      annotations.push({ ...each, first: each.first + shift, last: each.last + shift });
    }
    text += part instanceof AnnotatedString ? part.text : concatenated([part]);
  }
  return new AnnotatedString(text, annotations);
}

function listed({ annotations }: AnnotatedString): Value {
  const type = intern(NamedTupleName, [
    new Tuple(["region", "label", "value"].map(sym)),
    tupleType([IntRange, SymbolType, Any]),
  ]);
  return vectorOf(
    type,
    annotations.map(({ first, last, label, value }) => new Struct(type, [intRange(first, last), label, value])),
  );
}

const spelling = (s: AnnotatedString) =>
  JSON.stringify([s.text, s.annotations.map(({ first, last, label }) => [first, last, label.name])]);

function areEqual(a: AnnotatedString, b: AnnotatedString): boolean {
  if (spelling(a) !== spelling(b)) return false;
  return (
    a.annotations.every(({ value }, index) => value === b.annotations[index].value) ||
    unsupported("comparing these annotations")
  );
}

const isBare = (s: AnnotatedString, other: Value) =>
  isUtf8(other) ? s.annotations.length === 0 && s.text === textOf(other) : unsupported("this comparison");
const unstyled = (s: AnnotatedString) =>
  s.annotations.some(({ label }) => label.name === "face") ? unsupported("printing styled text") : s.text;

const PART = "Union{AbstractString,AbstractChar}";

export const annotated = topic("Base", () => [
  since(
    "annotatedStrings",
    opaqueType("struct AnnotatedString{S<:AbstractString} <: AbstractString end"),
    opaqueType("struct AnnotatedChar{C<:AbstractChar} <: AbstractChar end"),
    method(
      "AnnotatedString(s::String, annotations::Vector=_)",
      (s: string, list?: Value) => new AnnotatedString(s, list ? elementsOf(list).map(annotationFrom) : []),
    ),
    method("annotatedstring(parts...)", joined),
    method(`*(a::AnnotatedString, rest::${PART}...)`, (a: Value, rest: Value[]) => joined([a, ...rest])),
    method(`*(a::Union{String,Char}, b::AnnotatedString, rest::${PART}...)`, (a: Value, b: Value, rest: Value[]) =>
      joined([a, b, ...rest]),
    ),
    method("lpad(s::AnnotatedString, n::Integer, filler::Union{String,Char}=' ')", (s: AnnotatedString, n, filler) =>
      joined([paddingFor(s.text, n, filler), s]),
    ),
    method("rpad(s::AnnotatedString, n::Integer, filler::Union{String,Char}=' ')", (s: AnnotatedString, n, filler) =>
      joined([s, paddingFor(s.text, n, filler)]),
    ),
    method("annotations(s::AnnotatedString)", listed),
    method(
      "annotate!(s::AnnotatedString, region::UnitRange{Int}, label::Symbol, value::Union{Number,Symbol,String})",
      (s: AnnotatedString, region, label, value) => {
        s.annotations.push(annotation(region, label, value));
        return s;
      },
    ),
    method("String(s::AnnotatedString)", (s: AnnotatedString) => s.text),
    method("length(s::AnnotatedString)", (s: AnnotatedString) => charsOf(s.text).length),
    method("ncodeunits(s::AnnotatedString)", (s: AnnotatedString) => encode(s.text).length),
    method("==(a::AnnotatedString, b::AnnotatedString)", areEqual),
    method("==(a::AnnotatedString, b::AbstractString)", isBare),
    method("==(a::AbstractString, b::AnnotatedString)", (a, b: AnnotatedString) => isBare(b, a)),
    procedure("print(io::IO, s::AnnotatedString)", (io, s: AnnotatedString) => print(io, unstyled(s))),
    procedure("show(io::IO, ::PlainText, s::AnnotatedString)", (io, _, s: AnnotatedString) =>
      show(io, plainText(), s.text),
    ),

    method("AnnotatedChar(c::Char, annotations::Vector=_)", (c: Char) => new AnnotatedChar(c)),
    procedure("show(io::IO, ::PlainText, c::AnnotatedChar)", (io, _, c: AnnotatedChar) =>
      show(io, plainText(), c.char),
    ),
  ),
]);
