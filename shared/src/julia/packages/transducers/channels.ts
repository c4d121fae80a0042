// Pipelines that feed a channel.
import { method, topic } from "../../library/definitions";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { Any } from "../../runtime/core-types";
import { applyType } from "../../runtime/instantiate";
import { eltypeOf } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { nothing, type Value } from "../../runtime/values";
import { world } from "../../runtime/world";
import { isClassic, onlyIn } from "./generation";
import { Fold, noTransducer, visiting } from "./reductions";
import { Eduction } from "./sources";
import { NativeFunction } from "./values";

const [put, push, collect] = ["put!", "push!", "collect"].map(builtInFunction);

function channelOf(type: Value, size: Value, { transducer, source }: Eduction): Value {
  const fill = (channel: Value) => visiting(transducer, source, (output) => put(channel, output)).run(nothing);
  return call(applyType(builtIn("Channel"), [type]), new NativeFunction(fill), size);
}

/** In 0.2 the channel has the inferred type of the outputs, which we can only guess by making them first. */
function inferredChannel(outputs: Eduction): Value {
  if (!isClassic()) return channelOf(Any, 0, outputs);
  const declared = new Fold(outputs.transducer, nothing, outputs.source).outputType();
  if (declared) return channelOf(declared, 0, outputs);
  const printedBefore = world.output.length;
  const vector = collect(outputs);
  if (world.output.length > printedBefore) unsupported("a channel whose transducer prints");
  return channelOf(eltypeOf(vector), 0, new Eduction(noTransducer(), vector));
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
