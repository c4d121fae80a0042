// Running code at the top level of a module.
import { isExpr, LineNumberNode } from "../runtime/expr";
import type { Module } from "../runtime/module";
import { nothing, type Value } from "../runtime/values";
import { world } from "../runtime/world";
import { namesInClosures } from "./analysis";
import { expand } from "./macros";
import { compileToEnd } from "./method-body";
import { FunctionContext, Scope } from "./scope";

/** Compiles and runs an expression that has no macros in it. */
export function runExpanded(code: Value, module: Module, isInteractive = false): Value {
  const context = new FunctionContext(namesInClosures(code), true);
  const run = compileToEnd(code, new Scope({ module, isInteractive }, context, "global"));
  return run(new Array(context.frameSize));
}

export function evaluate(code: Value, module: Module, isInteractive = false): Value {
  if (isExpr(code, "toplevel")) {
    const statements = code.args.filter((statement) => !(statement instanceof LineNumberNode));
    return statements.reduce<Value>((_, statement) => evaluate(statement, module, isInteractive), nothing);
  }
  world.age = world.latestAge;
  return runExpanded(expand(code, { module }), module, isInteractive);
}

/** Runs `body` as code that sees only the methods defined up to `age`, and then returns to the present age. */
export function inAge<T>(age: number, body: () => T): T {
  const before = world.age;
  const moveTo = (next: number) => {
    // A cached method might be one that the older code must not see.
    if (next < world.age) for (const table of world.changedTables) table.forget();
    world.age = next;
  };
  moveTo(age);
  try {
    return body();
  } finally {
    moveTo(before);
  }
}

/** `eval`: what it defines is too new for the code that called it. */
export function evaluateAtRunTime(code: Value, module: Module): Value {
  world.evalDepth++;
  try {
    return inAge(world.latestAge, () => evaluate(code, module));
  } finally {
    world.evalDepth--;
  }
}
