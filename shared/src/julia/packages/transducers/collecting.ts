// The functions that put a pipeline's outputs into a collection.
import { method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { elementsOf } from "../../runtime/iteration";
import { throwError } from "../../runtime/errors";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { arrayOf, JuliaArray, nothing, type Tuple, typeOf, type Value } from "../../runtime/values";
import { checkSize } from "../../runtime/world";
import { elementTypeFor, vectorWith } from "./element-types";
import { emptyOf, grown } from "./companions/bang-bang";
import { isClassic, onlyIn } from "./generation";
import { Reduced } from "./reducer";
import { noTransducer, visiting } from "./reductions";
import { Eduction } from "./sources";
import { stageFor } from "./stages";
import { construct, pipeline, stagesOf } from "./values";

const [push, empty, setindex, eachindex] = ["push!", "empty!", "setindex!", "eachindex"].map(builtInFunction);

export const keepsCount = (transducer: Value): boolean =>
  stagesOf(transducer).every((each) => stageFor(each)?.outputs === "one");

export function outputsOf(transducer: Value, source: Value) {
  const outputs: Value[] = [];
  const fold = visiting(transducer, source, (output) => (checkSize(outputs.push(output)), nothing), true);
  fold.run(nothing);
  return { outputs, outputType: fold.outputType };
}

function collect(given: Value, collection: Value): Value {
  const { transducer, source } = new Eduction(given, collection);
  const { outputs, outputType } = outputsOf(transducer, source);
  const keepsShape = source instanceof JuliaArray && source.type.name.name === "Array" && keepsCount(transducer);
  if (keepsShape && outputs.length === 0 && !isClassic()) unsupported("collecting from an empty array");
  const vector = vectorWith(elementTypeFor(new Set(outputs.map(typeOf)), outputType), outputs);
  return keepsShape && source.dims.length !== 1 && !isClassic()
    ? arrayOf(vector.elementType, vector.data, source.dims)
    : vector;
}

function append(transducer: Value, destination: Value, source: Value): Value {
  const result = visiting(transducer, source, (output) => push(destination, output), true).run(destination);
  return result instanceof Reduced && isClassic() ? result : destination;
}

function appendWidening(transducer: Value, destination: Value, source: Value): Value {
  onlyIn("0.4");
  let result = destination;
  visiting(transducer, source, (output) => (result = grown(result, output)), true).run(nothing);
  return result;
}

const copyAs = (transducer: Value, type: Value, source: Value) => appendWidening(transducer, emptyOf(type), source);

/** Into the kind of collection that the source is. */
function copyAlike(given: Value, collection: Value): Value {
  const { transducer, source } = new Eduction(given, collection);
  const name = typeOf(source).name.name;
  const isVector = name === "Array" && (source as JuliaArray).dims.length === 1;
  if (!isVector && name !== "Set" && name !== "Dict") unsupported(`copying into a ${name}`);
  return copyAs(transducer, builtIn(isVector ? "Vector" : name), source);
}

/** Each output goes to the index of the input that led to it. */
function mapInto(transducer: Value, destination: Value, source: Value): Value {
  const outputs = stagesOf(transducer).map((each) => stageFor(each)?.outputs);
  if (stagesOf(transducer).some((each) => /^(Cat|Interpose)$/.test(typeOf(each).name.name)))
    throwError("map! only supports non-expanding transducer");
  if (outputs.some((count) => count === undefined || count === "any")) unsupported("`map!` with this transducer");
  const indexed = construct("TeeZip", pipeline(builtInFunction("Transducers.GetIndex")(source), transducer));
  const store = (entry: Value) => setindex(destination, ...(entry as Tuple).items.toReversed());
  visiting(indexed, eachindex(destination, source), store).run(nothing);
  return destination;
}

const COPIES = { copy: "Base.copy", tcopy: "tcopy", dcopy: "dcopy" };

export const collecting = topic("Transducers", () => [
  method("Base.collect(xf::Transducer, source)", collect),
  method("Base.collect(source::Foldable)", (source) => collect(noTransducer(), source)),
  method("Base.collect(type::Type, source::Eduction)", (type: DataType, source: Value) =>
    vectorWith(type, elementsOf(source)),
  ),
  method("Base.append!(xf::Transducer, destination, source)", append),
  method("Base.copy!(xf::Transducer, destination, source)", (xf, destination, source) =>
    append(xf, empty(destination), source),
  ),
  method("Base.map!(xf::Transducer, destination::AbstractArray, source::AbstractArray; simd=_)", mapInto),

  method("BangBang.append!!(xf::Transducer, destination, source)", appendWidening),
  method("BangBang.append!!(destination, source::Foldable)", (destination, source) =>
    appendWidening(noTransducer(), destination, source),
  ),
  Object.entries(COPIES).map(([name, qualified]) => {
    const [options, sources] = name === "copy" ? ["", "::Foldable"] : ["; basesize=_", ""];
    return [
      method(`${qualified}(xf::Transducer, type::Type, source${options})`, copyAs),
      method(`${qualified}(xf::Transducer, source${options})`, copyAlike),
      method(`${qualified}(type::Type, source${sources}${options})`, (type, source) =>
        copyAs(noTransducer(), type, source),
      ),
      method(`${qualified}(source${sources}${options})`, (source) => copyAlike(noTransducer(), source)),
    ];
  }),
  ["tcollect", "dcollect"].map((name) => [
    method(`${name}(xf::Transducer, source; basesize=_)`, (xf, source) => copyAs(xf, builtIn("Vector"), source)),
    method(`${name}(source; basesize=_)`, (source) => copyAs(noTransducer(), builtIn("Vector"), source)),
  ]),
  ["Set", "Dict"].map((name) =>
    method(`(::Type{${name}})(source::Foldable)`, (source) =>
      isClassic()
        ? builtInFunction(name)(collect(noTransducer(), source))
        : copyAs(noTransducer(), builtIn(name), source),
    ),
  ),
]);
