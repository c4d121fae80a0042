// `lu` and `cholesky` of real square matrices. Where a step rounds, the last digits are in doubt.
import { convertedArray, dimsOf, valuesOf } from "../../../base/arrays/helpers";
import { intVector, vectorType } from "../../../base/collections/common";
import { isLess, zero } from "../../../base/numbers/operations";
import { toNumber } from "../../../base/numbers/reals";
import { method, opaqueType, procedure, record, since, topic, type } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Float64, Int64 } from "../../../runtime/core-types";
import { cursorOver } from "../../../runtime/iteration";
import { displayed, type Output, shown } from "../../../runtime/output";
import { JuliaError, unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Float, type JuliaArray, type Struct, type Sym, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { Elimination, errorBound, fieldOf, inDoubt, inexactSolution } from "./elimination";
import { type Cell, cellsOf, matrixOf, numberTypeIn, sideOf } from "./matrices";
import { Structured } from "./structured";

const [LU, Cholesky, NotDefinite] = ["LU", "Cholesky", "PosDefException"].map((name) =>
  typeNamed(`LinearAlgebra.${name}`),
);

class Factorization {
  /** @param parts In the order of destructuring. */
  constructor(
    readonly type: DataType,
    readonly matrix: Value,
    readonly parts: Readonly<Record<string, Value>>,
  ) {}
}

function floatMatrix(matrix: Value): JuliaArray {
  const isUsable = sideOf(matrix) > 0 && fieldOf(numberTypeIn(matrix)) === Float64;
  return isUsable
    ? convertedArray(Float64, valuesOf(matrix), dimsOf(matrix))
    : unsupported("factorizing such a matrix");
}

/** A triangle of computed cells in a matrix whose other cells are exact. */
function triangle(
  side: number,
  isInside: (i: number, j: number) => boolean,
  cell: Cell,
  error: number,
  outside: Cell = () => 0,
): Value {
  const computed = valuesOf(matrixOf(Float64, [side, side], (i, j) => (isInside(i, j) ? cell(i, j) : 0)));
  const doubted = inDoubt(Float64, computed, error);
  return matrixOf(Float64, [side, side], (i, j) => (isInside(i, j) ? doubted[i + j * side] : outside(i, j)));
}

function lu(given: Value): Factorization {
  if (!has("pivotsTyped")) unsupported("`lu` in this version");
  const matrix = floatMatrix(given);
  const { rows, order, size, singularAt, isExact, hasCloseChoice } = new Elimination(
    Float64,
    matrix,
    matrixOf(Float64, [sideOf(matrix), 0], zero),
  );
  if (singularAt || hasCloseChoice) unsupported("factorizing a matrix whose pivots are in doubt");
  const [cell, error]: [Cell, number] = [(i, j) => rows[i][j], isExact ? 0 : errorBound(matrix, Float64)];
  return new Factorization(LU.of(Float64, matrix.type, vectorType(Int64)), matrix, {
    L: triangle(
      size,
      (i, j) => i > j,
      cell,
      error,
      (i, j) => i === j,
    ),
    U: triangle(size, (i, j) => i <= j, cell, error),
    p: intVector(order.map((row) => row + 1)),
    P: matrixOf(Float64, [size, size], (i, j) => order[i] === j),
  });
}

/** The rows of the lower factor, or the column, from 1, at which the matrix turns out not to be definite. */
function lowerFactor(matrix: Value): number[][] | number {
  const [cell, rows] = [cellsOf(matrix), new Array<number[]>()];
  for (let i = 0; i < sideOf(matrix); i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 0; j <= i; j++) {
      tick();
      const entry = toNumber(cell(i, j));
      const rest = row.reduce((left, x, k) => left - x * rows[j][k], entry);
      if (i === j && !(Math.abs(rest) > 1e-9 * Math.abs(entry)))
        unsupported("a matrix that is on the edge of being definite");
      if (i === j && rest < 0) return i + 1;
      row.push(i === j ? Math.sqrt(rest) : rest / rows[j][j]);
    }
  }
  return rows;
}

