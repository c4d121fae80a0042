# Everyday Julia, which the build runs so that the common paths of the interpreter are in its code cache.
v = [4, 8, 15, 16]
v[2] + v[end] * 2 - length(v) ÷ 3
push!(v, 23); v[2:3]
sum(v), minimum(v), argmin(v), typemax(Float64), any(iseven, v), all(>(0), v), findall(isodd, v), 15 in v
map(x -> x / 2, filter(!iszero, v))
sqrt.(v) .+ 1.5
[i * j for i in 1:2, j in 1:3][1, 2]
zeros(Int, 2, 2) == [0 0; 0 0]
sort(collect(3:-1:1))
v[9]

name = "Julia"; "Hello, $(uppercase(name))" * "!"
join(split("a b c"), ", "), string(:a, 1), name[1], occursin(r"u\w", name)
println(round(2.567; digits=1), ' ', abs(-3), ' ', 2^10, ' ', true & !false)
convert(Float64, 3) < max(1, 2.5) ? typeof(1 // 2) : zero(Int)
ages = Dict("Ada" => 36)
for (key, value) in ages
    if value > 30 && haskey(ages, key)
        @show key
    end
end
(a = 1, b = "two") === nothing

struct Point{T<:Real}
    x::T
    y::T
end
function scale(p::Point, by=2; shift=0)
    return Point(p.x * by + shift, p.y * by)
end
scale(Point(1, 2))
scale("a")
error("no")
[i + j for i in 1:2, j in 1:3]
