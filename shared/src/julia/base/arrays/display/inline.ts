// An array on one line, as `show` and `print` give it: `Int8[1 2; 3 4]`.
import { builtIn, builtInFunction } from "../../../runtime/calls";
import {
  Any,
  ArrayName,
  CharType,
  Float64,
  Int64,
  NamedTupleName,
  PairName,
  StringType,
  SymbolType,
  TupleName,
} from "../../../runtime/core-types";
import { fieldTypesOf } from "../../../runtime/instantiate";
import { isSingletonType } from "../../../runtime/layout";
import { type Output, shown, withContext } from "../../../runtime/output";
import { eltypeOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { ancestorNamed, areEqualTypes, isa, isSubtype } from "../../../runtime/subtype";
import { DataType, isType, type TypeLike, type UnionAll, unwrap } from "../../../runtime/types";
import { JuliaArray, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { SANDBOX_NAME } from "../../../runtime/world";
import { showNested } from "../../../show/values";
import { type Access, accessFromAnyOrigin, accessOf } from "../common/access";
import { countOf, tabulate } from "../common/shapes";
import { arrayParameters, elementTypeOf, rankOf } from "../common/types";
import { pagesOf } from "./slices";

const typeinfoImplicit = builtInFunction("typeinfo_implicit");

/** Whether a literal of such elements has this element type without saying so. */
export const isImplicitType = (type: TypeLike): boolean =>
  type instanceof DataType && (type.isTransient || type.name.module.path === "Dates")
    ? typeinfoImplicit(type) === true
    : isImplicitByDefault(type);

export function isImplicitByDefault(type: TypeLike): boolean {
  if ([Float64, Int64, CharType, StringType].some((each) => each === type)) return true;
  if (!(type instanceof DataType) || !type.isConcrete || !has("implicitArrayPrefixes")) return false;
  if (type === SymbolType || isSingletonType(type)) return true;
  if (type.name === ArrayName) return isImplicitType(type.params[0] as TypeLike);
  if (type.name === TupleName || type.name === PairName) return fieldTypesOf(type).every(isImplicitType);
  if (type.name === NamedTupleName) return fieldTypesOf(type).every(isImplicitType) && has("implicitNamedTuplePrefix");
  const dictionary = ancestorNamed(type, (unwrap(builtIn("AbstractDict") as UnionAll) as DataType).name);
  return dictionary?.params.every((param) => isImplicitType(param as TypeLike)) ?? false;
}

/** What goes before the bracket, and the `typeinfo` for the elements. */
function prefixOf(collection: Value, type: TypeLike, isEmpty: boolean, io: Output): [string, Value] {
  const info = io.property("typeinfo") ?? Any;
  const isTold =
    isType(info) && isa(collection, info) && (arrayParameters(info).element !== undefined || isSetType(info));
  if (isTold && areEqualTypes(eltypeOf(info), type)) return ["", type];
  if (!isEmpty && isImplicitType(type)) return ["", info];
  const [bare, inContext] = [shown(type), shown(type, io)];
  return [bare === inContext || bare.includes(SANDBOX_NAME) || has("prefixesInContext") ? inContext : bare, type];
}

const isSetType = (type: TypeLike) => type !== Any && isSubtype(type, builtIn("AbstractSet") as TypeLike);

/** The offsets below `count`, or with `undefined` in place of the middle ones if there are more than twice `kept`. */
function abridged(count: number, kept: number, io: Output): (number | undefined)[] {
  if (io.property("limit") !== true || count <= 2 * kept) return tabulate(count, (offset) => offset);
  return [...tabulate(kept, (offset) => offset), undefined, ...tabulate(kept, (offset) => count - kept + offset)];
}

function joinAbridged(parts: readonly (string | undefined)[], separator: string, dots: string): string {
  const gap = parts.indexOf(undefined);
  return gap < 0
    ? parts.join(separator)
    : parts.slice(0, gap).join(separator) + dots + parts.slice(gap + 1).join(separator);
}

type TextAt = (offset: number) => string;

const listText = (count: number, textAt: TextAt, io: Output) =>
  joinAbridged(
    abridged(count, 10, io).map((offset) => (offset === undefined ? offset : textAt(offset))),
    ", ",
    "  …  ",
  );

function rowsText([rows, columns]: readonly number[], textAt: TextAt, io: Output): string {
  const rowText = (row: number) =>
    joinAbridged(
      abridged(columns, 2, io).map((column) => (column === undefined ? column : textAt(row + column * rows))),
      " ",
      " … ",
    );
  return joinAbridged(
    abridged(rows, 2, io).map((row) => (row === undefined ? row : rowText(row))),
    "; ",
    "; … ; ",
  );
}

function pagesText(dims: readonly number[], prefix: string, textAt: TextAt, io: Output): string {
  const pages = pagesOf(dims, io);
  const pageText = (index: number) => rowsText(dims, (offset) => textAt(index * dims[0] * dims[1] + offset), io);
  if (dims.length === 2)
    return `${prefix}[${pageText(0)}${dims[1] === 1 && has("semicolonsInShownArrays") ? ";;" : ""}]`;
  if (!has("semicolonsInShownArrays"))
    return pages.map((page) => ("index" in page ? `${prefix}[${pageText(page.index)}]` : "...")).join("\n\n");
  const texts = pages.map((page) => {
    if (!("index" in page)) unsupported("abridging an array of many slices on one line");
    const separator = page.index === 0 ? "" : `${";".repeat(3 + page.coordinates.findIndex((at) => at > 0))} `;
    return separator + pageText(page.index);
  });
  return `${prefix}[${texts.join("")}${dims.at(-1) === 1 ? ";".repeat(dims.length) : ""}]`;
}

function emptyText(array: Value, { dims }: Access, io: Output): string {
  if (has("emptyArraysShownAsCalls")) {
    return array instanceof JuliaArray && array.type.name === ArrayName
      ? `${shown(array.type, io)}(undef, ${dims.join(", ")})`
      : unsupported("showing this empty array");
  }
  if (typeOf(array).name !== ArrayName) unsupported("showing this empty array");
  return `Array{${shown(elementTypeOf(array), io)}}(undef,${dims.join(",")})`;
}

function showElements(io: Output, collection: Value, type: TypeLike, access: Pick<Access, "dims" | "peek">): void {
  const { dims } = access;
  const [prefix, typeinfo] = prefixOf(collection, type, countOf(dims) === 0, io);
  if (dims.length === 1) io.write(`${prefix}[`);
  showNested(io, collection, (nested) => {
    const inner = withContext(nested, { typeinfo });
    const textAt = (offset: number) => {
      const element = access.peek(offset);
      return element === undefined ? "#undef" : typeof element === "number" ? String(element) : shown(element, inner);
    };
    io.write(dims.length === 1 ? listText(dims[0], textAt, io) : pagesText(dims, prefix, textAt, io));
  });
  if (dims.length === 1) io.write("]");
}

/** The elements of any collection as those of a vector, which is how a `Set` shows its own. */
export function showList(io: Output, collection: Value, elements: readonly Value[]): void {
  showElements(io, collection, eltypeOf(collection), { dims: [elements.length], peek: (offset) => elements[offset] });
}

export function showInline(io: Output, array: Value): void {
  const access = (rankOf(array) === 1 ? accessFromAnyOrigin : accessOf)(array);
  const type = elementTypeOf(array);
  if (!has("versionOne") && (type !== Int64 || access.dims.length !== 1 || !has("spacesInShownVectors")))
    unsupported("an array on one line in this version");
  if (access.dims.length === 0) {
    const element = access.peek(0);
    if (element === undefined || !has("implicitArrayPrefixes")) unsupported("showing this array of no dimensions");
    return io.write(`fill(${shown(element, io)})`);
  }
  if (access.dims.length > 1 && countOf(access.dims) === 0) return io.write(emptyText(array, access, io));
  showElements(io, array, type, access);
}
