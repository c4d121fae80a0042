// The text behind each kind of `AbstractString` and `AbstractChar`.
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { AbstractChar, AbstractString, StringType, UInt8 } from "../../runtime/core-types";
import { elementsOf } from "../../runtime/iteration";
import { printed } from "../../runtime/output";
import { toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType } from "../../runtime/types";
import { type ByteString, decode, encode, mended, textOfChar, textOfChars } from "../../runtime/utf8";
import { Char, type JuliaArray, type JuliaObject, typeOf, type Value, vectorOf } from "../../runtime/values";

export const SubStringType = typeNamed("SubString");
const [baseChar, codeunit, ncodeunits] = ["Char", "codeunit", "ncodeunits"].map(builtInFunction);

/** A built-in string, other than `String`, whose indices are those of its text. */
export abstract class Utf8String implements JuliaObject {
  abstract readonly type: DataType;
  abstract readonly text: string;
}

export class SubString extends Utf8String {
  private decoded?: string;

  constructor(
    readonly parent: Value,
    readonly offset: number,
    readonly bytes: ByteString,
  ) {
    super();
  }

  get text(): string {
    return (this.decoded ??= decode(this.bytes));
  }

  get type(): DataType {
    return SubStringType.of(typeOf(this.parent));
  }

  getField(name: string): Value | undefined {
    return { string: this.parent, offset: this.offset, ncodeunits: this.bytes.length }[name];
  }

  isIdenticalTo(other: SubString): boolean {
    return this.parent === other.parent && this.offset === other.offset && this.bytes === other.bytes;
  }
}

export const isUtf8 = (value: Value): value is string | Utf8String =>
  typeof value === "string" || value instanceof Utf8String;
export const isString = (value: Value): boolean => isUtf8(value) || isa(value, AbstractString);
export const isChar = (value: Value): boolean => value instanceof Char || isa(value, AbstractChar);

export const asChar = (value: Value): Char => (value instanceof Char ? value : (baseChar(value) as Char));

/** The characters of a string, for what needs nothing of a program's own type but `iterate`. */
export const spelledOut = (value: Value): string =>
  isUtf8(value) ? textOf(value) : textOfChars(elementsOf(value).map(asChar));

/** The text of any `AbstractString` or `AbstractChar`. */
export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof Utf8String) return value.text;
  if (isChar(value)) return textOfChar(asChar(value));
  // Most of Julia's own methods fail on a type that leaves this one out.
  codeunit(value);
  return spelledOut(value);
}

/** The code units of a string, for work whose result has indices. */
export function unitsOf(value: Value): ByteString {
  if (value instanceof SubString) return value.bytes;
  const bytes = encode(textOf(value));
  if (isUtf8(value)) return bytes;
  const isUnit = (unit: string, index: number) =>
    codeunit(value) === UInt8 && toIndex(codeunit(value, index + 1)) === unit.charCodeAt(0);
  return ncodeunits(value) === bytes.length && [...bytes].every(isUnit)
    ? bytes
    : unsupported("this on a string that is not UTF-8");
}

/** The `SubString` between two byte offsets. */
export function viewOf(value: Value, start: number, end?: number): SubString {
  const bytes = unitsOf(value).slice(start, end);
  const [parent, base] = value instanceof SubString ? [value.parent, value.offset] : [value, 0];
  return new SubString(parent, bytes === "" ? 0 : base + start, bytes);
}

export const viewTypeOf = (value: Value): DataType =>
  value instanceof SubString ? value.type : SubStringType.of(typeOf(value));

export const stringVector = (texts: string[]): JuliaArray => vectorOf(StringType, texts);

/** `string(parts...)` */
export const concatenated = (parts: readonly Value[]): string =>
  mended(parts.reduce<string>((text, part) => text + (part instanceof Char ? textOfChar(part) : printed(part)), ""));
