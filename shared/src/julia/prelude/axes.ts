// What an array derives from its `axes`, which need not start at 1.
import { generic, inJulia, topic, type } from "../registry/definitions";

export const genericAxes = topic("Base", () => [
  generic`
axes(A::AbstractArray, d) = (d::Integer) <= ndims(A) ? axes(A)[d] : OneTo(1)
axes1(A::AbstractArray) = ndims(A) == 0 ? OneTo(1) : axes(A)[1]
require_one_based_indexing(arrays...) = !has_offset_axes(arrays...) ||
    throw(ArgumentError("offset arrays are not supported but got an array with index other than 1"))

eachindex(v::AbstractVector) = axes1(v)
eachindex(A::AbstractArray) = eachindex(IndexStyle(A), A)
eachindex(::IndexLinear, v::AbstractVector) = axes1(v)
eachindex(::IndexLinear, A::AbstractArray) = OneTo(length(A))
eachindex(::IndexCartesian, A::AbstractArray) = CartesianIndices(axes(A))
firstindex(A::AbstractArray) = first(eachindex(IndexLinear(), A))
lastindex(A::AbstractArray) = last(eachindex(IndexLinear(), A))
first(A::AbstractArray) = A[first(eachindex(A))]
last(xs) = xs[end]

function getindex(A::AbstractArray, index::CartesianIndex)
    place = Tuple(index)
    length(place) == ndims(A) && IndexStyle(A) isa IndexCartesian && return A[place...]
    checkbounds(A, place...)
    return A[place...]
end
function setindex!(A::AbstractArray, x, index::CartesianIndex)
    place = Tuple(index)
    length(place) == ndims(A) && IndexStyle(A) isa IndexCartesian || checkbounds(A, place...)
    return setindex!(A, x, place...)
end
function getindex(v::AbstractVector, places::Vector{Int})
    checkbounds(v, places)
    picked = similar(v, axes(places))
    for (i, place) in enumerate(places)
        picked[i] = v[place]
    end
    return picked
end

function iterate(A::AbstractArray, state = (eachindex(A),))
    places = state[1]
    if places isa CartesianIndices
        count = length(state) == 1 ? 1 : state[2] + 1
        return count > length(places) ? nothing : (A[places[count]], (places, count))
    end
    step = iterate(state...)
    step === nothing && return nothing
    return A[step[1]], (places, step[2])
end

checkbounds(A::AbstractArray, indices...) = checkbounds(Bool, A, indices...) ? nothing : throw_boundserror(A, indices)
checkbounds(::Type{Bool}, A::AbstractArray, i) = checkindex(Bool, eachindex(IndexLinear(), A), i)
checkbounds(::Type{Bool}, A::AbstractArray, indices...) = checkbounds_indices(Bool, axes(A), indices)
function checkbounds_indices(::Type{Bool}, inds::Tuple, indices::Tuple{Union{Real,Colon,AbstractRange{Int}},Vararg})
    axis, later = isempty(inds) ? (OneTo(1), ()) : (inds[1], tail(inds))
    return checkindex(Bool, axis, indices[1]) & checkbounds_indices(Bool, later, tail(indices))
end
checkbounds_indices(::Type{Bool}, inds::Tuple, ::Tuple{}) = all(axis -> length(axis) == 1, inds)
checkindex(::Type{Bool}, axis::AbstractUnitRange, i::Real) = (first(axis) <= i) & (i <= last(axis))
checkindex(::Type{Bool}, axis::AbstractUnitRange, ::Colon) = true
checkindex(::Type{Bool}, axis, places::Array{Int}) = all(i -> checkindex(Bool, axis, i), places)
checkindex(::Type{Bool}, axis::AbstractUnitRange, r::AbstractRange{Int}) =
    isempty(r) | (checkindex(Bool, axis, first(r)) & checkindex(Bool, axis, last(r)))

similar(A::AbstractArray{T}) where {T} = similar(A, T)
similar(A::AbstractArray, ::Type{T}) where {T} = similar(A, T, axes(A))
similar(A::AbstractArray{T}, dims::Tuple) where {T} = similar(A, T, to_shape(dims))
similar(A::AbstractArray{T}, dims::Union{Integer,AbstractUnitRange}...) where {T} = similar(A, T, to_shape(dims))
similar(A::AbstractArray, ::Type{T}, dims::Union{Integer,AbstractUnitRange}...) where {T} = similar(A, T, to_shape(dims))
similar(A::AbstractArray, ::Type{T}, dims::Tuple{Union{Integer,OneTo},Vararg{Union{Integer,OneTo}}}) where {T} = similar(A, T, to_shape(dims))
to_shape(dims::Tuple{Vararg{Union{Integer,AbstractUnitRange}}}) = map(to_shape, dims)
to_shape(dims::Dims) = dims
to_shape(::Tuple{}) = ()
to_shape(n::Int) = n
to_shape(n::Integer) = Int(n)
to_shape(axis::OneTo) = Int(last(axis))
to_shape(axis::AbstractUnitRange) = axis

function show_indices(io, inds)
    inds isa Tuple{Vararg{OneTo}} && return
    print(io, " with indices ", join(map(axis -> axis isa IdentityUnitRange ? axis.indices : axis, inds), '×'))
end
`,
  type("struct IdentityUnitRange{T<:AbstractUnitRange} <: AbstractUnitRange{Int}; indices::T; end"),
  inJulia`
IdentityUnitRange(r::IdentityUnitRange) = r
IdentityUnitRange(r::AbstractUnitRange) = new_value(IdentityUnitRange{typeof(r)}, r)
axes(r::IdentityUnitRange) = r.indices isa OneTo ? (r.indices,) : (r,)
axes1(r::IdentityUnitRange) = axes(r)[1]
first(r::IdentityUnitRange) = first(r.indices)
last(r::IdentityUnitRange) = last(r.indices)
step(::IdentityUnitRange) = 1
size(r::IdentityUnitRange) = (length(r.indices),)
length(r::IdentityUnitRange) = length(r.indices)
isempty(r::IdentityUnitRange) = isempty(r.indices)
iterate(r::IdentityUnitRange) = iterate(r.indices)
iterate(r::IdentityUnitRange, state) = iterate(r.indices, state)
getindex(r::IdentityUnitRange, i::Int) = i in r.indices ? i : throw_boundserror(r, (i,))
in(x::Integer, r::IdentityUnitRange) = x in r.indices
==(a::IdentityUnitRange, b::AbstractUnitRange) = a.indices == (b isa IdentityUnitRange ? b.indices : b)
==(a::AbstractUnitRange, b::IdentityUnitRange) = b == a
checkindex(::Type{Bool}, r::IdentityUnitRange, i::Union{Real,Colon,AbstractArray}) = checkindex(Bool, r.indices, i)
show(io::IO, r::IdentityUnitRange) = print(io, "Base.IdentityUnitRange(", r.indices, ")")
`,
]);
