// A method's body, and the entry that makes a frame for it.
import { apply, CallSite } from "../runtime/calls";
import { Expr, expr, isExpr } from "../runtime/expr";
import { Box, type Func } from "../runtime/functions";
import { MethodErrorValue } from "../runtime/method-errors";
import type { Entry, Keywords, Statics } from "../runtime/method-table";
import { convert } from "../runtime/protocols";
import { JuliaError, unsupported } from "../runtime/signals";
import type { TypeLike } from "../runtime/types";
import { nothing, Sym, Tuple, type Value } from "../runtime/values";
import { tick } from "../runtime/world";
import { boundNames, isPlaceholder, namesInClosures } from "./analysis";
import { assign, block, intrinsic, throwSyntaxError, withoutLines } from "./building";
import { compileWatched } from "./compiler";
import {
  CAPTURES,
  catchingJumps,
  type Code,
  FIRST_ARGUMENT,
  Jump,
  newFrame,
  RETURN,
  RETURNED,
  SMALL_FRAME,
} from "./frame";
import { GivenKeywords, keywordName, KEYWORDS, NO_KEYWORDS, withKeywords } from "./keywords";
import { FunctionContext, type Scope, type Variable } from "./scope";
import type { FunctionDefinition, Parameter } from "./signature";
import { readTypeVariable } from "./type-expressions";

const SELF = new Sym("#self");

export interface CompiledBody {
  /** @param captures The boxes of a global method. A closure carries its own. */
  bind(isVariadic: boolean, statics: Statics, captures: readonly Box[] | undefined, keywords?: Keywords): Entry;
}

/** `return x` at the very end of a body is just `x`, which is cheaper. */
function withoutFinalReturns(code: Value): Value {
  if (isExpr(code, "return")) return code.args[0] ?? nothing;
  if (isExpr(code, "if", "elseif"))
    return expr(code.head, code.args[0], ...code.args.slice(1).map(withoutFinalReturns));
  if (!isExpr(code, "block")) return code;
  const statements = withoutLines(code.args);
  return new Expr(
    "block",
    statements.map((item, at) => (at === statements.length - 1 ? withoutFinalReturns(item) : item)),
  );
}

/** The body with the lines before it that unpack patterns and keywords. */
function completeBody(definition: FunctionDefinition, names: readonly Sym[]): Value {
  const { params, keywords, body } = definition;
  const unpacking = params.flatMap(({ target }, index) =>
    isExpr(target, "tuple") ? [expr("local", ...boundNames(target)), assign(target, names[index])] : [],
  );
  const last = withoutFinalReturns(body);
  return block(...unpacking, keywords.length ? withKeywords(definition, last) : last);
}

/** The definition of the method that leaves out the parameters from `count` on, and passes their defaults. */
export function withDefaults(definition: FunctionDefinition, count: number): FunctionDefinition {
  const named = (param: Parameter) => ({
    ...param,
    target: param.target instanceof Sym && !isPlaceholder(param.target) ? param.target : new Sym("#argument"),
  });
  const all = definition.params.filter((param, index) => index < count || param.fallback !== undefined).map(named);
  const defaults = all.slice(count).map(({ target, fallback }) => assign(target, fallback!));
  const site = new CallSite();
  const forward = (self: Value, { values }: GivenKeywords, ...args: Value[]) =>
    values.size ? apply(self, args, values) : site.apply(self, args);
  const call = intrinsic(forward, SELF, KEYWORDS, ...all.map(({ target }) => target));
  const body = expr("let", block(...defaults), call);
  return {
    ...definition,
    params: all.slice(0, count),
    keywords: [],
    returnType: undefined,
    body,
    forwardsKeywords: true,
  };
}

/** Turns a statement into the whole of a function: it gives the returned value, never a `Jump`. */
export function compileToEnd(code: Value, scope: Scope): Code {
  const { run, mayJump } = compileWatched(code, scope.declareFrom(code));
  const caught = scope.context.exit.isThrownTo ? catchingJumps(run) : run;
  // A new frame needs nothing but its boxes.
  const body = scope.hasBoxes ? scope.entering(caught) : caught;
  if (!mayJump) return body;
  const { defined, wanted } = scope.context.labels;
  for (const label of wanted) {
    if (!defined.has(label)) throwSyntaxError(`label "${label}" referenced but not defined`, false);
  }
  return (frame) => {
    const result = body(frame);
    if (!(result instanceof Jump)) return result;
    return result === RETURN ? (frame[RETURNED] as Value) : unsupported("`@goto` into another block");
  };
}

