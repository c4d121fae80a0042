// Making, converting, reading and showing an optional value, in either flavour.
import { concreteTypeOfSample, sampleResult } from "../../../base/core/inference";
import { sampleOf } from "../../../base/core/samples";
import { type Definition, method, opaqueType, procedure, record } from "../../../registry/definitions";
import { builtInFunction, call } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import { asOutput, type Output, shown, withContext } from "../../../runtime/output";
import { convert, isequal, isless, promoteTypes } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { Bottom, type Type, type TypeLike } from "../../../runtime/types";
import { Bits, nothing, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { type Cell, type Flavour, Optional, optionalOf, throwNull, unwrapped, wrapped, wrappedType } from "./optional";

const hash = builtInFunction("hash");
const HASH_SEED = 0x932e0143e51d0171n;

const parameterOf = (type: TypeLike) => wrappedType(type) ?? unsupported("this incomplete type");

function converted(flavour: Flavour, type: Type, x: Value): Value {
  if (isa(x, type)) return x;
  const inner = wrappedType(type);
  if (!inner) return x === nothing ? optionalOf(flavour, Bottom) : wrapped(flavour, x);
  if (wrappedType(inner)) unsupported(`converting to a ${flavour.name} inside another`);
  const cell = x === nothing ? undefined : unwrapped(x);
  return optionalOf(flavour, inner, cell === undefined ? cell : convert(inner, cell));
}

function constructed(flavour: Flavour, type: Type, x: Value, flag: Value | undefined): Value {
  const inner = wrappedType(type) ?? typeOf(x);
  if (isa(x, inner)) {
    const isPresent = flag === undefined || flag === has("nullableIsContainer");
    return optionalOf(flavour, inner, isPresent ? x : undefined);
  }
  if (flag !== undefined || has("constructorsDoNotConvert")) unsupported(`a ${flavour.name} of another type's value`);
  return converted(flavour, type, x);
}

function textOf({ name, nullText }: Flavour, x: Optional, io: Output): string {
  if (!has("nullableShownWithType") && (x.value !== undefined || io.property("compact") === true)) {
    unsupported(`showing a ${name} in this version`);
  }
  const isByTypeinfo = has("nullableShownByTypeinfo");
  const inner = withContext(io, isByTypeinfo ? { typeinfo: x.valueType } : { compact: true });
  const content = x.value === undefined ? undefined : shown(x.value, inner);
  const isBare = isByTypeinfo ? io.property("typeinfo") === x.type : io.property("compact") === true;
  return isBare ? (content ?? nullText) : `${name}{${shown(x.valueType, io)}}(${content ?? ""})`;
}

const areEqualCells = (a: Cell, b: Cell): boolean => (a === undefined || b === undefined ? a === b : isequal(a, b));

/** Nulls come last. */
export const isLessCell = (a: Cell, b: Cell): boolean => a !== undefined && (b === undefined || isless(a, b));

/** `f` on the values inside, or a null of the type that it would give. */
export function lifted(flavour: Flavour, f: Value, args: readonly Value[]): Optional {
  const cells = args.map(unwrapped);
  if (!cells.includes(undefined)) return wrapped(flavour, call(f, ...(cells as Value[])));
  const standIns = args.map((arg) => (arg instanceof Optional ? sampleOf(arg.valueType) : arg));
  return optionalOf(flavour, concreteTypeOfSample(sampleResult(f, standIns)));
}

export function scalarDefinitions(flavour: Flavour): Definition {
  const { name, exception } = flavour;
  return [
    opaqueType(`struct ${name}{T} end`),
    record(`struct ${exception} <: Exception end`),
    method(`(type::Type{<:${name}})()`, (type: Type) => optionalOf(flavour, wrappedType(type) ?? Bottom)),
    method(`(type::Type{<:${name}})(x, flag::Bool=_)`, (type: Type, x: Value, flag?: Value) =>
      constructed(flavour, type, x, flag),
    ),
    method(`Base.convert(type::Type{<:${name}}, x)`, (type: Type, x) => converted(flavour, type, x)),
    method(`Base.promote_rule(a::Type{<:${name}}, b::Type)`, (a: Type, b: Type) =>
      flavour.scalarType.of(promoteTypes(parameterOf(a), wrappedType(b) ?? b)),
    ),
    method(`Base.eltype(type::Type{<:${name}})`, (type: Type) => wrappedType(type) ?? Any),

    method(`Base.get(x::${name})`, (x: Optional) => x.value ?? throwNull(flavour)),
    method(
      `Base.get(x::${name}, default)`,
      (x: Optional, fallback) => x.value ?? (has("nullableDefaultKept") ? fallback : convert(x.valueType, fallback)),
    ),

    method(`Base.isequal(x::${name}, y::${name})`, (x: Optional, y: Optional) => areEqualCells(x.value, y.value)),
    method(`Base.isless(x::${name}, y::${name})`, (x: Optional, y: Optional) => isLessCell(x.value, y.value)),
    method(`Base.hash(x::${name}, h::UInt)`, ({ value }: Optional, h: Bits) => {
      const seed = new Bits(h.type, BigInt.asUintN(64, BigInt(h.value) + HASH_SEED));
      return value === undefined ? seed : hash(value, seed);
    }),
    procedure(`Base.show(io::IO, x::${name})`, (io, x: Optional) =>
      asOutput(io).write(textOf(flavour, x, asOutput(io))),
    ),
  ];
}
