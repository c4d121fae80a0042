// `=`, `+=`, destructuring, and the declarations `const`, `local` and `global`.
import { builtInFunction } from "../runtime/calls";
import { AbstractArrayName, Any } from "../runtime/core-types";
import { throwBoundsError, throwError } from "../runtime/errors";
import { Expr, expr, GlobalRef, isExpr } from "../runtime/expr";
import { assignConstant, assignGlobal, claimGlobal, declareGlobal } from "../runtime/globals";
import { cursorOf, elementsOf } from "../runtime/iteration";
import type { Binding } from "../runtime/module";
import { convert, eltypeOf } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import { areEqualTypes, isa } from "../runtime/subtype";
import { isType, type TypeLike } from "../runtime/types";
import { nothing, Sym, sym, Tuple, type Value, vectorOf } from "../runtime/values";
import { has } from "../runtime/version-table";
import { boundNames, isPlaceholder, namesInClosures } from "./analysis";
import {
  assign,
  block,
  callBase,
  intrinsic,
  quoted,
  sharing,
  sharingAll,
  Temporary,
  throwSyntaxError,
} from "./building";
import { compileWatched, type Forms } from "./compiler";
import { type Code, Jump } from "./frame";
import { mentionsEnd, resolveEnds } from "./literals";
import { compilePropertyAssignment } from "./properties";
import type { Scope } from "./scope";
import { isHeader } from "./signature";
import { compileStore, plainSlotOf } from "./variables";

/** Assignments that are the value of another. */
const chained = new WeakSet<Expr>();

function compileAssignment(assignment: Expr, name: Sym, scope: Scope): Code {
  const value = assignment.args[1];
  if (isExpr(value, "=")) chained.add(value);
  const isChained = isExpr(value, "=") || chained.has(assignment);
  const { run, mayJump } = compileWatched(value, scope);
  const slot = plainSlotOf(name, scope);
  if (slot !== undefined && !mayJump) return (frame) => (frame[slot] = run(frame));
  const store = compileStore(name, scope);
  // So in `sum = sum(xs)` the right side no longer finds the function. A chain of assignments declares nothing ahead.
  const isGlobal = !isPlaceholder(name) && !scope.lookUp(name);
  const declared = isGlobal && !isChained && has("bindingPartitions") ? scope.globalBinding(name) : undefined;
  return (frame) => {
    if (declared) declareGlobal(declared, true);
    const result = run(frame);
    if (!(result instanceof Jump)) store(frame, result);
    return result;
  };
}

/** The first `count` elements of an iterable. */
function takeElements(source: Value, count: number): Tuple {
  if (source instanceof Tuple && source.items.length >= count) return source;
  const next = cursorOf(source);
  return new Tuple(Array.from({ length: count }, (_, index) => next() ?? throwBoundsError(source, index + 1)));
}

/** For `a, b... = source`: the first `count` elements, then the rest as one collection. */
function takeWithRest(source: Value, count: number): Value[] {
  const taken: Value[] = [];
  let state: Value[] = [];
  while (taken.length < count) {
    const step = builtInFunction("iterate")(source, ...state);
    if (!(step instanceof Tuple)) throwBoundsError(source, taken.length + 1);
    taken.push(step.items[0]);
    state = [step.items[1]];
  }
  return [...taken, builtInFunction("rest")(source, ...state)];
}

/** The elements for `a, b..., c = source`, with the slurped ones as one collection at position `at`. */
function takeAround(source: Value, count: number, at: number): Tuple {
  const after = count - at - 1;
  if (after === 0) return new Tuple(takeWithRest(source, at));
  const items = elementsOf(source);
  if (items.length < count - 1) unsupported("slurping from too short a collection");
  const middle = items.slice(at, -after);
  let rest: Value;
  if (source instanceof Tuple) rest = new Tuple(middle);
  else if (typeof source === "string") rest = builtInFunction("string")(...middle);
  else if (isa(source, AbstractArrayName.wrapper)) rest = vectorOf(eltypeOf(source), middle);
  else unsupported("slurping in the middle of this kind of collection");
  return new Tuple([...items.slice(0, at), rest, ...items.slice(-after)]);
}

type Assigner = (target: Value, value: Value) => Value;

