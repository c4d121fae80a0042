// Sending what is printed to another stream.
import { method, topic } from "../../../registry/definitions";
import { call } from "../../../runtime/calls";
import { CapturedOutput, Output, StandardStream, stderr, stdout } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { finishingWith } from "../../tasks/locks";
import { FileStream } from "../files/opening";
import { devnull } from "./stream";

function accepted(target: Value): Output {
  const isAccepted =
    target instanceof FileStream ||
    target instanceof CapturedOutput ||
    (target === devnull && has("redirectingToDevnull"));
  return isAccepted ? (target as Output) : unsupported("redirecting to this kind of stream");
}

export function sentTo(source: StandardStream, target: Output, work: () => Value): Value {
  const previous = source.current;
  source.current = target;
  return finishingWith(work, () => (source.current = previous));
}

const redirected = (source: StandardStream, target: Value | undefined, work: () => Value) =>
  target === undefined ? work() : sentTo(source, accepted(target), work);

export const redirecting = topic("Base", () => [
  Object.entries({ stdout, stderr }).map(([name, source]) => [
    method(`redirect_${name}(f::Function, target::IO)`, (f, target) => redirected(source, target, () => call(f))),
    method(`redirect_${name}(target::IO)`, (target) => (source.current = accepted(target))),
  ]),
  method("redirect_stdio(f::Function; stdout::IO=_, stderr::IO=_)", (f: Value, out?: Value, errors?: Value) =>
    redirected(stdout, out, () => redirected(stderr, errors, () => call(f))),
  ),
]);
