// Arrays of a program's own: vectors, matrices, and vectors whose indices do not start at 1.
import { choices, scripts, sort } from "../../grammar";

export const arraySorts = {
  vectorExtra: sort(choices`
  nothing  Base.IndexStyle(::Type{A}) = IndexLinear()  Base.length(a::A) = length(a.d)  Base.axes(a::A) = axes(a.d)
  Base.similar(::A, ::Type{Int}, d::Dims{1}) = A(zeros(Int, d))  Base.similar(::A, ::Type{Int}, d::Dims{1}) = A(zeros(Int, d))
  Base.push!(a::A, x) = (push!(a.d, x); a)  Base.resize!(a::A, n) = (resize!(a.d, n); a)
  Base.sort!(a::A; kw...) = (println("sort!"); sort!(a.d; kw...); a)  Base.findnext(f::Function, ::A, i) = 99
  Base.findprev(f::Function, ::A, i) = 98  Base.reverse!(a::A) = (println("reverse!"); reverse!(a.d); a)
  Base.copyto!(d::Vector{Int}, ::A) = fill!(d, 7)  Base.getindex(a::A, r::UnitRange{Int}) = A(a.d[r])
  Base.cmp(::A, ::A) = -1  Base.issorted(::A; kw...) = true  Base.filter!(f, a::A) = (println("filter!"); a)
  Base.vcat(a::A, b::A) = A([a.d; b.d])  Base.vcat(::A, x) = 2  Base.isless(::A, x) = true
  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra
  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra  #arrayExtra`),
  arrayExtra: sort(choices`
  Base.iterate(a::A, s = 1) = s > length(a) ? nothing : (10s, s + 1)  Base.mapreduce(f, op, ::A; kw...) = 42
  Base.mapfoldl(f, op, ::A; kw...) = 43  Base.reduce(op, ::A; kw...) = 44  Base.«sum prod maximum minimum»(::A) = 45
  Base.«any all count»(f::Function, ::A) = true  Base.«first last»(::A) = 77  Base.isempty(a::A) = length(a.d) == 0
  Base.copy(a::A) = (println("copy"); A(copy(a.d)))  Base.collect(a::A) = (println("collect"); copy(a.d))
  Base.fill!(a::A, x) = (println("fill!"); fill!(a.d, x); a)  Base.map(f, a::A) = (println("map"); map(f, a.d))
  Base.in(x, ::A) = true  Base.:(==)(::A, ::«A AbstractArray Any») = true  Base.isequal(::A, ::A) = false
  Base.:«+ - *»(::A, ::«A Number AbstractArray Any») = 1  Base.:«+ *»(::«Number Any AbstractArray», ::A) = 2
  Base.showarg(io::IO, ::A, toplevel) = print(io, "Own")  Base.summary(io::IO, ::A) = print(io, "an A")
  Base.show(io::IO, ::A) = print(io, "A!")  Base.replace_in_print_matrix(::A, i::Integer, j::Integer, s::AbstractString) = i == 2 ? "." : s
  Base.print_array(io::IO, ::A) = print(io, "cells")  Base.parent(a::A) = a.d  Base.zero(::A) = 0  Base.hash(::A, h::UInt) = h
  Base.checkbounds(::Type{Bool}, ::A, i...) = true  Base.unique(::A) = [0]  Base.findall(f::Function, ::A) = [0]
  Base.BroadcastStyle(::Type{A}) = Broadcast.ArrayStyle{A}(); Base.similar(b::Broadcast.Broadcasted{Broadcast.ArrayStyle{A}}, ::Type{T}) where {T} = (println("similar"); similar(Array{T}, axes(b)))
  Base.broadcasted(::typeof(«+ * -»), ::A, x) = "lazy"  Base.broadcastable(a::A) = Ref(a)  Base.convert(::Type{A}, d::Array) = A(d)`),
  vectorCall: sort(choices`
  «sort sort! reverse reverse! sortperm issorted cumsum diff unique allunique copy collect vec permutedims Vector Set Tuple»(a)
  sort(a, «rev=true by=abs lt=(>)»)  «findfirst findlast findall filter count any all»(isodd, a)  a[«1 end 2:3 : [1,3] 5 0 begin»]
  «vcat hcat == isequal isless cmp + - union intersect issubset»(a, «a [3,1,2] 1:3 [10,20,30]»)  [a; «a 1 [5]»]  [a a]  a'  a' * a
  view(a, «1:2 : [3,1]»)  «first last»(a, 2)  push!(a, 4)  append!(«[0] a», «a [5]»)  copyto!(zeros(Int, 3), a)  copyto!(a, [7, 8, 9])
  (a[«1 2:3 :»] «= .=» 5; a)  searchsortedfirst(a, 2)  circshift(a, 1)  repeat(a, 2)  a * a'  [1 2 3] * a  ((x, y) = a; x + y)  partialsort(a, 1)
  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall
  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall`),
  arrayCall: sort(choices`
  a  a  «print show»(a)  «summary repr string»(a)  [a, a]  «sum prod maximum minimum extrema»(«∅ abs2,␣»a)  «reduce foldl foldr»(«+ max», a)
  mapreduce(abs2, +, a)  «findmax findmin argmax argmin»(a)  «first last length size axes isempty eachindex keys lastindex firstindex»(a)
  «copy collect Array zero float»(a)  map(«abs2 isodd string», a)  map(+, a, a)  [2x for x in a]  «2 10» in a  a «== != + - ≈» «a copy(a.d)»
  a «.+ .* .- .==» «1 a»  «2*a a*2 a/2 -a a+1 a==missing»  abs2.(a)  fill!(a, 0)  join(a, ",")  foreach(println, a)  «count any all»(>(1), a)
  collect(«enumerate(a) zip(a,a) pairs(a) Iterators.take(a,2) Iterators.reverse(a)»)  checkbounds(Bool, a, «1 9»)  (size(similar(a)), typeof(similar(a)))
  hash(a) == hash(«a collect(a)»)  tuple(a...)  findall(isodd, a)  map!(abs2, a, a)  reshape(a, 1, :)  sum(a; «init=1 dims=1»)  replace(a, 1 => 0)`),
  matrixCall: sort(choices`
  a[«1,2 3 :,1 2,: end,end 1:2,2:2 3,1 CartesianIndex(2,1)»]  «permutedims transpose adjoint vec unique»(a)  a * «a [1,1] a.d»  [a«; ␣»a]
  «sum maximum cumsum sort reverse»(a, dims = «1 2»)  view(a, «:,1 1,:»)  (a[«1,2 3»] = 9; a)  «findfirst findlast»(isodd, a)  size(a, «1 3»)
  collect(«eachrow eachcol»(a))  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall
  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall  #arrayCall`),
  offsetCall: sort(choices`
  a  a[«0 -1 2 begin end»]  «first last length size axes eachindex firstindex lastindex isempty summary»(a)  «sum maximum minimum prod extrema»(a)
  «findmax argmin»(a)  «findfirst findlast findall count any all»(isodd, a)  for x in a; println(x); end  a == «a [3,1,2]»  2 in a
  checkbounds(Bool, a, «-1 0 3 0:1»)  (a[«0 3»] = 5; a.d)  fill!(a, 1).d  foldl(-, a)  join(a, ",")  tuple(a...)  copy(a)  map(abs2, a)  a .+ 1
  Base.require_one_based_indexing(a)  Base.has_offset_axes(a)  axes(a, 1)  print(a)  copyto!(zeros(Int, 3), a)  reverse!(a).d  a[[0, 1]]`),
};

