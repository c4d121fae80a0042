// The methods of plain arrays that would lose a matrix's structure, where Julia's keep it.
import { type Definition, method } from "../../../registry/definitions";
import { unsupported } from "../../../runtime/signals";

export const refusal = (name: string) => (): never => unsupported(`\`${name}\` of such a structured matrix`);

const UNARY = "similar zero one oneunit real imag conj float complex permutedims vec";
/** Julia gives these a result of the same structure, or fails to store in one. `#` is the matrix. */
const RESHAPING = [
  ...["similar(#, ::Type)", "map(f, #, others...)", "^(#, ::Integer)", "fill!(#, x)", "accumulate(op, #; options...)"],
  ...["rot180(#)", "rot180(#, k::Integer)", "circshift(#, shifts)", "replace(#, changes::Pair...; options...)"],
  ...["replace(f::Union{Function,Type}, #; options...)", "cumsum(#; options...)", "cumprod(#; options...)"],
  ...["sortslices(#; options...)", "reverse(#; options...)"],
];
const BINARY = "+ - * / \\ kron hcat vcat";

/** For a parameter such as `a::Diagonal`. They come last, so that a method of the same signature goes before. */
export const refusals = (a: string): Definition => [
  UNARY.split(" ").map((name) => method(`Base.${name}(${a})`, refusal(name))),
  RESHAPING.map((call) => method(`Base.${call.replace("#", a)}`, refusal(call.split("(")[0]))),
  BINARY.split(" ").map((name) => [
    method(`Base.${name}(${a}, b::AbstractVecOrMat)`, refusal(name)),
    method(`Base.${name}(b::AbstractVecOrMat, ${a})`, refusal(name)),
  ]),
];