/** In `a, b = 1, f()` Julia assigns `a` before it calls `f`: a name gets an atom at once if no later value mentions it. */
function assignedAtOnce(targets: readonly Value[], value: Value): boolean[] {
  const isLiteral = isExpr(value, "tuple") && value.args.length === targets.length;
  if (!isLiteral || [...targets, ...value.args].some((part) => isExpr(part, "...", "=", "parameters"))) return [];
  return value.args.map((item, at) => {
    const [target, later] = [targets[at], namesInClosures(block(...value.args.slice(at + 1)), true)];
    return (
      target instanceof Sym && !(item instanceof Expr) && !later.has(target) && !targets.slice(0, at).includes(item)
    );
  });
}

function destructure({ args: targets }: Expr, value: Value, assignOne: Assigner): Value {
  if (isExpr(targets[0], "parameters")) {
    if (!has("propertyDestructuring")) unsupported("destructuring by name in this version");
    const nameOf = (target: Value) => sym(((isExpr(target, "::") ? target.args[0] : target) as Sym).name);
    const fields = targets[0].args;
    const get = (source: Value, target: Value) => callBase("getproperty", source, quoted(nameOf(target)));
    return sharing(value, (source) => block(...fields.map((field) => assignOne(field, get(source, field))), source));
  }
  const names = targets.flatMap((target) => boundNames(target));
  if (new Set(names).size < names.length) unsupported("assigning to one name twice at once");
  const at = targets.findIndex((target) => isExpr(target, "..."));
  if (at >= 0 && !has(at === targets.length - 1 ? "slurpingAssignment" : "slurpingAnywhere")) {
    unsupported("this use of `...` on the left of `=`");
  }
  const take = (source: Value) =>
    at < 0 ? takeElements(source, targets.length) : takeAround(source, targets.length, at);
  const elements = new Temporary();
  const isEarly = assignOne === assign ? assignedAtOnce(targets, value) : [];
  const withEarly = isEarly.includes(true)
    ? expr(
        "tuple",
        ...(value as Expr).args.map((item, index) => (isEarly[index] ? block(assign(targets[index], item)) : item)),
      )
    : value;
  const stores = targets.map((target, index) =>
    isEarly[index]
      ? nothing
      : assignOne(
          index === at ? (target as Expr).args[0] : target,
          intrinsic((all: Tuple) => all.items[index], elements),
        ),
  );
  return sharing(withEarly, (source) => block(assign(elements, intrinsic(take, source)), ...stores, source));
}

/** `a, b = b, a + b` among locals, where nothing needs taking apart. */
function assignInParallel({ args: targets }: Expr, value: Value, scope: Scope): Value | undefined {
  if (!isExpr(value, "tuple") || value.args.length !== targets.length || new Set(targets).size < targets.length)
    return undefined;
  const isLocal = (part: Value) => part instanceof Sym && scope.lookUp(part) !== undefined;
  const isPlain = (item: Value) => isLocal(item) || isExpr(item, "call", "ref");
  if (!targets.every(isLocal) || !value.args.every(isPlain) || assignedAtOnce(targets, value).includes(true))
    return undefined;
  return sharingAll(value.args, (items) =>
    block(...targets.map((target, at) => assign(target, items[at])), expr("tuple", ...items)),
  );
}

function declareGlobalType(binding: Binding, type: Value): Value {
  if (!isType(type)) unsupported("this type declaration of a global");
  claimGlobal(binding);
  const isFresh = binding.value === undefined && !binding.unknownBecause && !binding.isVariable;
  const current = binding.declaredType ?? (isFresh ? type : Any);
  if (!areEqualTypes(current, type)) {
    const name = `${binding.module.name}.${binding.name}`;
    throwError(`cannot set type for global ${name}. It already has a value or is already set to a different type.`);
  }
  binding.declaredType = type;
  return nothing;
}

/** `x::T` as a declaration. A local's type was noted when its scope was read. */
function declareType({ args: [name, type] }: Expr, scope: Scope): Value {
  if (!(name instanceof Sym)) unsupported("a type declaration of something that is not a variable");
  if (isPlaceholder(name) || scope.lookUp(name)) return nothing;
  if (!has("typedGlobals")) throwSyntaxError("type declarations on global variables are not yet supported");
  return intrinsic((evaluated) => declareGlobalType(scope.globalBinding(name), evaluated), type);
}

