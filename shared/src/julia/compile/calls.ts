// Calls, with keywords, splats and `do`, and the operators that are calls in disguise.
import { catchUp } from "../runtime/ages";
import { apply, CallSite } from "../runtime/calls";
import { NamedTupleName } from "../runtime/core-types";
import { Expr, expr, GlobalRef, isExpr, QuoteNode } from "../runtime/expr";
import { fieldNamesOf } from "../runtime/instantiate";
import { elementsOf, forEach } from "../runtime/iteration";
import { assertType } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import { Struct, Sym, sym, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { checkSize, world } from "../runtime/world";
import { isDottedCall, isDottedOperator, rewriteBroadcast } from "./broadcasting";
import { callBase, Intrinsic, intrinsic, sharing, throwSyntaxError } from "./building";
import { compile, type Forms } from "./compiler";
import type { Code, Frame } from "./frame";
import { atHand, compileOperand, valueOf, valuesOf } from "./operands";
import { compileLiteralPower, compileOperator } from "./operators";
import { compileProperty } from "./properties";
import type { Scope } from "./scope";

/** Evaluates a list of operands, splatting those that ask for it. */
export function compileList(items: readonly Value[], scope: Scope): (frame: Frame) => Value[] {
  const isSplat = items.map((item) => isExpr(item, "..."));
  const operands = items.map((item) => compileOperand(isExpr(item, "...") ? item.args[0] : item, scope));
  if (!isSplat.includes(true)) return (frame) => valuesOf(operands, frame);
  return (frame) => {
    const list: Value[] = [];
    valuesOf(operands, frame).forEach((value, index) => {
      if (isSplat[index]) forEach(value, (element) => checkSize(list.push(element)));
      else list.push(value);
    });
    return list;
  };
}

type AddNamed = (frame: Frame, into: Map<string, Value>) => void;

function addPair(pair: Value, into: Map<string, Value>): void {
  const [key, value] = elementsOf(pair);
  if (!(key instanceof Sym) || value === undefined) unsupported("a keyword whose name is not a symbol");
  into.set(key.name, value);
}

/** The name in `a = 1`, `a` or `x.a`. */
function spelledName(item: Value): string | undefined {
  if (isExpr(item, "...") || (isExpr(item, "call") && (item.args[0] as Sym).name === "=>")) return undefined;
  const isField = isExpr(item, ".") && item.args[1] instanceof QuoteNode;
  const name = isExpr(item, "kw", "=") ? item.args[0] : isField ? (item.args[1] as QuoteNode).value : item;
  return name instanceof Sym ? name.name : unsupported("a keyword whose name is not a symbol");
}

function compileNamedItem(item: Value, scope: Scope): AddNamed {
  const name = spelledName(item);
  if (name !== undefined) {
    const value = compile(isExpr(item, "kw", "=") ? item.args[1] : item, scope);
    return (frame, into) => into.set(name, value(frame));
  }
  const code = compile(isExpr(item, "...") ? item.args[0] : item, scope);
  if (!isExpr(item, "...")) return (frame, into) => addPair(code(frame), into);
  return (frame, into) => {
    const source = code(frame);
    if (source instanceof Struct && source.type.name === NamedTupleName) {
      fieldNamesOf(source.type).forEach((name, index) => into.set(name, source.fields[index]));
    } else forEach(source, (pair) => addPair(pair, into));
  };
}

/** The keywords of a call, or the fields of a named tuple. */
export function compileNamed(
  items: readonly Value[],
  scope: Scope,
  callee?: Value,
): (frame: Frame) => Map<string, Value> {
  const spelled = items.flatMap((item) => spelledName(item) ?? []);
  const repeated = spelled.find((name, index) => spelled.indexOf(name) < index);
  if (repeated !== undefined) {
    if (callee === undefined) throwSyntaxError(`field name "${repeated}" repeated in named tuple`);
    if (!(callee instanceof Sym)) unsupported("a repeated keyword");
    throwSyntaxError(`keyword argument "${repeated}" repeated in call to "${callee.name}"`);
  }
  const adders = items.map((item) => compileNamedItem(item, scope));
  return (frame) => {
    const named = new Map<string, Value>();
    for (const add of adders) add(frame, named);
    return named;
  };
}

function compileIntrinsic({ run }: Intrinsic, args: readonly Value[], scope: Scope): Code {
  if (args.length > 2 || args.length === 0 || args.some((arg) => isExpr(arg, "..."))) {
    const list = compileList(args, scope);
    return (frame) => run(...list(frame));
  }
  const [a, b] = args.map((arg) => compileOperand(arg, scope));
  return b ? (frame) => run(valueOf(a, frame), valueOf(b, frame)) : (frame) => run(valueOf(a, frame));
}

function compilePositional(f: Value, args: readonly Value[], scope: Scope): Code {
  const callee = compile(f, scope);
  const operands = args.map((arg) => compileOperand(arg, scope));
  const site = new CallSite();
  const [a, b, c] = operands;
  if (operands.length === 1) return (frame) => site.call1(callee(frame), atHand(a, frame) ?? a.code(frame));
  if (operands.length === 2) return (frame) => site.call2(callee(frame), valueOf(a, frame), valueOf(b, frame));
  if (operands.length === 3) {
    return (frame) => site.call3(callee(frame), valueOf(a, frame), valueOf(b, frame), valueOf(c, frame));
  }
  return (frame) => apply(callee(frame), valuesOf(operands, frame));
}

export function splitArguments(args: readonly Value[]): { positional: Value[]; named: Value[] } {
  const afterSemicolon = args.flatMap((arg) => (isExpr(arg, "parameters") ? arg.args : []));
  return {
    positional: args.filter((arg) => !isExpr(arg, "parameters", "kw")),
    named: [...args.filter((arg) => isExpr(arg, "kw")), ...afterSemicolon],
  };
}

/** Whether Julia reads a global operand before or after the later operands differs by release, should they assign it. */
export function watchingGlobals(operands: readonly Value[], scope: Scope, code: Code): Code {
  const early = operands.slice(
    0,
    Math.max(
      0,
      operands.findLastIndex((operand) => operand instanceof Expr),
    ),
  );
  const bindings = early
    .flatMap((operand) => (operand instanceof Sym && !scope.lookUp(operand) ? [scope.globalBinding(operand)] : []))
    .filter((binding) => !binding.isConst);
  return bindings.reduce<Code>(
    (inner, binding) => (frame) => {
      const before = binding.value;
      const result = inner(frame);
      const isChanged = before !== undefined && binding.value !== before;
      return isChanged
        ? unsupported(`a call whose operands both read and assign the global \`${binding.name}\``)
        : result;
    },
    code,
  );
}

function compileCall(code: Expr, scope: Scope): Code | Value {
  const [callee, ...args] = code.args;
  if (callee === undefined) unsupported("a call of nothing");
  if (callee instanceof Intrinsic) return compileIntrinsic(callee, args, scope);
  if (isDottedCall(code)) return rewriteBroadcast(code);
  const name = callee instanceof Sym || callee instanceof GlobalRef ? callee.name : "";
  if (name === "ccall" || name === "cglobal") unsupported("calling native code");
  if (name === "^" && args.length === 2 && typeof args[1] === "number") {
    return compileLiteralPower(callee, args[0], args[1], scope);
  }
  const { positional, named } = splitArguments(args);
  if (named.length === 0 && !positional.some((arg) => isExpr(arg, "..."))) {
    const plain = compileOperator(callee, positional, scope) ?? compilePositional(callee, positional, scope);
    return watchingGlobals(positional, scope, plain);
  }
  const f = compile(callee, scope);
  const list = compileList(positional, scope);
  const keywords = compileNamed(named, scope, callee);
  return watchingGlobals([...positional, ...named], scope, (frame) => apply(f(frame), list(frame), keywords(frame)));
}

/** Top-level code long saw at once whatever the calls that it made had defined. */
function catchingUp(call: Code, callee: Value): Code {
  const isEval = callee instanceof Sym && callee.name === "eval";
  return (frame) => {
    const result = call(frame);
    if (world.age < world.latestAge && (isEval || !has("bindingPartitions"))) catchUp();
    return result;
  };
}

/** `a < b <= c`, with `b` evaluated once and first, unless it is a mere name. */
function rewriteComparison([left, operator, right, ...rest]: readonly Value[]): Value {
  if (rest.length === 0) return expr("call", operator, left, right);
  const chain = (middle: Value) => {
    const parts = [expr("call", operator, left, middle), rewriteComparison([middle, ...rest])];
    const isDotted = isDottedOperator(operator) || isDottedOperator(rest[0]);
    return isDotted ? expr("call", sym(".&"), ...parts) : expr("&&", ...parts);
  };
  return right instanceof Sym ? chain(right) : sharing(right, chain);
}

export const callForms: Forms = {
  call: (code, scope) => {
    const call = compileCall(code, scope);
    const isProgramsOwn = scope.context.isTopLevel && !scope.module.isBuiltIn && typeof call === "function";
    return isProgramsOwn ? catchingUp(call, code.args[0]) : call;
  },
  comparison: ({ args }) => rewriteComparison(args),
  do: ({ args: [call, closure] }) => {
    if (!isExpr(call, "call")) unsupported("`do` after something that is not a call");
    return expr("call", call.args[0], closure, ...call.args.slice(1));
  },
  ".": (code, scope) => {
    const [object, name] = code.args;
    if (name === undefined) return callBase("Broadcast.BroadcastFunction", object);
    return isExpr(name, "tuple") ? rewriteBroadcast(code) : compileProperty(object, name, scope);
  },
  "::": ({ args }) => (args.length === 2 ? intrinsic(assertType, ...args) : unsupported("`::` without a value")),
  "'": ({ args }) => callBase("adjoint", args[0]),
  "<:": ({ args }) => callBase("<:", ...args),
  ">:": ({ args }) => callBase(">:", ...args),
  $: () => throwSyntaxError('"$" expression outside quote'),
  "...": () => throwSyntaxError('"..." expression outside call'),
  braces: () => throwSyntaxError("{ } vector syntax is discontinued"),
};
