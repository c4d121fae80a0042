// `CSV.read`, on the reader that the preview uses.
import { type ColumnType, TableError } from "../../../../table/dialect";
import { type ReadColumn, type ReadOptions, type ReadResult, readTable } from "../../../../table/read";
import { isArray, valuesOf } from "../../../base/arrays/helpers";
import { readFileBytes } from "../../../base/strings/files/overlay";
import { takeBytes } from "../../../base/strings/streams/stream";
import { isString, textOf } from "../../../base/strings/text";
import { builtIn, call } from "../../../runtime/calls";
import { elementsOf } from "../../../runtime/iteration";
import type { Keywords } from "../../../runtime/method-table";
import { printed } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType, isType, type Type } from "../../../runtime/types";
import { byteArrayOf } from "../../../runtime/utf8";
import { Float, int64, type Struct, type Value } from "../../../runtime/values";
import { type Face, Table } from "../data-tables/table";
import { optionalArrayOf } from "../nullable-arrays/optional-array";
import { wrappedType } from "../nullables/optional";
import { asText, Options, refuse } from "./options";

const KEYWORDS =
  "delim header missingstring missingstrings null types limit skipto datarow quotechar escapechar comment decimal " +
  "ignorerepeated dateformat";
const PLAIN_TYPES = ["Int64", "Float64", "Bool", "String"];
const TIME_TYPES = ["Date", "DateTime", "Time"];
/** CSV.jl reports these in words of its own, or mends them in its own way. */
const FAULTS = ["unclosed-quote", "stray-quote", "long-row", "short-row", "stray-bytes", "unreadable-cell"];

export const bytesFrom = (source: Value): Uint8Array =>
  isString(source) ? readFileBytes(textOf(source)) : byteArrayOf(takeBytes(source, Infinity));

function columnTypeOf(type: Value): ColumnType {
  const plain = isType(type) ? (wrappedType(type) ?? type) : type;
  const name = plain instanceof DataType && !plain.name.isUserDefined ? plain.name.name : "";
  return [...PLAIN_TYPES, ...TIME_TYPES].includes(name) ? (name as ColumnType) : refuse("types");
}

/** From one type, a vector of them, or a dictionary by position or name. */
function typeChooser(types: Value, names: readonly string[]): (index: number) => ColumnType | undefined {
  if (isType(types)) return () => columnTypeOf(types);
  if (isArray(types)) {
    const listed = valuesOf(types).map(columnTypeOf);
    return listed.length === names.length ? (index) => listed[index] : refuse("types");
  }
  if (!isa(types, builtIn("AbstractDict") as Type)) refuse("types");
  const chosen = new Map<number, ColumnType>();
  for (const [key, type] of elementsOf(types).map((entry) => (entry as Struct).fields)) {
    const index = typeof key === "number" ? key - 1 : names.indexOf(printed(key));
    chosen.set(index in names ? index : refuse("types"), columnTypeOf(type));
  }
  return (index) => chosen.get(index);
}

function readOptions(options: Options): ReadOptions {
  const header = options.value("header") ?? 1;
  const markers = options.value("missingstring", "missingstrings", "null") ?? "";
  const dateFormat = options.text("dateformat");
  return {
    header: isArray(header) ? 0 : typeof header === "boolean" ? Number(header) : options.count("header"),
    delimiter: options.text("delim"),
    missingStrings: (isArray(markers) ? valuesOf(markers) : [markers]).map((each) => asText("missingstring", each)),
    limit: options.count("limit"),
    skipTo: options.count("skipto", "datarow"),
    quote: options.text("quotechar"),
    escape: options.text("escapechar"),
    comment: options.text("comment"),
    decimal: options.text("decimal"),
    ignoreRepeated: options.flag("ignorerepeated"),
    dateFormat: dateFormat === undefined ? undefined : () => dateFormat,
  };
}

function read(input: Uint8Array | string, options: ReadOptions): ReadResult {
  try {
    return readTable(input, options);
  } catch (error) {
    if (error instanceof TableError) unsupported(`reading a file where ${error.message},`);
    throw error;
  }
}

function columnFrom({ flavour }: Face, { type, values }: ReadColumn): Value {
  const juliaType = builtIn(TIME_TYPES.includes(type) ? `Dates.${type}` : type === "Missing" ? "String" : type) as Type;
  const cells = values.map((value) => {
    if (value === null) return undefined;
    if (type === "Int64") return int64(value as bigint);
    if (type === "Float64") return new Float(value as number);
    return TIME_TYPES.includes(type) ? call(juliaType, value) : value;
  });
  return optionalArrayOf(flavour, juliaType, cells);
}

export function parseTable(face: Face, input: Uint8Array | string, keywords: Keywords): Table {
  const options = new Options(keywords, KEYWORDS);
  const settings = readOptions(options);
  const [header, types] = [options.value("header"), options.value("types")];
  let result = read(input, settings);
  const found = result.columns.map(({ name }) => name);
  const names = header !== undefined && isArray(header) ? valuesOf(header).map((name) => printed(name)) : found;
  if (names.length !== found.length) refuse("header");
  const chosenType = types === undefined ? undefined : typeChooser(types, names);
  if (chosenType) result = read(input, { ...settings, types: chosenType });

  const fault = result.warnings.find(({ kind }) => FAULTS.includes(kind));
  if (fault) unsupported(`what CSV does about a malformed file (${fault.kind.replace("-", " ")})`);
  if (result.columns.some(({ departure }, index) => departure && !chosenType?.(index))) {
    unsupported("the type that CSV picks for a column of identifiers or of dates with spaces");
  }
  const columns = result.columns.map((column) => columnFrom(face, column));
  return new Table(face, names, columns);
}
