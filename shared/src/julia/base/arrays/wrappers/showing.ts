// How a summary names an array that wraps another.
import { builtInFunction } from "../../../runtime/calls";
import { Output, shown } from "../../../runtime/output";
import { truth } from "../../../runtime/protocols";
import type { Value } from "../../../runtime/values";
import { LazyArray } from "../common/access";
import { elementTypeOf } from "../common/types";

/** `name(::Parent, details…) with eltype T`, the summary of a wrapper. */
export function showWrapper(
  io: Output,
  name: string,
  wrapper: LazyArray,
  details: readonly string[],
  toplevel: Value,
): void {
  io.write(`${name}(`);
  builtInFunction("showarg")(io, wrapper.parent!, false);
  io.write(`${details.map((detail) => `, ${detail}`).join("")})`);
  if (truth(toplevel)) io.write(` with eltype ${shown(elementTypeOf(wrapper), io)}`);
}
