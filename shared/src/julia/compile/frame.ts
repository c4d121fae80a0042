// What compiled code runs on.
import { Any } from "../runtime/core-types";
import type { Box } from "../runtime/functions";
import type { Value } from "../runtime/values";

/** One call's variables. The first two slots are fixed, and the arguments follow them. */
export type Frame = (Value | Box | readonly Box[] | undefined)[];
export const CAPTURES = 0;
export const RETURNED = 1;
export const FIRST_ARGUMENT = 2;

/** A frame up to this size is written as a literal, which V8 allocates far faster. */
export const SMALL_FRAME = 8;

export function newFrame(size: number): Frame {
  const frame: Frame = [undefined, undefined, undefined, undefined, undefined, undefined, undefined, undefined];
  while (frame.length < size) frame.push(undefined);
  return frame;
}

export type Code = (frame: Frame) => Value;

/** Given back in place of a value, to leave a loop or a function. It is thrown only from inside an operand. */
export class Jump {
  readonly type = Any;

  constructor(readonly label?: string) {}
}

export const BREAK = new Jump();
export const CONTINUE = new Jump();
export const RETURN = new Jump();

export function catchingJumps(code: Code): Code {
  return (frame) => {
    try {
      return code(frame);
    } catch (thrown) {
      if (thrown instanceof Jump) return thrown;
      throw thrown;
    }
  };
}
