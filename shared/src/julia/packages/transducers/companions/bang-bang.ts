// The part of BangBang.jl that folds use: growing a collection in place, or into a wider one where that is needed.
import { exported, method, procedure, record, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { applyType } from "../../../runtime/instantiate";
import { elementsOf } from "../../../runtime/iteration";
import { convert, eltypeOf, promoteTypes } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { JuliaArray, singleton, Tuple, tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { checkSize } from "../../../runtime/world";
import { vectorWith } from "../element-types";
import { Unstarted } from "../initial-values";
import { isBaseType } from "../values";

const Empty = typeNamed("BangBang.Empty");
const [push, copymutable] = ["push!", "copymutable"].map(builtInFunction);

export const emptyOf = (type: Value): Value => singleton(Empty.of(type));

const isVector = (value: Value) => value instanceof JuliaArray && isa(value, builtIn("Vector") as TypeLike);

/** The parameters that a `Set` or a `Dict` needs for an element. */
const parametersFor = (collection: Value, element: Value) =>
  isBaseType(collection, "Set")
    ? [typeOf(element)]
    : typeOf(element).name.name === "Pair"
      ? elementsOf(element).map(typeOf)
      : unsupported("`push!!` of anything but a pair to a dictionary");

/** `push!!(collection, element)` */
export function grown(collection: Value, element: Value): Value {
  if (collection instanceof Unstarted) return vectorOf(typeOf(element), [element]);
  if (collection instanceof Tuple) return tuple(...collection.items, element);
  const { name, params } = typeOf(collection);
  if (Empty.includes(collection)) return call(params[0], vectorOf(typeOf(element), [element]));
  if (isVector(collection)) {
    const vector = collection as JuliaArray;
    const type = promoteTypes(vector.elementType, typeOf(element));
    const result = type === vector.elementType ? vector : vectorWith(type, vector.data);
    checkSize(result.data.push(convert(type, element)));
    return result;
  }
  if (!isBaseType(collection, "Set") && !isBaseType(collection, "Dict")) unsupported(`\`push!!\` to a ${name.name}`);
  const wider = parametersFor(collection, element).map((type, index) => promoteTypes(params[index] as TypeLike, type));
  const fits = wider.every((type, index) => type === params[index]);
  return push(fits ? collection : call(applyType(name.wrapper, wider), collection), element);
}

function appended(collection: Value, source: Value): Value {
  if (collection instanceof Unstarted) return copymutable(source);
  if (isVector(collection) && source instanceof JuliaArray) {
    const vector = collection as JuliaArray;
    const type = promoteTypes(vector.elementType, eltypeOf(source));
    return elementsOf(source).reduce(grown, type === vector.elementType ? vector : vectorWith(type, vector.data));
  }
  return source instanceof Unstarted || Empty.includes(source)
    ? collection
    : elementsOf(source).reduce(grown, collection);
}

export const bangBang = topic("BangBang", () => [
  exported("Empty push!! append!!"),
  record("struct Empty{T} end"),
  method("Empty(type::Type)", emptyOf),
  procedure("Base.show(io::IO, ::Empty)", () => unsupported("showing an `Empty`")),
  method("push!!(collection, elements...)", (collection: Value, elements: Value[]) =>
    elements.reduce(grown, collection),
  ),
  method("append!!(collection, source)", appended),
]);
