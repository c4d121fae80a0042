// Determinants, inverses, solutions and ranks, by Gaussian elimination. LAPACK's rounding is not reproduced.
import {
  convertedArray,
  dimsOf,
  elementTypeOf,
  type LazyArray,
  tabulate,
  valuesOf,
} from "../../../base/arrays/helpers";
import { abs, float, isLess, isZero, minus, one, over, times, zero } from "../../../base/numbers/operations";
import { isFloatType, makeFloat, spacingAt } from "../../../base/numbers/primitives";
import { isRational, toNumber } from "../../../base/numbers/reals";
import { method, record, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Float32, Float64 } from "../../../runtime/core-types";
import { convert, promoteTypes } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import type { DataType, TypeLike } from "../../../runtime/types";
import { Float, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick, vary } from "../../../runtime/world";
import { cellsOf, dense, everyCell, matrixOf, numberTypeIn, sideOf } from "./matrices";

const Singular = typeNamed("LinearAlgebra.SingularException");

/** Where rounding may have moved a result by more than this share, it says nothing of Julia's. */
const MOST_RELATIVE_ERROR = 1e-3;

/** The type in which such numbers are divided. */
export function fieldOf(type: TypeLike): DataType {
  const unit = over(one(type), one(type));
  const isKnown = typeOf(unit) === Float64 || typeOf(unit) === Float32 || isRational(unit);
  return isKnown ? typeOf(unit) : unsupported("elimination on such numbers");
}

const isShort = (x: Value) => Number.isInteger(toNumber(x) * 16) && Math.abs(toNumber(x)) < 128;
const isPowerOfTwo = (x: Value) => Number.isInteger(Math.log2(Math.abs(toNumber(x))));
const largestOf = (values: readonly Value[]) =>
  values.reduce<number>((most, x) => Math.max(most, Math.abs(toNumber(x))), 0);

/** Reduces `[A B]` to triangular form, taking the largest pivot of each column. */
export class Elimination {
  readonly rows: Value[][];
  readonly size: number;
  sign = 1;
  /** For each row, the one that it was at first. Below the diagonal, the rows hold the factors that cleared them. */
  readonly order: number[];
  /** The first column without a pivot, from 1. */
  singularAt?: number;
  /** No order of the operations could have rounded. */
  isExact = true;
  /** Other rounding may have picked another pivot. */
  hasCloseChoice = false;

  constructor(
    readonly type: DataType,
    matrix: Value,
    right: Value,
  ) {
    const size = (this.size = sideOf(matrix));
    this.order = tabulate(size, (i) => i);
    const [a, b, width] = [cellsOf(matrix), cellsOf(right), dimsOf(right)[1] ?? 1];
    this.rows = tabulate(size, (i) =>
      tabulate(size + width, (j) => this.noted(convert(type, j < size ? a(i, j) : b(i, j - size)))),
    );
    for (let k = 0; k < size; k++) this.clearColumn(k);
  }

  private noted(x: Value): Value {
    if (!isFloatType(this.type)) return x;
    this.isExact &&= isShort(x);
    return Number.isFinite(toNumber(x)) ? x : unsupported("elimination on numbers that are not finite");
  }

  private divided(x: Value, pivot: Value): Value {
    if (isFloatType(this.type) && !isZero(x)) this.isExact &&= isPowerOfTwo(pivot);
    return this.noted(over(x, pivot));
  }

  private clearColumn(k: number): void {
    const { rows } = this;
    const best = rows.reduce((found, row, i) => (i > k && isLess(abs(rows[found][k]), abs(row[k])) ? i : found), k);
    if (!this.isExact) {
      const sizes = rows.slice(k).map((row) => Math.abs(toNumber(row[k])));
      this.hasCloseChoice ||= sizes.filter((size) => size > sizes[best - k] * (1 - 1e-9)).length > 1 && k > 0;
    }
    if (isZero(rows[best][k])) return void (this.singularAt ??= k + 1);
    if (best !== k) {
      for (const list of [rows, this.order] as unknown[][]) [list[k], list[best]] = [list[best], list[k]];
      this.sign = -this.sign;
    }
    for (const row of rows.slice(k + 1)) {
      tick();
      const factor = (row[k] = this.divided(row[k], rows[k][k]));
      for (let j = k + 1; j < row.length; j++) row[j] = this.noted(minus(row[j], times(factor, rows[k][j])));
    }
  }

