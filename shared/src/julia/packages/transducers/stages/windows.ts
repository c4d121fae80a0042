// Transducers that gather neighbouring inputs.
import { internalType, method, record, type } from "../../../registry/definitions";
import { builtInFunction, unary } from "../../../runtime/calls";
import { convert, equals, truth } from "../../../runtime/protocols";
import { Unknowable, unsupported } from "../../../runtime/signals";
import { Bottom, type TypeLike } from "../../../runtime/types";
import { intRange, type JuliaArray, Tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { BufferType, vectorWith } from "../element-types";
import { onlyIn } from "../generation";
import { type Cell, Reduced, type Reducer, stateful } from "../reducer";
import { ownType } from "../values";
import { countAtLeast, type Stages } from "./stage";

const view = builtInFunction("view");
const wholeView = (vector: JuliaArray) => view(vector, intRange(1, vector.data.length));

/** The latest inputs, and whether a window of them is due. */
class Sliding {
  readonly items: Value[] = [];
  /** How many inputs the next window still needs. */
  lacking: number;
  hasBeenFull = false;

  constructor(
    private readonly size: number,
    private readonly stride: number,
  ) {
    this.lacking = size;
  }

  add(input: Value): boolean {
    if (this.items.push(input) > this.size) this.items.shift();
    if (--this.lacking > 0) return false;
    [this.lacking, this.hasBeenFull] = [this.stride, true];
    return true;
  }

  /** The inputs that the next window would begin with, if any input has come since the last. */
  unfinished(): Value[] | undefined {
    if (this.hasBeenFull && this.lacking === this.stride) return undefined;
    if (this.lacking >= this.size) unsupported("flushing a `Partition` whose next window has no input");
    if (!this.hasBeenFull) onlyIn("0.4");
    return this.items.slice(this.lacking - this.size);
  }
}

const OVERWRITTEN = {
  get(): never {
    throw new Unknowable("`Partition` overwrites a window that was kept; follow it with `Map(copy)`");
  },
};

interface Partitioning {
  readonly window: Sliding;
  readonly buffer: BufferType;
}

/** The package passes on views of one buffer. What a kept view shows later is not modelled, so it cannot be read. */
function lendWindow(cell: Cell<Partitioning>, inner: Reducer): void {
  const vector = vectorWith(cell.state.buffer.current, cell.state.window.items);
  cell.emit(inner, wholeView(vector));
  for (let index = 0; index < vector.data.length; index++) Object.defineProperty(vector.data, index, OVERWRITTEN);
}

const partition = (size: Value, stride: Value | undefined, flush: Value) =>
  ownType("Partition").make(countAtLeast(1, size), countAtLeast(1, stride ?? size), flush);

const unwrapVal = (count: Value) => (typeOf(count).name.name === "Val" ? typeOf(count).params[0] : count);
const consecutive = (size: Value, stride = size) =>
  ownType("Consecutive").make(countAtLeast(1, unwrapVal(size)), countAtLeast(1, unwrapVal(stride)));

/** One vector serves for every run, as in the package, until a value needs a wider one. */
interface Run {
  readonly buffer: BufferType;
  vector: JuliaArray;
  key?: Value;
}

function extendRun(run: Run, input: Value): void {
  run.buffer.admit(input);
  const type: TypeLike = run.buffer.current;
  if (type !== run.vector.elementType) run.vector = vectorWith(type, run.vector.data);
  run.vector.data.push(convert(type, input));
}

export const windowStages: Stages = {
  Partition: {
    declare: () => [
      type("struct Partition <: Transducer; size::Int; step::Int; flush::Bool; end"),
      method("Partition(size::Integer; step=_, flush::Bool=false)", partition),
      method("Partition(size::Integer, step::Integer; flush::Bool=false)", partition),
      method("Partition(size::Integer, step::Integer, flush::Bool)", partition),
    ],
    wrap: ({ fields: [size, stride, flushes] }, inner, { inputType }) =>
      stateful<Partitioning>(
        inner,
        () => ({ window: new Sliding(size as number, stride as number), buffer: new BufferType(inputType) }),
        (cell, input) => {
          cell.state.buffer.admit(input);
          if (cell.state.window.add(input)) lendWindow(cell, inner);
        },
        (cell) => {
          const rest = flushes && cell.state.window.unfinished();
          if (rest) cell.emit(inner, wholeView(vectorWith(cell.state.buffer.current, rest)));
        },
      ),
    outputType: (_, input) => input && typeOf(wholeView(vectorOf(input, []))),
    outputs: "at most one",
  },
  Consecutive: {
    declare: () => [
      internalType("struct Consecutive <: Transducer; size; step; end"),
      method("Consecutive(size::Union{Integer,Val}; step=_)", consecutive),
      method("Consecutive(size::Union{Integer,Val}, step::Union{Integer,Val})", consecutive),
    ],
    wrap: ({ fields: [size, stride] }, inner) =>
      stateful(
        inner,
        () => new Sliding(size as number, stride as number),
        (cell, input) => {
          if (cell.state.add(input)) cell.emit(inner, new Tuple([...cell.state.items]));
        },
      ),
    outputs: "any",
    only: "0.4",
  },
  PartitionBy: {
    declare: () => record("struct PartitionBy{F} <: Transducer; f::F; end"),
    wrap({ fields: [f] }, inner, { inputType }) {
      const keyOf = unary(f);
      return stateful<Run>(
        inner,
        () => ({ buffer: new BufferType(inputType), vector: vectorOf(Bottom, []) }),
        (cell, input) => {
          const [run, key] = [cell.state, keyOf(input)];
          if (run.key !== undefined && !truth(equals(key, run.key))) {
            cell.emit(inner, run.vector);
            run.vector.data.length = 0;
          }
          run.key = key;
          if (!(cell.result instanceof Reduced)) extendRun(run, input);
        },
        (cell) => {
          if (cell.state.vector.data.length > 0) cell.emit(inner, cell.state.vector);
        },
      );
    },
    outputType: (_, input) => input && vectorOf(input, []).type,
    outputs: "at most one",
  },
};
