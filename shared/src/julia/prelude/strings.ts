// Comparing, searching and trimming any string.
import { generic, topic } from "../registry/definitions";

export const genericStrings = topic("Base", () => [
  generic`
==(a::AbstractString, b::AbstractString) = cmp(a, b) == 0
isless(a::AbstractString, b::AbstractString) = cmp(a, b) < 0
^(s::AbstractString, n::Integer) = repeat(s, n)
repeat(s::String, n::Integer) = n < 0 ? refuse("a negative count of this type") : n == 0 ? "" : n == 1 ? s : repeat(s, Int(n))
uppercase(s::AbstractString) = map(uppercase, s)
lowercase(s::AbstractString) = map(lowercase, s)
strip(s::AbstractString) = lstrip(rstrip(s))
strip(f, s::AbstractString) = lstrip(f, rstrip(f, s))
lstrip(s::AbstractString) = lstrip(isspace, s)
rstrip(s::AbstractString) = rstrip(isspace, s)
in(c::AbstractChar, s::AbstractString) = findfirst(isequal(c), s) !== nothing
findfirst(c::AbstractChar, s::AbstractString) = findfirst(==(c), s)
findlast(c::AbstractChar, s::AbstractString) = findlast(==(c), s)
function findnext(f::Function, s::AbstractString, i::Int)
    1 <= i <= ncodeunits(s) + 1 && (i > ncodeunits(s) || isvalid(s, i)) || refuse("the error for this index of a string")
    stop = lastindex(s)
    while i <= stop
        f(s[i]) && return i
        i = nextind(s, i)
    end
end
lpad(s::AbstractString, n::Integer, pad::Union{AbstractChar,AbstractString} = ' ') = Int(textwidth(s)) >= n ? s : lpad(join(s), n, pad)
rpad(s::AbstractString, n::Integer, pad::Union{AbstractChar,AbstractString} = ' ') = Int(textwidth(s)) >= n ? s : rpad(join(s), n, pad)
textwidth(s::AbstractString) = mapreduce(textwidth, +, s; init = 0)
`,
]);
