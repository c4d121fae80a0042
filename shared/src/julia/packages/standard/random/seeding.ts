// Making, seeding and copying generators.
import { toBigInt } from "../../../base/numbers/reals";
import { constant, exported, method, opaqueType, procedure, since, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { UInt64 } from "../../../runtime/core-types";
import { type Output, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Bits, nothing, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import {
  arbitrarySource,
  defaultGenerator,
  Device,
  Generator,
  generatorOf,
  TaskLocal,
  Twister,
  Xoshiro,
} from "./generators";
import { sha256 } from "./sha256";
import type { Source } from "./source";
import { TwisterSource } from "./twister";
import { XoshiroSource } from "./xoshiro";

/** The 32-bit words of a seed, least significant first. */
function wordsOf(seed: bigint): number[] {
  if (seed < 0n || seed >> 1024n || !has("versionOne")) unsupported("this seed");
  return [Number(seed % 2n ** 32n), ...(seed >> 32n ? wordsOf(seed >> 32n) : [])];
}

function seeded(type: DataType, seed: Value): Source {
  if (seed === nothing) return arbitrarySource();
  const words = wordsOf(toBigInt(seed));
  const { buffer } = sha256(new Uint8Array(Uint32Array.from(words).buffer));
  if (type.name.name !== "MersenneTwister") return new XoshiroSource([...new BigUint64Array(buffer)]);
  return TwisterSource.from(has("twisterSeedsHashed") ? [...new Uint32Array(buffer)] : words);
}

function reseed(generator: Generator, seed: Value): Generator {
  const source = (generator.source = seeded(generator.type, seed));
  generator.origin =
    source instanceof XoshiroSource ? fifthWord(source) : typeof seed === "number" ? BigInt(seed) : undefined;
  return generator;
}

const fifthWord = ({ state }: XoshiroSource) =>
  BigInt.asUintN(
    64,
    state.reduce((sum, word, at) => sum + BigInt(2 * at + 1) * word, 0n),
  );
const made = (type: DataType, seed: Value) => reseed(new Generator(type, arbitrarySource()), seed);

function showGenerator(io: Output, { type, source, origin }: Generator): void {
  const isKnown =
    origin !== undefined &&
    (source instanceof XoshiroSource ||
      (source instanceof TwisterSource && source.isUnused && has("twisterCountsDraws")));
  if (!isKnown) unsupported("showing this generator");
  const words =
    source instanceof XoshiroSource ? [...source.state, ...(has("xoshiroSplits") ? [origin] : [])] : undefined;
  io.write(`${shown(type, io)}(${words?.map((word) => shown(new Bits(UInt64, word))).join(", ") ?? origin})`);
}

const copyOf = ({ type, source }: Generator) =>
  new Generator(type.name.name === "TaskLocalRNG" ? Xoshiro.of() : type, source.copy());

function copyInto(target: Value, from: Value): Value {
  const copy = copyOf(generatorOf(from));
  if (copyOf(generatorOf(target)).type !== copy.type) unsupported("copying another kind of generator");
  Object.assign(generatorOf(target), { source: copy.source, origin: undefined });
  return target;
}

function areEqual(a: Value, b: Value): boolean {
  const [x, y] = [a, b].map((generator) => generatorOf(generator).source);
  const areKnown = x instanceof XoshiroSource && y instanceof XoshiroSource;
  return a === b || (areKnown ? String(x.state) === String(y.state) : unsupported("comparing these generators"));
}

const SEED = "seed::Union{Integer,Nothing}=nothing";

/** The methods of a generator that has a state. */
const stateful = (name: string) => [
  method(`seed!(rng::${name}, ${SEED})`, (rng, seed) => reseed(generatorOf(rng), seed)),
  method(`Base.copy(rng::${name})`, (rng) => copyOf(generatorOf(rng))),
  method(`Base.copy!(target::${name}, rng::AbstractRNG)`, copyInto),
  method(`Base.==(a::${name}, b::AbstractRNG)`, areEqual),
];

export const seeding = topic("Random", () => [
  exported("AbstractRNG MersenneTwister RandomDevice"),
  type("abstract type AbstractRNG end"),
  opaqueType("mutable struct MersenneTwister <: AbstractRNG end"),
  opaqueType("struct RandomDevice <: AbstractRNG end"),
  method(`MersenneTwister(${SEED})`, (seed) => made(Twister.of(), seed)),
  procedure("Base.show(io::IO, rng::MersenneTwister)", showGenerator),
  method("RandomDevice()", () => new Generator(Device.of(), arbitrarySource())),
  stateful("MersenneTwister"),
  since(
    "xoshiro",
    exported("Xoshiro TaskLocalRNG"),
    opaqueType("mutable struct Xoshiro <: AbstractRNG end"),
    opaqueType("struct TaskLocalRNG <: AbstractRNG end"),
    method(`Xoshiro(${SEED})`, (seed) => made(Xoshiro.of(), seed)),
    procedure("Base.show(io::IO, rng::Xoshiro)", showGenerator),
    method("TaskLocalRNG()", defaultGenerator),
    procedure("Base.show(io::IO, ::TaskLocalRNG)", (io: Output) => io.write(`${shown(TaskLocal.of(), io)}()`)),
    ["Xoshiro", "TaskLocalRNG"].map(stateful),
  ),
  method("default_rng()", defaultGenerator),
  ["rand", "randn"].map((name) => constant(name, `Base.${name}`)),
  method(`seed!(${SEED})`, (seed) => reseed(defaultGenerator(), seed)),
  method("Base.Broadcast.broadcastable(rng::AbstractRNG)", (rng) => builtInFunction("Ref")(rng)),
]);
