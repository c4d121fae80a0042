// Tuples as collections.
import { before, method, procedure, since, topic } from "../../registry/definitions";
import { withCursor } from "../../registry/iterables";
import { apply, builtInFunction, call, unary } from "../../runtime/calls";
import { Any, Bool, NamedTupleName } from "../../runtime/core-types";
import { throwArgumentError, throwBoundsError } from "../../runtime/errors";
import { tupleType } from "../../runtime/instantiate";
import { freeVariablesOf } from "../../runtime/intern";
import { cursorOf, cursorOver, elementsOf } from "../../runtime/iteration";
import { type Output, show, withContext } from "../../runtime/output";
import { convert, eltypeOf, toIndex, truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { Bottom, DataType, isTypeLike, type Type, type TypeLike, unwrap, VarargType } from "../../runtime/types";
import { widenTypes } from "../../runtime/unions";
import { nothing, type Struct, Tuple, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { checkSize } from "../../runtime/world";
import { showNested } from "../../show/values";

const at = (t: Tuple, index: Value) => t.items[toIndex(index) - 1] ?? throwBoundsError(t, toIndex(index));
const stepFrom = (t: Tuple, index: number) =>
  index >= 1 && index <= t.items.length ? tuple(t.items[index - 1], index + 1) : nothing;

function select(t: Tuple, indices: Value): Tuple {
  const wanted = elementsOf(indices);
  if (eltypeOf(indices) !== Bool) return new Tuple(wanted.map((index) => at(t, index)));
  return wanted.length === t.items.length
    ? new Tuple(t.items.filter((_, index) => wanted[index]))
    : throwBoundsError(t, indices);
}

function tupleOf(f: Value, count: number): Tuple {
  if (count < 0) throwArgumentError(`tuple length should be ≥ 0, got ${count}`);
  checkSize(count);
  const make = unary(f);
  return new Tuple(Array.from({ length: count }, (_, index) => make(index + 1)));
}

function mapTuples(f: Value, all: readonly Tuple[]): Tuple {
  const count = Math.min(...all.map(({ items }) => items.length));
  if (all.some(({ items }) => items.length !== count) && !has("tupleMapStopsAtShortest"))
    unsupported("`map` over tuples of different lengths");
  return new Tuple(
    Array.from({ length: count }, (_, index) =>
      apply(
        f,
        all.map(({ items }) => items[index]),
      ),
    ),
  );
}

/** Converts each element to its place in a tuple type. */
export function convertElements(type: Type, items: readonly Value[]): Tuple {
  if (!(type instanceof DataType)) {
    const body = unwrap(type);
    const rest = body instanceof DataType && body.params.length === 1 ? body.params[0] : undefined;
    const asItIs = new Tuple(items);
    if (isa(asItIs, type)) return asItIs;
    if (!(rest instanceof VarargType) || !(rest.element instanceof DataType))
      unsupported("converting to a tuple type with variables");
    return new Tuple(items.map((item) => convert(rest.element, item)));
  }
  const rest = type.params.at(-1) instanceof VarargType ? (type.params.at(-1) as VarargType) : undefined;
  const fixed = type.params.length - Number(rest !== undefined);
  if (rest ? items.length < fixed : items.length !== fixed) unsupported("converting to a tuple type of another length");
  return new Tuple(
    items.map((item, index) => convert(index < fixed ? (type.params[index] as TypeLike) : rest!.element, item)),
  );
}

const fixedParameters = (type: Type) =>
  type instanceof DataType && !(type.params.at(-1) instanceof VarargType)
    ? type.params
    : unsupported("this tuple type");

/** A tuple type of a known length takes only as many elements as it needs. */
function leadingElements(type: Type, source: Value): Value[] {
  const { params } = unwrap(type) as DataType;
  if (!params?.length || params.at(-1) instanceof VarargType) return elementsOf(source);
  const next = cursorOf(source);
  return params.map(() => next() ?? unsupported("the error for too few elements of a tuple"));
}

export function elementTypeOfTuple(type: Type): TypeLike {
  if (!(type instanceof DataType)) return unsupported("the element type of a tuple type with variables");
  return type.params
    .map((param) => (param instanceof VarargType ? param.element : (param as TypeLike)))
    .reduce(widenTypes, Bottom);
}

/** What the container around a tuple or a pair has already said of the type of its part. */
export function partContext(io: Output, outer: Output, container: DataType, index: number): Output {
  const told = outer.property("typeinfo");
  const known = told !== undefined && isTypeLike(told) ? unwrap(told) : undefined;
  const isAlike = known instanceof DataType && known.name === container.name;
  const listing = !isAlike ? undefined : known.name === NamedTupleName ? known.params[1] : known;
  const parts = listing instanceof DataType ? listing.params : [];
  const written = parts[Math.min(index, parts.length - 1)] ?? Any;
  const part = written instanceof VarargType ? written.element : index < parts.length ? written : Any;
  return withContext(io, { typeinfo: isTypeLike(part) && freeVariablesOf(part).length === 0 ? part : Any });
}

function showTuple(io: Output, t: Tuple): void {
  io.write("(");
  showNested(io, t, (inner) =>
    t.items.forEach((item, index) => {
      if (index > 0) io.write(", ");
      show(partContext(inner, io, t.type, index), item);
    }),
  );
  io.write(t.items.length === 1 ? ",)" : ")");
}

const oneTo = (t: Tuple) => builtInFunction("OneTo")(t.items.length);

export const tuples = topic("Base", () => [
  method("Tuple(xs)", (xs) => new Tuple(elementsOf(xs))),
  method("(::Type{Tuple{}})()", () => tuple()),
  method("tuple_type_head(type::Type{<:Tuple{Any,Vararg{Any}}})", (type: Type) => fixedParameters(type)[0]),
  method("tuple_type_tail(type::Type{<:Tuple{Any,Vararg{Any}}})", (type: Type) =>
    tupleType(fixedParameters(type).slice(1)),
  ),
  method("tuple_type_cons(head::Type, type::Type{<:Tuple})", (head, type: Type) =>
    tupleType([head, ...fixedParameters(type)]),
  ),
  method("argtail(first, rest...)", (_: Value, rest: Value[]) => new Tuple(rest)),
  method("(type::Type{<:Tuple})(xs)", (type: Type, xs) =>
    convertElements(type, xs instanceof Tuple ? xs.items : leadingElements(type, xs)),
  ),
  method("convert(type::Type{<:Tuple}, t::Tuple)", (type: Type, t: Tuple) =>
    isa(t, type) ? t : convertElements(type, t.items),
  ),
  method("ntuple(f, n::Integer)", (f, n) => tupleOf(f, toIndex(n))),
  method("ntuple(f, n::Val)", (f, n: Struct) => tupleOf(f, toIndex(n.type.params[0]))),

  method("length(t::Tuple)", (t: Tuple) => t.items.length),
  method("isempty(t::Tuple)", (t: Tuple) => t.items.length === 0),
  method("firstindex(t::Tuple)", () => 1),
  method("lastindex(t::Tuple)", (t: Tuple) => t.items.length),
  method("size(t::Tuple, dimension::Int)", (t: Tuple, dimension) =>
    dimension === 1 ? t.items.length : throwArgumentError(`invalid tuple dimension ${dimension}`),
  ),
  method("axes(t::Tuple)", (t: Tuple) => tuple(oneTo(t))),
  method("keys(t::Tuple)", oneTo),
  method("eachindex(t::Tuple)", oneTo),
  method("nextind(t::Tuple, index::Integer)", (_, index) => toIndex(index) + 1),
  method("prevind(t::Tuple, index::Integer)", (_, index) => toIndex(index) - 1),
  method("eltype(type::Type{<:Tuple})", elementTypeOfTuple),
  withCursor(
    method("iterate(t::Tuple)", (t: Tuple) => stepFrom(t, 1)),
    (t: Tuple) => cursorOver(t.items),
  ),
  method("iterate(t::Tuple, index::Int)", stepFrom),

  method("getindex(t::Tuple, index::Integer)", at),
  method("getindex(t::Tuple, indices::AbstractVector{<:Integer})", select),
  method("getindex(t::Tuple, ::typeof(:))", (t) => t),
  since(
    "arraysTakeLazyDefaults",
    method(
      "get(t::Tuple, index::Integer, default)",
      (t: Tuple, index, fallback) => t.items[toIndex(index) - 1] ?? fallback,
    ),
    method(
      "get(f::Callable, t::Tuple, index::Integer)",
      (f, t: Tuple, index) => t.items[toIndex(index) - 1] ?? call(f),
    ),
  ),
  method(
    "setindex(t::Tuple, value, index::Integer)",
    (t: Tuple, value, index) => (at(t, index), new Tuple(t.items.with(toIndex(index) - 1, value))),
  ),

  method("first(t::Tuple)", (t: Tuple) => t.items[0] ?? throwArgumentError("tuple must be non-empty")),
  method("tail(t::Tuple)", (t: Tuple) =>
    t.items.length ? new Tuple(t.items.slice(1)) : throwArgumentError("Cannot call tail on an empty tuple."),
  ),
  method("front(t::Tuple)", (t: Tuple) =>
    t.items.length ? new Tuple(t.items.slice(0, -1)) : throwArgumentError("Cannot call front on an empty tuple."),
  ),
  method("rest(t::Tuple, index::Int=1)", (t: Tuple, index: number) => new Tuple(t.items.slice(index - 1))),
  method("reverse(t::Tuple)", (t: Tuple) => new Tuple(t.items.toReversed())),
  method("empty(t::Tuple)", () => tuple()),
  method("map(f, t::Tuple, others::Tuple...)", (f: Value, t: Tuple, others: Tuple[]) => mapTuples(f, [t, ...others])),
  method("filter(f, t::Tuple)", (f, t: Tuple) => new Tuple(t.items.filter((item) => truth(call(f, item))))),
  procedure("show(io::IO, t::Tuple)", showTuple),
  before("tupleSummaryIsType", procedure("summary(io::IO, t::Tuple)", showTuple)),
]);