/** Julia evaluates the value first, unless `end` needs the collection before it. */
function assignElement(collection: Value, indices: readonly Value[], value: Value): Value {
  const isSimple = [collection, value, ...indices].every((part) => !(part instanceof Expr));
  const store = (object: Value) => (result: Value) =>
    block(callBase("setindex!", object, result, ...resolveEnds(object, indices)), result);
  if (isSimple) return store(collection)(value);
  const isNeededEarly = collection instanceof Expr && indices.some(mentionsEnd);
  return isNeededEarly
    ? sharing(collection, (object) => sharing(value, store(object)))
    : sharing(value, store(collection));
}

function rewriteAssignment(target: Value, value: Value, scope: Scope): Code | Value {
  if (target instanceof GlobalRef) {
    return intrinsic((result) => (assignGlobal(target.module.binding(target.name), result), result), value);
  }
  if (typeof target === "number" || typeof target === "boolean") {
    throwSyntaxError(`invalid assignment location "${target}"`);
  }
  if (!(target instanceof Expr)) unsupported("assigning to something that is not a place");
  const [first, ...rest] = target.args;
  if (isHeader(target)) return expr("function", target, value);
  switch (target.head) {
    case "tuple":
      return assignInParallel(target, value, scope) ?? destructure(target, value, assign);
    case "::":
      return block(declareType(target, scope), assign(first, value));
    case "curly":
      return assign(first, expr("where", value, ...rest));
    case ".":
      return compilePropertyAssignment(first, rest[0], value, scope);
    case "ref":
      return assignElement(first, rest, value);
    default:
      return unsupported("assigning to this kind of expression");
  }
}

/** Evaluates the parts of a place once, for code that both reads and writes it. */
export function withPlace(place: Value, body: (stable: Value) => Value): Value {
  if (isExpr(place, ".")) return sharing(place.args[0], (object) => body(expr(".", object, place.args[1])));
  if (!isExpr(place, "ref")) return body(place);
  return sharing(place.args[0], (object) => {
    const indices = resolveEnds(object, place.args.slice(1));
    const bare = indices.map((index) => (isExpr(index, "...") ? index.args[0] : index));
    const splatAgain = (name: Value, at: number) => (isExpr(indices[at], "...") ? expr("...", name) : name);
    return sharingAll(bare, (names) => body(expr("ref", object, ...names.map(splatAgain))));
  });
}

export function rewriteUpdate({ head, args: [place, value] }: Expr): Value {
  return withPlace(place, (stable) => assign(stable, expr("call", sym(head.slice(0, -1)), stable, value)));
}

function rewriteConstant(target: Value, value: Value, scope: Scope): Value {
  if (isExpr(target, "tuple")) return destructure(target, value, (part, item) => expr("const", assign(part, item)));
  if (isExpr(target, "curly"))
    return rewriteConstant(target.args[0], expr("where", value, ...target.args.slice(1)), scope);
  if (isExpr(target, "::")) {
    const converted = intrinsic((type, item) => convert(type as TypeLike, item), target.args[1], value);
    return rewriteConstant(target.args[0], converted, scope);
  }
  if (target instanceof Sym && scope.lookUp(target)) {
    throwSyntaxError("unsupported `const` declaration on local variable");
  }
  if (!(target instanceof Sym) || !scope.context.isTopLevel) unsupported("this use of `const`");
  if (isPlaceholder(target)) return value;
  return intrinsic((result) => (assignConstant(scope.globalBinding(target), result), result), value);
}

function rewriteDeclaration({ head, args }: Expr, scope: Scope): Value {
  const rewriteOne = (part: Value): Value => {
    if (isExpr(part, "::")) return declareType(part, scope);
    if (isExpr(part, "tuple")) return block(...part.args.map(rewriteOne));
    if (!(part instanceof Sym)) return part;
    if (head === "local" || scope.kind !== "global") return nothing;
    return intrinsic(() => (claimGlobal(scope.globalBinding(part)), nothing));
  };
  return block(...args.map(rewriteOne));
}

export const assignmentForms: Forms = {
  "=": (assignment, scope) => {
    const [target, value] = assignment.args;
    return target instanceof Sym
      ? compileAssignment(assignment, target, scope)
      : rewriteAssignment(target, value, scope);
  },
  const: ({ args: [inner] }, scope) => {
    const assignment = isExpr(inner, "global") ? inner.args[0] : inner;
    if (!isExpr(assignment, "=")) unsupported("`const` without a value");
    return rewriteConstant(assignment.args[0], assignment.args[1], scope);
  },
  local: rewriteDeclaration,
  global: rewriteDeclaration,
};
