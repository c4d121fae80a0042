// Mistaken calls on numbers, for which no release of Julia has a method.
import { absent, topic } from "../../library/definitions";
import { NumberType, Real } from "../../runtime/core-types";
import { lacking } from "../lacking";
import { elementaryNames } from "./elementary";
import { isOwnKindOf } from "./properties";

const NO_NUMBER = "Union{String,Symbol,Nothing}";

export const numberMistakes = topic("Base", () => [
  lacking(
    "factorial isqrt digits ndigits numerator denominator ~ count_ones leading_zeros trailing_zeros",
    "::IEEEFloat",
  ),
  lacking("& | xor << >> >>>", "::IEEEFloat, ::MachineReal"),
  lacking("& | xor << >> >>>", "::MachineInteger, ::IEEEFloat"),
  lacking("nextfloat prevfloat floatmin floatmax", "::MachineInteger"),
  lacking("floatmin floatmax", "::Type{<:MachineInteger}"),
  lacking("typemin typemax", "::Union{Type{Complex{Int}},Type{ComplexF64}}"),
  lacking("round floor ceil trunc", "::IEEEFloat, ::Int"),
  lacking("rem mod", "::Complex, ::MachineReal"),
  lacking("//", "::Irrational, ::Int"),
  lacking("factorial big sign isfinite isinf isreal inv", `::${NO_NUMBER}`),
  lacking("rem mod", `::${NO_NUMBER}, ::MachineReal`),
  lacking("rem mod ^", `::MachineReal, ::${NO_NUMBER}`),
  lacking("isapprox", "::String, ::String"),
  lacking("min max abs2 sign isnan iseven isodd factorial", "::Vector{<:MachineReal}"),
  ["abs", "real", "imag", "conj", "sqrt", ...elementaryNames()].map((name) =>
    absent(`${name}(x::Number)`, (x) => isOwnKindOf(x, NumberType)),
  ),
  absent("isless(a::Number, b::Number)", (a, b) => [a, b].some((x) => isOwnKindOf(x, NumberType))),
  ["(::Type{<:Union{BitInteger,IEEEFloat}})", "AbstractFloat"].map((callee) =>
    absent(`${callee}(x::Number)`, (x) => isOwnKindOf(x, NumberType, Real)),
  ),
  lacking("parse", "::String"),
  lacking("parse", "::Union{Type{String},Type{Symbol}}, ::String"),
  lacking("parse", "::Type{<:IEEEFloat}, ::Char"),
]);
