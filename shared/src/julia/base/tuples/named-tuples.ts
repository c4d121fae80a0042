// Named tuples.
import { withoutLines } from "../../registry/code";
import { method, procedure, since, topic } from "../../registry/definitions";
import { withCursor } from "../../registry/iterables";
import { esc, macro } from "../../registry/macros";
import { apply, builtInFunction, call } from "../../runtime/calls";
import { Any, AnyTuple, NamedTupleName, SymbolType } from "../../runtime/core-types";
import { throwArgumentError } from "../../runtime/errors";
import { expr, isExpr, QuoteNode } from "../../runtime/expr";
import { getField } from "../../runtime/fields";
import { fieldNamesOf } from "../../runtime/instantiate";
import { cursorOver, elementsOf } from "../../runtime/iteration";
import { type Output, show } from "../../runtime/output";
import { eltypeOf, toIndex, truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { DataType, type Type, unwrap } from "../../runtime/types";
import { namedTuple, nothing, Struct, Sym, sym, Tuple, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { showNested } from "../../show/values";
import { isIdentifier } from "../../syntax/identifiers";
import { convertElements, elementTypeOfTuple, partContext } from "./tuples";

const namesOf = (nt: Struct) => fieldNamesOf(nt.type);
const entriesOf = (nt: Struct) => namesOf(nt).map((name, index): [string, Value] => [name, nt.fields[index]]);

function fromEntries(entries: Iterable<readonly [string, Value]>): Struct {
  const merged = new Map(entries);
  return namedTuple([...merged.keys()], [...merged.values()]);
}

function entriesIn(source: Value): [string, Value][] {
  if (source instanceof Struct && source.type.name === NamedTupleName) return entriesOf(source);
  return elementsOf(source).map((item) => {
    const [key, value] = elementsOf(item);
    return key instanceof Sym && value !== undefined
      ? [key.name, value]
      : unsupported("a field whose name is not a symbol");
  });
}

/** `NamedTuple{names}(values)` and `NamedTuple{names, types}(values)` */
function construct(type: Type, source: Value): Struct {
  const body = unwrap(type) as DataType;
  const names = fieldNamesOf(body);
  const isNamed = source instanceof Struct && source.type.name === NamedTupleName;
  const values = isNamed ? names.map((name) => getField(source, name)) : elementsOf(source);
  if (values.length !== names.length) unsupported("a named tuple from the wrong number of values");
  if (new Set(names).size < names.length) unsupported("a named tuple with a repeated name");
  return type instanceof DataType
    ? new Struct(type, [...convertElements(type.params[1] as Type, values).items])
    : namedTuple(names, values);
}

const lookUp = (nt: Struct, key: Value): Value | undefined =>
  nt.fields[key instanceof Sym ? namesOf(nt).indexOf(key.name) : toIndex(key) - 1];
const stepFrom = (nt: Struct, index: number) =>
  index <= nt.fields.length ? tuple(nt.fields[index - 1], index + 1) : nothing;
const keeping = (nt: Struct, isKept: (name: string) => boolean) =>
  fromEntries(entriesOf(nt).filter(([name]) => isKept(name)));

function mapNamed(f: Value, first: Struct, others: readonly Struct[]): Struct {
  if (others.some((other) => String(namesOf(other)) !== String(namesOf(first))))
    throwArgumentError("Named tuple names do not match.");
  return namedTuple(
    namesOf(first),
    first.fields.map((value, index) => apply(f, [value, ...others.map((other) => other.fields[index])])),
  );
}

function showNamedTuple(io: Output, nt: Struct): void {
  if (nt.fields.length === 0) return io.write("NamedTuple()");
  const isTight = nt.type.params[1] === new Tuple(nt.fields).type;
  // Types that the values do not tell are shown by the constructor.
  if (!isTight && io.property("typeinfo") !== nt.type) {
    show(io, nt.type);
    io.write("(");
    show(io, new Tuple(nt.fields));
    return io.write(")");
  }
  io.write("(");
  showNested(io, nt, (inner) =>
    entriesOf(nt).forEach(([name, value], index) => {
      const label =
        isIdentifier(name) || !has("oddFieldNamesQuoted")
          ? name
          : /^[\w ]+$/.test(name)
            ? `var"${name}"`
            : unsupported("this name of a field");
      io.write(`${index > 0 ? ", " : ""}${label} = `);
      show(partContext(inner, io, nt.type, index), value);
    }),
  );
  io.write(nt.fields.length === 1 ? ",)" : ")");
}

function namedTupleType(fields: Value): Value {
  if (!isExpr(fields, "braces", "block")) unsupported("this use of `@NamedTuple`");
  const parts = withoutLines(fields.args).map((field) => (isExpr(field, "::") ? field.args : [field, Any]));
  const names = new QuoteNode(new Tuple(parts.map(([name]) => name)));
  return expr("curly", NamedTupleName.wrapper, names, expr("curly", AnyTuple, ...parts.map(([, type]) => esc(type))));
}

export const namedTuples = topic("Base", () => [
  method("NamedTuple()", () => namedTuple([], [])),
  since(
    "namedTupleFromPairs",
    method("NamedTuple(pairs)", (pairs) => fromEntries(entriesIn(pairs))),
  ),
  method("(type::Type{<:NamedTuple{names}})(values) where names", (type: Type, values) => construct(type, values)),
  method("convert(type::Type{<:NamedTuple{names}}, nt::NamedTuple{names}) where names", (type: Type, nt) =>
    isa(nt, type) ? nt : construct(type, nt),
  ),
  macro("@NamedTuple(fields)", namedTupleType),

  method("length(nt::NamedTuple)", (nt: Struct) => nt.fields.length),
  method("isempty(nt::NamedTuple)", (nt: Struct) => nt.fields.length === 0),
  method("firstindex(nt::NamedTuple)", () => 1),
  method("lastindex(nt::NamedTuple)", (nt: Struct) => nt.fields.length),
  ["keys", "eachindex"].map((name) =>
    method(`${name}(nt::NamedTuple)`, (nt: Struct) => new Tuple(namesOf(nt).map(sym))),
  ),
  method("values(nt::NamedTuple)", (nt: Struct) => new Tuple(nt.fields)),
  method("eltype(::Type{NamedTuple{names,T}}) where {names,T}", (_, _names, T: Type) => elementTypeOfTuple(T)),
  withCursor(
    method("iterate(nt::NamedTuple)", (nt: Struct) => stepFrom(nt, 1)),
    (nt: Struct) => cursorOver(nt.fields),
  ),
  method("iterate(nt::NamedTuple, index::Int)", stepFrom),

  method("getindex(nt::NamedTuple, key::Union{Int,Symbol})", (nt, key) =>
    getField(nt, key instanceof Sym ? key.name : toIndex(key)),
  ),
  since(
    "namedTupleSlices",
    method("getindex(nt::NamedTuple, names::Union{Tuple{Vararg{Symbol}},AbstractVector{Symbol}})", (nt, names) =>
      fromEntries((elementsOf(names) as Sym[]).map(({ name }) => [name, getField(nt, name)])),
    ),
  ),
  method("haskey(nt::NamedTuple, key::Union{Integer,Symbol})", (nt: Struct, key) => lookUp(nt, key) !== undefined),
  method(
    "get(nt::NamedTuple, key::Union{Integer,Symbol}, default)",
    (nt: Struct, key, fallback) => lookUp(nt, key) ?? fallback,
  ),
  method(
    "get(f::Callable, nt::NamedTuple, key::Union{Integer,Symbol})",
    (f, nt: Struct, key) => lookUp(nt, key) ?? call(f),
  ),
  method("setindex(nt::NamedTuple, value, name::Symbol)", (nt: Struct, value, { name }: Sym) =>
    fromEntries([...entriesOf(nt), [name, value]]),
  ),

  method("merge(nt::NamedTuple, others...)", (nt: Struct, others: Value[]) =>
    fromEntries([nt, ...others].flatMap(entriesIn)),
  ),
  method("structdiff(nt::NamedTuple, other::NamedTuple)", (nt: Struct, other: Struct) =>
    keeping(nt, (name) => !namesOf(other).includes(name)),
  ),
  method("structdiff(nt::NamedTuple, type::Type{<:NamedTuple})", (nt: Struct, type: Type) =>
    keeping(nt, (name) => !fieldNamesOf(unwrap(type) as DataType).includes(name)),
  ),
  since(
    "persistentDictionaries",
    method("delete(nt::NamedTuple, name::Symbol)", (nt: Struct, removed: Sym) =>
      keeping(nt, (name) => name !== removed.name),
    ),
  ),
  method(
    "tail(nt::NamedTuple)",
    (nt: Struct) => (builtInFunction("tail")(new Tuple(nt.fields)), fromEntries(entriesOf(nt).slice(1))),
  ),
  method(
    "front(nt::NamedTuple)",
    (nt: Struct) => (builtInFunction("front")(new Tuple(nt.fields)), fromEntries(entriesOf(nt).slice(0, -1))),
  ),
  since(
    "namedTuplesReversible",
    method("reverse(nt::NamedTuple)", (nt: Struct) => fromEntries(entriesOf(nt).reverse())),
  ),
  method("rest(nt::NamedTuple, index::Int=1)", (nt: Struct, index: number) =>
    fromEntries(entriesOf(nt).slice(index - 1)),
  ),
  since(
    "namedTuplesHaveKeyTypes",
    method("keytype(nt::Union{NamedTuple,Type{<:NamedTuple}})", () => SymbolType),
    method("valtype(nt::Union{NamedTuple,Type{<:NamedTuple}})", eltypeOf),
  ),
  since(
    "namedTuplesFiltered",
    method("filter(f, nt::NamedTuple)", (f, nt: Struct) =>
      fromEntries(entriesOf(nt).filter(([, value]) => truth(call(f, value)))),
    ),
  ),
  method("empty(nt::NamedTuple)", () => namedTuple([], [])),
  method("map(f, nt::NamedTuple, others::NamedTuple...)", mapNamed),
  procedure("show(io::IO, nt::NamedTuple)", showNamedTuple),
]);
