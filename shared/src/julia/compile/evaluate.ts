// Running code at the top level of a module.
import { catchUp, inAge } from "../runtime/ages";
import { throwError } from "../runtime/errors";
import { isExpr, LineNumberNode } from "../runtime/expr";
import { declareGlobal } from "../runtime/globals";
import type { Module } from "../runtime/module";
import { nothing, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { vary, world } from "../runtime/world";
import { globalsDeclaredIn, namesInClosures } from "./analysis";
import { InvalidSyntax } from "./building";
import { newFrame } from "./frame";
import { expand } from "./macros";
import { compileToEnd } from "./method-body";
import { FunctionContext, Scope, type Unit } from "./scope";

function compileExpanded(code: Value, unit: Unit): () => Value {
  const context = new FunctionContext(namesInClosures(code), true);
  const scope = new Scope(unit, context, "global");
  const run = compileToEnd(code, scope);
  for (const [name, isAssigned] of globalsDeclaredIn(code)) {
    if (isAssigned || has("bindingPartitions")) declareGlobal(scope.globalBinding(name), isAssigned);
  }
  return () => run(newFrame(context.frameSize));
}

/** Compiles and runs an expression of the library's, which has no macros in it. */
export const runExpanded = (code: Value, module: Module): Value =>
  compileExpanded(code, { module, isInteractive: false })();

/** The scope around a method that the library writes in Julia. */
export const libraryScope = (module: Module): Scope =>
  new Scope({ module, isInteractive: false }, new FunctionContext(new Set(), true), "global");

function compileOrThrow(code: Value, unit: Unit): () => Value {
  try {
    return compileExpanded(code, unit);
  } catch (thrown) {
    if (!(thrown instanceof InvalidSyntax)) throw thrown;
    const run = thrown.mayBePlaced && unit.hasPassedLine ? vary("arbitrary", "the place that a syntax error names") : 0;
    throwError(`syntax: ${thrown.message}${run ? ` around none:${run}` : ""}`);
  }
}

export function evaluate(code: Value, module: Module, isInteractive = false): Value {
  if (isExpr(code, "toplevel")) {
    const statements = code.args.filter((statement) => !(statement instanceof LineNumberNode));
    return statements.reduce<Value>((_, statement) => evaluate(statement, module, isInteractive), nothing);
  }
  catchUp();
  const run = compileOrThrow(expand(code, { module }), { module, isInteractive });
  catchUp();
  return run();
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
