// Choosing the most specific method.
import { choices, type Family, scripts, sort } from "../grammar";

export const dispatch: Family = {
  depth: 1,
  sorts: {
    accepted: sort(choices`
  Int  Float64  Real  Integer  Number  Any  Any  Signed  AbstractString  Union{Int, String}  Union{Missing, Real}  Bool  AbstractVector  Vector{Int}
  Vector{<:Real}  AbstractArray{Int}  Tuple  Tuple{Int, Any}  Tuple{Vararg{Int}}  NTuple{2, Real}  Type  Type{Int}  Type{<:Real}  DataType  Function`),
    common: sort(choices`Int  Real  Integer  Number  Any  Float64  Union{Int, Float64}`),
    sample: sort(
      choices`1  1  2.5  true  0x01  1//2  "s"  missing  [1]  [1.5]  1:2  (1, 2)  (1, 2.5)  ()  Int  Float64  String  sin`,
    ),
    plain: sort(choices`1  1  2  2.5  true  1//2  "s"`),
    signature: sort(choices`
  (x::#common, y::#common)  (x::#common, y::#common)  (x::T, y::T) where {T«∅ <:Real <:Integer»}  (x::#common...)  (x::#common, y::#common...)
  (x::#common, y::#common = 0)  (x::T, y::#common) where {T<:#common}  (x::T...) where {T}  (x::Vararg{#common, 2})  (x::#common)`),
  },
  templates: scripts`
f(x::#accepted) = 1; f(x::#accepted) = 2; f(x::#accepted) = 3; f(x::#accepted) = 4; f(x::#accepted) = 5
[try f(x) catch e; 0 end for x in (#sample, #sample, #sample, #sample, #sample, #sample)]
f(#sample)

f#signature = 1; f#signature = 2; f#signature = 3; f#signature = 4
[try f(x, y) catch e; 0 end for x in (1, 2.5, true, "s"), y in (1, 2.5, true)]
[try f(x...) catch e; 0 end for x in ((), (#plain,), (#plain, #plain, #plain))]

f#signature = 1; f#signature = 2
f(#plain, #plain)
(applicable(f, #plain), hasmethod(f, Tuple{#common, #common}), length(methods(f)))

f(x::«Vector{T} AbstractArray{T} Type{T} Tuple{T,T} Tuple{T,Vararg} T Union{T,Missing}», y::«T Any Real») where {T«∅ <:Real»} = T; f(x, y) = nothing
[try f(x, y) catch e; typeof(e) end for x in (#sample, #sample, [1], (1, 2), Int), y in (1, #plain)]

abstract type Shape end; abstract type Round <: Shape end; struct Disc <: Round end; struct Box{T} <: Shape end
f(::«Shape Round Any», ::«Shape Box Any») = 1; f(::«Disc Round Box», ::«Shape Disc Box{Int}») = 2; f(::«Shape Box{<:Real}», ::«Round Box{<:Real}») = 3
[try f(x, y) catch e; 0 end for x in (Disc(), Box{Int}(), Box{String}()), y in (Disc(), Box{Int}(), Box{Real}())]

f(::Val{N}) where {N} = N; f(::Val{«1 :a true»}) = "special"; g(x::Real) = 1; g(x::Int) = 1 + invoke(g, Tuple{Real}, x)
(f(Val(«1 2 :a true (1,2) Int»)), g(«1 2.5»))
`,
};
