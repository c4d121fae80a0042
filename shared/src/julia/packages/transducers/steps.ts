// The reducing functions at the bottom of a pipeline: plain functions, and the combinators made of them.
import { binary, builtInFunction, call } from "../../runtime/calls";
import { runsOwnMethod } from "../../runtime/dispatch";
import type { Func } from "../../runtime/functions";
import { elementsOf } from "../../runtime/iteration";
import { unsupported } from "../../runtime/signals";
import { nothing, Tuple, type Value } from "../../runtime/values";
import { isClassic, onlyIn } from "./generation";
import { emptyResult, firstStep, initialize, Unstarted } from "./initial-values";
import { type InputType, Reduced, type Reducer, unknownType } from "./reducer";
import { construct, fieldsOf, kindOf, NativeStep, ownType, Reduction } from "./values";

/** The generic functions by which a program defines a reducing function or a transducer of its own. */
export const [start, next, complete, combine] = ["start", "next", "complete", "combine"].map((name) =>
  builtInFunction(`Transducers.${name}`),
);

/** Runs the program's method of a protocol function, if it has one for these arguments. */
export function overridden(hook: typeof start, ...args: Value[]): Value | undefined {
  return runsOwnMethod(hook.value(), ...args) ? hook(...args) : undefined;
}

function plainFunction(op: Value, inputType: InputType, completes: boolean): Reducer {
  const apply = binary(op);
  const mayBeOverridden = (next.value() as Func).table.userMethods.length > 0;
  const completed = (result: Value) =>
    !completes || result instanceof Unstarted ? result : (overridden(complete, op, result) ?? call(op, result));
  return {
    start: (init) => overridden(start, op, init) ?? initialize(init, op, inputType),
    step(accumulator, input) {
      if (accumulator instanceof Unstarted) return firstStep(accumulator, input, inputType);
      const result =
        (mayBeOverridden ? overridden(next, op, accumulator, input) : undefined) ?? apply(accumulator, input);
      if (!(result instanceof Reduced)) return result;
      return new Reduced(completes && isClassic() ? completed(result.value) : result.value);
    },
    complete: completed,
    combine(left, right) {
      if (left instanceof Unstarted || right instanceof Unstarted) return left instanceof Unstarted ? right : left;
      return overridden(combine, op, left, right) ?? call(op, left, right);
    },
  };
}

/** `TeeRF` and `ProductRF`, which differ in what each branch is given. */
function multicast(op: Value, inputsOf: (input: Value, count: number) => readonly Value[]): Reducer {
  onlyIn("0.4");
  const branches = (fieldsOf(op)[0] as Tuple).items.map((branch) => reducerOf(branch));
  const parts = (value: Value) =>
    value instanceof Tuple && value.items.length === branches.length && !value.items.some((x) => x instanceof Reduced)
      ? value.items
      : unsupported(`this accumulator of a \`${kindOf(op)}\``);
  const each = (f: (branch: Reducer, index: number) => Value) => new Tuple(branches.map(f));
  return {
    start: (init) => each((branch, index) => branch.start(init instanceof Tuple ? parts(init)[index] : init)),
    step(accumulator, input) {
      const [accumulators, inputs] = [parts(accumulator), inputsOf(input, branches.length)];
      return each((branch, index) => branch.step(accumulators[index], inputs[index]));
    },
    complete(accumulator) {
      const results = each((branch, index) => branch.complete(parts(accumulator)[index]));
      const isUnfed = results.items.some((result) => result instanceof Unstarted && result.origin === "default");
      return isUnfed ? new Unstarted(op, "default") : results;
    },
    combine: branches.every((branch) => branch.combine)
      ? (left, right) => each((branch, index) => branch.combine!(parts(left)[index], parts(right)[index]))
      : undefined,
  };
}

function components(input: Value, count: number): readonly Value[] {
  const items = input instanceof Tuple ? elementsOf(input) : [];
  return items.length === count ? items : unsupported("this input of a `ProductRF`");
}

/** The fields of an `AdHocRF` after its step function. Each holds `nothing` until it is set. */
export const HOOKS = ["init", "start", "complete", "combine"] as const;

function withHooks(op: Value): Reducer {
  onlyIn("0.4");
  const [step, onInit, onStart, onComplete, onCombine] = fieldsOf(op);
  const inner = step instanceof Reduction ? unsupported("hooks on this reducing function") : reducerOf(step);
  const through = (hook: Value, value: Value) => (hook === nothing ? value : call(hook, value));
  const isAbsent = (init: Value) => /InitOf$/.test(kindOf(init) ?? "") || init instanceof Unstarted;
  return {
    start: (init) =>
      through(onStart, onInit !== nothing && isAbsent(init) ? call(onInit) : initialize(init, step, unknownType)),
    step: (accumulator, input) =>
      accumulator instanceof Unstarted ? inner.step(accumulator, input) : call(step, accumulator, input),
    complete: (accumulator) => through(onComplete, accumulator),
    combine: onCombine === nothing ? inner.combine : (left, right) => call(onCombine, left, right),
  };
}

export function reducerOf(op: Value, inputType = unknownType): Reducer {
  if (op instanceof Reduction || op instanceof NativeStep) return op.reducer;
  switch (kindOf(op)) {
    case "Completing":
      return plainFunction(fieldsOf(op)[0], inputType, false);
    case "TeeRF":
      return multicast(op, (input, count) => new Array<Value>(count).fill(input));
    case "ProductRF":
      return multicast(op, components);
    case "AdHocRF":
      return withHooks(op);
    default:
      return plainFunction(op, inputType, true);
  }
}

export const multicasting = (kind: string, branches: readonly Value[]): Value =>
  ownType(kind).make(new Tuple(branches));

/** The same reducing function, but for calling its bottom with one argument at the end. */
export function completing(op: Value): Value {
  if (op instanceof Reduction) return op.withInner(completing(op.inner));
  const kind = kindOf(op);
  if (kind === "TeeRF" || kind === "ProductRF")
    return multicasting(kind, (fieldsOf(op)[0] as Tuple).items.map(completing));
  return kind === "Completing" || kind === "AdHocRF" || op instanceof NativeStep ? op : construct("Completing", op);
}

/** The outcome of a whole fold, in which a missing `init` may at last matter. */
export function concluded(result: Value, outputType: InputType): Value {
  if (result instanceof Reduced && result.value instanceof Unstarted)
    return new Reduced(emptyResult(result.value, outputType));
  return result instanceof Unstarted ? emptyResult(result, outputType) : result;
}
