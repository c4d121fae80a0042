// Dictionaries, sets and anything that can be iterated.
import { generic, topic } from "../registry/definitions";

export const genericCollections = topic("Base", () => [
  generic`
haskey(d::AbstractDict, key) = key in keys(d)
in(key, all::KeySet{K,<:AbstractDict} where K) = (absent = Ref(0); get(all.dict, key, absent) !== absent)
function getindex(d::AbstractDict, key)
    absent = Ref(0)
    value = get(d, key, absent)
    return value === absent ? throw(KeyError(key)) : value
end
get!(d::AbstractDict, key, default) = get!(() -> default, d, key)
get!(f::Union{Function,Type}, d::AbstractDict{K,V}, key) where {K,V} = haskey(d, key) ? d[key] : (d[key] = f())
push!(d::AbstractDict, p::Pair) = setindex!(d, p.second, p.first)
copy(d::AbstractDict) = merge!(empty(d), d)
empty(d::AbstractDict) = empty(d, keytype(d), valtype(d))
empty(d::AbstractDict, ::Type{V}) where {V} = empty(d, keytype(d), V)
function merge!(d::AbstractDict, others::AbstractDict...)
    for other in others
        for (key, value) in other
            d[key] = value
        end
    end
    return d
end
function filter(f, d::AbstractDict)
    kept = empty(d)
    for entry in d
        f(entry) && (kept[entry.first] = entry.second)
    end
    return kept
end
function filter!(f, d::AbstractDict)
    for key in keytype(d)[entry.first for entry in Iterators.filter(!f, d)]
        delete!(d, key)
    end
    return d
end
function ==(a::AbstractDict, b::AbstractDict)
    (a isa IdDict) == (b isa IdDict) && length(a) == length(b) || return false
    verdict = true
    for entry in a
        same = in(entry, b)
        ismissing(same) ? (verdict = missing) : same || return false
    end
    return verdict
end
function isequal(a::AbstractDict, b::AbstractDict)
    a === b && return true
    return (a isa IdDict) == (b isa IdDict) && length(a) == length(b) && all(entry -> in(entry, b, isequal), a)
end
in(entry::Pair, d::AbstractDict) = in(entry, d, ==)
function in(entry::Pair, d::AbstractDict, compare)
    absent = Ref(0)
    value = get(d, entry.first, absent)
    return value !== absent && compare(value, entry.second)
end

==(a::AbstractSet, b::AbstractSet) = length(a) == length(b) && a ⊆ b
isequal(a::AbstractSet, b::AbstractSet) = a == b
<(a::AbstractSet, b::AbstractSet) = a ⊊ b
<=(a::AbstractSet, b::AbstractSet) = a ⊆ b
⊇(a, b) = b ⊆ a
⊊(a::AbstractSet, b::AbstractSet) = length(a) < length(b) && a ⊆ b
⊋(a, b) = b ⊊ a
⊈(a, b) = !(a ⊆ b)
⊉(a, b) = b ⊈ a
issetequal(a::AbstractSet, b::AbstractSet) = a == b
issetequal(a::AbstractSet, b) = issetequal(a, Set(b))
issetequal(a, b::AbstractSet) = haslength(a) && length(a) < length(b) ? false : issetequal(Set(a), b)
function issubset(a, b::AbstractSet)
    a isa AbstractSet && length(a) > length(b) && return false
    for x in a
        x in b || return false
    end
    return true
end
copymutable(s::AbstractSet{T}) where {T} = Set{T}(s)
emptymutable(::AbstractSet{T}, ::Type{U} = T) where {T,U} = Set{U}()
union(s::AbstractSet) = copy(s)
union(s::AbstractSet, others...) = union!(emptymutable(s, common_eltype(s, others...)), s, others...)
symdiff(s::AbstractSet, others...) = symdiff!(emptymutable(s, common_eltype(s, others...)), s, others...)
common_eltype(collections...) = promote_type(map(eltype, collections)...)
setdiff(s::AbstractSet, others...) = setdiff!(copymutable(s), others...)
union!(s::AbstractSet, others...) = (foreach(xs -> union!(s, xs), others); s)
setdiff!(s::AbstractSet, others...) = (foreach(xs -> setdiff!(s, xs), others); s)
function union!(s::AbstractSet, xs)
    for x in xs
        push!(s, x)
    end
    return s
end
function setdiff!(s::AbstractSet, xs)
    for x in xs
        delete!(s, x)
    end
    return s
end
function filter(f, s::AbstractSet)
    kept = emptymutable(s)
    for x in s
        f(x) && push!(kept, x)
    end
    return kept
end

push!(c, a, b) = push!(push!(c, a), b)
push!(c, a, b, more...) = push!(push!(c, a, b), more...)
Tuple(xs) = (collect(xs)...,)
∉(x, xs) = !(x in xs)
isempty(xs) = (done = isdone(xs); done === missing ? iterate(xs) === nothing : done)
isdone(xs, state...) = missing
`,
]);
