// Making the array that an operation returns.
import { builtInFunction } from "../../../runtime/calls";
import { BitArrayName, Bool, Missing, Nothing, NumberType } from "../../../runtime/core-types";
import { findTarget } from "../../../runtime/dispatch";
import { arbitraryValue } from "../../../runtime/fields";
import { intern } from "../../../runtime/intern";
import { isBitsType, isSingletonType } from "../../../runtime/layout";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import { Bottom, type DataType, type TypeLike, UnionType } from "../../../runtime/types";
import { widenTypes } from "../../../runtime/unions";
import { arrayOf, JuliaArray, singleton, Tuple, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { dimsOf, LazyArray, storeAll } from "./access";
import { countOf, type Dims, tabulate } from "./shapes";
import { elementTypeOf } from "./types";

const similar = builtInFunction("similar");

export function bitArrayOf(data: Value[], dims: Dims = [data.length]): JuliaArray {
  return new JuliaArray(intern(BitArrayName, [dims.length]), data, dims.length === 1 ? undefined : dims);
}

export const isBitArray = (value: Value): boolean => value instanceof JuliaArray && value.type.name === BitArrayName;

/** The element type that `map` and `collect` widen to: `Union{}` for no values. */
export function widenedType(values: readonly Value[]): TypeLike {
  let type: TypeLike = Bottom;
  for (const value of values) {
    if (typeOf(value) === type || (type !== Bottom && isa(value, type))) continue;
    type = type === Bottom ? typeOf(value) : widenTypes(type, typeOf(value));
  }
  return type;
}

/** An `Array` of some values, with the element type that `collect` of a generator would find. */
export function widenedArray(values: Value[], dims: Dims = [values.length]): JuliaArray {
  if (values.length === 0) unsupported("the element type that Julia infers for an empty result");
  return arrayOf(widenedType(values), values, dims);
}

/** An `Array` of the values, each converted to the element type. */
export function convertedArray(type: TypeLike, values: readonly Value[], dims: Dims = [values.length]): JuliaArray {
  return arrayOf(
    type,
    values.map((value) => (value === undefined ? value : convert(type, value))),
    dims,
  );
}

export const isBitsUnion = (type: TypeLike): type is UnionType =>
  type instanceof UnionType && type.members.every((member) => isBitsType(member));

/** The elements of an array that was never written to. */
export function uninitialized(type: TypeLike, count: number): Value[] {
  let filler: Value | undefined;
  if (count === 0) return [];
  if (isBitsUnion(type)) {
    const [first] = type.members;
    filler = first === Missing || first === Nothing ? singleton(first as DataType) : arbitraryValue(first as DataType);
  } else if (isBitsType(type)) {
    filler =
      isSingletonType(type) && (type as DataType).instance
        ? (type as DataType).instance
        : arbitraryValue(type as DataType);
  }
  return tabulate(count, () => filler!);
}

/** The body of `similar(A::AbstractArray, T, dims)`. */
export function similarByDefault(model: Value, type: Value, size: Value): Value {
  if (model instanceof LazyArray && model.parent !== undefined) return similar(model.parent, type, size);
  const dims = (size as Tuple).items as number[];
  const data = uninitialized(type as TypeLike, countOf(dims));
  return isBitArray(model) && type === Bool ? bitArrayOf(data, dims) : arrayOf(type as TypeLike, data, dims);
}

/** `similar(model, type)` filled with values. Unlike one with sizes, it keeps a row vector a row vector. */
export function wholeLike(model: Value, values: Value[], type = elementTypeOf(model)): Value {
  const isRow =
    model instanceof LazyArray && model.isLinear && (known.Adjoint.isTypeOf(model) || known.Transpose.isTypeOf(model));
  return isRow && isSubtype(type, NumberType)
    ? storeAll(similar(model, type), values)
    : arrayLike(model, values, dimsOf(model), type);
}

/** `similar(model, type, dims)` filled with values, which must have that type already. */
export function arrayLike(
  model: Value,
  values: Value[],
  dims: Dims = [values.length],
  type = elementTypeOf(model),
): Value {
  if (model instanceof JuliaArray) {
    return isBitArray(model) && type === Bool ? bitArrayOf(values, dims) : arrayOf(type, values, dims);
  }
  const args = [model, type, new Tuple(dims)];
  if (findTarget(similar.value(), args)?.entry !== similarByDefault) return storeAll(similar(...args), values);
  const parent = model instanceof LazyArray ? model.parent : undefined;
  return parent === undefined ? arrayOf(type, values, dims) : arrayLike(parent, values, dims, type);
}
