// Copying, comparing, searching and rearranging any array.
import { generic, topic } from "../registry/definitions";

export const genericArrays = topic("Base", () => [
  generic`
copy(A::AbstractArray) = copymutable(A)
copymutable(A::AbstractArray) = copyto!(similar(A), A)
collect(A::AbstractArray) = ndims(A) == 0 ? fill!(Array{eltype(A),0}(undef), A[]) : copyto!(Array{eltype(A)}(undef, map(length, axes(A))), A)
Array{T,N}(A::AbstractArray{S,N}) where {T,N,S} = (require_one_based_indexing(A); copyto!(Array{T,N}(undef, size(A)), A))
Array{T}(A::AbstractArray{S,N}) where {T,N,S} = Array{T,N}(A)
Array(A::AbstractArray{T,N}) where {T,N} = Array{T,N}(A)
(::Type{Array{T,N} where T})(A::AbstractArray{S,N}) where {S,N} = Array{S,N}(A)
function copyto!(target::AbstractArray, source::AbstractArray)
    isempty(source) && return target
    length(source) > length(target) && throw(BoundsError(target, LinearIndices(source)))
    places = eachindex(target)
    if IndexStyle(source) isa IndexLinear ? IndexStyle(target) isa IndexLinear : !(IndexStyle(target) isa IndexLinear) && places == eachindex(source)
        values = Any[source[i] for i in eachindex(source)]
    else
        values = Any[x for x in Iterators.take(source, length(source))]
    end
    for (place, x) in zip(places, values)
        target[place] = x
    end
    return target
end
function fill!(A::AbstractArray{T}, x) where {T}
    converted = convert(T, x)
    for i in eachindex(A)
        A[i] = converted
    end
    return A
end
zero(A::AbstractArray{T}) where {T<:Number} = fill!(similar(A, typeof(zero(T))), zero(T))
function map(f, A::AbstractArray)
    values = map(f, eltype(A)[x for x in Iterators.take(A, length(A))])
    result = similar(A, eltype(values), axes(A))
    for (place, x) in zip(eachindex(result), values)
        result[place] = x
    end
    return result
end
function filter(f, A::AbstractArray)
    IndexStyle(A) isa IndexLinear && return A[Int[i for i in eachindex(A) if f(A[i])]]
    return A[map(f, A)::AbstractArray{Bool}]
end

function ==(A::AbstractArray, B::AbstractArray)
    axes(A) == axes(B) || return false
    verdict = true
    for (a, b) in zip(A, B)
        same = a == b
        ismissing(same) ? (verdict = missing) : same || return false
    end
    return verdict
end
isequal(A::AbstractArray, B::AbstractArray) = A === B || (axes(A) == axes(B) && all(((a, b),) -> isequal(a, b), zip(A, B)))
function cmp(u::AbstractVector, v::AbstractVector)
    for (a, b) in zip(u, v)
        isequal(a, b) || return isless(a, b) ? -1 : 1
    end
    return cmp(length(u), length(v))
end
isless(u::AbstractVector, v::AbstractVector) = cmp(u, v) < 0

findfirst(f::Function, A::Union{AbstractArray,AbstractString}) = findnext(f, A, is_offset_vector(A) ? firstindex(A) : first(keys(A)))
findlast(f::Function, A::Union{AbstractArray,AbstractString}) = findprev(f, A, is_offset_vector(A) ? lastindex(A) : last(keys(A)))
is_offset_vector(A) = A isa AbstractVector && has_offset_axes(A)
function findnext(f::Function, v::AbstractVector, start::Int)
    for i in start:lastindex(v)
        f(v[i]) && return i
    end
end
function findprev(f::Function, v::AbstractVector, start::Int)
    for i in start:-1:firstindex(v)
        f(v[i]) && return i
    end
end
findall(f::Function, A::AbstractArray) = findall(f.(A))
findall(f::Function, xs) = [first(entry) for entry in pairs(xs) if f(last(entry))]

sort(v::AbstractVector; options...) = sort!(copymutable(v); options...)
partialsort(v::AbstractVector, k::Union{Integer,OrdinalRange}; options...) = partialsort!(copymutable(v), k; options...)
function reverse(v::AbstractVector, from::Integer, to::Integer)
    result = similar(v)
    for i in firstindex(v):lastindex(v)
        result[i] = v[from <= i <= to ? from + to - i : i]
    end
    return result
end
function reverse!(v::AbstractVector, from::Integer, to::Integer)
    from < to && foreach(i -> i in axes1(v) || throw(BoundsError(v, i)), (from, to))
    while from < to
        v[from], v[to] = v[to], v[from]
        from, to = from + 1, to - 1
    end
    return v
end
reverse(v::AbstractVector; dims = :) = dims isa Colon || dims == 1 ? reverse(v, firstindex(v), lastindex(v)) : reverse(collect(v); dims)
reverse!(v::AbstractVector; dims = :) = dims isa Colon || dims == 1 ? reverse!(v, firstindex(v), lastindex(v)) : reverse(collect(v); dims)
reverse(A::AbstractArray; dims = :) = reverse!(copymutable(A); dims)

circshift(v::AbstractVector, shift::Int) = circshift!(similar(v), v, (shift,))
function circshift!(target::AbstractVector, v::AbstractVector, (shift,)::Tuple{Int})
    target !== v && axes(target) == axes(v) || refuse("the error for these arguments of circshift!")
    isempty(v) && return target
    for place in (firstindex(v), lastindex(v))
        checkbounds(target, CartesianIndex(place))
        checkbounds(v, CartesianIndex(place))
    end
    for i in firstindex(v):lastindex(v)
        target[firstindex(v)+mod(i + shift - firstindex(v), length(v))] = v[i]
    end
    return target
end

function push!(v::AbstractVector{T}, x) where {T}
    converted = convert(T, x)
    resize!(v, length(v) + 1)
    v[end] = converted
    return v
end
function append!(v::AbstractVector, xs)
    for x in xs
        push!(v, x)
    end
    return v
end
`,
]);
