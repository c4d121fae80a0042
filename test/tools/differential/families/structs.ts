// Structs, parametric types, constructors and the interfaces that a type can join.
import { choices, type Family, scripts, sort } from "../grammar";

export const structs: Family = {
  depth: 1,
  sorts: {
    field: sort(choices`«∅»  «∅»  ::#Number  ::«Int Real Any Float64 Union{Int,Nothing,Float64}»`),
  },
  templates: scripts`
«∅ mutable␣»struct P; x#field; y#field end
p = P(«#small #small #real», «#n #n #scalar»)
«p.x p.y p.z fieldnames(P) fieldtypes(P) isbits(p) p==deepcopy(p) [p,p] (p,1) Dict(1=>p) string(p)»
p.x = «#small #real»; p

struct P{T«∅ <:Real <:Integer», S}; x::T; y::«S Vector{S} Tuple{T,S}» end
P(#real, «#any #ints (#small,#scalar)»)
P{#Number, «Any Int Float64»}(#n, «#n [1,2] (1,2)»)
«P{Int} P{String,Int} P.body supertype(P{Int,Int}) fieldtypes(P{Int,Bool}) isconcretetype(P{Int})»

struct P{T<:Real}; x::T; y::T end
«P(x::Real,y::Real)=P(promote(x,y)...); P(x)=P(x,x); nothing»
P(#real, «#real #small»)
[P(#real1, #real1), P(#real2, #real2)]

mutable struct Node{T}
    value::T
    next::«Node{T} Any Union{Nothing,Node{T}}»
    Node(x::T) where {T} = x == #n ? error("refused") : new{T}(x)
    Node(x::T, next) where {T} = new{T}(x, next)
end
n = Node(#small, Node(«#small #real»))
«n.next.next isdefined(n.next,:next) n.next.value n.next=n (n.next=n;[n])»

struct Count; n::Int end
Base.iterate(c::Count, i = 1) = i > c.n ? nothing : («i i^2 i/2 (i,'x')», i + 1)
Base.length(c::Count) = c.n
«Base.eltype(::Type{Count})=Any nothing»
«collect maximum first Tuple Set unique isempty join»(Count(#index))
«[x␣for␣x␣in␣Count(#index)] #n␣in␣Count(3) collect(zip(Count(3),#iterable)) (Count(#n)...,) map(string,Count(#index))»

struct Grid <: AbstractArray{«Int Real», 2}; n::Int end
Base.size(g::Grid) = (g.n, #index)
Base.getindex(g::Grid, i::Int, j::Int) = #small * i + j
g = Grid(#index)
«g[#index] g[:,1] g[end,:] sum(g) g.+#real g' collect(g) g==g maximum(g,dims=1) g[g.>1] vec(g) [g;g] map(#unary,g) copy(g)»

struct Money; cents::Int end
Base.show(io::IO, m::Money) = print(io, get(io, :compact, false) ? "" : "EUR ", m.cents / 100)
«Base.show(io::IO,::MIME"text/plain",m::Money)=print(io,"Money:␣",m) nothing»
Base.:+(a::Money, b::Money) = Money(a.cents + b.cents); Base.isless(a::Money, b::Money) = a.cents < b.cents
m = Money.([#small, #small, #small])
«sum(m) sort(m) maximum(m) [m␣m] (m[1],m) m[1]=>m[2] m[1]>=m[2] Dict(1=>m[1]) "$m" m+m cumsum(m) m[1]»

struct Mod <: «Number Real Integer»; v::Int end
Base.promote_rule(::Type{Mod}, ::Type{<:Union{Int,Bool}}) = Mod; Base.convert(::Type{Mod}, x::Union{Int,Bool}) = Mod(x)
Base.:+(a::Mod, b::Mod) = Mod((a.v + b.v) % 7); Base.:*(a::Mod, b::Mod) = Mod(a.v * b.v % 7)
(Mod(#small) «+ *» «#small true Mod(3)», promote(Mod(#n), #small), Mod(#n)^«2 3 5»)

Base.@kwdef «∅ mutable␣»struct Options; x#field = #n; y#field«∅ =x =#real» end
Options(«∅ x=#real y=#small x=1,y=#real 1,2»)

«∅ mutable␣»struct Link{T}; value::T; next::«Union{Nothing,Link{T}} Union{Missing,Nothing,Link{T}} Union{Nothing,Vector{Link{T}}}» end
«Link(#small,nothing) Link{Float64}(#n,Link(#real,nothing)) fieldtypes(Link{Int})»

@enum Fruit«∅ ::UInt8 ::Int64» apple«∅ =1 =5» pear fig«∅ =10»
«Fruit(#n) instances(Fruit) Int(pear) apple<fig [apple,fig] Fruit string(fig) Symbol(pear) typemax(Fruit) Dict(apple=>1) Integer(fig)»
`,
};
