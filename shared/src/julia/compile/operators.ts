// Calls of Base's commonest functions, which skip dispatch for as long as their operands are plain.
import { CallSite } from "../runtime/calls";
import { Any } from "../runtime/core-types";
import { Base } from "../runtime/module";
import { JuliaArray, Sym, typeOf, type Value } from "../runtime/values";
import { shortcuts } from "./arithmetic";
import { BaseName } from "./building";
import { compile } from "./compiler";
import type { Code } from "./frame";
import type { Scope } from "./scope";

/** What the callee's name is bound to at the moment, and the function of Base that it is expected to be. */
interface Guard {
  readonly name: { readonly value?: Value };
  readonly expected: Value;
}

type General = (frame: Parameters<Code>[0], a: Value, b: Value) => Value;
type OnIntegers = (left: Code, right: Code, guard: Guard, general: General) => Code;

// One closure for each operator, though they look alike: V8 specializes a closure by its source text.
const ON_INTEGERS: Readonly<Record<string, OnIntegers>> = {
  "+":
    (left, right, { name, expected }, general) =>
    (frame) => {
      const a = left(frame);
      const b = right(frame);
      const isPlain = typeof a === "number" && typeof b === "number" && name.value === expected;
      return isPlain && Math.abs(a + b) <= Number.MAX_SAFE_INTEGER ? a + b : general(frame, a, b);
    },
  "-":
    (left, right, { name, expected }, general) =>
    (frame) => {
      const a = left(frame);
      const b = right(frame);
      const isPlain = typeof a === "number" && typeof b === "number" && name.value === expected;
      return isPlain && Math.abs(a - b) <= Number.MAX_SAFE_INTEGER ? a - b : general(frame, a, b);
    },
};

function guardFor(callee: Value, scope: Scope): (Guard & { spelling: string }) | undefined {
  const spelling = callee instanceof BaseName ? callee.path : callee instanceof Sym ? callee.name : "";
  if (!shortcuts.has(spelling) && spelling !== "setindex!") return undefined;
  const expected = Base.library!.find(spelling)!;
  if (!(callee instanceof Sym)) return { spelling, expected, name: { value: expected } };
  return scope.lookUp(callee) ? undefined : { spelling, expected, name: scope.globalBinding(callee) };
}

function compileBinary(callee: Code, [left, right]: readonly Code[], guard: Guard, spelling: string): Code {
  const { name, expected } = guard;
  const shortcut = shortcuts.get(spelling)!;
  const site = new CallSite();
  const general: General = (frame, a, b) =>
    (name.value === expected ? shortcut(a, b) : undefined) ?? site.call2(callee(frame), a, b);
  return ON_INTEGERS[spelling]?.(left, right, guard, general) ?? ((frame) => general(frame, left(frame), right(frame)));
}

/** `a + b + c` is one call. */
function compileChain(callee: Code, operands: readonly Code[], { name, expected }: Guard, spelling: string): Code {
  const shortcut = shortcuts.get(spelling)!;
  const site = new CallSite();
  return (frame) => {
    const values = operands.map((operand) => operand(frame));
    let result = name.value === expected ? values[0] : undefined;
    for (let i = 1; i < values.length && result !== undefined; i++) result = shortcut(result, values[i]);
    return result ?? site.apply(callee(frame), values);
  };
}

function compileStoreElement(callee: Code, [array, element, position]: readonly Code[], guard: Guard): Code {
  const site = new CallSite();
  return (frame) => {
    const a = array(frame);
    const value = element(frame);
    const index = position(frame);
    if (a instanceof JuliaArray && typeof index === "number" && index >= 1 && index <= a.data.length) {
      const { elementType } = a;
      if (guard.name.value === guard.expected && (elementType === Any || elementType === typeOf(value))) {
        a.data[index - 1] = value;
        return a;
      }
    }
    return site.call3(callee(frame), a, value, index);
  };
}

export function compileOperator(callee: Value, args: readonly Value[], scope: Scope): Code | undefined {
  const guard = guardFor(callee, scope);
  if (!guard) return undefined;
  const { spelling } = guard;
  const isChain = args.length > 2 && (spelling === "+" || spelling === "*");
  const isStore = spelling === "setindex!";
  if (!isChain && args.length !== (isStore ? 3 : 2)) return undefined;
  const [f, ...operands] = [callee, ...args].map((part) => compile(part, scope));
  return (isStore ? compileStoreElement : isChain ? compileChain : compileBinary)(f, operands, guard, spelling);
}
