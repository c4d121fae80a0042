// What takes part in a broadcast, and the styles that decide the kind of its result.
import { constant, exported, method, record, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { AbstractChar, Any, AnyTuple, NumberType } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { selectorOf, supertypeOf } from "../../../runtime/instantiate";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { ancestorNamed, isa } from "../../../runtime/subtype";
import { type DataType, isType, type Type, unwrap } from "../../../runtime/types";
import { singleton, Struct, Tuple, typeOf, val, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { arrayParameters, isArray } from "../common/types";

const [styleRule, collect, ndims] = ["Broadcast.BroadcastStyle", "collect", "ndims"].map(builtInFunction);
const [DefaultArrayStyle, AbstractArrayStyle, Style, Unknown, ArrayConflict] = [
  "DefaultArrayStyle",
  "AbstractArrayStyle",
  "Style",
  "Unknown",
  "ArrayConflict",
].map((name) => typeNamed(`Broadcast.${name}`));
const RefValue = typeNamed("RefValue");

const SCALAR_KINDS = new Set(
  "Symbol AbstractString Function UndefInitializer Nothing RoundingMode Missing Val Regex Pair Enum VersionNumber MIME AbstractTime".split(
    " ",
  ),
);

/** The names of the built-in types that a value belongs to. */
function builtInKinds(value: Value): string[] {
  const names: string[] = [];
  for (let type = typeOf(value); type !== Any; type = supertypeOf(type))
    if (!type.name.isUserDefined) names.push(type.name.name);
  return names;
}

export const isRef = (value: Value): boolean => typeof value === "object" && builtInKinds(value).includes("Ref");

function broadcastable(value: Value): Value {
  if (value instanceof Tuple || isa(value, NumberType) || isArray(value) || isa(value, AbstractChar)) return value;
  if (isType(value)) return new Struct(RefValue.of(selectorOf(value)), [value]);
  const kinds = builtInKinds(value);
  if (kinds.includes("Ref") || kinds.includes("Broadcasted")) return value;
  const isScalar = kinds.some((kind) => SCALAR_KINDS.has(kind));
  if (isScalar || (["IO", "CartesianIndex"].some((kind) => kinds.includes(kind)) && has("moreScalarsInBroadcast"))) {
    return new Struct(RefValue.of(typeOf(value)), [value]);
  }
  if (kinds.includes("AbstractDict") || kinds.includes("NamedTuple")) {
    throwArgumentError("broadcasting over dictionaries and `NamedTuple`s is reserved");
  }
  return collect(value);
}

export const defaultStyle = (rank: number): Value => singleton(DefaultArrayStyle.of(rank));

/** The `N` of an `AbstractArrayStyle{N}`: a number, or `Any`. */
export function rankOfStyle(style: Value): Value | undefined {
  return ancestorNamed(typeOf(style), (unwrap(AbstractArrayStyle.whole) as DataType).name)?.params[0];
}

export const isTupleStyle = (style: Value): boolean =>
  known.Style.isTypeOf(style) && typeOf(style).params[0] === AnyTuple;

/** The winner if Base's rules name one with the styles in this order. */
function precedence(a: Value, b: Value): Value {
  if (typeOf(a) === typeOf(b) || known.Unknown.isTypeOf(b)) return a;
  const rank = rankOfStyle(a);
  if (rank !== undefined && isTupleStyle(b)) return rank === 0 ? b : a;
  if (rank === undefined || !known.DefaultArrayStyle.isTypeOf(b)) return singleton(Unknown.of());
  if (typeof rank !== "number") return a;
  const most = Math.max(rank, toIndex(rankOfStyle(b)!));
  return known.DefaultArrayStyle.isTypeOf(a) ? defaultStyle(most) : call(typeOf(a), val(most));
}

function resultStyle(a: Value, b: Value): Value {
  if (typeOf(a) === typeOf(b)) return a;
  const winners = [styleRule(a, b), styleRule(b, a)].filter((style) => !known.Unknown.isTypeOf(style));
  if (winners.length === 2 && typeOf(winners[0]) !== typeOf(winners[1])) unsupported("conflicting broadcast rules");
  return (
    winners[0] ??
    singleton((rankOfStyle(a) !== undefined && rankOfStyle(b) !== undefined ? ArrayConflict : Unknown).of())
  );
}

export function combinedStyle(args: readonly Value[]): Value {
  const styles = args.map((arg) => styleRule(typeOf(arg)));
  return styles.length ? styles.reduceRight((later, style) => resultStyle(style, later)) : defaultStyle(0);
}

export const broadcastStyles = topic("Base.Broadcast", () => [
  exported("broadcast broadcast! BroadcastStyle broadcast_axes broadcastable dotview @__dot__ BroadcastFunction"),
  type("abstract type BroadcastStyle end"),
  type("abstract type AbstractArrayStyle{N} <: BroadcastStyle end"),
  record("struct Unknown <: BroadcastStyle end"),
  record("struct Style{T} <: BroadcastStyle end"),
  record("struct DefaultArrayStyle{N} <: AbstractArrayStyle{N} end"),
  record("struct ArrayStyle{A<:AbstractArray} <: AbstractArrayStyle{Any} end"),
  record("struct ArrayConflict <: AbstractArrayStyle{Any} end"),
  method("(::Type{<:DefaultArrayStyle})(::Val{N}) where N", (_, N: number) => defaultStyle(N)),
  constant("DefaultVectorStyle", "DefaultArrayStyle{1}"),
  constant("DefaultMatrixStyle", "DefaultArrayStyle{2}"),
  method("(type::Type{<:ArrayStyle})(::Val)", (type: DataType) => singleton(type)),

  method("broadcastable(x)", broadcastable),
  method("BroadcastStyle(type::Type)", (type: Type) =>
    defaultStyle(arrayParameters(type).rank ?? (ndims(type) as number)),
  ),
  method("BroadcastStyle(::Type{<:Union{Number,AbstractChar,Ref}})", () => defaultStyle(0)),
  method("BroadcastStyle(::Type{<:Tuple})", () => singleton(Style.of(AnyTuple))),
  method("BroadcastStyle(type::Type{<:Broadcasted})", (type: DataType) => singleton(type.params[0] as DataType)),
  method("BroadcastStyle(a::BroadcastStyle, b::BroadcastStyle)", precedence),
  method("result_style(style::BroadcastStyle)", (style) => style),
  method("result_style(a::BroadcastStyle, b::BroadcastStyle)", resultStyle),
  method("combine_styles(args...)", combinedStyle),
]);
