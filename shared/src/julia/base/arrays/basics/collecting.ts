// The traits of iterators, generators, `collect` and `map`.
import { internalType, method, record, since, topic, type } from "../../../registry/definitions";
import { withCursor } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtInFunction, call, CallSite, unary } from "../../../runtime/calls";
import { Any, Bool } from "../../../runtime/core-types";
import { findTarget } from "../../../runtime/dispatch";
import { Func } from "../../../runtime/functions";
import { selectorOf } from "../../../runtime/instantiate";
import { cursorOf, elementsOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { eltypeOf, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType, isType, type Type, type TypeLike } from "../../../runtime/types";
import { arrayOf, nothing, singleton, Struct, tuple, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { requireIterable } from "../../collections/iterators/iterability";
import { inferredType } from "../../core/inference";
import { known } from "../../known-types";
import { accessOf, contentsOf, dimsOf, read } from "../common/access";
import { arrayLike, bitArrayOf, convertedArray, isBitArray, widenedArray, widenedType } from "../common/results";
import { areSameDims, countOf, type Dims, tabulate } from "../common/shapes";
import { arrayParameters, elementTypeOf, isArray, rankOf } from "../common/types";

const [iteratorSize, iteratorEltype, iterate, eltype, size, zip, promoteShape] = [
  "IteratorSize",
  "IteratorEltype",
  "iterate",
  "eltype",
  "size",
  "Iterators.zip",
  "promote_shape",
].map(builtInFunction);
const [Generator, HasShape, HasLength, HasEltype, EltypeUnknown, Spreading] = [
  "Generator",
  "HasShape",
  "HasLength",
  "HasEltype",
  "EltypeUnknown",
  "SpreadingFunction",
].map(typeNamed);

const generator = (f: Value, source: Value) =>
  new Struct(Generator.of(typeOf(source), isType(f) ? selectorOf(f) : typeOf(f)), [f, source]);
const isGenerator = (value: Value): value is Struct => known.Generator.isTypeOf(value);

function generatorCursor({ fields: [f, source] }: Struct): Cursor {
  const [next, transform] = [cursorOf(source), unary(f)];
  return () => {
    const element = next();
    return element === undefined ? undefined : transform(element);
  };
}

function stepGenerator({ fields: [f, source] }: Struct, ...state: Value[]): Value {
  const step = iterate(source, ...state);
  if (step === nothing) return nothing;
  const [element, next] = elementsOf(step);
  return tuple(call(f, element), next);
}

/** The dimensions of what `collect` gives, or `undefined` for a vector of as many elements as there turn out to be. */
export function shapeOfIterable(iterable: Value): Dims | undefined {
  if (isArray(iterable)) return dimsOf(iterable);
  if (isGenerator(iterable)) return shapeOfIterable(iterable.fields[1]);
  if (iterable instanceof Tuple) return undefined;
  const trait = iteratorSize(iterable);
  if (known.IsInfinite.isTypeOf(trait)) unsupported("collecting an infinite iterator");
  if (known.HasShape.isTypeOf(trait)) return (size(iterable) as Tuple).items.map(toIndex);
  // Julia asks for the length first, which fails for a type that promises one and has none.
  return known.HasLength.isTypeOf(trait) && typeOf(iterable).isTransient ? [lengthOf(iterable)] : undefined;
}

function gather(iterable: Value): [Value[], Dims] {
  // Without this change, a source that has neither `iterate` nor `length` fails for want of the first.
  if (isGenerator(iterable) && !findTarget(iterate.value(), [iterable.fields[1]]) && !has("lengthAskedFirst"))
    iterate(iterable);
  const dims = shapeOfIterable(iterable);
  const values = elementsOf(iterable);
  if (dims && countOf(dims) !== values.length)
    unsupported("an iterator whose length is not the number of its elements");
  return [values, dims ?? [values.length]];
}

/** The type of the elements that an empty iterable would have had. Inference sees through generators and filters. */
export function inferredElementOf(source: Value): TypeLike {
  if (known.Filter.isTypeOf(source)) return inferredElementOf((source as Struct).fields[1]);
  if (isGenerator(source)) {
    const [f, inner] = source.fields;
    if (!Spreading.includes(f)) return inferredType(f, [inferredElementOf(inner)]);
    return inferredType((f as Struct).fields[0], ((inner as Struct).fields[0] as Tuple).items.map(inferredElementOf));
  }
  const type = eltypeOf(source);
  return type !== Any || isArray(source) ? type : unsupported("the element type that Julia infers for an empty result");
}

function collect(iterable: Value): Value {
  if (isArray(iterable)) return convertedArray(elementTypeOf(iterable), contentsOf(iterable), dimsOf(iterable));
  const [values, dims] = gather(iterable);
  if (!isGenerator(iterable)) {
    return known.HasEltype.isTypeOf(iteratorEltype(iterable))
      ? convertedArray(eltypeOf(iterable), values, dims)
      : widenedArray(values, dims);
  }
  return values.length ? widenedArray(values, dims) : arrayOf(inferredElementOf(iterable), values, dims);
}

function mapArrays(f: Value, arrays: readonly Value[]): [Value[], Dims, TypeLike] {
  const [accesses, site] = [arrays.map(accessOf), new CallSite()];
  const { dims } = accesses[0];
  const values = tabulate(countOf(dims), (offset) =>
    site.apply(
      f,
      accesses.map((access) => read(access, offset)),
    ),
  );
  return [values, dims, values.length ? widenedType(values) : inferredType(f, arrays.map(elementTypeOf))];
}

const spreading = (f: Value, sources: readonly Value[]) => generator(Spreading.make(f), zip(...sources));

function mapSeveral(f: Value, sources: readonly Value[]): Value {
  if (sources.length === 2 && sources.every((source) => isArray(source) && rankOf(source) === 2))
    promoteShape(...sources);
  if (!sources.every((source) => isArray(source) && areSameDims(dimsOf(source), dimsOf(sources[0]))))
    return collect(spreading(f, sources));
  const [values, dims, type] = mapArrays(f, sources);
  const isBitwise =
    f instanceof Func && /^([&|*<>]|[<>=!]=|xor|nand|nor|min|max|\^)$/.test(f.name) && sources.length === 2;
  return isBitwise && type === Bool && sources.every(isBitArray)
    ? bitArrayOf(values, dims)
    : arrayOf(type, values, dims);
}

function mapInto(f: Value, destination: Value, sources: readonly Value[]): Value {
  const [target, ...accesses] = [destination, ...sources].map(accessOf);
  const count = Math.min(...accesses.map(({ dims }) => countOf(dims)));
  if (countOf(target.dims) < count) unsupported("`map!` into a shorter array");
  tabulate(count, (offset) =>
    target.store(
      offset,
      apply(
        f,
        accesses.map((access) => read(access, offset)),
      ),
    ),
  );
  return destination;
}

export const collecting = topic("Base", () => [
  type("abstract type IteratorSize end"),
  ["SizeUnknown", "HasLength", "HasShape{N}", "IsInfinite"].map((name) => record(`struct ${name} <: IteratorSize end`)),
  method("IteratorSize(x)", (x) => iteratorSize(typeOf(x))),
  method("IteratorSize(::Type)", () => singleton(HasLength.of())),
  method("IteratorSize(::Type{Any})", () => singleton(typeNamed("SizeUnknown").of())),
  method("IteratorSize(type::Type{<:AbstractArray})", (type: Type) =>
    singleton(HasShape.of(arrayParameters(type).rank ?? unsupported("the size of an array of unknown rank"))),
  ),
  method("IteratorSize(::Type{<:Union{Number,AbstractChar,Ref}})", () => singleton(HasShape.of(0))),
  method("haslength(x)", (x) => [HasShape, HasLength].some((trait) => trait.isTypeOf(iteratorSize(x)))),
  type("abstract type IteratorEltype end"),
  ["EltypeUnknown", "HasEltype"].map((name) => record(`struct ${name} <: IteratorEltype end`)),
  method("IteratorEltype(x)", (x) => iteratorEltype(typeOf(x))),
  method("IteratorEltype(type::Type)", (type) => singleton((type === Any ? EltypeUnknown : HasEltype).of())),
  method("eltype(x)", (x) => eltype(typeOf(x))),
  method("eltype(::Type)", () => Any),
  method("eltype(::Type{T}) where T<:Union{}", () => unsupported("the element type of `Union{}`")),

  type("struct Generator{I,F}; f::F; iter::I; end"),
  method("Generator(f, source)", generator),
  method("Generator(f, a, b, rest...)", (f: Value, a: Value, b: Value, rest: Value[]) => spreading(f, [a, b, ...rest])),
  internalType("struct SpreadingFunction <: Function; f; end"),
  method("(s::SpreadingFunction)(args::Tuple)", (s: Struct, args: Tuple) => apply(s.fields[0], args.items)),
  withCursor(
    method("iterate(g::Generator)", (g: Struct) => stepGenerator(g)),
    generatorCursor,
  ),
  method("iterate(g::Generator, state)", (g: Struct, state) => stepGenerator(g, state)),
  ["length", "size", "axes", "ndims"].map((name) =>
    method(`${name}(g::Generator)`, (g: Struct) => builtInFunction(name)(g.fields[1])),
  ),
  since(
    "generatorsHaveKeys",
    method("keys(g::Generator)", (g: Struct) => builtInFunction("keys")(g.fields[1])),
  ),
  method("IteratorSize(type::Type{<:Generator})", (type: DataType) => iteratorSize(type.params[0])),
  method("IteratorEltype(type::Type{<:Generator})", (type) =>
    type instanceof DataType ? singleton(EltypeUnknown.of()) : unsupported("the traits of an incomplete `Generator`"),
  ),

  method("collect(iterable)", collect),
  method("collect(type::Type, iterable)", (type: Type, iterable) => convertedArray(type, ...gather(iterable))),
  method("map(f, iterable)", (f, iterable) => (requireIterable(iterable), collect(generator(f, iterable)))),
  method("map(f, A::AbstractArray)", (f, A) => arrayLike(A, ...mapArrays(f, [A]))),
  method("map(f, a, b, rest...)", (f: Value, a: Value, b: Value, rest: Value[]) => {
    [a, b, ...rest].forEach(requireIterable);
    return mapSeveral(f, [a, b, ...rest]);
  }),

  method("map(f, x::Number, ys::Number...)", (f: Value, x: Value, ys: Value[]) => call(f, x, ...ys)),
  method(
    "map!(f, destination::AbstractArray, A::AbstractArray, rest::AbstractArray...)",
    (f: Value, destination: Value, A: Value, rest: Value[]) => mapInto(f, destination, [A, ...rest]),
  ),
  since(
    "mapInPlace",
    method("map!(f, A::AbstractArray)", (f, A) => mapInto(f, A, [A])),
  ),
]);
