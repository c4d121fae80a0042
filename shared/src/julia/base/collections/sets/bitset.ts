// `BitSet`: a set of integers that iterates in order.
import { method, opaqueType, procedure, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Int64, Integer } from "../../../runtime/core-types";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { cursorOver, forEach } from "../../../runtime/iteration";
import type { Output } from "../../../runtime/output";
import { eltypeOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { DataType, TypeLike } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { emptySet } from "./set";

const BitSetType = typeNamed("BitSet");
const [unionInto, symdiffInto, intersectInto] = ["union!", "symdiff!", "intersect!"].map(builtInFunction);

class BitSet {
  constructor(readonly members = new Set<number>()) {}

  get type(): DataType {
    return BitSetType.of();
  }

  sorted(): number[] {
    return [...this.members].sort((a, b) => a - b);
  }

  copy(): BitSet {
    return new BitSet(new Set(this.members));
  }

  /** The smallest member, or with -1 the largest. */
  end(position: 0 | -1): number {
    return this.sorted().at(position) ?? throwArgumentError("collection must be non-empty");
  }

  remove(member: number): number | undefined {
    return this.members.delete(member) ? member : undefined;
  }
}

function fromSource(source: Value): BitSet {
  const set = new BitSet();
  forEach(
    source,
    (x) => void set.members.add(isa(x, Integer) ? toIndex(x) : unsupported("a `BitSet` of what are not integers")),
  );
  return set;
}

export const bitSets = topic("Base", () => [
  opaqueType("mutable struct BitSet <: AbstractSet{Int} end"),
  method("BitSet()", () => new BitSet()),
  method("BitSet(source)", fromSource),
  iterable("BitSet", (set: BitSet) => cursorOver(set.sorted())),
  method("length(set::BitSet)", (set: BitSet) => set.members.size),
  method("in(n::Integer, set::BitSet)", (n, set: BitSet) => set.members.has(toIndex(n))),
  method("push!(set::BitSet, n::Integer)", (set: BitSet, n) => (set.members.add(toIndex(n)), set)),
  method("delete!(set::BitSet, n::Integer)", (set: BitSet, n) => (set.remove(toIndex(n)), set)),
  method("pop!(set::BitSet)", (set: BitSet) => set.remove(set.end(-1))!),
  method("popfirst!(set::BitSet)", (set: BitSet) => set.remove(set.end(0))!),
  method(
    "pop!(set::BitSet, n::Int, default=_)",
    (set: BitSet, n, fallback?: Value) => set.remove(toIndex(n)) ?? fallback ?? raise("KeyError", n),
  ),
  method("empty!(set::BitSet)", (set: BitSet) => (set.members.clear(), set)),
  method("sizehint!(set::BitSet, n::Integer)", (set) => set),
  method("last(set::BitSet)", (set: BitSet) => set.end(-1)),
  ["copy", "copymutable"].map((name) => method(`${name}(set::BitSet)`, (set: BitSet) => set.copy())),
  ["empty", "emptymutable"].map((name) =>
    method(`${name}(set::BitSet, T::Type=Int)`, (_, T: TypeLike) => (T === Int64 ? new BitSet() : emptySet(T))),
  ),
  method("union(set::BitSet, others...)", (set: BitSet, others: Value[]) => unionInto(set.copy(), ...others)),
  method("symdiff(set::BitSet, others...)", (set: BitSet, others: Value[]) =>
    others.every((other) => eltypeOf(other) === Int64)
      ? symdiffInto(set.copy(), ...others)
      : unsupported("toggling such elements in a `BitSet`"),
  ),
  method("intersect(a::BitSet, b::BitSet)", (a: BitSet, b) => intersectInto(a.copy(), b)),
  procedure("show(io::IO, set::BitSet)", (io: Output, set: BitSet) => io.write(`BitSet([${set.sorted().join(", ")}])`)),
]);