export const arrayPrograms = scripts`
struct A <: AbstractVector{Int}; d::Vector{Int}; end; Base.size(a::A) = size(a.d); Base.getindex(a::A, i::Int) = a.d[i]; Base.setindex!(a::A, x, i::Int) = (a.d[i] = x)
#vectorExtra; #vectorExtra; #vectorExtra; a = A([3, 1, 2]);
#vectorCall
#vectorCall

struct A <: AbstractVector{Int}; d::Vector{Int}; end; Base.size(a::A) = size(a.d); Base.getindex(a::A, i::Int) = a.d[i]; Base.setindex!(a::A, x, i::Int) = (a.d[i] = x)
#vectorExtra; #vectorExtra; #vectorExtra; #vectorExtra; #vectorExtra; a = A(«[3,1,2] [3,1,2] [2,2,5] Int[]»);
#vectorCall
#vectorCall

struct A <: AbstractMatrix{Int}; d::Matrix{Int}; end; Base.size(a::A) = size(a.d); Base.getindex(a::A, i::Int, j::Int) = a.d[i, j]; Base.setindex!(a::A, x, i::Int, j::Int) = (a.d[i, j] = x)
#arrayExtra; #arrayExtra; #arrayExtra; a = A([3 1; 2 4]);
#matrixCall
#matrixCall

struct A{T} <: AbstractVector{T}; d::Vector{T}; from::Int; end; Base.size(a::A) = size(a.d); Base.axes(a::A) = (Base.IdentityUnitRange(a.from:a.from+length(a.d)-1),)
Base.getindex(a::A, i::Int) = (checkbounds(a, i); a.d[i-a.from+1]); Base.setindex!(a::A, x, i::Int) = (checkbounds(a, i); a.d[i-a.from+1] = x)
Base.similar(::Union{A, Type{<:A}}, ::Type{T}, (r,)::Tuple{Base.IdentityUnitRange}) where {T} = A(zeros(T, length(r)), first(r)); a = A([3, 1, 2], «0 -1»);
#offsetCall
#offsetCall
`;