const isSymmetric = (matrix: Value) => builtInFunction("LinearAlgebra.issymmetric")(matrix) === true;

function cholesky(given: Value): Factorization {
  const matrix = floatMatrix(given);
  const rows = isSymmetric(matrix) ? lowerFactor(matrix) : -1;
  if (typeof rows === "number") throw new JuliaError(NotDefinite.make(rows));
  const isExact = rows.every(
    (row, i) => Number.isInteger(Math.log2(row[i])) && row.every((x) => Number.isInteger(16 * x) && Math.abs(x) < 1024),
  );
  const error = isExact ? 0 : errorBound(matrix, Float64);
  const upper = triangle(
    rows.length,
    (i, j) => i <= j,
    (i, j) => new Float(rows[j][i]),
    error,
  );
  return new Factorization(Cholesky.of(Float64, matrix.type), matrix, {
    L: new Structured("LowerTriangular", builtInFunction("permutedims")(upper)),
    U: new Structured("UpperTriangular", upper),
  });
}

const showing =
  (names: string) =>
  (io: Output, _: Value, { type, parts }: Factorization) =>
    io.write(
      [shown(type, io), ...[...names].map((name) => `${name} factor:\n${displayed(parts[name], io)}`)].join("\n"),
    );

export const factorizations = topic("LinearAlgebra", () => [
  type("abstract type Factorization{T} end"),
  opaqueType("struct LU{T,S<:AbstractMatrix{T},P} <: Factorization{T} end"),
  opaqueType("struct Cholesky{T,S<:AbstractMatrix} <: Factorization{T} end"),
  record("struct PosDefException <: Exception; info::Int; end"),
  procedure("Base.showerror(io::IO, e::PosDefException)", (io: Output, e: Struct) =>
    io.write(
      `PosDefException: matrix is not ${e.fields[0] === -1 ? "Hermitian" : "positive definite"}; ${has("definitenessErrorReworded") ? "Factorization" : "Cholesky factorization"} failed.`,
    ),
  ),

  method("lu(a::Matrix{<:Real})", lu),
  method("cholesky(a::Matrix{<:Real})", cholesky),
  ["Symmetric", "Hermitian"].map((shape) =>
    method(`cholesky(a::${shape}{<:Real,<:Matrix})`, (a: Structured) =>
      a.isUpper ? cholesky(a) : unsupported("factorizing a lower triangle"),
    ),
  ),
  method("isposdef(x::Real)", (x) => isLess(0, x)),
  method(
    "isposdef(a::AbstractMatrix{<:Real})",
    (a) => isSymmetric(a) && typeof lowerFactor(floatMatrix(a)) !== "number",
  ),

  procedure("Base.show(io::IO, ::Base.PlainText, f::LU)", showing("LU")),
  procedure("Base.show(io::IO, ::Base.PlainText, f::Cholesky)", showing("U")),
  ["LU", "Cholesky"].map((name) => [
    method(`Base.getproperty(f::${name}, name::Symbol)`, ({ parts }: Factorization, part: Sym) =>
      Object.hasOwn(parts, part.name) ? parts[part.name] : unsupported(`the field \`${part.name}\` of a factorization`),
    ),
    since(
      "choleskyDestructured",
      iterable(name, ({ parts }: Factorization) => cursorOver(Object.values(parts).slice(0, 3))),
    ),
    method(`issuccess(f::${name})`, () => true),
    method(`Base.size(f::${name})`, (f: Factorization) => builtInFunction("size")(f.matrix)),
    method(`Base.\\(f::${name}, b::Union{Vector{<:Real},Matrix{<:Real}})`, (f: Factorization, b) =>
      inexactSolution(f.matrix, b),
    ),
  ]),
  method("det(f::LU)", (f: Factorization) => builtInFunction("LinearAlgebra.det")(f.matrix)),
]);
