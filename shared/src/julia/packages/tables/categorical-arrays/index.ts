// CategoricalArrays as it was for Julia 0.6, as far as the columns of a table need it: vectors only.
import { elementTypeOf, readDims, tabulate, valuesOf } from "../../../base/arrays/helpers";
import { constant, exported, method, opaqueType, type Package, procedure, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { UInt16, UInt32, UInt8 } from "../../../runtime/core-types";
import { asOutput, type Output, shown } from "../../../runtime/output";
import { convert, equals, isequal } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { Type } from "../../../runtime/types";
import { type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { distinct } from "../keys";
import { type Cell, wrappedType } from "../nullables/optional";
import { CategoricalArray, type CategoricalValue, levelOf, toCategorical } from "./categorical-array";

export const CATEGORICAL_NAMES =
  "CategoricalArray CategoricalVector NullableCategoricalArray NullableCategoricalVector CategoricalValue " +
  "categorical compress levels levels! droplevels! isordered ordered!";

const [hash, indexLinear] = ["hash", "IndexLinear"].map(builtInFunction);

function compressed(vector: CategoricalArray): CategoricalArray {
  const { length } = vector.pool.levels;
  return toCategorical(vector, vector.isNullable, length < 2 ** 8 ? UInt8 : length < 2 ** 16 ? UInt16 : UInt32);
}

function ordered(vector: CategoricalArray, isOrdered: Value | undefined): CategoricalArray {
  if (isOrdered !== undefined) vector.pool.isOrdered = isOrdered === true;
  return vector;
}

export function categorical(vector: Value, isCompressed: Value): CategoricalArray {
  const result = toCategorical(vector, wrappedType(elementTypeOf(vector)) !== undefined, UInt32);
  return isCompressed ? compressed(result) : result;
}

function setLevels(vector: CategoricalArray, given: Value): Value {
  const levels = valuesOf(given).map((level) => convert(vector.pool.levelType, level));
  const used = vector.cells.filter((cell) => cell !== undefined);
  if (distinct(levels).length < levels.length || distinct([...levels, ...used]).length > levels.length) {
    unsupported("levels that repeat, or that leave out a value in use");
  }
  vector.pool.levels = levels;
  return vector;
}

function dropLevels(vector: CategoricalArray): Value {
  const used = new Set(vector.positions());
  vector.pool.levels = vector.pool.levels.filter((_, position) => used.has(position));
  return vector;
}

function valueText(x: CategoricalValue, io: Output): string {
  const text = shown(x.level, io);
  if (io.property("compact") === true || io.property("typeinfo") === x.type) return text;
  return `${shown(x.type, io)} ${text}${x.pool.isOrdered ? ` (${x.position + 1}/${x.pool.levels.length})` : ""}`;
}

function isBefore(x: CategoricalValue, y: CategoricalValue): boolean {
  return x.pool === y.pool ? x.position < y.position : unsupported("comparing values of two categorical arrays");
}

const arrayMethods = (name: string, isNullable: boolean) => [
  constant(name.replace("Array", "Vector"), `${name}{T,1,R} where {T,R}`),
  method(`${name}(v::AbstractVector; ordered::Bool=_)`, (v: Value, isOrdered?: Value) =>
    ordered(toCategorical(v, isNullable, v instanceof CategoricalArray ? v.pool.referenceType : UInt32), isOrdered),
  ),
  method(`(::Type{IndexStyle})(::Type{<:${name}})`, () => indexLinear()),
  method(`Base.similar(v::${name}, type::Type, dims::Dims)`, (v: CategoricalArray, type: Type, dims) => {
    const [length, ...more] = readDims([dims]);
    if (type !== elementTypeOf(v) || more.length) unsupported("this kind of categorical array");
    return v.withCells(tabulate<Cell>(length, () => undefined));
  }),
  method(`Base.push!(v::${name}, x)`, (v: CategoricalArray, x) => (v.store(v.cells.length, x), v)),
  method(`Base.append!(v::${name}, xs::AbstractVector)`, (v: CategoricalArray, xs) => {
    for (const x of valuesOf(xs)) v.store(v.cells.length, x);
    return v;
  }),
  method(`Base.unique(v::${name})`, () => unsupported("`unique` of a categorical array")),
  method(`levels(v::${name})`, ({ pool }: CategoricalArray) => vectorOf(pool.levelType, [...pool.levels])),
  method(`levels!(v::${name}, levels::Vector)`, setLevels),
  method(`droplevels!(v::${name})`, dropLevels),
  method(`isordered(v::${name})`, (v: CategoricalArray) => v.pool.isOrdered),
  method(`ordered!(v::${name}, ordered::Bool)`, ordered),
  method(`compress(v::${name})`, compressed),
];

const categoricals = topic("CategoricalArrays", () => [
  exported(CATEGORICAL_NAMES),
  opaqueType("struct CategoricalValue{T,R} end"),
  opaqueType("mutable struct CategoricalArray{T,N,R} <: AbstractArray{CategoricalValue{T,R},N} end"),
  opaqueType("mutable struct NullableCategoricalArray{T,N,R} <: AbstractArray{Nullable{CategoricalValue{T,R}},N} end"),
  arrayMethods("CategoricalArray", false),
  arrayMethods("NullableCategoricalArray", true),
  method("categorical(v::AbstractVector, compress::Bool=false; ordered::Bool=_)", (v, compress, isOrdered?: Value) =>
    ordered(categorical(v, compress), isOrdered),
  ),

  method("Base.get(x::CategoricalValue)", (x: CategoricalValue) => x.level),
  method(
    "Base.convert(type::Type{<:Union{Number,String,Symbol}}, x::CategoricalValue)",
    (type: Type, x: CategoricalValue) => convert(type, x.level),
  ),
  ["x::CategoricalValue, y", "x, y::CategoricalValue"].map((operands) => [
    method(`Base.==(${operands})`, (x, y) => equals(levelOf(x), levelOf(y))),
    method(`Base.isequal(${operands})`, (x, y) => isequal(levelOf(x), levelOf(y))),
  ]),
  method("Base.hash(x::CategoricalValue, h::UInt)", (x: CategoricalValue, h) => hash(x.level, h)),
  method("Base.isless(x::CategoricalValue, y::CategoricalValue)", isBefore),
  method("Base.<(x::CategoricalValue, y::CategoricalValue)", (x: CategoricalValue, y: CategoricalValue) =>
    x.pool.isOrdered ? isBefore(x, y) : unsupported("the error of `<` on unordered levels"),
  ),
  procedure("Base.show(io::IO, x::CategoricalValue)", (io, x: CategoricalValue) =>
    asOutput(io).write(valueText(x, asOutput(io))),
  ),
  procedure("Base.print(io::IO, x::CategoricalValue)", () => unsupported("printing a categorical value")),
]);

export const categoricalArrays: Package = {
  name: "CategoricalArrays",
  isStandard: false,
  isAvailable: () => !has("tablePackagesRewritten"),
  requires: ["Nullables"],
  topics: [categoricals],
};
