// `while`, `for`, `break` and `continue`.
import { type Expr, isExpr } from "../runtime/expr";
import { cursorOf, risingRangeParts } from "../runtime/iteration";
import { truth } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import { nothing, Sym, type Value } from "../runtime/values";
import { tick } from "../runtime/world";
import { boundNames } from "./analysis";
import { assign, Temporary, throwSyntaxError, withoutLines } from "./building";
import { compile, compileStatement, type Form, type Forms } from "./compiler";
import { compileInScope } from "./control";
import { BREAK, catchingJumps, type Code, CONTINUE, Jump } from "./frame";
import { JumpTarget, type Scope } from "./scope";
import { compileStore, plainSlotOf, type Store } from "./variables";

function compileLoopBody({ context }: Scope, compileBody: () => Code): Code {
  const outer = context.loop;
  const loop = (context.loop = new JumpTarget());
  const body = compileBody();
  context.loop = outer;
  return loop.isThrownTo ? catchingJumps(body) : body;
}

const endsLoop = (result: Value) => typeof result === "object" && result instanceof Jump && result !== CONTINUE;

function compileWhile({ args: [condition, body] }: Expr, scope: Scope): Code {
  const test = compile(condition, scope);
  const run = compileLoopBody(scope, () => compileInScope(body, scope.nested("soft")));
  return (frame) => {
    while (truth(test(frame))) {
      tick();
      const result = run(frame);
      if (endsLoop(result)) return result === BREAK ? nothing : result;
    }
    return nothing;
  };
}

/** Declares the loop's variables in `scope`, and gives the code that sets them to an element. */
function compileLoopVariable(target: Value, scope: Scope): Store {
  if (isExpr(target, "outer")) {
    if (!boundNames(target.args[0]).every((name) => scope.lookUp(name))) {
      throwSyntaxError('no outer local variable declaration exists for "for outer"', false);
    }
    target = target.args[0];
  } else {
    const types = new Map<Sym, Value>();
    for (const name of boundNames(target, types)) scope.declare(name).declaredType = types.get(name);
  }
  if (target instanceof Sym) return compileStore(target, scope);
  const element = new Temporary();
  const [store, destructure] = [compileStore(element, scope), compile(assign(target, element), scope)];
  return (frame, value) => (store(frame, value), destructure(frame));
}

/** The body gets its own copies of the outer levels' variables, so that assigning to one lasts for one round. */
function compileInnermost(body: Value, outer: Scope, outerNames: readonly Sym[]): Code {
  if (outerNames.length === 0) return compileLoopBody(outer, () => compileStatement(body, outer.declareFrom(body)));
  const reads = outerNames.map((name) => compile(name, outer));
  const scope = outer.nested("soft");
  const stores = outerNames.map((name) => (scope.declare(name), compileStore(name, scope)));
  const run = compileLoopBody(scope, () => compileStatement(body, scope.declareFrom(body)));
  return scope.entering((frame) => {
    for (let i = 0; i < reads.length; i++) stores[i](frame, reads[i](frame));
    return run(frame);
  });
}

/** One level of `for i in a, j in b`. It passes `BREAK` on, since that leaves all the levels. */
function compileLevel([spec, ...inner]: readonly Value[], body: Value, outer: Scope, outerNames: Sym[] = []): Code {
  if (!isExpr(spec, "=")) unsupported("this form of `for`");
  const source = compile(spec.args[1], outer);
  const scope = outer.nested("soft");
  const store = compileLoopVariable(spec.args[0], scope);
  const run = inner.length
    ? compileLevel(inner, body, scope, [...outerNames, ...boundNames(spec.args[0])])
    : compileInnermost(body, scope, outerNames);

  // The usual loop has one plain variable and nothing else to renew.
  const slot = spec.args[0] instanceof Sym ? plainSlotOf(spec.args[0], scope) : undefined;
  const reset = slot !== undefined && scope.freshCount === 1 ? undefined : scope.reset;
  return (frame) => {
    const iterable = source(frame);
    const parts = slot === undefined ? undefined : risingRangeParts(iterable);
    if (parts) {
      for (let i = parts[0], stride = parts[1], last = parts[2]; i <= last; i += stride) {
        tick();
        reset?.(frame);
        frame[slot!] = i;
        const result = run(frame);
        if (endsLoop(result)) return result;
      }
      return nothing;
    }
    const next = cursorOf(iterable);
    for (let element = next(); element !== undefined; element = next()) {
      tick();
      reset?.(frame);
      store(frame, element);
      const result = run(frame);
      if (endsLoop(result)) return result;
    }
    return nothing;
  };
}

function compileFor({ args: [specs, body] }: Expr, scope: Scope): Code {
  const run = compileLevel(isExpr(specs, "block") ? withoutLines(specs.args) : [specs], body, scope);
  return (frame) => {
    const result = run(frame);
    return result === BREAK ? nothing : result;
  };
}

const jumping =
  (jump: Jump): Form =>
  (_, { context: { loop } }) => {
    if (!loop) throwSyntaxError("break or continue outside loop", false);
    loop.count++;
    return () => jump;
  };

export const loopForms: Forms = {
  while: compileWhile,
  for: compileFor,
  break: (code, scope) => jumping(BREAK)(code, scope),
  continue: (code, scope) => jumping(CONTINUE)(code, scope),
};
