// The array types, and what a type says about its arrays.
import { typeNamed } from "../../../registry/type-handles";
import { builtIn } from "../../../runtime/calls";
import { AbstractArrayName, AbstractRangeName, Int64, Integer } from "../../../runtime/core-types";
import { freeVariablesOf } from "../../../runtime/intern";
import { ancestorNamed, isa } from "../../../runtime/subtype";
import { DataType, type TypeLike, unwrap } from "../../../runtime/types";
import { JuliaArray, Struct, type Tuple, typeOf, type Value } from "../../../runtime/values";

export const [OneTo, Slice, StepRange, StepRangeLen, LinRange, CartesianIndex] = [
  "OneTo",
  "Slice",
  "StepRange",
  "StepRangeLen",
  "LinRange",
  "CartesianIndex",
].map(typeNamed);

export const colon = (): Value => builtIn(":");
export const isColon = (value: Value): boolean => typeof value === "object" && value === colon();

export const isArray = (value: Value): boolean =>
  value instanceof JuliaArray ||
  (typeof value === "object" && ancestorNamed(value.type, AbstractArrayName) !== undefined);

export const isRange = (value: Value): boolean =>
  value instanceof Struct && ancestorNamed(value.type, AbstractRangeName) !== undefined;

export const isInteger = (value: Value): boolean => typeof value === "number" || isa(value, Integer);

/** The `T` and `N` of `AbstractArray{T,N}`, each where the type fixes it. */
export function arrayParameters(type: TypeLike): { element?: TypeLike; rank?: number } {
  const body = unwrap(type);
  const [element, rank] = (body instanceof DataType && ancestorNamed(body, AbstractArrayName)?.params) || [];
  return {
    element: freeVariablesOf(element).length ? undefined : (element as TypeLike | undefined),
    rank: typeof rank === "number" ? rank : undefined,
  };
}

export const elementTypeOf = (array: Value): TypeLike =>
  array instanceof JuliaArray ? array.elementType : arrayParameters(typeOf(array)).element!;

export const rankOf = (array: Value): number => arrayParameters(typeOf(array)).rank!;

/** `Base.OneTo(length)` */
export const oneTo = (length: number): Struct => new Struct(OneTo.of(Int64), [length]);

export const cartesianIndex = (coordinates: Tuple): Struct =>
  new Struct(CartesianIndex.of(coordinates.items.length), [coordinates]);

export const coordinatesOf = (index: Value): readonly number[] =>
  ((index as Struct).fields[0] as Tuple).items as number[];