  /** The solution of `A X = B`, column after column. */
  solve(): Value[] {
    const { rows, size } = this;
    if (this.singularAt) {
      if (!this.isExact) unsupported("solving with a matrix that is nearly singular");
      throw new JuliaError(Singular.make(this.singularAt));
    }
    return tabulate(rows[0].length - size, (column) => {
      const x: Value[] = [];
      for (let i = size - 1; i >= 0; i--) {
        tick();
        let rest = rows[i][size + column];
        for (let j = i + 1; j < size; j++) rest = this.noted(minus(rest, times(rows[i][j], x[j])));
        x[i] = this.divided(rest, rows[i][i]);
      }
      return x;
    }).flat();
  }
}

const identityLike = (matrix: Value, type: DataType) => matrixOf(type, dimsOf(matrix), (i, j) => i === j);

/** A bound on the relative error of a solution. */
export function errorBound(matrix: Value, type: DataType): number {
  const inverse = new Elimination(type, matrix, identityLike(matrix, type)).solve();
  const bound = sideOf(matrix) ** 2 * largestOf(valuesOf(matrix)) * largestOf(inverse) * spacingAt(type, 1);
  return bound < MOST_RELATIVE_ERROR ? bound : unsupported("the rounding of a matrix that is nearly singular");
}

/** Moves each value in the later runs, not all the same way. Even an exact zero may have either sign. */
export function inDoubt(type: DataType, values: readonly Value[], relativeError: number): Value[] {
  const error = relativeError * largestOf(values);
  return values.map((value, index) => {
    if (!error && !isZero(value)) return value;
    const [run, x] = [vary("digits", "the rounding of LAPACK"), toNumber(value)];
    const direction = run % 2 ? 1 : -1;
    return makeFloat(type, run === 0 ? x + 0 : error ? x + direction * error * (1 + (index % 3) / 2) : direction * 0);
  });
}

const isTriangular = (matrix: Value) =>
  everyCell(matrix, (x, i, j) => i <= j || isZero(x)) || everyCell(matrix, (x, i, j) => i >= j || isZero(x));

/** By the normal equations, which lose twice the digits that Julia's factorization does. */
function leastSquares(matrix: Value, right: Value): Value {
  const [a, b] = [matrix, right].map((each) => float(each));
  if (elementTypeOf(a) !== Float64 || elementTypeOf(b) !== Float64)
    unsupported("solving with a matrix that is not square");
  const flipped = builtInFunction("permutedims")(a);
  return inexactSolution(times(flipped, a), times(flipped, b));
}

/** For a method of Julia's that may round where elimination does not. */
export function inexactSolution(matrix: Value, right: Value): Value {
  if (dimsOf(matrix)[0] !== dimsOf(right)[0]) unsupported("the error for a system whose sizes do not fit");
  const type = fieldOf(promoteTypes(numberTypeIn(matrix), numberTypeIn(right)));
  const system = new Elimination(type, matrix, right);
  if (system.singularAt || type !== Float64 || float(numberTypeIn(matrix)) !== type) unsupported("solving this system");
  return convertedArray(type, inDoubt(type, system.solve(), errorBound(matrix, type)), dimsOf(right));
}

export function solution(matrix: Value, right: Value): Value {
  const [rows, columns] = dimsOf(matrix);
  if (rows > columns && columns > 0) return leastSquares(matrix, right);
  if (rows !== columns || rows === 0) unsupported("solving with a matrix that is not square");
  if (rows !== dimsOf(right)[0]) unsupported("the error for a system whose sizes do not fit");
  const type = fieldOf(promoteTypes(numberTypeIn(matrix), numberTypeIn(right)));
  const system = new Elimination(type, matrix, right);
  if (system.singularAt && isTriangular(matrix)) unsupported("the error for a singular triangular matrix");
  const values = system.solve();
  if (!isFloatType(type)) return convertedArray(type, values, dimsOf(right));
  // A narrower matrix is factorized in its own precision.
  if (float(numberTypeIn(matrix)) !== type) unsupported("solving with numbers of different precisions");
  return convertedArray(type, inDoubt(type, values, system.isExact ? 0 : errorBound(matrix, type)), dimsOf(right));
}

export function inverse(matrix: Value): Value {
  sideOf(matrix);
  return solution(matrix, identityLike(matrix, numberTypeIn(matrix)));
}

export const diagonalProduct = (matrix: Value, type: TypeLike): Value => {
  const cell = cellsOf(matrix);
  return tabulate(sideOf(matrix), (i) => cell(i, i)).reduce((product, x) => times(product, x), one(type));
};

