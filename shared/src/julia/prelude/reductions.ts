// The ways from the named reductions down to `mapreduce` and `mapfoldl`, on which a program may step in anywhere.
import { generic, topic, words } from "../registry/definitions";

const OPERATORS = { sum: "add_sum", prod: "mul_prod", maximum: "max", minimum: "min" };

export const genericReductions = topic("Base", () => [
  Object.entries(OPERATORS).map(
    ([name, op]) => generic`
${name}(xs; options...) = ${op.includes("_") ? `${name}(identity, xs; options...)` : `mapreduce(identity, ${op}, xs; options...)`}
${name}(f, xs; options...) = mapreduce(f, ${op}, xs; options...)
_${name}(f, A, ::Colon; options...) = mapreduce(f, ${op}, A; options...)
_${name}(f, A, dims; options...) = mapreduce(f, ${op}, A; dims, options...)
`,
  ),
  [...Object.keys(OPERATORS), "extrema"].map(
    (name) => generic`
${name}(A::AbstractArray; dims = :, options...) = _${name}(A, dims; options...)
${name}(f, A::AbstractArray; dims = :, options...) = _${name}(f, A, dims; options...)
_${name}(A, ::Colon; options...) = _${name}(identity, A, :; options...)
_${name}(A, dims; options...) = _${name}(identity, A, dims; options...)
`,
  ),
  generic`
extrema(xs; options...) = extrema(identity, xs; options...)
extrema(f, xs; options...) = mapreduce(as_extremes(f), wider_extremes, xs; options...)
_extrema(f, A, ::Colon; options...) = mapreduce(as_extremes(f), wider_extremes, A; options...)
_extrema(f, A, dims; options...) = mapreduce(as_extremes(f), wider_extremes, A; dims, options...)
as_extremes(f) = x -> (y = f(x); (y, y))
wider_extremes(a, b) = (min(a[1], b[1]), max(a[2], b[2]))

reduce(op, xs; options...) = mapreduce(identity, op, xs; options...)
reduce(op, A::AbstractArray; options...) = mapreduce(identity, op, A; options...)
foldl(op, xs; options...) = mapfoldl(identity, op, xs; options...)
foldr(op, xs; options...) = mapfoldr(identity, op, xs; options...)
mapreduce(f, op, xs; options...) = mapfoldl(f, op, xs; options...)
function mapreduce(f, op, A::AbstractArray; dims = :, options...)
    if !(dims isa Colon)
        result = reduce_by_index(f, op, A; dims, options...)
        return result isa Union{Array,BitArray} ? result : refuse("reducing into an array of a program's own type")
    end
    isempty(options) || return reduce_by_iteration(f, op, A; options...)
    IndexStyle(A) isa IndexLinear || return mapfoldl(f, op, A)
    return reduce_by_index(f, op, has_offset_axes(A) ? eltype(A)[A[i] for i in eachindex(IndexLinear(), A)] : A)
end

count(xs; init = 0) = count(identity, xs; init)
count(A::AbstractArray; dims = :, init = 0) = count(identity, A; dims, init)
count(f, xs; init = 0) = sum(x -> f(x)::Bool, xs; init)
function count(f, A::AbstractArray; dims = :, init = 0)
    test = x -> f(x)::Bool
    return dims isa Colon ? sum(test, A; init) : mapreduce(test, add_sum, A; dims, init)
end
`,
  words("any all").map((name) => generic`${name}(xs) = ${name}(identity, xs)`),
  Object.entries({ max: "isless(best, y)", min: "isgreater(best, y)" }).map(
    ([end, isBetter]) => generic`
find${end}(xs) = find${end}(identity, xs)
find${end}(A::AbstractArray; dims = :) = dims isa Colon ? find${end}(identity, A) : find_extremes_along(find${end}, identity, A, dims)
find${end}(f, xs) = first_${end}(f, xs)
find${end}(f, A::AbstractArray; dims = :) = dims isa Colon ? first_${end}(f, A) : find_extremes_along(find${end}, f, A, dims)
first_${end}(f, xs) = mapfoldl(((k, x),) -> (f(x), k), ((best, at), (y, k)) -> ${isBetter} ? (y, k) : (best, at), is_offset_vector(xs) ? zip(eachindex(xs), xs) : pairs(xs))
arg${end}(xs) = find${end}(xs)[2]
arg${end}(A::AbstractArray; dims = :) = find${end}(A; dims)[2]
`,
  ),
  generic`
find_extremes_along(find, f, A, dims) = (require_one_based_indexing(A); find(map(f, eltype(A)[A[i] for i in keys(A)]); dims))
isgreater(a, b) = isunordered(a) || isunordered(b) ? isless(a, b) : isless(b, a)
`,
]);
