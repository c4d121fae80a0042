// The operations that keep a matrix's structure. Those of plain arrays would lose it, so the rest are unsupported.
import {
  arrayLike,
  convertedArray,
  dimsOf,
  elementTypeOf,
  storeAll,
  tabulate,
  valuesOf,
  widenedArray,
} from "../../../base/arrays/helpers";
import {
  conj,
  float,
  inv,
  isZero,
  minus,
  one,
  over,
  plus,
  raised,
  times,
  zero,
} from "../../../base/numbers/operations";
import { before, method, opaqueType, procedure, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Real } from "../../../runtime/core-types";
import { type Output, show, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { JuliaArray, type Sym, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { diagonalProduct, inexactSolution, inverse, solution } from "./elimination";
import { cellsOf, dense, numberTypeIn } from "./matrices";
import { refusal, refusals } from "./refusals";
import { factorOf, shifted } from "./scaling";
import { MIRRORED, type Shape, SHAPES, Structured, TRIANGULAR } from "./structured";

const parentOf = (a: Structured): Value => (a.parent instanceof JuliaArray ? a.parent : refusal("this function")());
const isReal = (a: Value) => isSubtype(elementTypeOf(a), Real);

/** A diagonal matrix from a function of the elements of others. */
function diagonalWise(f: (...xs: Value[]) => Value, ...operands: Structured[]): Value {
  const columns = operands.map((a) => valuesOf(parentOf(a)));
  if (columns.some(({ length }) => length !== columns[0].length)) unsupported("the error for sizes that do not fit");
  return new Structured("Diagonal", widenedArray(columns[0].map((_, i) => f(...columns.map((column) => column[i])))));
}

/** Applies a linear function of plain arrays to the part that is stored. */
function keeping(a: Structured, f: (array: Value) => Value): Value {
  if (a.shape.startsWith("Unit") || (a.shape === "Hermitian" && !isReal(a))) refusal("this arithmetic")();
  const result = f(parentOf(a));
  return a.shape === "Hermitian" && !isReal(result) ? refusal("this arithmetic")() : a.on(result);
}

function sum(operator: typeof plus, a: Structured, b: Structured): Value {
  if (a.shape !== b.shape || a.isUpper !== b.isUpper) refusal("a sum")();
  return keeping(a, (stored) => operator(stored, parentOf(b)));
}

/** Scales the rows or the columns of a plain array. */
function scaledBy(diagonal: Structured, array: Value, dimension: number, f: (d: Value, x: Value) => Value): Value {
  const [factors, dims] = [valuesOf(diagonal.parent), dimsOf(array)];
  if (dims[dimension] !== factors.length) unsupported("the error for sizes that do not fit");
  const scaled = valuesOf(array).map((x, offset) =>
    f(factors[dimension ? Math.floor(offset / dims[0]) : offset % dims[0]], x),
  );
  return widenedArray(scaled, dims);
}

const nonzero = (x: Value) => (isZero(x) ? unsupported("the error for a singular diagonal matrix") : x);

function product(a: Structured, b: Structured): Value {
  if (a.shape === "Diagonal" && b.shape === "Diagonal") return diagonalWise(times, a, b);
  if (a.isMirrored && b.isMirrored) return times(dense(a), dense(b));
  return a.shape === b.shape && !a.shape.startsWith("Unit") ? a.on(times(dense(a), dense(b))) : refusal("*")();
}

function flipped(name: string, a: Structured): Value {
  const isConjugated = name === "adjoint" && !isReal(a);
  if (a.shape === "Diagonal") return isConjugated ? diagonalWise(conj, a) : a;
  const isItself = a.isMirrored && (isReal(a) || isConjugated === (a.shape === "Hermitian"));
  if (isItself) return a;
  if (a.isMirrored || !has("triangularAdjoints")) refusal(name)();
  const opposite = a.shape.replace(/Upper|Lower/, (side) => (side === "Upper" ? "Lower" : "Upper"));
  return new Structured(opposite as Shape, builtInFunction(name)(a.parent));
}

function diagonalOf(matrix: Value): Value {
  const cell = cellsOf(matrix);
  return arrayLike(
    matrix,
    tabulate(Math.min(...dimsOf(matrix)), (i) => cell(i, i)),
  );
}

const PLAIN = "Union{Vector{<:Number},Matrix{<:Number}}";

export const structuredMatrices = topic("LinearAlgebra", () => [
  opaqueType("struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T} end"),
  type("abstract type AbstractTriangular{T} <: AbstractMatrix{T} end"),
  TRIANGULAR.map((shape) => [
    opaqueType(`struct ${shape}{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T} end`),
    method(`${shape}(a::AbstractMatrix)`, (a) =>
      a instanceof Structured ? refusal(shape)() : new Structured(shape, a),
    ),
  ]),
  MIRRORED.map((shape) => [
    opaqueType(`struct ${shape}{T,S<:AbstractMatrix{<:T}} <: AbstractMatrix{T} end`),
    method(`${shape}(a::AbstractMatrix, triangle::Symbol=:U)`, (a, { name }: Sym) =>
      a instanceof Structured || !/^[UL]$/.test(name) ? refusal(shape)() : new Structured(shape, a, name === "U"),
    ),
  ]),
  method("Diagonal(v::AbstractVector)", (v) => new Structured("Diagonal", v)),
  method("Diagonal(a::Matrix)", (a) => new Structured("Diagonal", diagonalOf(a))),
  method("Diagonal(a::Diagonal)", (a) => a),
  method(
    "Diagonal{T}(v::AbstractVector) where T",
    (v, T: TypeLike) =>
      new Structured(
        "Diagonal",
        elementTypeOf(v) === T ? v : convertedArray(T, valuesOf(v instanceof JuliaArray ? v : refusal("Diagonal")())),
      ),
  ),
  Object.entries({ zero, one, float }).map(([name, f]) =>
    method(`Base.${name}(d::Diagonal)`, (d: Structured) => diagonalWise(f, d)),
  ),
  method("Base.kron(a::Diagonal, b::Diagonal)", (a: Structured, b: Structured) =>
    a.on(builtInFunction("kron")(a.parent, b.parent)),
  ),
  method("Base.kron(d::Diagonal, b::Matrix{<:Number})", (d, b) => builtInFunction("kron")(dense(d), b)),
  method("Base.kron(a::Matrix{<:Number}, d::Diagonal)", (a, d) => builtInFunction("kron")(a, dense(d))),
  method("Base./(x::Matrix{Float64}, d::Diagonal{Float64})", (x, d: Structured) =>
    scaledBy(d, x, 1, (factor, each) => over(each, nonzero(factor))),
  ),
  method("lmul!(d::Diagonal, x::Matrix{<:Number})", (d, x) => storeAll(x, valuesOf(times(d, x)))),
  method("rmul!(x::Matrix{<:Number}, d::Diagonal)", (x, d) => storeAll(x, valuesOf(times(x, d)))),
  method("Base.*(a::UpperTriangular, b::LowerTriangular)", (a, b) => times(dense(a), dense(b))),
  method("Base.*(a::LowerTriangular, b::UpperTriangular)", (a, b) => times(dense(a), dense(b))),

  method(`Base.*(d::Diagonal, x::Union{${PLAIN},AbstractRange{<:Number}})`, (d: Structured, x) =>
    scaledBy(d, x, 0, times),
  ),
  method("Base.*(x::Matrix{<:Number}, d::Diagonal)", (x, d: Structured) =>
    scaledBy(d, x, 1, (factor, each) => times(each, factor)),
  ),
  method(`Base.\\(d::Diagonal, x::${PLAIN})`, (d: Structured, x) =>
    scaledBy(d, x, 0, (factor, each) => over(each, nonzero(factor))),
  ),
  method("Base.inv(d::Diagonal)", (d: Structured) => diagonalWise((x) => inv(nonzero(x)), d)),
  method("Base.^(d::Diagonal, p::Integer)", (d: Structured, p) => diagonalWise((x) => raised(x, p), d)),
  ["sqrt", "exp", "log"].map((name) =>
    method(`Base.${name}(d::Diagonal)`, (d: Structured) => diagonalWise((x) => builtInFunction(name)(x), d)),
  ),
  method("Base.+(d::Diagonal, J::UniformScaling)", (d: Structured, J) => diagonalWise((x) => plus(x, factorOf(J)), d)),
  before("diagonalsSliceDensely", method("Base.similar(::Diagonal, ::Type, ::Dims)", refusal("similar"))),
  procedure("Base.show(io::IO, d::Diagonal)", (io: Output, d: Structured) =>
    has("bandsShownAsCalls") ? io.write(`Diagonal(${shown(d.parent, io)})`) : show(io, dense(d)),
  ),

  SHAPES.map((shape) => {
    const a = `a::${shape}`;
    return [
      method(
        `Base.replace_in_print_matrix(${a}, i::Integer, j::Integer, text::AbstractString)`,
        (a: Structured, i: number, j: number, text: Value) =>
          a.isMirrored || a.holds(i - 1, j - 1) ? text : builtInFunction("replace_with_centered_mark")(text),
      ),
      method(`Base.copy(${a})`, (a: Structured) => a.on(builtInFunction("copy")(a.parent))),
      method(`Base.-(${a})`, (a: Structured) => keeping(a, minus)),
      method(`Base.*(${a}, x::Number)`, (a: Structured, x) => keeping(a, (stored) => times(stored, x))),
      method(`Base.*(x::Number, ${a})`, (x, a: Structured) => keeping(a, (stored) => times(x, stored))),
      method(`Base./(${a}, x::Number)`, (a: Structured, x) => keeping(a, (stored) => over(stored, x))),
      method(`Base.*(${a}, b::${shape})`, product),
      Object.entries({ "+": plus, "-": minus }).map(([name, operator]) => [
        method(`Base.${name}(${a}, b::${shape})`, (a: Structured, b: Structured) => sum(operator, a, b)),
        method(`Base.${name}(${a}, b::Matrix)`, (a, b) => operator(dense(a), b)),
        method(`Base.${name}(b::Matrix, ${a})`, (b, a) => operator(b, dense(a))),
      ]),
      ["adjoint", "transpose"].map((name) => method(`Base.${name}(${a})`, (a: Structured) => flipped(name, a))),
      method(`det(${a})`, (a: Structured) => (a.isMirrored ? refusal("det")() : diagonalProduct(a, numberTypeIn(a)))),
      shape === "Diagonal"
        ? []
        : [
            method(`Base.*(${a}, b::${PLAIN})`, (a, b) => times(dense(a), b)),
            method(`Base.*(b::Matrix{<:Number}, ${a})`, (b, a) => times(b, dense(a))),
            method(`Base.\\(${a}, b::${PLAIN})`, (a: Structured, b) =>
              a.shape.startsWith("Unit") ? refusal("\\")() : (a.isMirrored ? inexactSolution : solution)(dense(a), b),
            ),
            method(`Base.inv(${a})`, (a: Structured) =>
              a.isMirrored ? refusal("inv")() : keeping(a, () => inverse(dense(a))),
            ),
            method(`Base.+(${a}, J::UniformScaling)`, (a: Structured, J) =>
              keeping(a, (stored) => shifted(stored, factorOf(J))),
            ),
          ],

      refusals(a),
    ];
  }),
]);
