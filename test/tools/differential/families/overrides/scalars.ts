// Numbers and plain values of a program's own, and methods whose signatures cross those of Base.
import { choices, scripts, sort } from "../../grammar";

export const scalarSorts = {
  numberExtra: sort(choices`
  nothing  Base.:<(a::N, b::N) = a.x < b.x; Base.:<=(a::N, b::N) = a.x <= b.x  Base.:<(a::N, b::N) = a.x < b.x; Base.:<=(a::N, b::N) = a.x <= b.x
  Base.isless(a::N, b::N) = a.x > b.x  Base.:(==)(a::N, b::N) = a.x == b.x  Base.:-(a::N) = N(-a.x)  Base.:/(a::N, b::N) = N(a.x ÷ b.x)
  Base.«zero one»(::Type{N}) = N(5)  Base.«zero one abs abs2 inv sign conj real»(::N) = N(7)  Base.«iszero isone isnan isfinite signbit isinteger»(::N) = true
  Base.float(a::N) = float(a.x)  Base.Float64(a::N) = Float64(a.x)  Base.AbstractFloat(a::N) = Float64(a.x)  Base.Int(a::N) = a.x
  Base.«max min rem mod div»(::N, ::N) = N(8)  Base.:^(::N, ::Integer) = N(9)  Base.literal_pow(::typeof(^), ::N, ::Val{2}) = N(10)
  Base.show(io::IO, a::N) = print(io, a.x, "n")  Base.hash(a::N, h::UInt) = hash(a.x, h)  Base.muladd(::N, ::N, ::N) = N(11)
  Base.round(a::N, ::RoundingMode) = a  Base.promote_rule(::Type{N}, ::Type{Float64}) = Float64  Base.add_sum(::N, ::N) = N(12)`),
  numberCall: sort(choices`
  a «+ - * / == != < <= > >= \ ≈» «b b 1 2.5 true»  1 «+ - * == <» a  «-a +a a^2 a^3 a^-1 2a a+b+a a*b*a a'»  (n = 3; a^n)
  «abs abs2 sign zero one oneunit inv conj real imag float sqrt iszero isone isnan isfinite isinf isreal signbit floor round length first»(a)
  «max min minmax cmp isless isequal promote rem mod div copysign flipsign»(a, «b b 1»)  «clamp muladd»(a, b, b)  «zero one oneunit»(N)
  «sum prod maximum minimum sort extrema cumsum unique findmax issorted»([a, b, a])  [a, «1 2.5 b»]  [a b] * [a, b]  [a, b] «.+ .* ==» «1 [b,a]»
  «zeros ones»(N, 2)  convert(«N Float64 Int», «a 1»)  evalpoly(a, (1, 2))  complex(a, b)  a in [b, a]  string(a)  sum(abs2, [a, b])`),
  family: sort(choices`Number  Real  Real  Integer  AbstractFloat  Any  AbstractVector{Int}  AbstractString  Function`),
  wide: sort(choices`
  Any  Any  Number  Real  Integer  Int  W  AbstractArray  AbstractVector  Vector{Int}  AbstractString  Union{Int, Missing}  Tuple  Complex  AbstractFloat`),
  operand: sort(choices`w  1  1  2.5  true  1//2  im  pi  big(2)  missing  nothing  "s"  'c'  [1]  1:2  (1, 2)  :a`),
  operator: sort(choices`+  -  *  /  ^  ==  <  <=  isless  isequal  max  min  rem  div  &  vcat  in`),
};

export const scalarPrograms = scripts`
struct N <: «Real Real Number»; x::Int; end; N(a::N) = a; Base.promote_rule(::Type{N}, ::Type{Int}) = N; for f in (:+, :-, :*); @eval Base.$f(a::N, b::N) = N($f(a.x, b.x)); end
#numberExtra; #numberExtra; #numberExtra; #numberExtra; a, b = N(3), N(2);
#numberCall
#numberCall

struct W <: #family end; w = W(); Base.:(#operator1)(::W, ::#wide) = 1; Base.:(#operator1)(::#wide, ::W) = 2; Base.:(#operator1)(::W, ::#wide) = 3;
(#operator1)(w, «w 1 1 [1] 2.5»)

struct W <: #family end; w = W(); Base.:(#operator1)(::W, ::«Any Any Number Real») = 1; Base.:(#operator1)(::«Any Any Number Real», ::W) = 2;
(#operator1)(w, #operand)
(#operator1)(#operand, w)
`;
