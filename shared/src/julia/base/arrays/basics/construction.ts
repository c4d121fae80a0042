// Literals, constructors, conversion and copies.
import { before, constant, method, procedure, record, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { AbstractArrayName, Any, Bool, Float64, Missing, NumberType, Real } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { requireKeptAsWritten } from "../../../runtime/instantiate";
import { elementsOf } from "../../../runtime/iteration";
import { isForeignType, sketchCall, throwMethodError } from "../../../runtime/method-errors";
import type { Output } from "../../../runtime/output";
import { convert, promoteTypes } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import {
  Bottom,
  DataType,
  isType,
  type Type,
  type TypeLike,
  TypeVar,
  unionMembers,
  unwrap,
} from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import {
  arrayOf,
  Float,
  JuliaArray,
  missing,
  nothing,
  singleton,
  Tuple,
  typeOf,
  type Value,
  vectorOf,
} from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { contentsOf, dimsOf, storeAll, valuesOf } from "../common/access";
import {
  arrayLike,
  bitArrayOf,
  convertedArray,
  isBitArray,
  similarByDefault,
  uninitialized,
  wholeLike,
} from "../common/results";
import { countOf, type Dims, readBitDims, readDims, tabulate } from "../common/shapes";
import { arrayParameters, elementTypeOf, isArray, isInteger, rankOf } from "../common/types";
import { shapeOfIterable } from "./collecting";

const [similar, zero, one, float, collect, map] = ["similar", "zero", "one", "float", "collect", "map"].map(
  builtInFunction,
);
const UndefInitializer = typeNamed("UndefInitializer");

export const promotedType = (types: readonly TypeLike[]): TypeLike =>
  types.reduceRight((all, type) => promoteTypes(type, all), Bottom);

const filled = (type: TypeLike, value: Value, dims: Dims) =>
  arrayOf(
    type,
    tabulate(countOf(dims), () => value),
    dims,
  );

/** `zeros(2, 3)` or `zeros(Int, 2, 3)` */
function filledBy(name: string, element: (type: Value) => Value, args: readonly Value[]): Value {
  const [type, sizes] = isType(args[0]) ? [args[0], args.slice(1)] : [Float64, args];
  if (sizes.some((size) => size instanceof Float)) throwMethodError(builtIn(name), ...args);
  return filled(type, convert(type, element(type)), readDims(sizes));
}

function convertedCopy(type: TypeLike, source: Value): JuliaArray {
  return convertedArray(type, contentsOf(source), dimsOf(source));
}

const areSizes = (args: readonly Value[]) => args.every(isInteger) || (args.length === 1 && args[0] instanceof Tuple);

function constructArray(type: Type, args: readonly Value[]): Value {
  const { element, rank } = arrayParameters(type);
  const refuse = () => unsupported(sketchCall(type, args));
  if (element === undefined && !((unwrap(type) as DataType).params?.[0] instanceof TypeVar)) refuse();
  const [first, ...sizes] = args;
  if (args.length === 0) return rank === 1 ? vectorOf(element ?? Any, []) : refuse();
  if (args.length === 1 && isArray(first)) {
    if (rank === undefined || rank === rankOf(first)) return convertedCopy(element ?? elementTypeOf(first), first);
    return throwMethodError(type, first);
  }
  if (areSizes(args) && element !== undefined) {
    if (has("versionOne")) return throwMethodError(type, ...args);
    return arrayOf(element, uninitialized(element, countOf(readDims(args))), readDims(args));
  }
  const isUndef = known.UndefInitializer.isTypeOf(first);
  if (!(isUndef || first === missing || first === nothing) || !areSizes(sizes)) refuse();
  const dims = readDims(sizes);
  if (isUndef && element !== undefined && (rank ?? dims.length) !== dims.length && sizes.every(isInteger))
    throwMethodError(type, ...args);
  if ((rank ?? dims.length) !== dims.length || (element === undefined && (rank === undefined || rank > 2 || !isUndef)))
    refuse();
  const T = element ?? Any;
  return isUndef ? arrayOf(T, uninitialized(T, countOf(dims)), dims) : filled(T, convert(T, first), dims);
}

function constructBits(type: Type, args: readonly Value[]): Value {
  const [first, ...sizes] = args;
  let bits: JuliaArray | undefined;
  if (args.length === 0) bits = bitArrayOf([]);
  else if (known.UndefInitializer.isTypeOf(first)) {
    const dims = readBitDims(sizes);
    bits = bitArrayOf(uninitialized(Bool, countOf(dims)), dims);
  } else if (args.length === 1 && !isa(first, NumberType)) {
    const dims = shapeOfIterable(first);
    bits = bitArrayOf(
      elementsOf(first).map((element) => convert(Bool, element)),
      dims,
    );
  }
  return bits && isa(bits, type) ? bits : unsupported(sketchCall(type, args));
}

/** `AbstractArray{T}(A)`: a copy with another element type. */
function withElementType(type: Type, source: Value): Value {
  const { element = elementTypeOf(source), rank = rankOf(source) } = arrayParameters(type);
  if (rank !== rankOf(source) || !(source instanceof JuliaArray || typeOf(source).name.isUserDefined))
    unsupported(sketchCall(type, [source]));
  return arrayLike(source, convertedCopy(element, source).data, dimsOf(source), element);
}

function copyOf(array: Value): Value {
  if (typeOf(array).name.isUserDefined) return storeAll(similar(array), valuesOf(array));
  return arrayLike(array, contentsOf(array), dimsOf(array));
}

function similarTo(model: Value, args: readonly Value[]): Value {
  const [type, sizes] = isType(args[0]) ? [args[0], args.slice(1)] : [elementTypeOf(model), args];
  if (args.length === 0 && typeOf(model).name.isUserDefined) return similar(model, type);
  return similar(model, type, new Tuple(sizes.length ? readDims(sizes) : dimsOf(model)));
}

/** Julia keeps an element type that one of the two has; otherwise it leaves the element type open. */
function promoteArrays(a: DataType, b: DataType): Value {
  const [x, y] = [a, b].map((type) => type.params[0] as TypeLike);
  const element = promoteTypes(x, y);
  return element === x ? a : element === y ? b : Bottom;
}

export const construction = topic("Base", () => [
  record("struct UndefInitializer end"),
  since(
    "versionOne",
    constant("undef", () => singleton(UndefInitializer.of())),
  ),
  before(
    "versionOne",
    since(
      "arrayInitializers",
      constant("uninitialized", () => singleton(UndefInitializer.of())),
    ),
  ),
  procedure("show(io::IO, ::PlainText, ::UndefInitializer)", (io: Output) =>
    io.write("UndefInitializer(): array initializer with undefined values"),
  ),

  method("vect(xs...)", (xs: Value[]) => convertedArray(xs.length ? promotedType(xs.map(typeOf)) : Any, xs)),
  method("getindex(type::Type, xs...)", (type: Type, xs: Value[]) => {
    requireKeptAsWritten(type);
    return convertedArray(type, xs);
  }),
  method("(type::Type{<:Array})(args...)", constructArray),
  method("(type::Type{<:BitArray})(args...)", constructBits),
  method("(type::Type{AbstractArray{T}})(A::AbstractArray) where T", (type: Type, A) => withElementType(type, A)),
  method("(type::Type{AbstractArray{T,N}})(A::AbstractArray) where {T,N}", (type: Type, A) => withElementType(type, A)),
  method("convert(type::Type{<:AbstractArray}, A::AbstractArray)", (type: Type, A) => {
    if (isa(A, type)) return A;
    const { name } = unwrap(type) as DataType;
    if (name?.isUserDefined && !has("arrayConversionsChecked")) return call(type, A);
    return !name || name.isUserDefined ? unsupported("converting to this type of array") : call(type, A);
  }),
  method("promote_rule(a::Type{Array{S,N}}, b::Type{Array{T,N}}) where {S,T,N}", (a: DataType, b: DataType) =>
    promoteArrays(a, b),
  ),

  method("fill(x, dims...)", (x, dims: Value[]) =>
    dims.some((size) => size instanceof Float)
      ? throwMethodError(builtIn("fill"), x, ...dims)
      : filled(typeOf(x), x, readDims(dims)),
  ),
  method("zeros(args...)", (args: Value[]) => filledBy("zeros", zero, args)),
  method("ones(args...)", (args: Value[]) => filledBy("ones", one, args)),
  [true, false].map((bit) =>
    method(`${bit}s(dims...)`, (sizes: Value[]) => {
      const dims = readBitDims(sizes);
      return bitArrayOf(
        tabulate(countOf(dims), () => bit),
        dims,
      );
    }),
  ),
  method("zero(A::AbstractArray)", (A) => {
    const type = elementTypeOf(A);
    const isOwn = type instanceof DataType && type.isConcrete && isForeignType(type);
    if ((isOwn || isSubtype(type, AbstractArrayName.wrapper)) && has("nestedArraysHaveZeros"))
      return map(zero.value(), A);
    if (!isOwn && !isSubtype(type, NumberType)) unsupported("`zero` of an array of other things than numbers");
    return arrayLike(A, filled(type, zero(type), dimsOf(A)).data, dimsOf(A));
  }),

  method("similar(A::AbstractArray, type::Type, dims::Dims)", similarByDefault),
  method("similar(A::AbstractArray, args...)", similarTo),
  method("similar(type::Type{<:AbstractArray}, dims...)", (type: Type, dims: Value[]) =>
    call(type, singleton(UndefInitializer.of()), new Tuple(readDims(dims))),
  ),
  method("empty(v::AbstractVector, type::Type=_)", (v, type: Type | undefined) =>
    isBitArray(v) && has("emptyKeepsKind") ? arrayLike(v, [], [0], type) : vectorOf(type ?? elementTypeOf(v), []),
  ),
  method("to_shape(sizes::Tuple)", (sizes) => new Tuple(readDims([sizes]))),
  method("copy(A::AbstractArray)", copyOf),
  method("copymutable(A::AbstractArray)", copyOf),
  method("copymutable(t::Tuple)", (t) => collect(t)),
  method("float(A::AbstractArray)", (A) => {
    const type = elementTypeOf(A);
    const present = unionOf(unionMembers(type).filter((member) => member !== Missing));
    if (type === Real)
      throwError("`float` not defined on abstractly-typed arrays; please convert to a more specific type");
    if (!(present instanceof DataType && present.isConcrete))
      unsupported("`float` of an array with an abstract element type");
    const floatType = unionOf([float(present) as TypeLike, ...(present === type ? [] : [Missing])]);
    return floatType === type ? A : wholeLike(A, convertedCopy(floatType, A).data, floatType);
  }),
]);
