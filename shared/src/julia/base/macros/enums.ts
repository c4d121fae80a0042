// `@enum`, and what its values and types can do.
import { intrinsic, withoutLines } from "../../registry/code";
import { method, procedure, topic, type } from "../../registry/definitions";
import { esc, macro, type MacroSite } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction, call } from "../../runtime/calls";
import { Int32, SymbolType } from "../../runtime/core-types";
import { throwArgumentError } from "../../runtime/errors";
import { isExpr } from "../../runtime/expr";
import { assignConstant } from "../../runtime/globals";
import { intern } from "../../runtime/intern";
import type { Module } from "../../runtime/module";
import { type Output, printed, shown } from "../../runtime/output";
import { toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { type DataType, TypeName } from "../../runtime/types";
import { Bits, nothing, Sym, sym, Tuple, type Value } from "../../runtime/values";
import { qualifiedName } from "../../show/names";
import { dictOf } from "../collections/dictionaries/dict";

const Enum = typeNamed("Enum");
const members = new WeakMap<DataType, Map<number, string>>();

const membersOf = (type: DataType) => members.get(type) ?? unsupported("a subtype of `Enum` that `@enum` did not make");
const nameOf = (member: Bits) => membersOf(member.type).get(member.value as number)!;
const integerOf = (member: Bits) => call(member.type.name.layout.supertype.params[0], member.value);
const instancesOf = (type: DataType) => [...membersOf(type).keys()].map((value) => new Bits(type, value));

function defineEnum(
  module: Module,
  name: string,
  base: DataType,
  names: readonly string[],
  given: readonly Value[],
): Value {
  if (module.binding(name).isOwned) unsupported("defining an enum again");
  const typeName = new TypeName(name, module, { bits: base.name.traits.bits });
  typeName.layout = { supertype: Enum.of(base), fieldNames: [], fieldTypes: [] };
  const type = (typeName.wrapper = intern(typeName, []));
  const values = new Map<number, string>();
  let next = 0;
  names.forEach((member, index) => {
    const written = call(base, given[index] === nothing ? next : given[index]);
    const value = written instanceof Bits ? Number(written.value) : toIndex(written);
    if (!Number.isSafeInteger(value)) unsupported("so large a value in an enum");
    if (values.has(value) || names.indexOf(member) < index) unsupported("an enum with a repeated name or value");
    values.set(value, member);
    next = value + 1;
  });
  members.set(type, values);
  assignConstant(module.binding(name), type);
  for (const [value, member] of values) assignConstant(module.binding(member), new Bits(type, value));
  return nothing;
}

function enumMacro(header: Value, items: Value[], { module }: MacroSite): Value {
  const [name, base] = isExpr(header, "::") ? header.args : [header, Int32];
  const listed = items.length === 1 && isExpr(items[0], "block") ? withoutLines(items[0].args) : items;
  const parts = listed.map((item) => (isExpr(item, "=", "kw") ? item.args : [item, nothing]));
  const names = parts.map(([member]) => (member instanceof Sym ? member.name : unsupported("this member of an enum")));
  if (!(name instanceof Sym) || names.length === 0) unsupported("this form of `@enum`");
  const define = (type: Value, ...given: Value[]) => defineEnum(module, name.name, type as DataType, names, given);
  return intrinsic(define, esc(base), ...parts.map(([, value]) => esc(value)));
}

function fromInteger(type: DataType, integer: Value): Value {
  const value = toIndex(integer);
  return membersOf(type).has(value)
    ? new Bits(type, value)
    : throwArgumentError(`invalid value for Enum ${type.name.name}: ${printed(integer)}`);
}

const extreme = (type: DataType, pick: (...values: number[]) => number) =>
  new Bits(type, pick(...membersOf(type).keys()));

export const enums = topic("Base", () => [
  type("abstract type Enum{T<:Integer} end"),
  macro("@enum(header, members...)", enumMacro),
  method("(type::Type{<:Enum})(x::Integer)", fromInteger),
  method("(type::Type{<:Integer})(x::Enum)", (type: DataType, x: Bits) => call(type, integerOf(x))),
  method("Symbol(x::Enum)", (x: Bits) => sym(nameOf(x))),
  method("instances(type::Type{<:Enum})", (type: DataType) => new Tuple(instancesOf(type))),
  method("typemin(type::Type{<:Enum})", (type: DataType) => extreme(type, Math.min)),
  method("typemax(type::Type{<:Enum})", (type: DataType) => extreme(type, Math.max)),
  method("isless(a::T, b::T) where T<:Enum", (a: Bits, b: Bits) => a.value < b.value),
  method("Integer(x::Enum)", integerOf),
  method("reinterpret(::Type{T}, x::Enum{T}) where T", (_, x: Bits) => integerOf(x)),
  method("Broadcast.broadcastable(x::Enum)", (x) => builtInFunction("Ref")(x)),

  procedure("print(io::IO, x::Enum)", (io: Output, x: Bits) => io.write(nameOf(x))),
  procedure("show(io::IO, x::Enum)", (io: Output, x: Bits) =>
    io.write(qualifiedName(nameOf(x), x.type.name.module, x, io)),
  ),
  procedure("show(io::IO, ::PlainText, x::Enum)", (io: Output, _, x: Bits) =>
    io.write(`${nameOf(x)}::${x.type.name.name} = ${shown(integerOf(x))}`),
  ),
  procedure("show(io::IO, ::PlainText, type::Type{<:Enum})", (io: Output, _, type: DataType) => {
    if (!members.has(type)) return io.write(shown(type, io));
    const lines = instancesOf(type).map((x) => `\n${nameOf(x)} = ${shown(integerOf(x))}`);
    io.write(`Enum ${shown(type, io)}:${lines.join("")}`);
  }),
]);

export const enumsModule = topic("Base.Enums", () => [
  method("basetype(::Type{<:Enum{T}}) where T", (_, T) => T),
  method("namemap(type::Type{<:Enum})", (type: DataType) => {
    const base = type.name.layout.supertype.params[0] as DataType;
    return dictOf(
      base,
      SymbolType,
      [...membersOf(type)].map(([value, name]) => [call(base, value), sym(name)]),
    );
  }),
]);
