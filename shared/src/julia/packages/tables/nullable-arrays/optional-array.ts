// An array of optional values, stored as the values and a mask.
import { countOf, type Dims, dimsOf, elementTypeOf, LazyArray, tabulate, valuesOf } from "../../../base/arrays/helpers";
import { Any, ArrayName, Bool } from "../../../runtime/core-types";
import { convert } from "../../../runtime/protocols";
import { isSubtype } from "../../../runtime/subtype";
import { Bottom, type DataType, type TypeLike } from "../../../runtime/types";
import { arrayOf, JuliaArray, type Value } from "../../../runtime/values";
import { type Cell, type Flavour, Optional, unwrapped, wrappedType } from "../nullables/optional";

export class OptionalArray extends LazyArray {
  readonly type: DataType;
  readonly isLinear = true;
  private readonly elementType: DataType;

  /**
   * @param values May be shared with the `Array` that it was made from. What lies under a null means nothing.
   * @param shape Omitted for a vector, whose length is that of `mask`.
   */
  constructor(
    readonly flavour: Flavour,
    readonly valueType: TypeLike,
    readonly values: Cell[],
    readonly mask: boolean[],
    private readonly shape?: Dims,
  ) {
    super();
    this.type = flavour.arrayType.of(valueType, shape?.length ?? 1);
    this.elementType = flavour.scalarType.of(valueType);
  }

  get dims(): Dims {
    return this.shape ?? [this.mask.length];
  }

  cellAt(offset: number): Cell {
    return this.mask[offset] ? undefined : this.values[offset];
  }

  peek(offset: number): Value {
    return new Optional(this.elementType, this.cellAt(offset));
  }

  override store(offset: number, value: Value): void {
    const cell = unwrapped(value);
    if (cell !== undefined) this.values[offset] = convert(this.valueType, cell);
    this.mask[offset] = cell === undefined;
  }

  /** Gives a vector other cells, which already have its type. */
  replaceCells(cells: readonly Cell[]): void {
    this.values.length = this.mask.length = cells.length;
    cells.forEach((cell, offset) => {
      if (cell !== undefined) this.values[offset] = cell;
      this.mask[offset] = cell === undefined;
    });
  }

  override getField(name: string): Value | undefined {
    if (name === "isnull") return arrayOf(Bool, this.mask, this.dims);
    const isWhole = name === "values" && !this.mask.includes(true);
    return isWhole ? arrayOf(this.valueType, this.values as Value[], this.dims) : undefined;
  }
}

/** The cells must already have the type. */
export function optionalArrayOf(flavour: Flavour, type: TypeLike, cells: Cell[], dims?: Dims): OptionalArray {
  const mask = cells.map((cell) => cell === undefined);
  return new OptionalArray(flavour, type, cells, mask, dims?.length === 1 ? undefined : dims);
}

export function nullArray(flavour: Flavour, type: TypeLike, dims: Dims): OptionalArray {
  const cells = tabulate<Cell>(countOf(dims), () => undefined);
  return optionalArrayOf(flavour, type, cells, dims);
}

/** The elements of any array without their wrappers, in a fresh list. */
export function cellsOf(array: Value): Cell[] {
  if (!(array instanceof OptionalArray)) return valuesOf(array).map(unwrapped);
  return tabulate(array.mask.length, (offset) => array.cellAt(offset));
}

export const presentCells = (array: Value): Value[] => cellsOf(array).filter((cell) => cell !== undefined);

export const convertedCells = (type: TypeLike, cells: readonly Cell[]): Cell[] =>
  cells.map((cell) => (cell === undefined ? cell : convert(type, cell)));

/** The element type of an array without its wrapper. */
export function valueTypeOf(flavour: Flavour, array: Value): TypeLike {
  const type = elementTypeOf(array);
  return wrappedType(type) ?? (type !== Bottom && isSubtype(type, flavour.scalarType.whole) ? Any : type);
}

/** `convert(NullableArray{type}, array)`, which shares the elements of an `Array` of that type. */
export function toOptionalArray(flavour: Flavour, array: Value, type = valueTypeOf(flavour, array)): OptionalArray {
  if (array instanceof OptionalArray && array.flavour === flavour && array.valueType === type) return array;
  const cells = cellsOf(array);
  const isShared =
    array instanceof JuliaArray &&
    array.type.name === ArrayName &&
    array.elementType === type &&
    !array.data.some((value) => value instanceof Optional);
  return optionalArrayOf(flavour, type, isShared ? array.data : convertedCells(type, cells), dimsOf(array));
}
