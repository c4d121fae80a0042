// Transducers that run a fold of their own over each group of inputs.
import { internalType, method, record } from "../../../registry/definitions";
import { builtIn, builtInFunction, unary } from "../../../runtime/calls";
import { isequal, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { pair, type Value } from "../../../runtime/values";
import { Groups } from "../groups";
import { defaultInit, Unstarted } from "../initial-values";
import { type Cell, Reduced, type Reducer, stateful, stop } from "../reducer";
import { reducerOf } from "../steps";
import { construct, fieldsOf, ownType } from "../values";
import type { Stages } from "./stage";

const [right, reducingFunction] = ["Transducers.right", "Transducers.reducingfunction"].map(builtInFunction);

/** The fold of the current group, and what it shares. */
type OpenGroup = { readonly key?: Value; readonly accumulator: Value } | undefined;

/** The package holds the first group back and combines it with the rest, which only some reducing functions can do. */
export function requireCombining(inner: Reducer, name: string): void {
  if (!inner.combine) unsupported(`\`${name}\` ahead of a step with a state or a side effect`);
}

function closeGroup(cell: Cell<OpenGroup>, op: Reducer, inner: Reducer): void {
  if (!cell.state) return;
  const { accumulator } = cell.state;
  const result = accumulator instanceof Reduced ? accumulator : op.complete(accumulator);
  if (result instanceof Reduced || result instanceof Unstarted)
    unsupported("a group whose fold is empty or ends early");
  cell.state = undefined;
  cell.emit(inner, result);
}

/** Folds each run of inputs whose keys are equal. */
function foldingRuns(inner: Reducer, keyOf: (input: Value) => Value, op: Reducer, init: Value): Reducer {
  requireCombining(inner, "ReducePartitionBy");
  return stateful<OpenGroup>(
    inner,
    () => undefined,
    (cell, input) => {
      const key = keyOf(input);
      if (cell.state && !isequal(key, cell.state.key!)) closeGroup(cell, op, inner);
      cell.state = { key, accumulator: op.step(cell.state?.accumulator ?? op.start(init), input) };
    },
    (cell) => (cell.state ? closeGroup(cell, op, inner) : unsupported("partitioning no inputs")),
  );
}

function foldingPieces(inner: Reducer, isEnd: (input: Value) => Value, op: Reducer, init: Value): Reducer {
  requireCombining(inner, "ReduceSplitBy");
  return stateful<OpenGroup>(
    inner,
    () => undefined,
    (cell, input) => {
      const [accumulator, ends] = [cell.state?.accumulator ?? op.start(init), truth(isEnd(input))];
      cell.state = { accumulator: op.step(accumulator, construct(ends ? "End" : "Bulk", input)) };
      if (ends) closeGroup(cell, op, inner);
    },
    (cell) => closeGroup(cell, op, inner),
  );
}

function groupBy(inner: Reducer, keyOf: (input: Value) => Value, op: Reducer, init: Value): Reducer {
  return stateful(
    inner,
    () => new Groups(),
    (cell, input) => {
      const key = keyOf(input);
      const updated = cell.state.update(key, (accumulator) => op.step(accumulator ?? op.start(init), pair(key, input)));
      cell.emit(inner, cell.state);
      if (updated instanceof Reduced) cell.result = stop(inner, cell.result);
    },
  );
}

export const groupingStages: Stages = {
  GroupBy: {
    declare: () => [
      internalType("struct GroupBy <: Transducer; key; rf; init; end"),
      method("GroupBy(key, rf, init=_)", (key, rf, init = defaultInit()) => ownType("GroupBy").make(key, rf, init)),
      method(
        "GroupBy(key, xf::Transducer, step=_, init=_)",
        (key, transducer, step = right.value(), init = defaultInit()) =>
          ownType("GroupBy").make(key, reducingFunction(transducer, step), init),
      ),
    ],
    wrap: ({ fields: [key, rf, init] }, inner) => groupBy(inner, unary(key), reducerOf(rf), init),
    outputs: "any",
    only: "0.4",
  },
  ReducePartitionBy: {
    declare: () => [
      record("struct ReducePartitionBy{F,RF,I} <: Transducer; f::F; rf::RF; init::I; end"),
      method("ReducePartitionBy(f, rf)", (f, rf) => construct("ReducePartitionBy", f, rf, builtIn("Transducers.Init"))),
    ],
    wrap: ({ fields: [f, rf, init] }, inner) => foldingRuns(inner, unary(f), reducerOf(rf), init),
    outputs: "any",
    only: "0.4",
  },
  ReduceSplitBy: {
    declare: () => [
      record("struct ReduceSplitBy{F,RF,I} <: Transducer; f::F; rf::RF; init::I; end"),
      ["Bulk", "End"].map((name) => [
        record(`struct ${name}{T}; value::T; end`),
        method(`Base.getindex(element::${name})`, (element) => fieldsOf(element)[0]),
      ]),
    ],
    wrap: ({ fields: [f, rf, init] }, inner) => foldingPieces(inner, unary(f), reducerOf(rf), init),
    outputs: "any",
    only: "0.4",
  },
};
