// A vector whose elements are drawn from a list of levels.
import { type Dims, LazyArray } from "../../../base/arrays/helpers";
import { sortStably } from "../../../base/collections/sorting/merge-sort";
import { typeNamed } from "../../../registry/type-handles";
import { convert, isequal, isless } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType, TypeLike } from "../../../runtime/types";
import type { JuliaObject, Value } from "../../../runtime/values";
import { distinct, numberCells } from "../keys";
import { cellsOf, valueTypeOf } from "../nullable-arrays/optional-array";
import { type Cell, NULLABLE, optionalOf, unwrapped } from "../nullables/optional";

const [ValueType, PlainType, NullableType] = ["CategoricalValue", "CategoricalArray", "NullableCategoricalArray"].map(
  (name) => typeNamed(`CategoricalArrays.${name}`),
);

export interface Pool {
  readonly levelType: TypeLike;
  /** The integer type in which Julia stores an element. */
  readonly referenceType: DataType;
  levels: Value[];
  isOrdered: boolean;
}

export class CategoricalValue {
  constructor(
    readonly pool: Pool,
    readonly level: Value,
  ) {}

  get type(): DataType {
    return ValueType.of(this.pool.levelType, this.pool.referenceType);
  }

  get position(): number {
    return this.pool.levels.findIndex((level) => isequal(level, this.level));
  }

  isIdenticalTo(other: JuliaObject): boolean {
    return this.pool === (other as CategoricalValue).pool && this.position === (other as CategoricalValue).position;
  }
}

export const levelOf = <T extends Cell>(cell: T): T | Value => (cell instanceof CategoricalValue ? cell.level : cell);

export class CategoricalArray extends LazyArray {
  readonly type: DataType;
  readonly isLinear = true;

  /** @param cells Each is one of the pool's levels, or null. */
  constructor(
    readonly pool: Pool,
    public cells: Cell[],
    readonly isNullable: boolean,
  ) {
    super();
    this.type = (isNullable ? NullableType : PlainType).of(pool.levelType, 1, pool.referenceType);
  }

  get dims(): Dims {
    return [this.cells.length];
  }

  peek(offset: number): Value | undefined {
    const { pool, cells } = this;
    const value = cells[offset] === undefined ? undefined : new CategoricalValue(pool, cells[offset]);
    return this.isNullable ? optionalOf(NULLABLE, ValueType.of(pool.levelType, pool.referenceType), value) : value;
  }

  override store(offset: number, value: Value): void {
    const { levels, levelType } = this.pool;
    const cell = levelOf(unwrapped(value));
    if (cell === undefined && !this.isNullable) unsupported("storing a null in a CategoricalArray");
    const level = cell === undefined ? cell : convert(levelType, cell);
    if (level !== undefined && !levels.some((known) => isequal(known, level))) levels.push(level);
    this.cells[offset] = level;
  }

  /** Another vector, with a copy of these levels. */
  withCells(cells: Cell[], isNullable = this.isNullable, referenceType = this.pool.referenceType): CategoricalArray {
    return new CategoricalArray({ ...this.pool, referenceType, levels: [...this.pool.levels] }, cells, isNullable);
  }

  /** For each element the position of its level, or `undefined` for a null. */
  positions(): Cell[] {
    const { length } = this.pool.levels;
    const { ids } = numberCells([...this.pool.levels, ...this.cells]);
    return this.cells.map((cell, offset) => (cell === undefined ? cell : ids[length + offset]));
  }
}

/** The plain values in any vector: without `Nullable` around them, and levels for categorical values. */
export function plainCellsOf(vector: Value): Cell[] {
  if (vector instanceof CategoricalArray) return vector.cells.slice();
  const cells = cellsOf(vector);
  for (let at = 0; at < cells.length; at++) cells[at] = levelOf(cells[at]);
  return cells;
}

export function toCategorical(vector: Value, isNullable: boolean, referenceType: DataType): CategoricalArray {
  const cells = plainCellsOf(vector);
  if (!isNullable && cells.includes(undefined)) unsupported("a null in a CategoricalArray");
  if (vector instanceof CategoricalArray) return vector.withCells(cells, isNullable, referenceType);
  const levels = sortStably(distinct(cells.filter((cell) => cell !== undefined)), isless);
  const pool = { levelType: valueTypeOf(NULLABLE, vector), referenceType, levels, isOrdered: false };
  return new CategoricalArray(pool, cells, isNullable);
}
