// The interface by which a program teaches `rand` its own types.
import { constant, method, record, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import { runsOwnMethod } from "../../../runtime/dispatch";
import { isForeign, isForeignType } from "../../../runtime/method-errors";
import { eltypeOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { isType, type TypeLike } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { Float, singleton, Struct, typeOf, val, type Value } from "../../../runtime/values";

const [SamplerType, SamplerTrivial, SamplerSimple] = ["SamplerType", "SamplerTrivial", "SamplerSimple"].map((name) =>
  typeNamed(`Random.${name}`),
);
const [sampler, gentype] = ["Random.Sampler", "Random.gentype"].map(builtInFunction);
const rand = builtInFunction("rand");

/** Whether only the program's own methods can tell what drawing from this means. */
export function isOwnSubject(from: Value): boolean {
  if (isType(from)) return isForeignType(from);
  return isForeign(from) || (typeof from === "object" && isa(from, sampler.value() as TypeLike));
}

/** The type of the draws from such a subject, and a function that makes one. */
export function ownSampler(generator: Value, from: Value, isRepeated: boolean): { type: TypeLike; one(): Value } {
  if (!isRepeated && runsOwnMethod(rand.value(), generator, from))
    return { type: Any, one: () => rand(generator, from) };
  const isMade = isa(from, sampler.value() as TypeLike);
  const made = isMade ? from : sampler(typeOf(generator), from, val(isRepeated ? new Float(Infinity) : 1));
  if (!runsOwnMethod(rand.value(), generator, made)) unsupported("drawing from this kind of value");
  return { type: gentype(made) as TypeLike, one: () => rand(generator, made) };
}

export const samplers = topic("Random", () => [
  type("abstract type Sampler{E} end"),
  record("struct SamplerType{T} <: Sampler{T} end"),
  type("struct SamplerTrivial{T,E} <: Sampler{E}; self::T; end"),
  type("struct SamplerSimple{T,S,E} <: Sampler{E}; self::T; data::S; end"),
  constant("Repetition", () => unionOf([typeOf(val(1)), typeOf(val(new Float(Infinity)))])),

  method("SamplerTrivial(x)", (x) => new Struct(SamplerTrivial.of(typeOf(x), gentype(x)), [x])),
  method(
    "SamplerSimple(x, data)",
    (x, data) => new Struct(SamplerSimple.of(typeOf(x), typeOf(data), gentype(x)), [x, data]),
  ),
  method("Base.getindex(s::Union{SamplerTrivial,SamplerSimple})", (s: Struct) => s.fields[0]),
  method("Base.getindex(::SamplerType{T}) where T", (_, T) => T),
  method("gentype(x)", (x) => gentype(typeOf(x))),
  method("gentype(type::Type)", eltypeOf),
  method("gentype(::Type{<:Sampler{E}}) where E", (_, E) => E),

  method("Sampler(rng::AbstractRNG, x, n::Repetition=Val(Inf))", (rng, x, n) => sampler(typeOf(rng), x, n)),
  method("Sampler(::Type{<:AbstractRNG}, x, n::Repetition=Val(Inf))", (_, x) => {
    if (!isOwnSubject(x)) unsupported("the sampler for a built-in type");
    return isType(x) ? singleton(SamplerType.of(x)) : call(SamplerTrivial.whole, x);
  }),
]);
