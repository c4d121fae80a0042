// Sending what a function prints to another stream.
import { method, topic } from "../../../library/definitions";
import { call } from "../../../runtime/calls";
import { type Output, redirections, stderr, stdout } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { finishingWith } from "../../tasks/locks";
import { FileStream } from "../files/opening";
import { devnull } from "./stream";

function redirected(source: Output, target: Value | undefined, work: () => Value): Value {
  if (target === undefined) return work();
  const isAccepted = target instanceof FileStream || (target === devnull && has("redirectingToDevnull"));
  if (!isAccepted) unsupported("redirecting to this kind of stream");
  return sentTo(source, target as Output, work);
}

export function sentTo(source: Output, target: Output, work: () => Value): Value {
  const previous = redirections().get(source);
  redirections().set(source, target);
  return finishingWith(work, () => (previous ? redirections().set(source, previous) : redirections().delete(source)));
}

export const redirecting = topic("Base", () => [
  method("redirect_stdout(f::Function, target::IO)", (f, target) => redirected(stdout, target, () => call(f))),
  method("redirect_stderr(f::Function, target::IO)", (f, target) => redirected(stderr, target, () => call(f))),
  method("redirect_stdio(f::Function; stdout::IO=_, stderr::IO=_)", (f: Value, out?: Value, errors?: Value) =>
    redirected(stdout, out, () => redirected(stderr, errors, () => call(f))),
  ),
]);
