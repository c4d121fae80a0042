// Cutting a string at a delimiter.
import { method, record, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { cursorOver } from "../../../runtime/iteration";
import { toIndex } from "../../../runtime/protocols";
import { isa } from "../../../runtime/subtype";
import type { DataType } from "../../../runtime/types";
import { Struct, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { FunctionType } from "../../../runtime/core-types";
import { isChar, isString, type SubString, SubStringType, unitsOf, viewOf, viewTypeOf } from "../text";
import { backwardFinder, forwardFinder, offsetAfter } from "./finders";
import { Regex } from "./regex-engine";

type Cutter = (string: Value, delimiter: Value | undefined, limit: number, keepsEmpty: boolean) => SubString[];

const fromStart: Cutter = (string, delimiter, limit, keepsEmpty) => {
  const bytes = unitsOf(string);
  const find = forwardFinder(delimiter, bytes);
  const pieces: SubString[] = [];
  let start = 0;
  for (
    let hit = find(0);
    hit && hit.start < bytes.length && pieces.length !== limit - 1;
    hit = find(offsetAfter(hit, bytes))
  ) {
    if (hit.end <= start) continue;
    if (keepsEmpty || hit.start > start) pieces.push(viewOf(string, start, hit.start));
    start = hit.end;
  }
  return keepsEmpty || start < bytes.length ? [...pieces, viewOf(string, start)] : pieces;
};

/** The pieces come last first. */
const fromEnd: Cutter = (string, delimiter, limit, keepsEmpty) => {
  const bytes = unitsOf(string);
  const find = backwardFinder(delimiter, bytes);
  const pieces: SubString[] = [];
  let end = bytes.length;
  for (let hit = find(end); hit && pieces.length !== limit - 1; hit = find(end)) {
    if (keepsEmpty || hit.end < end) pieces.push(viewOf(string, hit.end, end));
    end = hit.start;
  }
  return keepsEmpty || end > 0 ? [...pieces, viewOf(string, 0, end)] : pieces;
};

const ARGUMENTS = "s::AbstractString, delimiter=_; limit::Union{Signed,Unsigned}=0, keepempty::Bool=_";

const eager = (name: string, cut: Cutter) =>
  method(`${name}(${ARGUMENTS})`, (s: Value, delimiter: Value | undefined, limit: Value, keepsEmpty?: boolean) =>
    vectorOf(viewTypeOf(s), cut(s, delimiter, toIndex(limit), keepsEmpty ?? delimiter !== undefined)),
  );

/** The iterator holds characters as a function that tests for them. */
function splitterOf(delimiter: Value | undefined): Value {
  if (delimiter === undefined) return builtIn("isspace");
  if (isString(delimiter) || delimiter instanceof Regex || isa(delimiter, FunctionType)) return delimiter;
  return builtInFunction(isChar(delimiter) ? "isequal" : "in")(delimiter);
}

function lazy(name: string, typeName: string, cut: Cutter) {
  const Iterator = typeNamed(typeName);
  return [
    record(`struct ${typeName}{S<:AbstractString,F}; str::S; splitter::F; limit::Int; keepempty::Bool; end`),
    method(`${name}(${ARGUMENTS})`, (s: Value, delimiter: Value | undefined, limit: Value, keepsEmpty?: boolean) => {
      const splitter = splitterOf(delimiter);
      return new Struct(Iterator.of(typeOf(s), typeOf(splitter)), [
        s,
        splitter,
        toIndex(limit),
        keepsEmpty ?? delimiter !== undefined,
      ]);
    }),
    iterable(typeName, ({ fields: [s, splitter, limit, keepsEmpty] }: Struct) =>
      cursorOver(cut(s, splitter, limit as number, keepsEmpty === true)),
    ),
    method(`eltype(T::Type{<:${typeName}})`, ({ params: [string] }: DataType) =>
      (string as DataType).name.wrapper === SubStringType.whole ? string : SubStringType.of(string),
    ),
    method(`IteratorSize(::Type{<:${typeName}})`, () => builtInFunction("SizeUnknown")()),
  ];
}

export const splitting = topic("Base", () => [
  eager("split", fromStart),
  eager("rsplit", (...args) => fromEnd(...args).reverse()),
  lazy("eachsplit", "SplitIterator", fromStart),
  lazy("eachrsplit", "RSplitIterator", fromEnd),
]);
