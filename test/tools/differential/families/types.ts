// Subtyping, and reflection on types.
import { choices, type Family, scripts, sort } from "../grammar";

export const types: Family = {
  depth: 2,
  sorts: {
    type: sort(
      choices`Int  Int  Float64  String  Bool  Any  Real  Integer  Number  Signed  AbstractFloat  AbstractString  Nothing  Missing  Union{}  Vector  Tuple  AbstractArray  #Number`,
      choices`
    «Vector Matrix AbstractVector Ref Set Type»{«∅ ∅ <: >:»#type}  Union{#type, #type}  Union{#type, #type, #type}  Tuple{#type}  Tuple{#type, #type}
    Tuple{#type, Vararg{#type}}  NTuple{#n, #type}  «Pair Dict»{#type, «∅ <:»#type}  (#open where T«∅ <:Real <:#type >:Int»)`,
    ),
    open: sort(
      choices`Vector{T}  Tuple{T, T}  Tuple{T, #type}  Tuple{T, Vector{T}}  Pair{T, T}  Pair{#type, T}  Type{T}  Tuple{Vararg{T}}  Vector{Vector{T}}  Union{Nothing, Vector{T}}  Array{T, 2}`,
    ),
  },
  templates: scripts`
#type

(#type1 <: #type2, #type2 <: #type1, #type1 == #type2)

[S <: T for S in (#type1, #type2, #type3, Tuple{Int,Int}), T in (#type1, #type2, #type3, #open where T)]

[x isa T for x in (#any, #any, #type), T in (#type, #type, #type)]

«typejoin promote_type typeintersect»(#type, #type)

promote_type(#Number, #Number, «#Number Missing Nothing»)

«supertype isconcretetype isabstracttype isbitstype isprimitivetype isstructtype eltype typeof nonmissingtype»(#type)

«sizeof fieldnames fieldcount nameof fieldtypes»(typeof(«#scalar #tuple #named #range»))

«#type[] Dict{#type,#type}() Vector{#type}[] [#type,#type] (#type,#type) Set{#type}()»

abstract type A{T} end; abstract type B{T} <: A{«T Int Vector{T}»} end; struct C{T, S} <: B{«T S»} end
[S <: T for S in (C{#type1, #type2}, C{#type1}, B{#type2}, C), T in (A{#type1}, A{<:#type2}, B{#type2}, A, B{<:Real})]
supertype(«C{#type1,#type2} C{#type1} B C»)
`,
};
