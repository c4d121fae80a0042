// Diagonal, triangular and symmetric views of an array.
import { type Access, accessOf, dimsOf, elementTypeOf, LazyArray, read } from "../../../base/arrays/helpers";
import { conj, isEqual, isZero, one, real, zero } from "../../../base/numbers/operations";
import { typeNamed } from "../../../registry/type-handles";
import { isIdentical } from "../../../runtime/identity";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Char, typeOf, type Value } from "../../../runtime/values";
import { numberTypeIn, sideOf } from "./matrices";

export const TRIANGULAR = ["UpperTriangular", "LowerTriangular", "UnitUpperTriangular", "UnitLowerTriangular"] as const;
export const MIRRORED = ["Symmetric", "Hermitian"] as const;
export const SHAPES = ["Diagonal", ...TRIANGULAR, ...MIRRORED] as const;
export type Shape = (typeof SHAPES)[number];

const handles = new Map(SHAPES.map((shape) => [shape, typeNamed(`LinearAlgebra.${shape}`)]));

export class Structured extends LazyArray {
  readonly type: DataType;
  readonly dims: readonly number[];
  readonly isLinear = false;
  private readonly source: Access;

  /** @param isUpper Which triangle of the parent holds the elements. */
  constructor(
    readonly shape: Shape,
    override readonly parent: Value,
    readonly isUpper = !shape.includes("Lower"),
  ) {
    super(parent);
    const side = shape === "Diagonal" ? dimsOf(parent)[0] : sideOf(parent);
    this.type = handles.get(shape)!.of(numberTypeIn(parent), typeOf(parent));
    this.dims = [side, side];
    this.source = accessOf(parent);
  }

  get isMirrored(): boolean {
    return this.shape === "Symmetric" || this.shape === "Hermitian";
  }

  /** Whether a position lies on the diagonal or in the triangle that the parent holds. */
  holds(row: number, column: number): boolean {
    return row === column || (this.shape !== "Diagonal" && row < column === this.isUpper);
  }

  private position(offset: number): [number, number] {
    return [offset % this.dims[0], Math.floor(offset / this.dims[0])];
  }

  peek(offset: number): Value {
    const [[row, column], type] = [this.position(offset), elementTypeOf(this)];
    if (!this.holds(row, column)) {
      if (!this.isMirrored) return zero(type);
      const mirrored = read(this.source, column + row * this.dims[0]);
      return this.shape === "Hermitian" ? conj(mirrored) : mirrored;
    }
    if (row === column && this.shape.startsWith("Unit")) return one(type);
    const element = read(this.source, this.shape === "Diagonal" ? row : offset);
    return row === column && this.shape === "Hermitian" ? convert(type, real(element)) : element;
  }

  override store(offset: number, value: Value): void {
    const [row, column] = this.position(offset);
    const isFree = row === column ? !this.shape.startsWith("Unit") : this.holds(row, column) && !this.isMirrored;
    if (isFree && this.shape !== "Hermitian") return this.source.store(this.shape === "Diagonal" ? row : offset, value);
    const isUnchanged = !this.isMirrored && (row === column ? isEqual(value, 1) : isZero(value));
    if (!isUnchanged) unsupported(`assigning to this element of a ${this.shape} matrix`);
  }

  override getField(name: string): Value | undefined {
    if (name === "uplo" && this.isMirrored) return new Char((this.isUpper ? "U" : "L").charCodeAt(0));
    return name === (this.shape === "Diagonal" ? "diag" : "data") ? this.parent : undefined;
  }

  isIdenticalTo(other: object): boolean {
    return isIdentical(this.parent, (other as Structured).parent) && this.isUpper === (other as Structured).isUpper;
  }

  /** The same structure on another array. */
  on(parent: Value): Structured {
    return new Structured(this.shape, parent, this.isUpper);
  }
}
