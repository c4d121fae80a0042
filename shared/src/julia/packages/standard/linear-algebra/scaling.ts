// `I` and its multiples.
import { dimsOf, isArray, readDims, storeAll, valuesOf } from "../../../base/arrays/helpers";
import {
  conj,
  inv,
  isEqual,
  isZero,
  minus,
  one,
  over,
  plus,
  raised,
  times,
  zero,
} from "../../../base/numbers/operations";
import { before, constant, method, procedure, record, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { type Output, printed, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { missing, Struct, typeOf, type Value } from "../../../runtime/values";
import { cellsOf, everyCell, matrixOf, numberTypeIn, sideOf } from "./matrices";

const UniformScaling = typeNamed("LinearAlgebra.UniformScaling");

const scaling = (factor: Value) => new Struct(UniformScaling.of(typeOf(factor)), [factor]);
export const factorOf = (J: Value): Value => (J as Struct).fields[0];

const filled = (J: Value, dims: readonly number[], type: TypeLike = typeOf(factorOf(J))) =>
  matrixOf(type, dims, (i, j) => (i === j ? factorOf(J) : zero(type)));

/** The matrix with a number added to its diagonal. */
export function shifted(matrix: Value, amount: Value): Value {
  const [size, cell, type] = [sideOf(matrix), cellsOf(matrix), typeOf(plus(zero(numberTypeIn(matrix)), amount))];
  return matrixOf(type, [size, size], (i, j) => (i === j ? plus(cell(i, j), amount) : cell(i, j)));
}

function isScaling(matrix: Value, J: Value): boolean {
  const [rows, columns] = dimsOf(matrix);
  if (valuesOf(matrix).includes(missing)) unsupported("comparing `missing` with `I`");
  return rows === columns && everyCell(matrix, (x, i, j) => (i === j ? isEqual(x, factorOf(J)) : isZero(x)));
}

function isNearScaling(matrix: Value, J: Value, options: Map<string, Value>): Value {
  if (options.size) unsupported("these tolerances for `I`");
  const size = sideOf(matrix);
  return builtInFunction("isapprox").with([matrix, filled(J, [size, size])], options);
}

function scalingText(J: Value, io: Output): string {
  const factor = printed(factorOf(J));
  return `${shown(typeOf(J), io)}\n${/\w+\s*[+-]\s*\w+/.test(factor) ? `(${factor})` : factor}*I`;
}

const [J, MATRIX, FACTOR] = [
  "J::UniformScaling",
  "a::AbstractMatrix{<:Number}",
  "Union{Number,AbstractVecOrMat{<:Number}}",
];

/** A number stays a scaling, and an array stays an array. */
const like = (x: Value, result: Value) => (isArray(x) ? result : scaling(result));

export const scalings = topic("LinearAlgebra", () => [
  record("struct UniformScaling{T<:Number}; λ::T; end"),
  constant("I", () => scaling(true)),
  since(
    "matricesFromSizes",
    method(`(${J})(n::Int)`, (J, n) =>
      builtInFunction("LinearAlgebra.Diagonal")(builtInFunction("fill")(factorOf(J), n)),
    ),
  ),
  since(
    "fiveArgumentProducts",
    procedure(`Base.show(io::IO, ::PlainText, ${J})`, (io: Output, _, J) => io.write(scalingText(J, io))),
  ),
  before(
    "fiveArgumentProducts",
    method(`Base.show(io::IO, ${J})`, () => unsupported("showing `I` in this version")),
  ),
  method("Base.eltype(::Type{UniformScaling{T}}) where T", (_, T) => T),
  method(`Base.ndims(${J})`, () => 2),
  method(`Base.getindex(${J}, i::Integer, j::Integer)`, (J, i, j) => (isEqual(i, j) ? factorOf(J) : zero(factorOf(J)))),
  ["Matrix", "Array"].map((name) => [
    method(`${name}(${J}, m::Integer, n::Integer)`, (J, m, n) => filled(J, readDims([m, n]))),
    method(`${name}(${J}, dims::Dims{2})`, (J, dims) => filled(J, readDims([dims]))),
    method(`${name}{T}(${J}, m::Integer, n::Integer) where T`, (J, m, n, T: TypeLike) =>
      filled(J, readDims([m, n]), T),
    ),
    method(`${name}{T}(${J}, dims::Dims{2}) where T`, (J, dims, T: TypeLike) => filled(J, readDims([dims]), T)),
  ]),
  method(`Base.copyto!(a::Matrix{<:Number}, ${J})`, (a, J) => storeAll(a, valuesOf(filled(J, dimsOf(a))))),

  Object.entries({ "-": minus, inv, adjoint: conj, conj, one, zero, transpose: (x: Value) => x }).map(([name, f]) =>
    method(`Base.${name}(${J})`, (J) => scaling(f(factorOf(J)))),
  ),
  Object.entries({ "+": plus, "-": minus, "*": times, "/": over }).map(([name, f]) =>
    method(`Base.${name}(K::UniformScaling, ${J})`, (K, J) => scaling(f(factorOf(K), factorOf(J)))),
  ),
  method(`Base.^(${J}, p::Integer)`, (J, p) => scaling(raised(factorOf(J), p))),
  method(`Base.*(x::${FACTOR}, ${J})`, (x, J) => like(x, times(x, factorOf(J)))),
  method(`Base.*(v::AbstractVector{<:Number}, ${J})`, (v, J) =>
    times(builtInFunction("reshape")(v, dimsOf(v)[0], 1), J),
  ),
  method(`Base.*(${J}, x::${FACTOR})`, (J, x) => like(x, times(factorOf(J), x))),
  method(`Base./(${J}, x::Number)`, (J, x) => scaling(over(factorOf(J), x))),
  method(`Base.\\(${J}, x::AbstractVecOrMat{<:Number})`, (J, x) =>
    isZero(factorOf(J)) ? unsupported("solving with a zero scaling") : builtInFunction("\\")(factorOf(J), x),
  ),
  method(`Base.+(a::Union{BitMatrix,Adjoint{<:Number,<:Matrix},Transpose{<:Number,<:Matrix}}, ${J})`, (a, J) =>
    shifted(a, factorOf(J)),
  ),
  method(`Base.+(a::Matrix{<:Number}, ${J})`, (a, J) => shifted(a, factorOf(J))),
  method(`Base.+(${J}, ${MATRIX})`, (J, a) => plus(a, J)),
  method(`Base.-(${MATRIX}, ${J})`, (a, J) => plus(a, minus(J))),
  method(`Base.-(${J}, ${MATRIX})`, (J, a) => plus(minus(a), J)),

  method(`Base.==(K::UniformScaling, ${J})`, (K, J) => isEqual(factorOf(K), factorOf(J))),
  method(`Base.==(a::AbstractMatrix, ${J})`, isScaling),
  method(`Base.==(${J}, a::AbstractMatrix)`, (J, a) => isScaling(a, J)),
  since(
    "scalingsUnlikeMatrices",
    method(`Base.isequal(${MATRIX}, ${J})`, () => false),
    method(`Base.isequal(${J}, ${MATRIX})`, () => false),
    method(`Base.+(${J})`, (J) => scaling(plus(factorOf(J)))),
  ),
  method(`Base.isapprox(${MATRIX}, ${J}; options...)`, isNearScaling),
  method(`Base.isapprox(${J}, ${MATRIX}; options...)`, (J: Value, a: Value, options: Map<string, Value>) =>
    isNearScaling(a, J, options),
  ),
]);
