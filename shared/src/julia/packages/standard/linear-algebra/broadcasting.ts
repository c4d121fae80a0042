// A broadcast over a diagonal or triangular matrix keeps its structure if it keeps zeros zero.
import { Broadcasted, leavesOf } from "../../../base/arrays/broadcasting/lazy";
import { defaultStyle } from "../../../base/arrays/broadcasting/styles";
import { dimsOf, elementTypeOf } from "../../../base/arrays/helpers";
import { isZero, zero } from "../../../base/numbers/operations";
import { internalType, method, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtInFunction } from "../../../runtime/calls";
import { ArrayName, NumberType } from "../../../runtime/core-types";
import { isa } from "../../../runtime/subtype";
import type { DataType } from "../../../runtime/types";
import { singleton, typeOf, type Value } from "../../../runtime/values";
import { dense } from "./matrices";
import { refusal } from "./refusals";
import { type Shape, Structured, TRIANGULAR } from "./structured";

const copy = builtInFunction("copy");
const KEPT: readonly Shape[] = ["Diagonal", "UpperTriangular", "LowerTriangular"];

function onZeros(operand: Value): Value {
  if (operand instanceof Broadcasted) return apply(operand.f, operand.args.items.map(onZeros));
  return operand instanceof Structured ? zero(elementTypeOf(operand)) : operand;
}

function compute(lazy: Broadcasted): Value {
  const leaves = leavesOf(lazy);
  const [first, ...others] = leaves.filter((leaf) => leaf instanceof Structured);
  const result = copy(new Broadcasted(defaultStyle(2), lazy.f, lazy.args, lazy.axes));
  if (leaves.some((leaf) => typeOf(leaf).name === ArrayName && dimsOf(leaf).length === 2)) return result;
  const isPlain = leaves.every((leaf) => leaf instanceof Structured || isa(leaf, NumberType));
  if (!isPlain || others.some(({ shape }) => shape !== first.shape)) refusal("broadcast")();
  const rest = onZeros(lazy);
  if (!isa(rest, NumberType)) refusal("broadcast")();
  if (!isZero(rest)) return result;
  return first.on(first.shape === "Diagonal" ? builtInFunction("LinearAlgebra.diag")(dense(result)) : dense(result));
}

export const structuredBroadcasts = topic("LinearAlgebra", () => [
  internalType("struct StructuredStyle <: Broadcast.AbstractArrayStyle{2} end"),
  method("(type::Type{StructuredStyle})(::Val{2})", (type: DataType) => singleton(type)),
  KEPT.map((shape) =>
    method(`Broadcast.BroadcastStyle(::Type{<:${shape}})`, () =>
      singleton(typeNamed("LinearAlgebra.StructuredStyle").of()),
    ),
  ),
  TRIANGULAR.filter((shape) => !KEPT.includes(shape)).map((shape) =>
    method(`Broadcast.broadcastable(::${shape})`, refusal("broadcast")),
  ),
  method("Base.copy(lazy::Broadcast.Broadcasted{StructuredStyle})", compute),
]);
