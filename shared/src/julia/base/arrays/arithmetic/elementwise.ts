// The operators and functions that act on each element of an array without a dot.
import { before, method, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { ArrayName, Bool, CharType, NumberType, Real } from "../../../runtime/core-types";
import { raise } from "../../../runtime/errors";
import { shown } from "../../../runtime/output";
import { eltypeOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { arrayOf, intRange, type JuliaArray, sym, Tuple, tuple, typeOf, type Value } from "../../../runtime/values";
import { dimsOf, storeAll, valuesOf } from "../common/access";
import { bitArrayOf, convertedArray } from "../common/results";
import { axesTuple, dimensionWithin, type Dims, throwMismatch, worded } from "../common/shapes";
import { colon, elementTypeOf, isArray, isRange, rankOf } from "../common/types";
import { Flipped } from "../wrappers/transposing";

const [broadcast, view, real, imag, zero, conj, complex] = [
  "broadcast",
  "view",
  "real",
  "imag",
  "zero",
  "conj",
  "complex",
].map(builtInFunction);

/** Unlike a broadcast, it keeps an array of no dimensions an array. */
function eachElement(name: string, ...args: Value[]): Value {
  const result = broadcast(builtIn(name), ...args);
  if (args.some((arg) => typeOf(arg).isTransient) && !isArray(result)) unsupported("a broadcast that gives no array");
  return args.filter(isArray).every((array) => rankOf(array) === 0) ? arrayOf(typeOf(result), [result], []) : result;
}

function sharedShape(a: Dims, b: Dims): Dims {
  const [long, short] = a.length < b.length ? [b, a] : [a, b];
  const d = long.findIndex((size, at) => size !== (short[at] ?? 1));
  if (d < 0) return long;
  if (d >= short.length)
    throwMismatch(
      worded(
        `dimensions must match: a has dims ${shown(axesTuple(long))}, must have singleton at dim ${d + 1}`,
        `a has size ${shown(new Tuple(long))}, mismatch at dim ${d + 1}`,
      ),
    );
  const [sizes, axes] = [(dims: Dims) => new Tuple(dims), axesTuple].map((form) =>
    [long, short].map((dims) => shown(form(dims))),
  );
  const earlier = `dimensions must match: a has dims ${axes[0]}, b has dims ${axes[1]}, mismatch at ${d + 1}`;
  return throwMismatch(worded(earlier, `a has size ${sizes[0]}, b has size ${sizes[1]}, mismatch at dim ${d + 1}`));
}

const matched = (name: string) =>
  method(
    `${name}(A::AbstractArray, B::AbstractArray)`,
    (A, B) => (sharedShape(dimsOf(A), dimsOf(B)), eachElement(name, A, B)),
  );

const isReal = (array: Value) => isSubtype(elementTypeOf(array), Real);

function unlessWrapped(name: string, array: Value): Value {
  return array instanceof Flipped ? unsupported(`\`${name}\` of a transposed array`) : eachElement(name, array);
}

function differences(array: Value, dimension: Value): Value {
  const [dims, d] = [dimsOf(array), dimensionWithin(dimension, rankOf(array))];
  const part = (from: number, to: number) =>
    view(array, ...dims.map((_, at) => (at === d ? intRange(from, to) : colon())));
  if (isRange(array) && elementTypeOf(array) === CharType) unsupported("the differences of a range of characters");
  if (isRange(array)) return differences(convertedArray(elementTypeOf(array), valuesOf(array)), 1);
  return broadcast(builtIn("-"), part(2, dims[d]), part(1, dims[d] - 1));
}

/** Moves the bits towards the end, or for a negative distance towards the start. */
const shiftedBits = ({ data }: JuliaArray, distance: number) =>
  bitArrayOf(data.map((_, offset) => data[offset - distance] ?? false));

export const elementwise = topic("Base", () => [
  ["+", "-"].map(matched),
  method("-(A::AbstractArray)", (A) => eachElement("-", A)),
  method("+(A::AbstractArray{<:Number})", (A) =>
    elementTypeOf(A) === Bool && typeOf(A).name === ArrayName ? eachElement("+", A) : A,
  ),
  ["*", "/"].map((name) => method(`${name}(A::AbstractArray, x::Number)`, (A, x) => eachElement(name, A, x))),
  ["*", "\\"].map((name) => method(`${name}(x::Number, A::AbstractArray)`, (x, A) => eachElement(name, x, A))),
  method("//(A::AbstractArray, x::Number)", (A, x) => broadcast(builtIn("//"), A, x)),

  method("conj(A::AbstractArray)", (A) => (isReal(A) ? A : unlessWrapped("conj", A))),
  method("real(A::AbstractArray)", (A) => (isReal(A) ? A : unlessWrapped("real", A))),
  method("imag(A::AbstractArray)", (A) => (isReal(A) ? zero(A) : unlessWrapped("imag", A))),
  method("reim(A::AbstractArray)", (A) => tuple(real(A), imag(A))),
  method("conj!(A::AbstractArray{<:Number})", (A) =>
    storeAll(
      A,
      valuesOf(A).map((x) => conj(x)),
    ),
  ),
  method("complex(A::Array{<:Number})", (A) => {
    const type = typeOf(complex(zero(elementTypeOf(A))));
    return type === elementTypeOf(A) ? A : convertedArray(type, valuesOf(A), dimsOf(A));
  }),
  ["isreal", "iszero"].map((name) =>
    method(`${name}(A::AbstractArray)`, (A) => builtInFunction("all")(builtIn(name), A)),
  ),
  before(
    "rangeDifferencesAreSteps",
    method("diff(r::StepRange; dims::Integer=1)", (r, dims) =>
      isSubtype(eltypeOf(r), NumberType)
        ? differences(r, dims)
        : unsupported("the differences of this range in this version"),
    ),
  ),
  method("diff(A::AbstractArray; dims::Integer=_)", (A, dims) =>
    differences(A, dims ?? (rankOf(A) === 1 ? 1 : raise("UndefKeywordError", sym("dims")))),
  ),

  method("promote_shape(A::AbstractArray, B::AbstractArray)", (A, B) => axesTuple(sharedShape(dimsOf(A), dimsOf(B)))),
  method("promote_shape(a::Dims, b::Dims)", (a: Tuple, b: Tuple) => {
    const [long, short] = a.items.length < b.items.length ? [b, a] : [a, b];
    return long.items.every((size, d) => size === (short.items[d] ?? 1))
      ? long
      : unsupported("the error for sizes that differ");
  }),
  method("<<(bits::BitVector, n::Integer)", (bits: JuliaArray, n) => shiftedBits(bits, -toIndex(n))),
  [">>", ">>>"].map((name) =>
    method(`${name}(bits::BitVector, n::Integer)`, (bits: JuliaArray, n) => shiftedBits(bits, toIndex(n))),
  ),
]);
