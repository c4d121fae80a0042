// Products and powers of matrices.
import { method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Any, ArrayName, Bool, Float32, Float64, Int64, Integer, NumberType } from "../../../runtime/core-types";
import { convert, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { DataType, type TypeLike } from "../../../runtime/types";
import { Float, type Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";
import { known } from "../../known-types";
import { dimsOf, storeAll, valuesOf } from "../common/access";
import { arrayLike, bitArrayOf, convertedArray, isBitArray, widenedArray } from "../common/results";
import { areSameDims, type Dims, tabulate, throwMismatch } from "../common/shapes";
import { elementTypeOf, isArray, rankOf } from "../common/types";
import { numberIn, plus, times } from "../ranges/elements";
import { isRowVector, rowLike } from "../wrappers/transposing";

const [zero, one, inv, copy, complex, equals, broadcast] = [
  "zero",
  "one",
  "inv",
  "copy",
  "complex",
  "==",
  "broadcast",
].map(builtInFunction);

const isFloat = (value: Value) => typeOf(value) === Float64 || typeOf(value) === Float32;

/** Terms so short that their sum is exact in any order, with or without fused multiplication. */
function areExact(terms: readonly number[], bits: number): boolean {
  const unit = 2 ** Math.ceil(Math.log2(terms.reduce((sum, term) => sum + Math.abs(term), 0) || 1) - bits);
  return terms.every((term) => Number.isInteger(term / unit));
}

/** A sum of products whose order of rounding a library decides, moved in later runs by as much as that may. */
function withDoubt(sum: Value, terms: readonly Value[]): Value {
  if (known.Complex.isTypeOf(sum) && isFloat((sum as Struct).fields[0])) {
    return complex(
      ...(sum as Struct).fields.map((part, at) =>
        withDoubt(
          part,
          terms.map((term) => (term as Struct).fields[at]),
        ),
      ),
    );
  }
  if (!isFloat(sum) || terms.length < 2) return sum;
  const [numbers, bits] = [terms.map(numberIn), typeOf(sum) === Float64 ? 52 : 23];
  if (!Number.isFinite(numberIn(sum)) || areExact(numbers, bits - 6)) return sum;
  const run = vary("digits", "the order in which a matrix product is summed");
  const slack = numbers.reduce((total, term) => total + Math.abs(term), 0) * 2 ** -bits;
  return run === 0
    ? sum
    : convert(typeOf(sum), new Float(numberIn(sum) + (run % 2 ? slack : -slack) * Math.ceil(run / 2)));
}

/** A sum of negative zeros stays negative only where it does not start from zero, as for two small square matrices. */
function signedZero(sizes: Dims): Value {
  const isSmallSquare = sizes.every((size) => size === sizes[0]) && [2, 3].includes(sizes[0]);
  return new Float(isSmallSquare === (vary("digits", "the sign of a zero in a matrix product") === 0) ? -0 : 0);
}

const isConcreteNumber = (type: TypeLike) => type instanceof DataType && type.isConcrete && isSubtype(type, NumberType);

function productType(a: Value, b: Value): TypeLike {
  const [x, y] = [elementTypeOf(a), elementTypeOf(b)];
  if (x === Any || y === Any) return Any;
  if (!isConcreteNumber(x) || !isConcreteNumber(y)) unsupported("multiplying matrices of such elements");
  const term = times(one(x), one(y));
  return typeOf(plus(term, term));
}

function throwUnfit(a: Value, b: Value): never {
  const [left, right, type] = [dimsOf(a), dimsOf(b), elementTypeOf(a)];
  const isPlain = [a, b].every((each) => typeOf(each).name === ArrayName && elementTypeOf(each) === type);
  if (!isPlain || left.length !== 2 || (type !== Int64 && type !== Float64))
    unsupported("the error for matrices whose sizes do not fit");
  const [[, inner], [height], isVector] = [left, right, right.length === 1];
  if (has("productErrorsExplained")) {
    const [second, first, theirs] = isVector
      ? [`vector of length ${height}`, "matrix", "length of the vector"]
      : [`matrix of size (${right.join(", ")})`, "first matrix", "first dimension of the second matrix"];
    throwMismatch(
      `incompatible dimensions for matrix multiplication: tried to multiply a matrix of size (${left.join(", ")}) with a ${second}. The second dimension of the ${first}: ${inner}, does not match the ${theirs}: ${height}.`,
    );
  }
  if (type === Int64)
    throwMismatch(
      `matrix A has dimensions (${left}), ${isVector ? `vector B has length ${height}` : `matrix B has dimensions (${right})`}`,
    );
  throwMismatch(
    isVector
      ? `second dimension of A, ${inner}, does not match length of x, ${height}`
      : `A has dimensions (${left}) but B has dimensions (${right})`,
  );
}

function product(a: Value, b: Value): Value {
  const [[rows, inner = 1], [height, columns = 1], type] = [dimsOf(a), dimsOf(b), productType(a, b)];
  if (inner !== height) throwUnfit(a, b);
  const [left, right] = [valuesOf(a), valuesOf(b)];
  const isOuter = rankOf(a) === 1 && isRowVector(b);
  const values = tabulate(rows * columns, (offset) => {
    const [row, column] = [offset % rows, Math.floor(offset / rows)];
    const terms = tabulate(inner, (k) => times(left[row + k * rows], right[k + column * inner]));
    if (inner === 0) return zero(type);
    const sum = terms.reduce((total, term) => plus(total, term));
    if (!isOuter && isFloat(sum) && Object.is(numberIn(sum), -0))
      return convert(type, signedZero([rows, inner, columns]));
    return convert(type, withDoubt(sum, terms));
  });
  if (isRowVector(a)) return rankOf(b) === 1 ? values[0] : rowLike(a, convertedArray(type, values));
  return arrayLike(b, values, rankOf(b) === 1 ? [rows] : [rows, columns], type);
}

function identityLike(matrix: Value): Value {
  const [[rows, columns], type] = [dimsOf(matrix), elementTypeOf(matrix)];
  if (rows !== columns) throwMismatch("multiplicative identity defined only for square matrices");
  return convertedArray(
    type,
    tabulate(rows * rows, (offset) => (offset % (rows + 1) === 0 ? one : zero)(type)),
    [rows, rows],
  );
}

function power(matrix: Value, exponent: number): Value {
  const [rows, columns] = dimsOf(matrix);
  if (rows !== columns || exponent < 0 || (elementTypeOf(matrix) === Bool && exponent < 2))
    unsupported("this power of a matrix");
  if (exponent < 2) return (exponent === 0 ? one : copy)(matrix);
  let result: Value | undefined;
  for (let [square, rest] = [matrix, exponent]; ; square = times(square, square)) {
    if (rest % 2 === 1) result = result === undefined ? square : times(result, square);
    if ((rest = Math.floor(rest / 2)) === 0) return result!;
  }
}

function kronecker(a: Value, b: Value): Value {
  const [[aRows, aColumns = 1], [bRows, bColumns = 1]] = [dimsOf(a), dimsOf(b)];
  const [left, right, rows] = [valuesOf(a), valuesOf(b), aRows * bRows];
  if (isRowVector(a) && isRowVector(b)) unsupported("`kron` of row vectors");
  const values = tabulate(rows * aColumns * bColumns, (offset) => {
    const [row, column] = [offset % rows, Math.floor(offset / rows)];
    return times(
      left[Math.floor(row / bRows) + Math.floor(column / bColumns) * aRows],
      right[(row % bRows) + (column % bColumns) * bRows],
    );
  });
  const dims = rankOf(a) === 1 && rankOf(b) === 1 ? [rows] : [rows, aColumns * bColumns];
  if (isBitArray(a) && isBitArray(b)) return bitArrayOf(values, dims);
  return [a, b].every((each) => isConcreteNumber(elementTypeOf(each)))
    ? widenedArray(values, dims)
    : unsupported("`kron` of such elements");
}

export const products = topic("Base", () => [
  method("*(A::AbstractMatrix, B::AbstractVecOrMat)", product),
  method("*(v::AbstractVector, B::AbstractMatrix)", product),

  since(
    "productsAddBroadcasts",
    method("muladd(A::AbstractMatrix, y::AbstractVecOrMat, z::Union{Number,AbstractArray})", (A, y, z) => {
      const result = times(A, y);
      const fits =
        !isArray(z) ||
        (isArray(result) &&
          dimsOf(z).every((size, d) => size === 1 || size === dimsOf(result)[d]) &&
          rankOf(z) <= rankOf(result));
      return fits ? broadcast(plus.value(), result, z) : unsupported("the error for a summand that does not fit");
    }),
  ),
  method("^(A::AbstractMatrix, p::Integer)", (A, p) =>
    toIndex(p) < 0 && !isSubtype(elementTypeOf(A), Integer) ? power(inv(A), -toIndex(p)) : power(A, toIndex(p)),
  ),
  ["one", "oneunit"].map((name) =>
    method(`${name}(A::AbstractMatrix{<:Number})`, (A) =>
      typeOf(A).name === ArrayName || typeOf(A).name.isUserDefined
        ? identityLike(A)
        : unsupported(`\`${name}\` of such a matrix`),
    ),
  ),
  method("isone(A::AbstractMatrix{<:Number})", (A) => dimsOf(A)[0] === dimsOf(A)[1] && equals(A, identityLike(A))),
  method("kron(A::AbstractVecOrMat, B::AbstractVecOrMat)", kronecker),
  method("kron(A::Union{Number,AbstractVecOrMat}, x::Number)", (A, x) => times(A, x)),
  method("kron(x::Number, A::AbstractVecOrMat)", (x, A) => times(x, A)),
  method("kron!(target::Matrix, A::AbstractMatrix, B::AbstractMatrix)", (target, A, B) => {
    const result = kronecker(A, B);
    return areSameDims(dimsOf(target), dimsOf(result))
      ? storeAll(target, valuesOf(result))
      : unsupported("the error for a target of another size");
  }),
]);
