// What a number derives from its arithmetic, its order and its conversions.
import { generic, topic } from "../registry/definitions";

export const genericNumbers = topic("Base", () => [
  generic`
<=(a, b) = (a < b) | (a == b)
zero(x::Number) = oftype(x, 0)
one(x::T) where {T<:Number} = one(T)
oneunit(x::T) where {T} = T(one(x))
oneunit(::Type{T}) where {T} = T(one(T))
iszero(x) = x == zero(x)
isone(x) = x == one(x)
inv(x::Number) = one(x) / x
\\(a, b) = adjoint(adjoint(b) / adjoint(a))
adjoint(x::Number) = conj(x)
signbit(x::Real) = x < 0
abs(x::Real) = ifelse(signbit(x), -x, x)
abs2(x::Real) = x * x
abs2(x::Number) = abs(x)^2
sign(x::Number) = iszero(x) ? x / abs(oneunit(x)) : x / abs(x)
sign(x::Real) = ifelse(x < zero(x), oftype(one(x), -1), ifelse(x > zero(x), one(x), typeof(one(x))(x)))
flipsign(x::Real, y::Real) = ifelse(signbit(y), -x, +x)
copysign(x::Real, y::Real) = ifelse(signbit(x) != signbit(y), -x, +x)
imag(x::Real) = zero(x)
float(x) = AbstractFloat(x)
isnan(x::Number) = (x != x)::Bool
isinf(x::Real) = !isnan(x) & !isfinite(x)
max(a::T, b::T) where {T<:Real} = ifelse(b < a, a, b)
min(a::T, b::T) where {T<:Real} = ifelse(b < a, b, a)
minmax(a::T, b::T) where {T<:Real} = b < a ? (b, a) : (a, b)
==(z::Complex, x::Real) = isreal(z) && real(z) == x
==(x::Real, z::Complex) = isreal(z) && real(z) == x
isequal(a::Real, b::AbstractFloat) = (isnan(a) & isnan(b)) | (signbit(a) == signbit(b)) & (a == b)
isequal(a::AbstractFloat, b::Real) = (isnan(a) & isnan(b)) | (signbit(a) == signbit(b)) & (a == b)
+(z::Complex{Bool}, x::Real) = Complex(real(z) + x, imag(z))
*(z::Complex{Bool}, x::Real) = Complex(real(z) * x, imag(z) * x)
function in(x::Real, r::AbstractRange{T}) where {T<:Integer}
    isinteger(x) && !isempty(r) || return false
    iszero(step(r)) && return x == first(r)
    return x >= minimum(r) && x <= maximum(r) && convert(T, x) in r
end
*(x::Real, r::AbstractRange) = refuse("scaling a range by a number of this type")
muladd(a::Number, b::Number, c::Number) = muladd(promote(a, b, c)...)
muladd(a::T, b::T, c::T) where {T<:Number} = a * b + c
literal_pow(::typeof(^), x, ::Val{p}) where {p} = p < 0 ? literal_pow(^, inv(x), Val(-p)) : x^p
^(x::Number, p::Integer) = power_by_squaring(x, p)
function power_by_squaring(base::Number, p::Integer)
    square = base * base
    T = promote_type(typeof(base), typeof(square))
    x = convert(T, base)
    p < 0 && !isone(x) && !isone(-x) && refuse("a negative power of this number")
    p < 0 && return isone(x) || isodd(p) ? copy(x) : one(x)
    p <= 2 && return p == 0 ? one(x) : p == 1 ? copy(x) : convert(T, square)
    product = isodd(p) ? x : nothing
    x = convert(T, square)
    while true
        p >>= 1
        isodd(p) && (product = product === nothing ? x : product * x)
        p == 1 && return product
        x *= x
    end
end
function evalpoly(x, coefficients::Tuple)
    total = coefficients[end]
    for i in length(coefficients)-1:-1:1
        total = muladd(x, total, coefficients[i])
    end
    return total
end
`,
]);
