// Blocks, conditions, `let`, `try` and the jumps out of a function.
import { catchUp } from "../runtime/ages";
import { type Expr, expr, isExpr } from "../runtime/expr";
import { truth } from "../runtime/protocols";
import { JuliaError, Unsupported, unsupported } from "../runtime/signals";
import { nothing, Sym, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { tick, world } from "../runtime/world";
import { boundNames, findDeclarations, namesInClosures } from "./analysis";
import { assign, block, Temporary, throwSyntaxError, withoutLines } from "./building";
import { compile, compileStatement, compileWatched, type Forms } from "./compiler";
import { catchingJumps, type Code, Jump, RETURN, RETURNED } from "./frame";
import type { Scope } from "./scope";
import { isFunctionDefinition } from "./signature";
import { compileIsDefined, compileStore } from "./variables";

/** A block that has `@label`s, to which a `@goto` from inside it may return. */
function withLabels(codes: readonly Code[], labels: readonly (string | undefined)[]): Code {
  return (frame) => {
    let result: Value = nothing;
    for (let i = 0; i < codes.length; i++) {
      result = codes[i](frame);
      if (!(result instanceof Jump)) continue;
      if (result.label === undefined || !labels.includes(result.label)) return result;
      i = labels.indexOf(result.label) - 1;
      tick();
    }
    return result;
  };
}

function compileBlock({ args }: Expr, scope: Scope): Code {
  const statements = withoutLines(args);
  scope.unit.hasPassedLine ||= statements.length < args.length;
  const compiled = statements.map((statement) => compileWatched(statement, scope));
  const codes = compiled.map(({ run }) => run);
  const labels = statements.map((item) => (isExpr(item, "symboliclabel") ? (item.args[0] as Sym).name : undefined));
  if (labels.some(Boolean)) return withLabels(codes.map(catchingJumps), labels);
  const last = codes.pop() ?? (() => nothing);
  if (codes.length === 0) return last;
  if (compiled.slice(0, -1).some(({ mayJump }) => mayJump)) {
    return (frame) => {
      for (let i = 0; i < codes.length; i++) {
        const result = codes[i](frame);
        if (result instanceof Jump) return result;
      }
      return last(frame);
    };
  }
  const [first] = codes;
  if (codes.length === 1) return (frame) => (first(frame), last(frame));
  return (frame) => {
    for (let i = 0; i < codes.length; i++) codes[i](frame);
    return last(frame);
  };
}

function compileIf({ args: [condition, yes, no = nothing] }: Expr, scope: Scope): Code {
  const test = compile(condition, scope);
  const { context } = scope;
  const outer = context.branch;
  const [whenTrue, whenFalse] = [yes, no].map((branch) => compileStatement((context.branch = branch), scope));
  context.branch = outer;
  return (frame) => (truth(test(frame)) ? whenTrue(frame) : whenFalse(frame));
}

function rewriteShortCircuit({ head, args: [first, ...rest] }: Expr): Value {
  const second = rest.length === 1 ? rest[0] : expr(head, ...rest);
  return head === "&&" ? expr("if", first, second, false) : expr("if", first, true, second);
}

export function compileInScope(body: Value, scope: Scope): Code {
  return scope.entering(compileStatement(body, scope.declareFrom(body)));
}

/** Julia evaluates an initial value in a scope of its own choosing, which shows if a name in it is assigned nearby. */
function checkInitialValue({ args: [target, value] }: Expr, body: Value, outer: Scope): void {
  const [bound, { assigned }] = [boundNames(target), findDeclarations(value)];
  if ([...assigned].some((name) => bound.includes(name) || !outer.lookUp(name)))
    unsupported("a `let` whose initial value assigns a new variable, or the one that it binds");
  const mentioned = namesInClosures(value, true);
  if (bound.some((name) => mentioned.has(name))) return;
  const inBody = findDeclarations(body);
  const isShadowed = (name: Sym) =>
    inBody.locals.has(name) || (inBody.assigned.has(name) && !inBody.globals.has(name) && !outer.lookUp(name));
  if ([...mentioned].some(isShadowed) && !has("letValuesEvaluatedOutside"))
    unsupported("a `let` whose initial value names a local of its body");
}

/** Each binding opens a scope, in which the next one's right side is evaluated. */
function compileLet([binding, ...rest]: readonly Value[], body: Value, outer: Scope): Code {
  const scope = outer.nested("hard");
  if (binding === undefined) return compileInScope(body, scope);
  const isAssignment = isExpr(binding, "=") && !isFunctionDefinition(binding);
  if (isAssignment) checkInitialValue(binding, rest.length ? nothing : body, outer);
  const value = new Temporary();
  const evaluate = compile(isAssignment ? assign(value, binding.args[1]) : nothing, outer);
  const types = new Map<Sym, Value>();
  for (const name of boundNames(isExpr(binding, "=", "function") ? binding.args[0] : binding, types)) {
    scope.declare(name).declaredType = types.get(name);
  }
  const initial = isAssignment ? assign(binding.args[0], value) : isExpr(binding, "=", "function") ? binding : nothing;
  const initialize = compile(initial, scope);
  const inner = compileLet(rest, body, scope);
  const enter = scope.entering((frame) => (initialize(frame), inner(frame)));
  return (frame) => (evaluate(frame), enter(frame));
}

function compileCatch(name: Value, body: Value, outer: Scope): (error: JuliaError) => Code {
  const scope = outer.nested("soft");
  if (name instanceof Sym) scope.declare(name);
  const run = compileStatement(body, scope.declareFrom(body));
  const store = name instanceof Sym ? compileStore(name, scope) : undefined;
  return ({ value, causes }) =>
    scope.entering((frame) => {
      store?.(frame, value);
      const depth = world.exceptions.length;
      world.exceptions.push(...causes, value);
      try {
        return run(frame);
      } catch (thrown) {
        if (!(thrown instanceof JuliaError)) throw thrown;
        const later = thrown.causes;
        thrown.causes = [...causes, ...(thrown.isRethrown && !later.length ? [] : [value]), ...later];
        throw thrown;
      } finally {
        world.exceptions.length = depth;
      }
    });
}

function compileTry({ args: [body, name, handler, cleanup = false, otherwise] }: Expr, scope: Scope): Code {
  const inOwnScope = (part: Value) => compileInScope(part, scope.nested("soft"));
  const attempt = inOwnScope(body);
  const recover = handler === false ? undefined : compileCatch(name, handler, scope);
  const succeed = otherwise === undefined ? undefined : inOwnScope(otherwise);
  const guarded: Code = (frame) => {
    let result: Value;
    try {
      result = attempt(frame);
    } catch (thrown) {
      if (recover && thrown instanceof JuliaError) return recover(thrown)(frame);
      throw thrown;
    }
    return succeed && !(result instanceof Jump) ? succeed(frame) : result;
  };
  if (cleanup === false) return guarded;
  const finish = inOwnScope(cleanup);
  return (frame) => {
    let outcome: { result: Value } | { thrown: unknown };
    try {
      outcome = { result: guarded(frame) };
    } catch (thrown) {
      // Past what we cannot know, no more of the program may run.
      if (thrown instanceof Unsupported || thrown instanceof Error) throw thrown;
      outcome = { thrown };
    }
    const last = finish(frame);
    if (last instanceof Jump) return last;
    if ("thrown" in outcome) throw outcome.thrown;
    return outcome.result;
  };
}

export const controlForms: Forms = {
  block: compileBlock,
  if: compileIf,
  elseif: compileIf,
  "&&": rewriteShortCircuit,
  "||": rewriteShortCircuit,
  let: ({ args: [bindings, body] }, scope) =>
    compileLet(isExpr(bindings, "block") ? withoutLines(bindings.args) : [bindings], body, scope),
  try: compileTry,
  return: ({ args: [value = nothing] }, scope) => {
    const code = compile(value, scope);
    scope.context.exit.count++;
    return (frame) => ((frame[RETURNED] = code(frame)), RETURN);
  },
  symboliclabel: ({ args: [label] }, { context }) => (context.labels.defined.add((label as Sym).name), nothing),
  symbolicgoto: ({ args: [label] }, scope) => {
    const jump = new Jump((label as Sym).name);
    scope.context.labels.wanted.add(jump.label!);
    scope.context.exit.count++;
    return () => jump;
  },
  /** A tuple with `(name, value)` for each local, or `nothing` where the variable is unset. */
  locals: (_, { localNames }) =>
    expr(
      "tuple",
      ...localNames.map((name) => expr("if", expr("isdefined", name), expr("tuple", name.name, name), nothing)),
    ),
  isdefined: ({ args: [name] }, scope) =>
    name instanceof Sym ? compileIsDefined(name, scope) : unsupported("`@isdefined` of something that is not a name"),
  latestworld: (_, { context }) =>
    context.isTopLevel ? () => (catchUp(), nothing) : throwSyntaxError("World age increment not at top level", false),
  "latestworld-if-toplevel": (_, { context }) => (context.isTopLevel ? expr("latestworld") : nothing),
  // Hints to Julia's compiler.
  meta: () => block(),
  inbounds: () => block(),
  loopinfo: () => block(),
  boundscheck: () => true,
};
