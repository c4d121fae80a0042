// A broadcast that is not yet computed: its shape, and its elements.
import { typeNamed } from "../../../registry/type-handles";
import { CallSite } from "../../../runtime/calls";
import { AbstractChar, NumberType } from "../../../runtime/core-types";
import { selectorOf } from "../../../runtime/instantiate";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { type DataType, isType, type TypeLike } from "../../../runtime/types";
import { nothing, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { sampleResult, typeOfSample } from "../../core/inference";
import { standInFor } from "../../core/samples";
import { accessOf, dimsOf, read } from "../common/access";
import { areSameDims, coordinatesAt, countOf, type Dims, tabulate, throwMismatch } from "../common/shapes";
import { elementTypeOf, isArray } from "../common/types";
import { isRef } from "./styles";

const BroadcastedType = typeNamed("Broadcast.Broadcasted");

export class Broadcasted {
  readonly type: DataType;

  /** @param axes `nothing` until it is instantiated. */
  constructor(
    readonly style: Value,
    readonly f: Value,
    readonly args: Tuple,
    readonly axes: Value = nothing,
  ) {
    this.type = BroadcastedType.of(typeOf(style), typeOf(axes), isType(f) ? selectorOf(f) : typeOf(f), args.type);
  }

  getField(name: string): Value | undefined {
    if (name === "style") return has("broadcastedHoldsStyle") ? this.style : undefined;
    return name === "f" ? this.f : name === "args" ? this.args : name === "axes" ? this.axes : undefined;
  }
}

/** The operands at the bottom of a nested broadcast, from left to right. */
export const leavesOf = (operand: Value): Value[] =>
  operand instanceof Broadcasted ? operand.args.items.flatMap(leavesOf) : [operand];

export function commonShape(a: Dims, b: Dims): Dims {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, d) => {
    const [x = 1, y = 1] = [a[d], b[d]];
    if (x === y || y === 1 || x === 1) return x === 1 ? y : x;
    const detail = has("axesInBroadcastErrors")
      ? `: a has axes Base.OneTo(${x}) and b has axes Base.OneTo(${y})`
      : `; got a dimension with lengths ${x} and ${y}`;
    return throwMismatch(`arrays could not be broadcast to a common size${detail}`);
  });
}

const isScalar = (operand: Value) => isa(operand, NumberType) || isa(operand, AbstractChar) || isRef(operand);
const scalarIn = (operand: Value) => (isRef(operand) ? getindex(operand) : operand);

export function shapeOf(operand: Value): Dims {
  if (operand instanceof Broadcasted) {
    if (operand.axes instanceof Tuple) return operand.axes.items.map((axis) => dimsOf(axis)[0]);
    return operand.args.items.map(shapeOf).reduceRight((later, shape) => commonShape(shape, later), []);
  }
  if (operand instanceof Tuple) return [operand.items.length];
  if (isArray(operand)) return dimsOf(operand);
  return isScalar(operand) ? [] : unsupported("broadcasting over a container that is no array");
}

/** Reads an operand at the offsets of a result of the given shape. */
export function readerOf(operand: Value, dims: Dims): (offset: number) => Value {
  if (operand instanceof Broadcasted) {
    const [{ f }, readers, site] = [operand, operand.args.items.map((arg) => readerOf(arg, dims)), new CallSite()];
    const [a, b] = readers;
    if (readers.length === 1) return (offset) => site.call1(f, a(offset));
    if (readers.length === 2) return (offset) => site.call2(f, a(offset), b(offset));
    return (offset) =>
      site.apply(
        f,
        readers.map((reader) => reader(offset)),
      );
  }
  if (!(operand instanceof Tuple) && !isArray(operand)) {
    const scalar = scalarIn(operand);
    return () => scalar;
  }
  const access =
    operand instanceof Tuple
      ? { dims: [operand.items.length], peek: (at: number) => operand.items[at], store() {} }
      : accessOf(operand);
  if (areSameDims(access.dims, dims)) return (offset) => read(access, offset);
  return (offset) => {
    const coordinates = coordinatesAt(offset, dims);
    return read(
      access,
      access.dims.reduceRight((own, size, d) => own * size + (size === 1 ? 0 : coordinates[d]), 0),
    );
  };
}

export const elementsOver = (operand: Value, dims: Dims): Value[] => tabulate(countOf(dims), readerOf(operand, dims));

function sampleElement(operand: Value): Value | undefined {
  if (operand instanceof Broadcasted) return sampleResult(operand.f, operand.args.items.map(sampleElement));
  if (isArray(operand)) return standInFor(elementTypeOf(operand));
  return operand instanceof Tuple ? undefined : scalarIn(operand);
}

export const inferredElementType = (lazy: Broadcasted): TypeLike => typeOfSample(sampleElement(lazy));
