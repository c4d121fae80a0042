// `dump`: every part of a value, one to a line.
import { intrinsic } from "../../registry/code";
import { exported, procedure, topic } from "../../registry/definitions";
import { macro } from "../../registry/macros";
import { Any, ArrayName, NumberType, TupleName } from "../../runtime/core-types";
import { getField } from "../../runtime/fields";
import { Func } from "../../runtime/functions";
import { fieldNamesOf, fieldTypesOf, supertypeOf } from "../../runtime/instantiate";
import { Module } from "../../runtime/module";
import { asOutput, type Output, printed, shown, stdout, withContext } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { isSubtype } from "../../runtime/subtype";
import { Bottom, DataType, TypeVar, UnionAll, UnionType } from "../../runtime/types";
import { JuliaArray, nothing, Struct, Sym, sym, Tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { tick } from "../../runtime/world";
import { BOUND_VARIABLES } from "../../show/types";
import { declared, withKnownFields } from "./declarations";
import { fieldKeys } from "./fields";
import { GlobalRef } from "../../runtime/expr";

const DEFAULT_DEPTH = 8;
const MOST_ELEMENTS = 10;

type Part = readonly [label: string | number, value: Value | undefined];

function partsOf(value: Value): Part[] {
  if (value instanceof UnionAll) return Object.entries({ var: value.variable, body: value.body });
  if (value instanceof TypeVar) return Object.entries({ name: sym(value.name), lb: value.lower, ub: value.upper });
  if (value instanceof GlobalRef) unsupported("the fields of a GlobalRef");
  return fieldKeys(typeOf(value)).map((key, index) => [
    printed(key),
    value instanceof Struct ? value.fields[index] : getField(value, index + 1),
  ]);
}

function kindWords({ name }: DataType): string {
  if (!has("dumpNamesKinds") || name === TupleName) return "";
  const { abstract, bits, mutable } = name.traits;
  return abstract ? "abstract type " : bits ? "primitive type " : mutable ? "mutable struct " : "struct ";
}

class Dumper {
  private readonly enclosing: Value[] = [];

  constructor(private readonly io: Output) {}

  /** The first line, and the lines under it without their indentation. */
  lines(value: Value, depth: number): string[] {
    tick();
    const { io } = this;
    if (value === Bottom || value instanceof UnionType) return [shown(value, io)];
    if (value instanceof DataType) return this.typeLines(declared(value), depth);
    if (value instanceof JuliaArray && value.type.name === ArrayName) return this.arrayLines(value, depth);
    if (value instanceof Func && value.isGlobal) return [`${value.name} (function of type ${shown(value.type, io)})`];
    const type = shown(typeOf(value), io);
    if (value instanceof Sym || value instanceof Module) return [`${type} ${printed(value, io)}`];
    const parts = partsOf(value);
    return parts.length ? this.nested(type, value, parts, depth) : [`${type} ${shown(value, io)}`];
  }

  private nested(head: string, value: Value, parts: readonly (Part | "...")[], depth: number): string[] {
    if (depth <= 0) return [head];
    const distance = this.enclosing.indexOf(value) + 1;
    if (distance > 0) return [`${head}#= circular reference @-${distance} =#`];
    this.enclosing.unshift(value);
    const below = parts.flatMap((part) => {
      if (part === "...") return [part];
      const [first, ...rest] = part[1] === undefined ? ["#undef"] : this.lines(part[1], depth - 1);
      return [`${part[0]}: ${first}`, ...rest];
    });
    this.enclosing.shift();
    return [head, ...below.map((line) => `  ${line}`)];
  }

  private arrayLines(array: JuliaArray, depth: number): string[] {
    const head = `Array{${shown(array.elementType, this.io)}}(${shown(new Tuple(array.dims))})`;
    if (isSubtype(array.elementType, NumberType)) return [`${head} ${shown(array, this.io)}`];
    const parts = Array.from(array.data, (element, index): Part => [index + 1, element]);
    const isCut = parts.length > MOST_ELEMENTS && this.io.property("limit") === true;
    const half = MOST_ELEMENTS / 2;
    return this.nested(head, array, isCut ? [...parts.slice(0, half), "...", ...parts.slice(-half)] : parts, depth);
  }

  private typeLines(type: DataType, depth: number): string[] {
    const { io } = this;
    const inner = withContext(io, {
      [BOUND_VARIABLES]: new Tuple(type.params.filter((each) => each instanceof TypeVar)),
    });
    const above = type === Any ? "" : ` <: ${shown(supertypeOf(type), io)}`;
    const head = `${kindWords(type)}${shown(type, io)}${above}`;
    if (depth <= 0 || type.name === TupleName || type.name.traits.abstract) return [head];
    const types = fieldTypesOf(withKnownFields(type));
    if (type.name.atomicFields?.size) unsupported("dumping a type with atomic fields");
    const mark = (name: string) => (type.name.constFields.has(name) && has("dumpNamesKinds") ? "const " : "");
    return [head, ...fieldNamesOf(type).map((name, index) => `  ${mark(name)}${name}::${shown(types[index], inner)}`)];
  }
}

function dump(io: Output, value: Value, depth: number): void {
  if (!has("versionOne")) unsupported("`dump` in this version");
  io.write(`${new Dumper(io).lines(value, depth).join("\n")}\n`);
}

const dumpToScreen = (value: Value, depth: number) => dump(withContext(stdout, { limit: true }), value, depth);

export const dumping = topic("Base", () => [
  procedure(`dump(x; maxdepth::Int=${DEFAULT_DEPTH})`, dumpToScreen),
  procedure(`dump(io::IO, x; maxdepth::Int=${DEFAULT_DEPTH})`, (io, x, depth: number) => dump(asOutput(io), x, depth)),
]);

export const metaDumping = topic("Base.Meta", () => [
  exported("@dump"),
  macro("@dump(code)", (code) => intrinsic(() => (dumpToScreen(code, DEFAULT_DEPTH), nothing))),
]);
