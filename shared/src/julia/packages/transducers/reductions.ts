// Applying a pipeline to a reducing function, and running the result.
import { runsOwnMethod } from "../../runtime/dispatch";
import { builtInFunction } from "../../runtime/calls";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { TypeLike } from "../../runtime/types";
import type { Struct, Value } from "../../runtime/values";
import { isClassic, onlyIn } from "./generation";
import { Cell, type InputType, Reduced, type Reducer, stop, unknownType } from "./reducer";
import { declaredElementType, Eduction, foldableOf, foldOver } from "./sources";
import { stageFor } from "./stages";
import { complete, concluded, next, overridden, reducerOf, start } from "./steps";
import { InternalTransducer, NativeStep, ownType, pipeline, Reduction, stagesOf } from "./values";

const outtype = builtInFunction("Transducers.outtype");

/** The type of a pipeline's outputs, where it needs no inference. */
export function outputTypeOf(transducer: Value, inputType: TypeLike | undefined): TypeLike | undefined {
  return stagesOf(transducer).reduce<TypeLike | undefined>((input, each) => {
    const stage = stageFor(each);
    if (stage) return stage.outputType?.(each as Struct, input, (part) => outputTypeOf(part, input));
    if (input && runsOwnMethod(outtype.value(), each, input)) return outtype(each, input) as TypeLike;
    return isa(each, ownType("AbstractFilter").whole) ? input : undefined;
  }, inputType);
}

function once(compute: InputType): InputType {
  let result: { readonly type: TypeLike | undefined } | undefined;
  return () => (result ??= { type: compute() }).type;
}

/** A transducer that the program defined by methods of `start`, `next` and `complete`. */
function programmed(self: Reduction, inner: Reducer): Reducer {
  const ownResult = (accumulator: Value) =>
    accumulator instanceof Cell && accumulator.owner === self.type ? accumulator.result : accumulator;
  return {
    start: (init) => overridden(start, self, init) ?? inner.start(init),
    step(accumulator, input) {
      const result = overridden(next, self, accumulator, input) ?? unsupported("a transducer without a `next` method");
      // In 0.2 it is the fold that completes after an early end; in 0.4 whoever ends it.
      return result instanceof Reduced && !result.isComplete && isClassic() ? stop(inner, result.value) : result;
    },
    complete: (accumulator) => overridden(complete, self, accumulator) ?? inner.complete(ownResult(accumulator)),
  };
}

function build(self: Reduction): Reducer {
  const { xform, inputType } = self;
  const inner = reducerOf(self.inner, inputType);
  if (xform === undefined) return inner;
  if (xform instanceof InternalTransducer) return xform.wrap(inner);
  const stage = stageFor(xform);
  if (!stage) return programmed(self, inner);
  if (stage.only) onlyIn(stage.only);
  const attach = (part: Value, rest: Reducer) => reduction(part, new NativeStep(rest), inputType).reducer;
  return stage.wrap(xform as Struct, inner, { inputType, attach });
}

/** `reducingfunction(transducer, step)` */
export function reduction(transducer: Value, step: Value, inputType = unknownType): Reduction {
  const chain = ([first, ...rest]: Value[], type: InputType): Reduction => {
    if (first === undefined) return step instanceof Reduction ? step : new Reduction(undefined, step, type, build);
    const outputType = once(() => outputTypeOf(first, type()));
    return new Reduction(first, chain(rest, outputType), type, build);
  };
  return chain(stagesOf(transducer), inputType);
}

/** The links of a reducing function, from its first transducer to its bottom. */
export function linksOf(rf: Reduction): Reduction[] {
  return rf.xform === undefined ? [rf] : [rf, ...linksOf(rf.inner as Reduction)];
}

/** A fold that is ready to run. */
export class Fold {
  readonly rf: Reduction;
  readonly source: Value;

  constructor(transducer: Value, step: Value, given: Value) {
    const whole = new Eduction(transducer, given);
    this.source = foldableOf(whole.source);
    this.rf = reduction(
      whole.transducer,
      step,
      once(() => declaredElementType(this.source)),
    );
  }

  /** The type of what reaches the bottom. */
  get outputType(): InputType {
    return linksOf(this.rf).at(-1)!.inputType;
  }

  /** Gives a `Reduced` if the fold ended early. */
  run(init: Value): Value {
    const { rf, source } = this;
    const initial = rf.reducer.start(init);
    const result = foldOver(rf, rf.reducer, initial, source);
    return concluded(result, this.outputType);
  }
}

/** A fold that hands each output to `visit`, and gives what that last returned. */
export function visiting(transducer: Value, source: Value, visit: (output: Value) => Value, combines = false): Fold {
  const same = (accumulator: Value) => accumulator;
  const sink = { start: same, step: (_: Value, output: Value) => visit(output), complete: same };
  return new Fold(transducer, new NativeStep({ ...sink, combine: combines ? same : undefined }), source);
}

export const noTransducer = (): Value => pipeline();
