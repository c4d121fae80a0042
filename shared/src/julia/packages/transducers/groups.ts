// The dictionary that `GroupBy` passes on: a live view of each group's accumulator.
import { internalType, method, procedure, topic } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { Any } from "../../runtime/core-types";
import { applyType } from "../../runtime/instantiate";
import { cursorOf } from "../../runtime/iteration";
import { displayed, type Output, shown } from "../../runtime/output";
import { getindex, lengthOf, promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { Bottom, type DataType, type TypeLike } from "../../runtime/types";
import { nothing, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { Unstarted } from "./initial-values";
import { Cell, innermost, Reduced, unreduced } from "./reducer";
import { ownType } from "./values";

const [get, setindex] = ["get", "setindex!"].map(builtInFunction);
const View = ownType("GroupByViewDict");

const resultOf = (accumulator: Value) => innermost(unreduced(accumulator));
const hasResult = (accumulator: Value) => !(resultOf(accumulator) instanceof Unstarted);

export class Groups {
  /** For each key, its position in `keys` and `accumulators`. */
  private readonly positions = builtInFunction("Dict")();
  private readonly keys: Value[] = [];
  private readonly accumulators: Value[] = [];
  private keyType: TypeLike = Bottom;
  private resultType: TypeLike = Bottom;
  /** False once the package's own wrappers decide the type of the values. */
  private isValueTypeKnown = true;

  update(key: Value, step: (accumulator: Value | undefined) => Value): Value {
    let position = get(this.positions, key, nothing);
    if (typeof position !== "number") {
      setindex(this.positions, (position = this.keys.push(key) - 1), key);
      this.keyType = promoteTypes(this.keyType, typeOf(key));
    }
    const accumulator = (this.accumulators[position] = step(this.accumulators[position]));
    this.noteType(accumulator);
    return accumulator;
  }

  private noteType(accumulator: Value): void {
    const result = resultOf(accumulator);
    if (accumulator instanceof Reduced) {
      this.isValueTypeKnown &&= this.resultType !== Bottom;
      this.resultType = Any;
    } else if (result instanceof Unstarted) this.isValueTypeKnown = false;
    else if (!isa(result, this.resultType)) {
      if (accumulator instanceof Cell) this.isValueTypeKnown &&= this.resultType === Bottom;
      this.resultType = promoteTypes(this.resultType, typeOf(result));
    }
    if (accumulator instanceof Cell && accumulator.result instanceof Cell) this.isValueTypeKnown = false;
  }

  get type(): DataType {
    return View.of(this.keyType, this.isValueTypeKnown ? this.resultType : Any);
  }

  /** A `Dict` of the results so far. */
  snapshot(): Value {
    const dictionary = call(applyType(builtIn("Dict"), this.type.params));
    this.accumulators.forEach((accumulator, position) => {
      if (hasResult(accumulator)) setindex(dictionary, resultOf(accumulator), this.keys[position]);
    });
    return dictionary;
  }

  heading(io: Output): string {
    if (!this.isValueTypeKnown) unsupported("the value type of these groups");
    const size = lengthOf(this.snapshot());
    const count = has("dictionariesMayLackLength") ? "(...)" : ` with ${size} ${size === 1 ? "entry" : "entries"}`;
    return `Transducers.GroupByViewDict{${this.type.params.map((param) => shown(param, io)).join(",")},…}${count}:`;
  }
}

export const groupViews = topic("Transducers", () => [
  internalType("struct GroupByViewDict{K,V} <: AbstractDict{K,V} end"),
  iterable("GroupByViewDict", (groups: Groups) => cursorOf(groups.snapshot())),
  method("Base.length(groups::GroupByViewDict)", (groups: Groups) => builtInFunction("length")(groups.snapshot())),
  method("Base.getindex(groups::GroupByViewDict, key)", (groups: Groups, key: Value) =>
    getindex(groups.snapshot(), key),
  ),
  // The package's own method throws for a key that no input had.
  method("Base.get(groups::GroupByViewDict, key, default)", (groups: Groups, key: Value) => {
    const result = get(groups.snapshot(), key, groups);
    return result === groups ? unsupported("`get` of a group that has no result") : result;
  }),
  procedure("Base.show(io::IO, ::PlainText, groups::GroupByViewDict)", (io: Output, _: Value, groups: Groups) => {
    const [, ...entries] = displayed(groups.snapshot(), io).split("\n");
    io.write([groups.heading(io), ...(entries.length ? entries : unsupported("showing no groups"))].join("\n"));
  }),
]);
