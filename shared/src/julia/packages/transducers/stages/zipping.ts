// Transducers that pair the outputs of other transducers with their inputs.
import { internalType, method, record } from "../../../registry/definitions";
import { tupleType } from "../../../runtime/instantiate";
import { nothing, Tuple, tuple, type Value } from "../../../runtime/values";
import { mapping, type Reducer, stateful } from "../reducer";
import { ownType } from "../values";
import type { Site, Stage, Stages } from "./stage";

interface Branch {
  readonly transducer: Value;
  /** What the transducer is given of an input. */
  select(input: Value): Value;
  /** What is passed on for one of its outputs and the latest input. */
  join(input: Value, output: Value): Value;
}

function branching({ transducer, select, join }: Branch, inner: Reducer, site: Site): Reducer {
  // Set from the cell before every call into the branch, so folds do not share it.
  let latest: Value;
  const joining = mapping(inner, (output) => join(latest, output));
  const branch = site.attach(transducer, joining);
  return stateful<Value>(
    branch,
    () => nothing,
    (cell, input) => {
      latest = cell.state = input;
      cell.emit(branch, select(input));
    },
    (cell) => void (latest = cell.state),
  );
}

const itemsOf = (value: Value) => (value as Tuple).items;

/** Each transducer drives the next. Along the way an input is a tuple of the source's value and the outputs so far. */
function zipping(transducers: readonly Value[], inner: Reducer, site: Site): Reducer {
  const select = (row: Value) => itemsOf(row)[0];
  const join = (row: Value, output: Value) => tuple(...itemsOf(row), output);
  const last = mapping(inner, (row) => new Tuple(itemsOf(row).slice(1)));
  const first = transducers.reduceRight<Reducer>(
    (rest, transducer) => branching({ transducer, select, join }, rest, site),
    last,
  );
  return mapping(first, tuple);
}

const withSource = (name: string): Stage => ({
  declare: () => record(`struct ${name}{T} <: Transducer; xform::T; end`),
  wrap: ({ fields: [transducer] }, inner, site) =>
    branching({ transducer, select: (input) => input, join: tuple }, inner, site),
  outputType({ fields: [transducer] }, input, through) {
    const output = through(transducer);
    return input && output && tupleType([input, output]);
  },
  outputs: "any",
});

export const zippingStages: Stages = {
  TeeZip: withSource("TeeZip"),
  ZipSource: { ...withSource("ZipSource"), only: "0.4" },
  Zip: {
    declare: () => [
      internalType("struct Zip <: Transducer; transducers; end"),
      method("Zip(transducers::Transducer...)", (transducers: Value[]) => ownType("Zip").make(new Tuple(transducers))),
    ],
    wrap: ({ fields: [transducers] }, inner, site) => zipping(itemsOf(transducers), inner, site),
    outputType({ fields: [transducers] }, _, through) {
      const types = itemsOf(transducers).map(through);
      return types.every((type) => type !== undefined) ? tupleType(types) : undefined;
    },
    outputs: "any",
  },
};
