// Most operands are a local variable or a number, which cost less to look at than a closure costs to call.
import { Float, Sym, type Value } from "../runtime/values";
import { compile } from "./compiler";
import type { Code, Frame } from "./frame";
import type { Scope } from "./scope";
import { plainSlotOf } from "./variables";

export interface Operand {
  /** The slot of a plain local variable, or 0. */
  readonly slot: number;
  readonly literal: Value | undefined;
  readonly code: Code;
}

export function compileOperand(code: Value, scope: Scope): Operand {
  const slot = code instanceof Sym ? plainSlotOf(code, scope) : undefined;
  const isLiteral = typeof code !== "object" || code instanceof Float;
  return { slot: slot ?? 0, literal: isLiteral ? code : undefined, code: compile(code, scope) };
}

/** The operand's value if that needs no call. Each caller makes the call itself, so that V8 can learn what it calls. */
export function atHand({ slot, literal }: Operand, frame: Frame): Value | undefined {
  return slot === 0 ? literal : (frame[slot] as Value | undefined);
}

export const valueOf = (operand: Operand, frame: Frame): Value => atHand(operand, frame) ?? operand.code(frame);

export function valuesOf(operands: readonly Operand[], frame: Frame): Value[] {
  const values = new Array<Value>(operands.length);
  for (let i = 0; i < operands.length; i++) values[i] = valueOf(operands[i], frame);
  return values;
}
