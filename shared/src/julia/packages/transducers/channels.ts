// Pipelines that feed a channel.
import { constant, method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { Any } from "../../runtime/core-types";
import { applyType } from "../../runtime/instantiate";
import { eltypeOf } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { anyVector, nothing, type Value } from "../../runtime/values";
import { world } from "../../runtime/world";
import { outputsOf } from "./collecting";
import { isClassic, onlyIn } from "./generation";
import { noTransducer, visiting } from "./reductions";
import { Eduction } from "./sources";

const [push, collect, producer] = ["push!", "collect", "Transducers.producer_of"].map(builtInFunction);

/** Julia source, so that the scheduler sees all of the task's state. */
const PRODUCER = "outputs -> channel -> for output in outputs; put!(channel, output); end";

/** The outputs are made before any is taken, since a task cannot wait in the middle of a fold. */
function madeAhead<T>(make: () => T): T {
  const printedBefore = world.output.length;
  const outputs = make();
  return world.output.length > printedBefore ? unsupported("a channel whose transducer prints") : outputs;
}

const serving = (type: Value, size: Value, outputs: Value) =>
  call(applyType(builtIn("Channel"), [type]), producer(outputs), size);

function channelOf(type: Value, size: Value, { transducer, source }: Eduction): Value {
  return serving(type, size, anyVector(madeAhead(() => outputsOf(transducer, source)).outputs));
}

/** In 0.2 the channel has the inferred type of the outputs. */
function inferredChannel(eduction: Eduction): Value {
  if (!isClassic()) return channelOf(Any, 0, eduction);
  const outputs = madeAhead(() => collect(eduction));
  return serving(eltypeOf(outputs), 0, outputs);
}

/** One task takes the inputs, as with one thread, so they keep their order. */
const unordered = (transducer: Value, source: Value, type: Value | undefined, size: Value) => {
  onlyIn("0.4");
  return channelOf(type ?? Any, size, new Eduction(transducer, source));
};

function appendUnordered(output: Value, transducer: Value, source: Value): Value {
  onlyIn("0.4");
  visiting(transducer, source, (item) => push(output, item)).run(nothing);
  return output;
}

export const channels = topic("Transducers", () => [
  constant("producer_of", PRODUCER),
  method("Base.Channel(xf::Transducer, source)", (xf, source) => inferredChannel(new Eduction(xf, source))),
  method("Base.Channel(ed::Eduction)", inferredChannel),
  method("Base.Channel{T}(xf::Transducer, source, size=0) where {T}", (xf, source, size, type) => {
    onlyIn("0.4");
    return channelOf(type, size, new Eduction(xf, source));
  }),
  method("Base.Channel{T}(ed::Eduction, size=0) where {T}", (ed: Eduction, size: Value, type: Value) => {
    onlyIn("0.4");
    return channelOf(type, size, ed);
  }),
  method("channel_unordered(xf::Transducer, source; eltype=_, size=0)", unordered),
  method("channel_unordered(source; eltype=_, size=0)", (source, type, size) =>
    unordered(noTransducer(), source, type, size),
  ),
  method("append_unordered!(output, xf::Transducer, source)", appendUnordered),
  method("append_unordered!(output, source)", (output, source) => appendUnordered(output, noTransducer(), source)),
]);
