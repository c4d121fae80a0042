// A long fold of plain arithmetic through `Map` and `Filter` runs as one generated loop.
import { Float64, Int64 } from "../../../runtime/core-types";
import type { Func } from "../../../runtime/functions";
import { smallRangeEnds } from "../../../runtime/iteration";
import { Unsupported } from "../../../runtime/signals";
import { Float, JuliaArray, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { Unstarted } from "../initial-values";
import { Reduced } from "../reducer";
import { next } from "../steps";
import { fieldsOf, kindOf, type Reduction } from "../values";
import { Arithmetic, type Kind, kindOfValue, NotArithmetic, type Operand } from "./arithmetic";

/** Below this, generating a loop costs more than it saves. */
const LEAST_INPUTS = 5_000;
const INPUTS_PER_TICK = 256;

/** The inputs by position. Those of a range are the positions themselves. */
interface Inputs {
  readonly from: number;
  readonly to: number;
  readonly kind: Kind;
  readonly data?: readonly Value[];
}

/** Advances `state` towards `to`, and stops short at an input that needs the interpreter. */
type Loop = (state: { position: number; total: number }, to: number, data?: readonly Value[]) => void;

function inputsOf(source: Value): Inputs | undefined {
  const ends = smallRangeEnds(source);
  if (ends) return { from: ends[0], to: ends[1] + 1, kind: "int" };
  if (!(source instanceof JuliaArray) || (source.elementType !== Int64 && source.elementType !== Float64))
    return undefined;
  return { from: 0, to: source.data.length, kind: source.elementType === Int64 ? "int" : "float", data: source.data };
}

function loopBody(links: readonly Reduction[], inputKind: Kind, totalKind: Kind): string | undefined {
  const code = new Arithmetic();
  let value: Operand = { text: "input", kind: inputKind };
  for (const { xform } of links.slice(0, -1)) {
    const kind = kindOf(xform!);
    if (kind !== "Map" && kind !== "Filter") return undefined;
    const result = code.call(fieldsOf(xform!)[0], [value]);
    if (kind === "Map") value = result;
    else if (result.kind === "bool") code.lines.push(`if (!${result.text}) continue;`);
    else return undefined;
  }
  const step = links.at(-1)!.inner;
  const op = kindOf(step) === "Completing" ? fieldsOf(step)[0] : step;
  const total = code.call(op, [{ text: "total", kind: totalKind }, value]);
  return total.kind === totalKind ? `${code.lines.join("\n")}\ntotal = ${total.text};` : undefined;
}

function generate(links: readonly Reduction[], { kind, data }: Inputs, totalKind: Kind): Loop | undefined {
  let body: string | undefined;
  try {
    body = loopBody(links, kind, totalKind);
  } catch (thrown) {
    if (!(thrown instanceof NotArithmetic || thrown instanceof Unsupported)) throw thrown;
  }
  if (body === undefined) return undefined;
  const input = !data ? "position" : kind === "int" ? "data[position]" : "data[position]?.value";
  const source = `let { position, total } = state;
    for (; position < to; position++) {
      const input = ${input};
      if (typeof input !== "number") break;
      ${body}
    }
    state.position = position;
    state.total = total;`;
  return new Function("state", "to", "data", source) as Loop;
}

/** The accumulator after the last input, or `undefined` if this is no such fold. */
export function stepFused(links: readonly Reduction[], initial: Value, source: Value): Value | undefined {
  const inputs = inputsOf(source);
  if (!inputs || inputs.to - inputs.from < LEAST_INPUTS || (next.value() as Func).table.userMethods.length > 0)
    return undefined;
  const loops = { int: generate(links, inputs, "int"), float: generate(links, inputs, "float"), bool: undefined };
  if (!(loops.int ?? loops.float) || !(initial instanceof Unstarted || kindOfValue(initial))) return undefined;

  const { to, data } = inputs;
  const state = { position: inputs.from, total: 0 };
  let accumulator = initial;
  for (; state.position < to && !(accumulator instanceof Reduced); tick()) {
    const [kind, end] = [kindOfValue(accumulator), Math.min(to, state.position + INPUTS_PER_TICK)];
    const loop = kind && loops[kind];
    if (loop) {
      state.total = accumulator instanceof Float ? accumulator.value : (accumulator as number);
      loop(state, end, data);
      accumulator = kind === "float" ? new Float(state.total) : state.total;
    }
    if (state.position === end) continue;
    const position = state.position++;
    accumulator = links[0].reducer.step(accumulator, data ? data[position] : position);
  }
  return accumulator;
}
