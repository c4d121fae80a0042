// Diagonals, triangles and symmetry of any matrix, and arithmetic in place.
import {
  convertedArray,
  dimsOf,
  elementTypeOf,
  isBitArray,
  readDims,
  storeAll,
  tabulate,
  valuesOf,
} from "../../../base/arrays/helpers";
import { abs, conj, float, isEqual, isZero, over, plus, times, zero } from "../../../base/numbers/operations";
import { isHardwareFloat, toNumber } from "../../../base/numbers/reals";
import { exported, method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Real } from "../../../runtime/core-types";
import { promoteTypes, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { Float, pair, type Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { cellsOf, everyCell, matrixOf, numberTypeIn, sideOf } from "./matrices";
import { Structured } from "./structured";

/** The offsets of the elements on a diagonal. */
function diagonalOffsets([rows, columns]: readonly number[], k: number): number[] {
  if (k > columns || -k > rows) unsupported("a diagonal outside the matrix");
  const [row, column] = [Math.max(0, -k), Math.max(0, k)];
  return tabulate(Math.min(rows - row, columns - column), (i) => row + i + (column + i) * rows);
}

function diagonalIndices(dims: readonly number[], k: number): Value {
  const offsets = diagonalOffsets(dims, k);
  return offsets.length
    ? builtInFunction(":")(offsets[0] + 1, dims[0] + 1, offsets.at(-1)! + 1)
    : unsupported("an empty diagonal");
}

function diagonal(matrix: Value, k: number): Value {
  const values = valuesOf(matrix);
  const found = diagonalOffsets(dimsOf(matrix), k).map((offset) => values[offset]);
  return convertedArray(elementTypeOf(matrix), found);
}

function fromDiagonals(pairs: readonly Struct[], dims?: number[]): Value {
  if (pairs.length === 0) unsupported("`diagm` of nothing");
  const bands = pairs.map(({ fields: [k, vector] }) => ({ k: toIndex(k), values: valuesOf(vector) }));
  if (pairs.some(({ fields }) => isBitArray(fields[1]))) unsupported("`diagm` of bits");
  const type = pairs.map(({ fields }): TypeLike => numberTypeIn(fields[1])).reduce(promoteTypes);
  const side = Math.max(...bands.map(({ k, values }) => values.length + Math.abs(k)));
  const shape = dims ?? [side, side];
  if (bands.some(({ k, values }) => diagonalOffsets(shape, k).length < values.length))
    unsupported("too long a diagonal");
  return matrixOf(type, shape, (i, j) =>
    bands.reduce(
      (sum, { k, values }) => plus(sum, (j - i === k ? values[Math.min(i, j)] : undefined) ?? zero(type)),
      zero(type),
    ),
  );
}

const TRIANGLES = { triu: (band: number, k: number) => band >= k, tril: (band: number, k: number) => band <= k };

function isMirrored(matrix: Value, flip: (x: Value) => Value): boolean {
  const [[rows, columns], cell] = [dimsOf(matrix), cellsOf(matrix)];
  return rows === columns && everyCell(matrix, (x, i, j) => isEqual(x, flip(cell(j, i))));
}

function storeInto(target: Value, result: Value): Value {
  if (String(dimsOf(target)) !== String(dimsOf(result))) unsupported("the error for a target of another size");
  return storeAll(target, valuesOf(result));
}

function productInto(target: Value, a: Value, b: Value, alpha?: Value, beta?: Value): Value {
  if (target === a || target === b) unsupported("a product into one of its factors");
  if (alpha === undefined || beta === undefined) return storeInto(target, times(a, b));
  return storeInto(target, combination(alpha, times(a, b), beta, target));
}

/** `a x + b y`, where it does not matter whether BLAS fuses the operations. */
function combination(a: Value, x: Value, b: Value, y: Value): Value {
  const isShort = (each: Value) =>
    !isHardwareFloat(each) || (Number.isInteger(toNumber(each) * 16) && Math.abs(toNumber(each)) < 128);
  const isWhole = (each: Value) => builtInFunction("isinteger")(each) === true;
  const all = [a, b, ...valuesOf(x), ...valuesOf(y)];
  return all.every(isWhole) || all.every((each) => isa(each, Real) && isShort(each))
    ? plus(times(a, x), times(b, y))
    : unsupported("the rounding of this BLAS routine");
}

function operatorNorm(matrix: Value, p: Value): Value {
  const dims = isEqual(p, 1) ? 1 : isEqual(p, new Float(Infinity)) ? 2 : unsupported("this operator norm");
  const sizes = convertedArray(
    float(typeOf(abs(zero(numberTypeIn(matrix))))) as TypeLike,
    valuesOf(matrix).map((x) => abs(x)),
    dimsOf(matrix),
  );
  return builtInFunction("maximum")(builtInFunction("sum").with([sizes], new Map([["dims", dims]])));
}

const MATRIX = "AbstractMatrix{<:Number}";

export const parts = topic("LinearAlgebra", () => [
  exported(`BLAS Bidiagonal BunchKaufman Cholesky CholeskyPivoted ColumnNorm Diagonal Eigen Factorization GeneralizedEigen
    GeneralizedSVD GeneralizedSchur Hermitian Hessenberg I LAPACK LAPACKException LDLt LQ LU LowerTriangular NoPivot
    PosDefException QR QRPivoted RankDeficientException RowMaximum RowNonZero SVD Schur SingularException SymTridiagonal
    Symmetric Tridiagonal UniformScaling UnitLowerTriangular UnitUpperTriangular UpperHessenberg UpperTriangular
    ZeroPivotException adjoint! axpby! axpy! bunchkaufman bunchkaufman! cholesky cholesky! cond condskeel copy_adjoint!
    copy_transpose! copytrito! cross det diag diagind diagm dot eigen eigen! eigmax eigmin eigvals eigvals! eigvecs
    factorize givens hermitianpart hermitianpart! hessenberg hessenberg! isdiag ishermitian isposdef isposdef! issuccess
    issymmetric istril istriu ldiv! ldlt ldlt! lmul! logabsdet logdet lowrankdowndate lowrankdowndate! lowrankupdate
    lowrankupdate! lq lq! lu lu! lyap mul! norm normalize normalize! nullspace opnorm ordschur ordschur! pinv qr qr! rank
    rdiv! reflect! rmul! rotate! schur schur! svd svd! svdvals svdvals! sylvester tr transpose! tril tril! triu triu! × ⋅`),
  method("checksquare(a::AbstractMatrix)", sideOf),
  method("diag(a::AbstractMatrix, k::Int=0)", (a, k: number) =>
    isBitArray(a) ? unsupported("the diagonal of bits") : diagonal(a, k),
  ),
  method("diagind(a::Matrix, k::Int=0)", (a, k: number) => diagonalIndices(dimsOf(a), k)),
  method("diagind(m::Int, n::Int, k::Int=0)", (m, n, k: number) => diagonalIndices(readDims([m, n]), k)),
  since(
    "diagonalViews",
    exported("diagview"),
    method("diagview(a::Matrix, k::Int=0)", (a, k: number) =>
      builtInFunction("view")(a, diagonalIndices(dimsOf(a), k)),
    ),
  ),
  since(
    "hermitianParts",
    method(
      "hermitianpart(a::Matrix{<:Real})",
      (a) => (sideOf(a), new Structured("Hermitian", over(plus(a, builtInFunction("permutedims")(a)), 2))),
    ),
  ),
  method("diagm(pairs::Pair{<:Integer,<:AbstractVector}...)", (pairs: Struct[]) => fromDiagonals(pairs)),
  since(
    "matricesFromSizes",
    method("diagm(v::AbstractVector)", (v) => fromDiagonals([pair(0, v)])),
    method("diagm(m::Int, n::Int, v::AbstractVector)", (m: number, n: number, v: Value) =>
      fromDiagonals([pair(0, v)], [m, n]),
    ),
    method(
      "diagm(m::Int, n::Int, pairs::Pair{<:Integer,<:AbstractVector}...)",
      (m: number, n: number, pairs: Struct[]) => fromDiagonals(pairs, [m, n]),
    ),
  ),
  method("tr(x::Number)", (x) => x),
  method(`tr(a::${MATRIX})`, (a) => {
    const [cell, type] = [cellsOf(a), numberTypeIn(a)];
    const terms = tabulate(sideOf(a), (i) => cell(i, i));
    const total = terms.reduce((sum, x) => plus(sum, x), zero(type));
    const generic = builtInFunction("sum")(convertedArray(type, terms));
    return typeOf(total) === typeOf(generic) ? generic : unsupported("the type of this trace");
  }),

  Object.entries(TRIANGLES).map(([name, isKept]) => {
    const kept = (a: Value, k: number) => {
      const [cell, type] = [cellsOf(a), elementTypeOf(a)];
      if (Math.abs(toIndex(k)) > Math.min(...dimsOf(a)) && !has("matricesFromSizes"))
        unsupported("a diagonal outside the matrix");
      return matrixOf(type, dimsOf(a), (i, j) => (isKept(j - i, k) ? cell(i, j) : zero(cell(i, j))));
    };
    return [
      method(`${name}(a::Matrix{<:Number}, k::Int=0)`, kept),
      method(`${name}!(a::Matrix{<:Number}, k::Int=0)`, (a, k: number) => storeInto(a, kept(a, k))),
      method(`is${name}(a::${MATRIX}, k::Int=0)`, (a, k: number) =>
        everyCell(a, (x, i, j) => isKept(j - i, k) || isZero(x)),
      ),
    ];
  }),
  ["isdiag", "issymmetric", "istriu", "istril"].map((name) =>
    method(`${name}(x::Number)`, (x) => name !== "issymmetric" || isEqual(x, x)),
  ),
  method(`isdiag(a::${MATRIX})`, (a) => everyCell(a, (x, i, j) => i === j || isZero(x))),
  method(`issymmetric(a::${MATRIX})`, (a) => isMirrored(a, (x) => x)),
  method(`ishermitian(a::${MATRIX})`, (a) => isMirrored(a, conj)),

  method(`opnorm(a::Matrix{<:Number}, p::Real)`, operatorNorm),
  method("mul!(target::Union{Array,SubArray}, a::AbstractVecOrMat, b::AbstractVecOrMat)", (target, a, b) =>
    productInto(target, a, b),
  ),
  since(
    "fiveArgumentProducts",
    method("mul!(target::Array, a::AbstractMatrix, b::AbstractVecOrMat, α::Real, β::Real)", productInto),
  ),
  method("mul!(target::Array, x::Number, a::Array{<:Number})", (target, x, a) => storeInto(target, times(x, a))),
  method("mul!(target::Array, a::Array{<:Number}, x::Number)", (target, a, x) => storeInto(target, times(a, x))),
  method("rdiv!(a::Array{<:Real}, x::Real)", (a, x) => storeInto(a, over(a, x))),
  method("ldiv!(x::Real, a::Array{<:Real})", (x, a) => storeInto(a, over(a, x))),
  method("rmul!(a::Array{<:Number}, x::Number)", (a, x) => storeInto(a, times(a, x))),
  method("lmul!(x::Number, a::Array{<:Number})", (x, a) => storeInto(a, times(x, a))),
  method("axpy!(a::Real, x::Array{<:Real}, y::Array{<:Real})", (a, x, y) => storeInto(y, combination(a, x, 1, y))),
  method("axpby!(a::Real, x::Array{<:Real}, b::Real, y::Array{<:Real})", (a, x, b, y) =>
    storeInto(y, combination(a, x, b, y)),
  ),
  ["transpose", "adjoint"].map((name) =>
    method(`${name}!(target::Matrix, a::Matrix{<:Number})`, (target, a) =>
      target === a ? unsupported("transposing a matrix into itself") : storeInto(target, builtInFunction(name)(a)),
    ),
  ),
]);
