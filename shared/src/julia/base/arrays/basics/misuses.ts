// The calls on arrays and other collections that authors show as mistakes, and for which no release has a method.
import { absent, topic } from "../../../library/definitions";
import { isForeign } from "../../../runtime/method-errors";

const NUMERIC = "Union{Array{<:Number},AbstractRange{<:Number}}";
const NUMBERS = "Union{Vector{<:Number},AbstractRange{<:Number}}";
const ARRAY = "Union{Array,BitArray}";
const UNORDERED = "Union{Set,Dict,KeySet,ValueIterator}";

export const arrayMisuses = topic("Base", () => [
  [
    "push!(#, x)",
    "pushfirst!(#, x)",
    "pop!(#)",
    "popfirst!(#)",
    "append!(#, x)",
    "resize!(#, n)",
    "deleteat!(#, i)",
  ].map((call) => absent(call.replace("#", "::Matrix"))),
  absent("push!(collection, x)", (collection) => isForeign(collection)),
  absent("push!(::Union{Tuple,Number,String,Nothing}, x)"),
  absent("push!(::Dict, ::Union{Number,String,Symbol,Tuple})"),
  absent("append!(::Union{Set,Dict,Tuple}, x)"),
  absent("resize!(::Union{UnitRange,StepRange,StepRangeLen,SubArray,Tuple}, n)"),
  absent("haskey(::Array, key)"),

  ["+", "-"].map((name) => [absent(`${name}(::${NUMERIC}, ::Number)`), absent(`${name}(::Number, ::${NUMERIC})`)]),
  absent("*(::Vector, ::Vector)"),
  absent("*(::Array, ::String)"),
  absent("*(::String, ::Array)"),
  absent(`^(::${NUMBERS}, ::Number)`),
  absent(`^(::Number, ::${NUMBERS})`),
  absent("rem(::Array, ::Number)"),
  ["&", "|"].map((name) => absent(`${name}(::${ARRAY}, ::${ARRAY})`)),
  ["sqrt", "exp", "log", "sin", "cos", "tan"].map((name) => absent(`${name}(::Union{Vector,AbstractRange})`)),
  ["abs", "!", "isnan", "iseven", "isodd", "uppercase", "lowercase", "max", "min"].map((name) =>
    absent(`${name}(::${ARRAY})`),
  ),
  absent("isless(::AbstractArray, ::Number)"),
  absent("isless(::Number, ::AbstractArray)"),
  absent("(::Type{<:Union{Int,Float64}})(::Array)"),
  absent("one(::Vector)"),
  absent("zero(::Type{<:Vector{<:Number}})"),

  ["firstindex", "lastindex"].map((name) => absent(`${name}(::${UNORDERED})`)),
  absent("reverse(::Union{Set,Dict})"),
  absent("getindex(::Union{KeySet,ValueIterator}, index)"),
  absent("keys(::Set)"),
  absent("size(::String)"),
  ["copy", "similar", "vec", "adjoint", "transpose"].map((name) => absent(`${name}(::Tuple)`)),
  absent("copy(::String)"),
  absent("fill!(::Tuple, x)"),
  ["reshape", "view"].map((name) => absent(`${name}(::Tuple, first, others...)`)),
  absent("repeat(::Union{Tuple,Number}, ::Int)"),
  absent("convert(::Type{<:Array}, ::Set)"),
  absent("convert(::Type{<:Set}, ::Array)"),
]);
