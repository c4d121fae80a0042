// Dictionaries, sets, strings and iterables of a program's own.
import { choices, scripts, sort } from "../../grammar";

export const collectionSorts = {
  dictExtra: sort(choices`
  nothing  Base.haskey(::D, k) = true  Base.getindex(::D, k) = 42  Base.keys(d::D) = d.k  Base.values(d::D) = reverse(d.v)
  Base.empty(::D, ::Type{Symbol}, ::Type{Int}) = D([], [])  Base.copy(d::D) = (println("copy"); D(copy(d.k), copy(d.v)))
  Base.merge!(d::D, ::AbstractDict) = (println("merge!"); d)  Base.in(::Pair, ::D) = true  Base.isempty(::D) = false
  Base.:(==)(::D, ::«D AbstractDict Any») = true  Base.summary(io::IO, ::D) = print(io, "a D")  Base.show(io::IO, ::D) = print(io, "D!")
  Base.delete!(d::D, k) = (i = findfirst(==(k), d.k); i === nothing || (deleteat!(d.k, i); deleteat!(d.v, i)); d)
  Base.get!(f::Function, ::D, k) = 5  Base.filter!(f, d::D) = (println("filter!"); d)  Base.pairs(d::D) = [:p => 0]  Base.sizehint!(d::D, n) = d
  Base.mapfoldl(f, op, ::D; kw...) = 43  Base.collect(::D) = [0]`),
  dictCall: sort(choices`
  d  «print show»(d)  [d]  «summary repr length isempty first keys values pairs collect copy Dict empty keytype valtype eltype»(d)  d[«:a :z»]
  haskey(d, «:a :z»)  «get get!»(d, «:a :z», 0)  «:a :z» in keys(d)  (:a => «1 2») in d  2 in values(d)  «collect length first»(«keys values»(d))
  «sum maximum»(values(d))  «== isequal»(d, «d Dict(:a=>1,:b=>2) Dict(:a=>1)»)  Dict(:a => 1, :b => 2) == d  «merge merge!»(d, Dict(:a => 3))
  merge(Dict(:a => 0), d)[:a]  «filter filter! count any all»(p -> p[2] > 1, d)  push!(d, :c => 3)  (d[:c] = 3; d)  [k for (k, v) in d]
  «findfirst findall»(==(2), d)  «findmax argmin»(d)  sum(last, d)  (; d...)  mergewith(+, d, d)[:b]  foreach(println, d)  map(last, collect(d))`),
  setExtra: sort(choices`
  nothing  Base.in(x, s::S) = x in s.d  Base.in(x, ::S) = true  Base.issubset(::S, ::«S Any AbstractSet») = true  Base.isempty(s::S) = isempty(s.d)
  Base.empty(::S, ::Type{Int} = Int) = S([])  Base.emptymutable(::S, ::Type{Int} = Int) = S([])  Base.copy(s::S) = S(copy(s.d))
  Base.copymutable(s::S) = S(copy(s.d))  Base.union!(s::S, x) = (println("union!"); s)  Base.:(==)(::S, ::«S AbstractSet Any») = false
  Base.delete!(s::S, x) = (filter!(!=(x), s.d); s)  Base.show(io::IO, ::S) = print(io, "S!")  Base.sizehint!(s::S, n; kw...) = s
  Base.mapfoldl(f, op, ::S; kw...) = 43  Base.«union intersect setdiff»(::S, ::S) = 0  Base.filter(f, s::S) = S(filter(f, s.d))`),
  setCall: sort(choices`
  s  «print show»(s)  «summary length isempty first collect sum maximum eltype unique allunique»(s)  «1 5» in s  «1 5» ∉ s  length(Set(s))
  s «== ⊆ ⊇ ⊊ ⊋ ⊈ <= < !=» «s S([1]) S([5,6]) Set([1,2])»  «issetequal isdisjoint isequal issubset»(«s [1] Set([2,1])», «s S([5,6])»)
  sort!(collect(«union intersect setdiff symdiff»(s, «S([2,3]) [2,3] Set([2])»)))  «union! setdiff!»(s, [2, 3])  push!(s, «3 3,4»)
  sort!(collect(filter(isodd, s)))  «count any all»(isodd, s)  [2x for x in s]  join(s, ",")  hash(s) == hash(Set([1, 2]))`),
  stringExtra: sort(choices`
  nothing  Base.length(s::S) = length(s.s)  Base.String(s::S) = s.s  Base.lastindex(s::S) = lastindex(s.s)  Base.cmp(::S, ::«S AbstractString») = 0
  Base.:(==)(::S, ::«S AbstractString Any») = true  Base.isless(::S, ::S) = true  Base.reverse(s::S) = S(reverse(s.s))  Base.:*(a::S, ::«S Any») = a
  Base.map(f, s::S) = S(map(f, s.s))  Base.show(io::IO, ::S) = print(io, "S!")  Base.repeat(s::S, n::Integer) = S(s.s^n)
  Base.findnext(f::Function, ::S, i::Integer) = 1  Base.isempty(s::S) = isempty(s.s)  Base.«lstrip rstrip»(f, ::S) = "stripped"
  Base.nextind(s::S, i::Int) = nextind(s.s, i)  Base.startswith(::S, ::AbstractString) = true  Base.mapfoldl(f, op, ::S; kw...) = 'm'`),
  stringCall: sort(choices`
  s  «print show»(s)  [s]  «repr string String Symbol length sizeof isempty first last collect lastindex textwidth isascii»(s)
  «uppercase lowercase titlecase reverse strip lstrip rstrip split chop chomp uppercasefirst maximum»(s)  s[«1 end 1:2 9»]  s * «s "c" 'c'»  s^2  "<$s>"
  «== isless cmp isequal < startswith endswith occursin»(«s "a"», «s "a␣b"»)  «findfirst findlast»(«'b' "b" isspace», s)  'a' in s
  «count any all filter»(isletter, s)  «lpad rpad first last»(s, 2)  replace(s, "a" => "c")  join([s, s], ",")  «nextind prevind thisind»(s, 2)
  hash(s) == hash("a b")  SubString(s, 1, 2)  map(uppercase, s)  collect(eachindex(s))`),
  iterableExtra: sort(choices`
  nothing  Base.eltype(::Type{I}) = Int  Base.eltype(::Type{I}) = Int  Base.IteratorSize(::Type{I}) = Base.SizeUnknown()  Base.first(::I) = 77
  Base.«mapfoldl mapreduce mapfoldr»(f, op, ::I; kw...) = 42  Base.«foldl reduce»(op, ::I; kw...) = 43  Base.«any all»(f, ::I) = true
  Base.«sum maximum count»(f, ::I) = 44  Base.collect(::I) = [0]  Base.in(x, ::I) = true  Base.isempty(i::I) = i.n == 0  Base.keys(i::I) = 1:i.n
  Base.iterate(r::Iterators.Reverse{I}, s = r.itr.n) = s < 1 ? nothing : (s^2, s - 1)  Base.getindex(::I, k::Int) = k^2  Base.lastindex(i::I) = i.n
  Base.map(f, ::I) = 45  Base.:(==)(::I, x) = true  Base.broadcastable(i::I) = Ref(i)  Base.pairs(::I) = [:k => 1]  Base.isdone(i::I, s = 1) = s > i.n`),
  iterableCall: sort(choices`
  «sum prod maximum minimum extrema»(«∅ abs2,␣»i)  «reduce foldl foldr»(«+ max», i)  «mapreduce mapfoldl»(abs2, +, i)  «count any all map foreach»(isodd, i)
  «collect first last isempty unique allunique only Tuple issorted cumsum length eltype»(i)  «4 5» in i  «4 5» ∉ i  [2x for x in i]  sum(2x for x in i)
  collect(«enumerate(i) zip(i,i) Iterators.take(i,2) Iterators.drop(i,1) Iterators.reverse(i) Iterators.filter(isodd,i) Iterators.flatten((i,i))»)
  join(i, ",")  tuple(i...)  ((x, y) = i; x + y)  first(i, 2)  collect(Float64, i)  «append! union setdiff»([1], i)  length(Set(i))  i .+ 1  i[«1 end»]
  «findmax argmax»(i)  «findfirst findall»(iseven, i)  i «== !=» «i 1 missing»  issubset([1], i)  copyto!(zeros(Int, 3), i)  sum(i; init = 1)`),
};

