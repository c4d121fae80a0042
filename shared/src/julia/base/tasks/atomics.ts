// Atomic operations on fields, globals, memory and boxed numbers. With one task at a time, all orderings are alike.
import { intrinsic } from "../../registry/code";
import { constant, type Definition, exported, method, since, topic, type } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { Any, Bool, Int64, NamedTupleName, PairName } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { Expr, expr, isExpr, QuoteNode } from "../../runtime/expr";
import { fieldIndex } from "../../runtime/fields";
import { peekGlobal } from "../../runtime/globals";
import { isIdentical } from "../../runtime/identity";
import { fieldNamesOf, fieldTypesOf, tupleType } from "../../runtime/instantiate";
import { intern } from "../../runtime/intern";
import { Module } from "../../runtime/module";
import { convert } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType, TypeLike } from "../../runtime/types";
import { nothing, Struct, Sym, sym, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { LazyArray } from "../arrays/common/access";
import { uninitialized } from "../arrays/common/results";

const Atomic = typeNamed("Threads.Atomic");
const [not, and] = ["~", "&"].map(builtInFunction);

class AtomicMemory extends LazyArray {
  readonly isLinear = true;

  constructor(
    readonly type: DataType,
    readonly data: Value[],
  ) {
    super();
  }

  get dims(): readonly number[] {
    return [this.data.length];
  }

  peek(): never {
    unsupported("reading atomic memory without `@atomic`");
  }
}

/** Where a value is kept. */
class Place {
  constructor(
    readonly type: TypeLike,
    readonly peek: () => Value | undefined,
    private readonly store: (value: Value) => unknown,
  ) {}

  read(): Value {
    return this.peek() ?? raise("UndefRefError");
  }

  write(value: Value): Value {
    this.store(isa(value, this.type) ? value : unsupported("the error for storing a value of another type"));
    return value;
  }
}

function placeOf(owner: Value, key: Value, order: Sym): Place {
  const isAtomic = order.name !== "not_atomic";
  if (!/^(not_atomic|monotonic|sequentially_consistent|acquire|release|acquire_release)$/.test(order.name)) {
    unsupported("this atomic ordering");
  }
  if (owner instanceof Module && key instanceof Sym) {
    const binding = owner.binding(key.name);
    if (!binding.isOwned || binding.isConst || !isAtomic) unsupported("this atomic operation on a global");
    return new Place(
      binding.declaredType ?? Any,
      () => peekGlobal(binding),
      (value) => (binding.value = value),
    );
  }
  if (owner instanceof AtomicMemory && typeof key === "number" && key >= 1 && key <= owner.data.length && isAtomic) {
    return new Place(
      owner.type.params[1] as TypeLike,
      () => owner.data[key - 1],
      (value) => (owner.data[key - 1] = value),
    );
  }
  if (!(owner instanceof Struct) || !owner.type.name.traits.mutable) unsupported("an atomic operation on this value");
  const index = fieldIndex(owner, key instanceof Sym ? key.name : (key as number));
  const name = fieldNamesOf(owner.type)[index];
  const { atomicFields, constFields } = owner.type.name;
  if (isAtomic !== Boolean(atomicFields?.has(name)) || constFields.has(name))
    unsupported("this ordering for the field");
  return new Place(
    fieldTypesOf(owner.type)[index],
    () => owner.fields[index],
    (value) => (owner.fields[index] = value),
  );
}

/** `acquire` does not go with a store, nor `release` with a load. */
function excluding(order: Sym, refused: RegExp): Sym {
  return refused.test(order.name) ? unsupported("the error for this atomic ordering") : order;
}

function swap(place: Place, value: Value): Value {
  const old = place.read();
  place.write(value);
  return old;
}

function modify(place: Place, operator: Value, operand: Value): Struct {
  const old = place.read();
  return new Struct(intern(PairName, [place.type, place.type]), [old, place.write(call(operator, old, operand))]);
}

function replace(place: Place, expected: Value, value: Value): Value {
  const old = place.read();
  const success = isIdentical(old, expected);
  if (success) place.write(value);
  const names = tuple(sym("old"), sym("success"));
  return new Struct(intern(NamedTupleName, [names, tupleType([place.type, Bool])]), [old, success]);
}

const setOnce = (place: Place, value: Value) => place.peek() === undefined && (place.write(value), true);
const converted = (place: Place, value: Value) => convert(place.type, value);

/** `swapfield!` and its kin. Those for properties convert the new value. */
function operations(
  noun: string,
  owner: string,
  order: string,
  prepare = (_: Place, value: Value) => value,
): Definition {
  const signature = (name: string, operands: string) => `${name}!(${owner}, key, ${operands}, order::Symbol=:${order})`;
  const storing = (act: typeof swap) => (x: Value, key: Value, value: Value, ordering: Sym) => {
    const place = placeOf(x, key, ordering);
    return act(place, prepare(place, value));
  };
  return [
    method(signature(`swap${noun}`, "value"), storing(swap)),
    method(signature(`set${noun}once`, "value"), storing(setOnce)),
    method(signature(`modify${noun}`, "operator, operand"), (x, key, operator, operand, ordering: Sym) =>
      modify(placeOf(x, key, ordering), operator, operand),
    ),
    method(signature(`replace${noun}`, "expected, value"), (x, key, expected, value, ordering: Sym) =>
      storing((place, prepared) => replace(place, expected, prepared))(x, key, value, ordering),
    ),
  ];
}

const load = (x: Value, key: Value, order: Sym) => placeOf(x, key, excluding(order, /release/)).read();

function store(x: Value, key: Value, value: Value, order: Sym): Value {
  const place = placeOf(x, key, excluding(order, /acquire/));
  return place.write(converted(place, value));
}

const isTarget = (code: Value): code is Expr & { readonly isTarget: true } =>
  (isExpr(code, ".") || (isExpr(code, "ref") && has("atomicIndexing"))) && code.args.length === 2;
const SEQUENTIAL = () => new QuoteNode(sym("sequentially_consistent"));

/** Code that finds the place which `a.x` or `a[i]` names, and acts on it. */
function acting(
  target: Value,
  order: Value,
  act: (place: Place, ...values: Value[]) => Value,
  ...operands: Value[]
): Value {
  if (!isTarget(target)) unsupported("this form of atomic operation");
  const run = (x: Value, key: Value, ordering: Sym, ...values: Value[]) => act(placeOf(x, key, ordering), ...values);
  return intrinsic(run, ...[...target.args, order, ...operands].map(esc));
}

function atomic(args: Value[]): Value {
  const [order, code, ...rest] = args.length % 2 ? [SEQUENTIAL(), ...args] : args;
  if (rest.length) return acting(code, order, modify, ...rest);
  if (code instanceof Sym || isExpr(code, "::")) return esc(expr("atomic", code));
  if (isTarget(code)) return intrinsic(load, ...[...code.args, order].map(esc));
  if (isExpr(code, "call") && code.args.length === 3)
    return acting(code.args[1], order, modify, code.args[0], code.args[2]);
  return code instanceof Expr ? updating(code, order) : unsupported("this use of `@atomic`");
}

function updating({ head, args: [target, value] }: Expr, order: Value): Value {
  if (!head.endsWith("=") || !isTarget(target)) unsupported("this use of `@atomic`");
  if (head === "=") return intrinsic(store, ...[...target.args, value, order].map(esc));
  const update = (place: Place, operator: Value, operand: Value) => modify(place, operator, operand).fields[1];
  return acting(target, order, update, sym(head.slice(0, -1)), value);
}

const assigning = (act: typeof swap) => (args: Value[]) => {
  const code = args.at(-1);
  if (!isExpr(code, "=")) unsupported("this form of atomic operation");
  const order = args.length > 1 ? args[0] : SEQUENTIAL();
  return acting(code.args[0], order, (place, value) => act(place, converted(place, value)), code.args[1]);
};

function replacing(args: Value[]): Value {
  const [target, change] = args.slice(-2);
  const act = (place: Place, { fields: [expected, value] }: Struct) =>
    replace(place, expected, converted(place, value));
  return acting(target, args.length > 2 ? args[0] : SEQUENTIAL(), act as typeof swap, change);
}

export const atomics = topic("Base", () => [
  since(
    "atomicFields",
    operations("field", "x", "not_atomic"),
    operations("property", "x", "not_atomic", converted),
    operations("global", "m::Module", "monotonic"),
    ["getfield", "getproperty"].map((name) => method(`${name}(x, key::Symbol, order::Symbol)`, load)),
    method("setproperty!(x, key::Symbol, value, order::Symbol)", store),
    method("setfield!(x, key::Symbol, value, order::Symbol)", (x, key, value, order: Sym) =>
      placeOf(x, key, excluding(order, /acquire/)).write(value),
    ),
    macro("@atomic(args...)", atomic),
    macro("@atomicswap(args...)", assigning(swap)),
    macro("@atomiconce(args...)", assigning(setOnce)),
    macro("@atomicreplace(args...)", replacing),
  ),
  since(
    "memoryType",
    constant("AtomicMemory", "GenericMemory{:atomic,T,HostAddressSpace} where T"),
    method(
      "(type::Type{GenericMemory{:atomic,T,HostAddressSpace}})(::UndefInitializer, n::Int) where T",
      (type: DataType, _, n: number, T: TypeLike) => new AtomicMemory(type, uninitialized(T, n)),
    ),
    method(
      "isassigned(m::AtomicMemory, index::Int)",
      (m: AtomicMemory, index: number) => m.data[index - 1] !== undefined,
    ),
  ),
]);

const cellOf = (box: Struct) => placeOf(box, 1, sym("not_atomic"));
const boxed = (value: Value, T: TypeLike) => new Struct(Atomic.of(T), [convert(T, value)]);

const UPDATES = { add: "+", sub: "-", and: "&", or: "|", xor: "xor", max: "max", min: "min" };

export const atomicNumbers = topic("Base.Threads", () => [
  exported(
    `Atomic atomic_fence ${[...Object.keys(UPDATES), "nand", "cas", "xchg"].map((verb) => `atomic_${verb}!`).join(" ")}`,
  ),
  type("mutable struct Atomic{T}; value::T; end"),
  method("Atomic{T}(value=0) where T<:Union{Bool,Base.BitInteger,Float16,Float32,Float64}", boxed),
  method("Atomic()", () => boxed(0, Int64)),
  method("Base.getindex(a::Atomic)", (a: Struct) => a.fields[0]),
  method("Base.setindex!(a::Atomic{T}, value) where T", (a: Struct, value, T: TypeLike) => {
    a.fields[0] = convert(T, value);
    return nothing;
  }),
  method("Base.eltype(::Atomic{T}) where T", (_, T) => T),
  method("atomic_xchg!(a::Atomic{T}, value::T) where T", (a: Struct, value) => swap(cellOf(a), value)),
  method(
    "atomic_cas!(a::Atomic{T}, expected::T, value::T) where T",
    (a: Struct, expected, value) => (replace(cellOf(a), expected, value) as Struct).fields[0],
  ),
  Object.entries(UPDATES).map(([verb, operator]) =>
    method(
      `atomic_${verb}!(a::Atomic{T}, x::T) where T`,
      (a: Struct, x) => modify(cellOf(a), builtIn(operator), x).fields[0],
    ),
  ),
  method("atomic_nand!(a::Atomic{T}, x::T) where T<:Integer", (a: Struct, x) =>
    swap(cellOf(a), not(and(a.fields[0], x))),
  ),
]);
