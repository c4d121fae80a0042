// Calls of Base's commonest functions, which skip dispatch for as long as their operands are plain.
import { builtInFunction, call, CallSite, lazyBuiltIn } from "../runtime/calls";
import { Any, Int64 } from "../runtime/core-types";
import { applyType } from "../runtime/instantiate";
import { Base } from "../runtime/module";
import { BINARY, Binary, binaryShortcut, offsetInMatrix, UNARY, type Unary, unaryShortcut } from "../runtime/shortcuts";
import type { DataType } from "../runtime/types";
import { JuliaArray, Struct, Sym, typeOf, val, type Value } from "../runtime/values";
import { BaseName } from "./building";
import { compile } from "./compiler";
import type { Code } from "./frame";
import { type General, hotOperator } from "./hot-operators";
import { atHand, compileOperand, type Operand, valueOf, valuesOf } from "./operands";
import type { Scope } from "./scope";

/** A call whose callee is expected to be one function of Base. */
interface Guarded {
  /** What the callee's name is bound to at the moment. */
  readonly name: { readonly value?: Value };
  readonly expected: Value;
  readonly callee: Code;
  readonly operands: readonly Operand[];
}

function compileUnary({ name, expected, callee, operands: [operand] }: Guarded, operation: Unary): Code {
  const site = new CallSite();
  return (frame) => {
    const a = valueOf(operand, frame);
    return (name.value === expected ? unaryShortcut(operation, a) : undefined) ?? site.call1(callee(frame), a);
  };
}

function compileBinary({ name, expected, callee, operands: [left, right] }: Guarded, operation: Binary): Code {
  const site = new CallSite();
  const general: General = (frame, a, b) =>
    (name.value === expected ? binaryShortcut(operation, a, b) : undefined) ?? site.call2(callee(frame), a, b);
  return (
    hotOperator(operation, left, right, name, expected, general) ??
    ((frame) => general(frame, atHand(left, frame) ?? left.code(frame), atHand(right, frame) ?? right.code(frame)))
  );
}

/** `a + b + c` is one call. */
function compileChain({ name, expected, callee, operands }: Guarded, operation: Binary): Code {
  const site = new CallSite();
  return (frame) => {
    const values = valuesOf(operands, frame);
    let result = name.value === expected ? values[0] : undefined;
    for (let i = 1; i < values.length && result !== undefined; i++)
      result = binaryShortcut(operation, result, values[i]);
    return result ?? site.apply(callee(frame), values);
  };
}

const stepRangeType = lazyBuiltIn("StepRange");

function compileStepRange({ name, expected, callee, operands }: Guarded): Code {
  const site = new CallSite();
  let type: DataType | undefined;
  return (frame) => {
    const [start, step, stop] = valuesOf(operands, frame);
    const isPlain = typeof start === "number" && typeof step === "number" && typeof stop === "number";
    if (!isPlain || name.value !== expected || step <= 0 || start < 0)
      return site.call3(callee(frame), start, step, stop);
    type ??= applyType(stepRangeType(), [Int64, Int64]) as DataType;
    return new Struct(type, [start, step, stop < start ? start - 1 : stop - ((stop - start) % step)]);
  };
}

function compileMatrixElement({ name, expected, callee, operands: [array, row, column] }: Guarded): Code {
  const site = new CallSite();
  return (frame) => {
    const a = valueOf(array, frame);
    const i = valueOf(row, frame);
    const j = valueOf(column, frame);
    const offset = a instanceof JuliaArray && name.value === expected ? offsetInMatrix(a, i, j) : -1;
    return (offset < 0 ? undefined : (a as JuliaArray).data[offset]) ?? site.call3(callee(frame), a, i, j);
  };
}

function compileStoreElement({ name, expected, callee, operands: [array, element, row, column] }: Guarded): Code {
  const site = new CallSite();
  return (frame) => {
    const a = valueOf(array, frame);
    const value = valueOf(element, frame);
    const i = valueOf(row, frame);
    const j = column && valueOf(column, frame);
    if (a instanceof JuliaArray && typeof i === "number" && name.value === expected) {
      const offset = j === undefined ? i - 1 : offsetInMatrix(a, i, j);
      const { elementType, data } = a;
      if (offset >= 0 && offset < data.length && (elementType === Any || elementType === typeOf(value))) {
        data[offset] = value;
        return a;
      }
    }
    return j === undefined ? site.call3(callee(frame), a, value, i) : call(callee(frame), a, value, i, j);
  };
}

function shortcutFor(spelling: string, count: number): ((call: Guarded) => Code) | undefined {
  const [unary, binary] = [UNARY.get(spelling), BINARY.get(spelling)];
  if (count === 1) return unary === undefined ? undefined : (call) => compileUnary(call, unary);
  if (count === 2) return binary === undefined ? undefined : (call) => compileBinary(call, binary);
  if (count > 2 && (binary === Binary.Add || binary === Binary.Multiply)) return (call) => compileChain(call, binary);
  if (count === 3 && binary === Binary.Range) return compileStepRange;
  if (count === 3 && binary === Binary.Index) return compileMatrixElement;
  return spelling === "setindex!" && (count === 3 || count === 4) ? compileStoreElement : undefined;
}

export function compileOperator(callee: Value, args: readonly Value[], scope: Scope): Code | undefined {
  const spelling = callee instanceof BaseName ? callee.path : callee instanceof Sym ? callee.name : "";
  const shortcut = shortcutFor(spelling, args.length);
  if (!shortcut || (callee instanceof Sym && scope.lookUp(callee))) return undefined;
  const expected = Base.library!.find(spelling)!;
  const name = callee instanceof Sym ? scope.globalBinding(callee) : { value: expected };
  return shortcut({
    name,
    expected,
    callee: compile(callee, scope),
    operands: args.map((arg) => compileOperand(arg, scope)),
  });
}

const [literalPower, power] = ["literal_pow", "^"].map(builtInFunction);

/** `x^2` calls `literal_pow(^, x, Val(2))`. */
export function compileLiteralPower(callee: Value, base: Value, exponent: number, scope: Scope): Code {
  const [operator, operand, wrapped] = [compile(callee, scope), compileOperand(base, scope), val(exponent)];
  const squaring = exponent === 2 ? power.value() : undefined;
  return (frame) => {
    const f = operator(frame);
    const x = atHand(operand, frame) ?? operand.code(frame);
    return (f === squaring ? binaryShortcut(Binary.Multiply, x, x) : undefined) ?? literalPower(f, x, wrapped);
  };
}
