// `pairs`: an indexable collection seen as a dictionary. Keyword arguments arrive as one.
import { constant, internalType, method, procedure, since, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtIn, builtInFunction } from "../../../runtime/calls";
import { NamedTupleName, Nothing, SymbolType, TupleName } from "../../../runtime/core-types";
import { cursorOf } from "../../../runtime/iteration";
import { type Output, shown } from "../../../runtime/output";
import { eltypeOf, getindex, lengthOf, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { DataType, TypeLike } from "../../../runtime/types";
import { Struct, type Sym, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has, mayHave } from "../../../runtime/version-table";
import { isArray } from "../../arrays/helpers";
import { Generator, keysOf, mapCursor, pairType, setindex } from "../common";
import { reversed } from "../iterators/wrapper";

const Pairs = typeNamed("Pairs");
const [isIn, values, get, merge, iteratorSize] = ["in", "values", "get", "merge", "IteratorSize"].map(builtInFunction);

const isNamedTuple = (value: Value) => typeOf(value).name === NamedTupleName;

function pairsOf(data: Value, keys: Value): Struct {
  const keyType = isNamedTuple(data) && mayHave("pairsInBase") ? SymbolType : eltypeOf(keys);
  return new Struct(Pairs.of(keyType, eltypeOf(data), typeOf(keys), typeOf(data)), [data, keys]);
}

function entries({ type, fields: [data, keys] }: Struct) {
  const entryType = pairType(type.params[0] as TypeLike, type.params[1] as TypeLike);
  return mapCursor(cursorOf(keys), (key) => new Struct(entryType, [key, getindex(data, key)]));
}

function describe({ fields: [data, keys] }: Struct): string {
  if (isNamedTuple(data)) return "pairs(::NamedTuple)";
  const isPlain = (isArray(data) || data instanceof Tuple) && typeOf(keys) === typeOf(keysOf(data));
  return isPlain ? `pairs(::${shown(typeOf(data))})` : unsupported("the description of these pairs");
}

/** The type's module and parameters differ between versions, so `show` asks here. */
export function pairsTypeText(d: Value, hasParameters: boolean, io: Output): string | undefined {
  if (!Pairs.includes(d)) return undefined;
  const name = has("pairsInBase") ? "Base.Pairs" : "Base.Iterators.Pairs";
  if (!hasParameters) return name;
  const lacksKeys = isa((d as Struct).fields[0], NamedTupleName.wrapper) && has("pairsMayLackKeys");
  const params = lacksKeys ? typeOf(d).params.with(2, Nothing) : typeOf(d).params;
  return `${name}{${params.map((param) => shown(param, io)).join(has("spacesInTypes") ? ", " : ",")}}`;
}

const onKeys = (name: string) => method(`${name}(p::Pairs)`, (p: Struct) => builtInFunction(name)(p.fields[1]));

const lazyPairs = (collection: Value) =>
  apply(Generator.whole, [builtIn("=>"), keysOf(collection), values(collection)]);

export const pairing = topic("Base", () => [
  internalType("struct Pairs{K,V,I,A} <: AbstractDict{K,V}; data::A; itr::I; end"),
  method("Pairs(data, keys)", pairsOf),
  method("pairs(collection)", lazyPairs),
  since(
    "stringPairsHoldStates",
    method("pairs(s::AbstractString)", (s) => typeNamed("IterableStatePairs").make(s)),
  ),
  internalType("struct IterableStatePairs; text; end"),
  iterable("IterableStatePairs", (p: Struct) => cursorOf(lazyPairs(p.fields[0]))),
  method("length(p::IterableStatePairs)", (p: Struct) => lengthOf(p.fields[0])),
  method("eltype(::Type{IterableStatePairs})", () => unsupported("the element type of the pairs of a string")),
  method("pairs(collection::Union{NamedTuple,Tuple,AbstractArray})", (collection) =>
    pairsOf(collection, keysOf(collection)),
  ),
  method("pairs(::IndexLinear, a::AbstractArray)", (_, a) => pairsOf(a, builtInFunction("LinearIndices")(a))),
  method("pairs(::IndexCartesian, a::AbstractArray)", (_, a) => pairsOf(a, builtInFunction("CartesianIndices")(a))),
  iterable("Pairs", entries),
  ["length", "size", "axes"].map(onKeys),
  method("IteratorSize(type::Type{<:Pairs})", (type: DataType) =>
    iteratorSize(
      type.params[(type.params[3] as DataType).name === TupleName && mayHave("uncountedDictionaries") ? 3 : 2],
    ),
  ),
  method("NamedTuple(p::Pairs{<:Any,<:Any,<:Any,<:NamedTuple})", (p: Struct) => p.fields[0]),
  method("keys(p::Pairs)", (p: Struct) => p.fields[1]),
  method("values(p::Pairs)", (p: Struct) => p.fields[0]),
  method("getproperty(p::Pairs, name::Symbol)", (p: Struct, name: Sym) =>
    name.name === "data" && !(isa(p.fields[0], NamedTupleName.wrapper) && has("keywordFieldsDeprecated"))
      ? p.fields[0]
      : unsupported(`the field \`${name.name}\` of pairs`),
  ),
  method("haskey(p::Pairs, key)", (p: Struct, key) => truth(isIn(key, p.fields[1]))),
  method("getindex(p::Pairs, key)", (p: Struct, key) => getindex(p.fields[0], key)),
  method("setindex!(p::Pairs, value, key)", (p: Struct, value, key) => (setindex(p.fields[0], value, key), p)),
  method("get(p::Pairs, key, default)", (p: Struct, key, fallback) => get(p.fields[0], key, fallback)),
  method("get(f::Union{Function,Type}, p::Pairs, key)", (f, p: Struct, key) => get(f, p.fields[0], key)),
  method("merge(a::NamedTuple, p::Pairs{<:Any,<:Any,<:Any,<:NamedTuple})", (a, p: Struct) => merge(a, p.fields[0])),
  method("Iterators.reverse(p::Pairs)", (p: Struct) => pairsOf(p.fields[0], reversed(p.fields[1]))),
  procedure("showarg(io::IO, p::Pairs, toplevel)", (io: Output, p: Struct) => io.write(describe(p))),
]);

export const pairsInIterators = topic("Base.Iterators", () =>
  ["Pairs", "pairs", "only", "isdone", "peek"].map((name) => constant(name, `Base.${name}`)),
);
