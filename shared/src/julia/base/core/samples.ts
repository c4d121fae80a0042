// Values that stand for their types while a result type is worked out.
import { builtInFunction, call } from "../../runtime/calls";
import {
  Any,
  ArrayName,
  Bool,
  CharType,
  Float32,
  Float64,
  Int64,
  Missing,
  NamedTupleName,
  Nothing,
  PairName,
  StringType,
  SymbolType,
  TupleName,
} from "../../runtime/core-types";
import { fieldTypesOf } from "../../runtime/instantiate";
import { DataType, type TypeLike } from "../../runtime/types";
import { Char, singleton, Struct, sym, Tuple, typeOf, type Value, vectorOf } from "../../runtime/values";
import { isIntegerType } from "../numbers/primitives";

/** A value that stands for all of its type, or `undefined` where the type is not known. */
export type Sample = Value | undefined;

/** Stands for the values of `Any` or of a union. No function is ever called on it. */
export class Vague {
  constructor(readonly inferred: TypeLike) {}

  get type(): DataType {
    return Any;
  }
}

export const isVague = (sample: Sample): sample is Vague => sample instanceof Vague;
export const areDefinite = (samples: readonly Sample[]): samples is Value[] =>
  samples.every((each) => each !== undefined && !isVague(each));
export const typeIn = (sample: Value) => (isVague(sample) ? sample.inferred : typeOf(sample));

function compositeSample(type: DataType, depth: number): Sample {
  const { name } = type;
  if (name === ArrayName) {
    const element = sampleOf(type.params[0] as TypeLike, depth);
    return type.params[1] === 1 && element !== undefined ? vectorOf(typeOf(element), [element]) : undefined;
  }
  const isTransparent =
    name.isUserDefined ||
    [TupleName, NamedTupleName, PairName].includes(name) ||
    /^(Rational|Complex)$/.test(name.name);
  if (!isTransparent || name.traits.bits || name.functionName !== undefined) return undefined;
  const fields = fieldTypesOf(type).map((field) => standInFor(field, depth));
  // Nothing but its fields is ever read of a program's own struct.
  if (!name.isUserDefined && !areDefinite(fields)) return undefined;
  return name === TupleName ? new Tuple(fields as Value[]) : new Struct(type, fields as Value[]);
}

/** Unlike a sample, it can stand for `Any`, but serves for nothing else than `sampleResult`. */
export const standInFor = (type: TypeLike, depth = 0): Sample =>
  type === Any ? new Vague(Any) : sampleOf(type, depth);

export function sampleOf(type: TypeLike, depth = 0): Sample {
  if (!(type instanceof DataType) || !type.isConcrete || depth > 3) return undefined;
  if (type === Int64) return 1;
  if (type === Bool) return true;
  if (type === Float64 || type === Float32 || isIntegerType(type)) return call(type, 1);
  if (type === StringType) return "1";
  if (type === CharType) return new Char(0x31);
  if (type === SymbolType) return sym("a");
  if (type === Missing || type === Nothing) return singleton(type);
  if (type.name.name === "SubString" && type.params[0] === StringType) return builtInFunction("SubString")("1");
  return compositeSample(type, depth + 1);
}

export function partsOf(sample: Sample): readonly Value[] | undefined {
  if (sample instanceof Tuple) return sample.items;
  return sample instanceof Struct && [PairName, NamedTupleName].includes(sample.type.name) ? sample.fields : undefined;
}
