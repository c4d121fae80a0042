import { exported, topic, type, opaqueType } from "../../../library/definitions";
export const seeding = topic("Random", () => [
  exported("rand! randn! randexp randexp! AbstractRNG"),
  type("abstract type AbstractRNG end"),
  opaqueType("mutable struct MersenneTwister <: AbstractRNG end"),
  opaqueType("struct TaskLocalRNG <: AbstractRNG end"),
]);