export const collectionPrograms = scripts`
struct D <: AbstractDict{Symbol, Int}; k::Vector{Symbol}; v::Vector{Int}; end; Base.length(d::D) = length(d.k); Base.iterate(d::D, i = 1) = i > length(d.k) ? nothing : (d.k[i] => d.v[i], i + 1)
Base.get(d::D, k, x) = (i = findfirst(==(k), d.k); i === nothing ? x : d.v[i]); Base.setindex!(d::D, x, k) = (i = findfirst(==(k), d.k); i === nothing ? (push!(d.k, k); push!(d.v, x)) : (d.v[i] = x); d)
#dictExtra; #dictExtra; #dictExtra; d = D([:a, :b], [1, 2]);
#dictCall
#dictCall

struct S <: AbstractSet{Int}; d::Vector{Int}; end; Base.length(s::S) = length(s.d); Base.iterate(s::S, i...) = iterate(s.d, i...); Base.push!(s::S, x) = (x in s.d || push!(s.d, x); s)
#setExtra; #setExtra; #setExtra; s = S([1, 2]);
#setCall
#setCall

struct S <: AbstractString; s::String; end; Base.ncodeunits(s::S) = ncodeunits(s.s); Base.codeunit(::S) = UInt8; Base.codeunit(s::S, i::Integer) = codeunit(s.s, i)
Base.isvalid(s::S, i::Integer) = isvalid(s.s, i); Base.iterate(s::S, i::Integer = 1) = iterate(s.s, i)
#stringExtra; #stringExtra; #stringExtra; s = S("a b");
#stringCall
#stringCall

struct I; n::Int; end; Base.iterate(i::I, s = 1) = s > i.n ? nothing : (s^2, s + 1); Base.length(i::I) = i.n
#iterableExtra; #iterableExtra; #iterableExtra; i = I(3);
#iterableCall
#iterableCall
`;