function determinant(matrix: Value): Value {
  const [height, width] = dimsOf(matrix);
  if (height !== width && has("oblongTrianglesHaveDeterminants"))
    unsupported("the determinant of a matrix that is not square");
  const [size, type] = [sideOf(matrix), fieldOf(numberTypeIn(matrix))];
  if (isTriangular(matrix)) return convert(type, diagonalProduct(matrix, numberTypeIn(matrix)));
  const { rows, sign, singularAt, isExact } = new Elimination(type, matrix, matrixOf(type, [size, 0], zero));
  if (singularAt) return isExact ? zero(type) : unsupported("the determinant of a matrix that is nearly singular");
  const product = rows.reduce((total, row, i) => times(total, row[i]), convert(type, sign));
  return isExact ? product : inDoubt(type, [product], errorBound(matrix, type))[0];
}

/** Julia adds the logarithms of the pivots. */
function logOfSize(matrix: Value): Value {
  const size = determinant(matrix);
  if (!(size instanceof Float) || !(Math.abs(Math.log(Math.abs(size.value))) < 600))
    unsupported("the logarithm of this determinant");
  const [run, logarithm] = [vary("digits", "the rounding of LAPACK"), Math.log(Math.abs(size.value))];
  const error = (Math.abs(logarithm) + 1) * errorBound(matrix, Float64);
  return new Float(run === 0 ? logarithm : logarithm + (run % 2 ? error : -error));
}

/** By fraction-free elimination, for integers so small that no singular value can be near the threshold. */
function rank(matrix: Value): number {
  const [[height, width], cell] = [dimsOf(matrix), cellsOf(matrix)];
  const entry = (i: number, j: number) =>
    Number.isInteger(toNumber(cell(i, j))) ? BigInt(toNumber(cell(i, j))) : unsupported("the rank of such a matrix");
  let rows = tabulate(height, (i) => tabulate(width, (j) => entry(i, j)));
  let [count, divisor] = [0, 1n];
  for (let k = 0; k < width; k++) {
    const pivot = rows.find((row) => row[k] !== 0n);
    if (!pivot) continue;
    rows = rows
      .filter((row) => row !== pivot)
      .map((row) => row.map((x, j) => (x * pivot[k] - row[k] * pivot[j]) / divisor));
    [count, divisor] = [count + 1, pivot[k]];
  }
  // The nonzero singular values multiply to at least 1, and none exceeds the norm.
  const norm = Math.sqrt(valuesOf(matrix).reduce<number>((sum, x) => sum + toNumber(x) ** 2, 0));
  const isCertain = norm ** count * 100 * Math.max(height, width) * spacingAt(fieldOf(numberTypeIn(matrix)), 1) < 1;
  return isCertain ? count : unsupported("the rank of such a matrix");
}

const MATRIX = "AbstractMatrix{<:Number}";

export const solving = topic("Base", () => [
  method("inv(a::Matrix{<:Number})", inverse),
  method("\\(a::Matrix{<:Number}, b::Union{Vector{<:Number},Matrix{<:Number}})", solution),
  method("\\(a::Matrix{<:Number}, b::AbstractRange{<:Number})", (a, b) => solution(a, dense(b))),
  ["Adjoint", "Transpose"].map((name) =>
    method(`inv(a::LinearAlgebra.${name}{<:Real,<:Matrix})`, (a: LazyArray) =>
      builtInFunction(name.toLowerCase())(inverse(a.parent!)),
    ),
  ),
  ["Adjoint", "Transpose"].map((name) =>
    method(`\\(a::LinearAlgebra.${name}{<:Real,<:Matrix}, b::Vector{<:Real})`, (a, b) => inexactSolution(dense(a), b)),
  ),
  method("/(b::Matrix{<:Real}, a::Matrix{<:Real})", (b, a) => {
    const flipped = (matrix: Value) => builtInFunction("permutedims")(matrix);
    return flipped(solution(flipped(a), flipped(b)));
  }),
]);

export const elimination = topic("LinearAlgebra", () => [
  record("struct SingularException <: Exception; info::Int; end"),
  method("det(x::Number)", (x) => x),
  method(`det(a::${MATRIX})`, determinant),
  method("rank(a::AbstractMatrix{<:Real})", rank),
  method("logdet(a::Matrix{<:Real})", (a) =>
    isLess(0, determinant(a)) ? logOfSize(a) : unsupported("the logarithm of this determinant"),
  ),
  method("logabsdet(a::Matrix{<:Real})", (a) => tuple(logOfSize(a), builtInFunction("sign")(determinant(a)))),
  method("pinv(a::Matrix{<:Real})", (a) => {
    const [rows, columns] = dimsOf(a);
    const unit = matrixOf(Float64, [rows, rows], (i, j) => i === j);
    return rows < columns
      ? unsupported("`pinv` of a wide matrix")
      : (rows === columns ? inexactSolution : leastSquares)(a, unit);
  }),
]);
