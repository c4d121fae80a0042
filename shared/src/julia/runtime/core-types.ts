// The types that the parser, the compiler and the value classes need. The library declares the rest.
import { intern, wrapInVariables } from "./intern";
import { Base, Core, type Module } from "./module";
import {
  Bottom,
  type DataType,
  kinds,
  type TypeLike,
  TypeName,
  type TypeTraits,
  TypeVar,
  type UnionAll,
  VarargType,
} from "./types";
import type { Value } from "./values";

function nameType(name: string, module: Module, traits: TypeTraits, variables: readonly TypeVar[]): TypeName {
  const typeName = new TypeName(name, module, traits);
  typeName.variables = variables;
  typeName.wrapper = wrapInVariables(variables, intern(typeName, variables)) as DataType | UnionAll;
  module.defineConstant(name, typeName.wrapper);
  return typeName;
}

function generic(
  name: string,
  variables: readonly TypeVar[],
  supertype: DataType,
  traits: TypeTraits,
  module = Core,
  fields: Record<string, TypeLike> = {},
): TypeName {
  const typeName = nameType(name, module, traits, variables);
  typeName.layout = { supertype, fieldNames: Object.keys(fields), fieldTypes: Object.values(fields) };
  return typeName;
}

function plain(name: string, supertype: DataType, traits: TypeTraits = {}, module = Core, fields = {}): DataType {
  return generic(name, [], supertype, traits, module, fields).wrapper as DataType;
}

const abstract = { abstract: true };
const opaque = { opaque: true };
const opaqueMutable = { opaque: true, mutable: true };

export const Any = nameType("Any", Core, abstract, []).wrapper as DataType;
Any.name.layout = { supertype: Any, fieldNames: [], fieldTypes: [] };

export function typeVariable(name: string, upper: TypeLike = Any, lower: TypeLike = Bottom): TypeVar {
  return new TypeVar(name, lower, upper);
}

export const NumberType = plain("Number", Any, abstract);
export const Real = plain("Real", NumberType, abstract);
export const AbstractFloat = plain("AbstractFloat", Real, abstract);
export const Integer = plain("Integer", Real, abstract);
export const Signed = plain("Signed", Integer, abstract);
export const Unsigned = plain("Unsigned", Integer, abstract);
export const Bool = plain("Bool", Integer, { bits: 8 });
const widths = (prefix: string, supertype: DataType, sizes: number[]) =>
  sizes.map((bits) => plain(`${prefix}${bits}`, supertype, { bits }));
export const [Int8, Int16, Int32, Int64, Int128] = widths("Int", Signed, [8, 16, 32, 64, 128]);
export const [UInt8, UInt16, UInt32, UInt64, UInt128] = widths("UInt", Unsigned, [8, 16, 32, 64, 128]);
export const [Float16, Float32, Float64] = widths("Float", AbstractFloat, [16, 32, 64]);
export const BigIntType = plain("BigInt", Signed, opaqueMutable, Base);

export const AbstractChar = plain("AbstractChar", Any, abstract);
export const CharType = plain("Char", AbstractChar, { bits: 32 });
export const AbstractString = plain("AbstractString", Any, abstract);
export const StringType = plain("String", AbstractString, opaqueMutable);
export const SymbolType = plain("Symbol", Any, opaqueMutable);
export const Nothing = plain("Nothing", Any);
export const Missing = plain("Missing", Any, {}, Base);
export const FunctionType = plain("Function", Any, abstract);
export const Exception = plain("Exception", Any, abstract);
export const IO = plain("IO", Any, abstract);

const [T, N, S] = ["T", "N", "S"].map((name) => typeVariable(name));

/** `Type{T}` */
export const SelectorName = generic("Type", [T], Any, abstract);
const anyType = intern(SelectorName, [T]);
export const DataTypeType = (kinds.dataType = plain("DataType", anyType, opaqueMutable));
export const UnionTypeType = (kinds.union = plain("Union", anyType, opaque));
export const UnionAllType = (kinds.unionAll = plain("UnionAll", anyType, opaque));
kinds.bottom = plain("TypeofBottom", anyType);
kinds.typeVar = plain("TypeVar", Any, opaqueMutable);
kinds.vararg = plain("TypeofVararg", Any, { internal: true });
kinds.module = plain("Module", Any, opaqueMutable);

export const TupleName = new TypeName("Tuple", Core, {});
TupleName.layout = { supertype: Any, fieldNames: [], fieldTypes: [] };
/** `Tuple`, which is `Tuple{Vararg{Any}}` */
export const AnyTuple = (TupleName.wrapper = intern(TupleName, [new VarargType(Any)]));
Core.defineConstant("Tuple", AnyTuple);
export const NamedTupleName = generic("NamedTuple", [typeVariable("names"), typeVariable("T", AnyTuple)], Any, {});
export const ValName = generic("Val", [typeVariable("x")], Any, {}, Base);
const [A, B] = ["A", "B"].map((name) => typeVariable(name));
export const PairName = generic("Pair", [A, B], Any, {}, Core, { first: A, second: B });

export const AbstractArrayName = generic("AbstractArray", [T, N], Any, abstract);
const array = (...params: Value[]) => intern(AbstractArrayName, params);
const DenseArrayName = generic("DenseArray", [T, N], array(T, N), abstract);
export const ArrayName = generic("Array", [T, N], intern(DenseArrayName, [T, N]), opaqueMutable);
export const BitArrayName = generic("BitArray", [N], array(Bool, N), opaqueMutable, Base);
export const AbstractRangeName = generic("AbstractRange", [T], array(T, 1), abstract, Base);
const OrdinalRangeName = generic("OrdinalRange", [T, S], intern(AbstractRangeName, [T]), abstract, Base);
const AbstractUnitRangeName = generic("AbstractUnitRange", [T], intern(OrdinalRangeName, [T, T]), abstract, Base);
const R = typeVariable("T", Real);
const unitRange = intern(AbstractUnitRangeName, [R]);
export const UnitRangeName = generic("UnitRange", [R], unitRange, {}, Base, { start: R, stop: R });
export const IntRange = intern(UnitRangeName, [Int64]);

const exprFields = { head: SymbolType, args: intern(ArrayName, [Any, 1]) };
export const ExprType = plain("Expr", Any, { mutable: true }, Core, exprFields);
export const QuoteNodeType = plain("QuoteNode", Any, {}, Core, { value: Any });
export const LineNumberNodeType = plain("LineNumberNode", Any, {}, Core, { line: Int64, file: Any });
export const GlobalRefType = plain("GlobalRef", Any, opaque);