function boxingArguments(variables: readonly Variable[], body: Code): Code {
  const slots = variables.filter(({ isBoxed }) => isBoxed).map(({ slot }) => slot);
  if (slots.length === 0) return body;
  return (frame) => {
    for (const slot of slots) frame[slot] = new Box(frame[slot] as Value | undefined);
    return body(frame);
  };
}

function convertingResult(type: Value, scope: Scope, body: Code): Code {
  const typeCode = compileWatched(type, scope).run;
  return (frame) => {
    const expected = typeCode(frame) as TypeLike;
    return convert(expected, body(frame));
  };
}

/** Most calls have a few plain arguments, and pay for nothing else. */
function plainEntry(size: number, run: Code, captures: readonly Box[] | undefined): Entry {
  if (size <= FIRST_ARGUMENT + 2) {
    return function (a, b) {
      tick();
      return run([captures ?? (this as Func).captures, undefined, a, b]);
    };
  }
  if (size <= SMALL_FRAME) {
    return function (a, b, c) {
      tick();
      return run([captures ?? (this as Func).captures, undefined, a, b, c, undefined, undefined, undefined]);
    };
  }
  return function (a, b, c) {
    tick();
    const frame = newFrame(size);
    frame[CAPTURES] = captures ?? (this as Func).captures;
    frame[FIRST_ARGUMENT] = a;
    frame[FIRST_ARGUMENT + 1] = b;
    frame[FIRST_ARGUMENT + 2] = c;
    return run(frame);
  };
}

/** @param captured Collects the outer variables that the body uses. */
export function compileBody(definition: FunctionDefinition, outer: Scope, captured: Variable[]): CompiledBody {
  const { params, keywords, name, forwardsKeywords } = definition;
  const names = params.map(({ target }) => (target instanceof Sym ? target : new Sym("#argument")));
  const code = completeBody(definition, names);
  outer.unit.hasPassedLine = true;
  const context = new FunctionContext(namesInClosures(code), false, captured);
  const scope = outer.nested("hard", context);

  // In `(p::Polynomial)(x)` the value being called has a name.
  const selfName = isExpr(name, "::") && name.args.length === 2 ? (name.args[0] as Sym) : undefined;
  const isPlain = !selfName && !forwardsKeywords && !keywords.length && !definition.variables.length;
  const hidden = isPlain ? [] : [SELF, selfName ?? new Sym("#unnamed"), KEYWORDS];
  const staticNames = definition.variables.map((spec) => readTypeVariable(spec).name);
  const variables = [...names, ...hidden, ...staticNames].map((each) => scope.declareArgument(each));
  for (const variable of variables) variable.isArgument = true;
  for (const variable of variables.slice(names.length + hidden.length)) variable.isStaticParameter = true;

  const inner = compileToEnd(code, scope);
  const run = boxingArguments(
    variables,
    definition.returnType ? convertingResult(definition.returnType, scope, inner) : inner,
  );
  const size = context.frameSize;
  const takesAnyKeyword = forwardsKeywords || keywords.some(({ isVariadic }) => isVariadic);
  const known = keywords.map(keywordName);

  return {
    bind(isVariadic, statics, captures, given) {
      if (isPlain && !isVariadic && names.length <= 3) return plainEntry(size, run, captures);
      const fixed = names.length - Number(isVariadic);
      const bag = given ? new GivenKeywords(given) : NO_KEYWORDS;
      const isRefused = given && !takesAnyKeyword && [...given.keys()].some((key) => !known.includes(key));
      return function (...args) {
        tick();
        const refusal = isRefused ? new JuliaError(new MethodErrorValue(this, args, given)) : undefined;
        const frame = newFrame(size);
        frame[CAPTURES] = captures ?? (this as Func).captures;
        let slot = FIRST_ARGUMENT;
        for (let i = 0; i < fixed; i++) frame[slot++] = args[i];
        if (isVariadic) frame[slot++] = new Tuple(args.slice(fixed));
        const passed = refusal ? new GivenKeywords(given!, refusal) : bag;
        if (!isPlain) {
          frame[slot++] = frame[slot++] = this;
          frame[slot++] = passed;
          for (let i = 0; i < statics.length; i++) frame[slot++] = statics[i];
        }
        return run(frame);
      };
    },
  };
}
