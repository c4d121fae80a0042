// One kind of range as another, and the kind that two of them promote to.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Float64, Int64 } from "../../../runtime/core-types";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { Bottom, DataType, type Type } from "../../../runtime/types";
import type { Struct, Value } from "../../../runtime/values";
import { elementTypeOf } from "../common/types";
import { firstOf, rangeCount, stepOf } from "./elements";
import { countedRange } from "./making";

const promoteType = builtInFunction("promote_type");

/** Each can stand for those before it. */
const KINDS = ["OneTo", "UnitRange", "StepRange", "StepRangeLen"];

function promotedRange(a: Type, b: Type): Value {
  if (![a, b].every((type) => type instanceof DataType && type.isConcrete && !type.name.isUserDefined)) return Bottom;
  const [narrow, wide] = ([a, b] as DataType[]).sort((x, y) => KINDS.indexOf(x.name.name) - KINDS.indexOf(y.name.name));
  const element = promoteType(narrow.params[0], wide.params[0]);
  if (narrow.name === wide.name && narrow.params.length === 1)
    return element === narrow.params[0] ? narrow : element === wide.params[0] ? wide : refuse();
  const isOrdinary = narrow.params.every((param) => param === Int64) && (element === Int64 || element === Float64);
  return isOrdinary && KINDS.includes(narrow.name.name) && element === wide.params[0] && narrow.name !== wide.name
    ? wide
    : refuse();
}

const refuse = () => unsupported("promoting these kinds of range");

function asFloatRange(type: Type, range: Struct): Value {
  const [start, step] = [firstOf(range), stepOf(range)].map((part) => convert(Float64, part));
  const result = countedRange(start, step, rangeCount(range));
  return elementTypeOf(range) === Int64 && isa(result, type) ? result : unsupported("converting this range");
}

export const rangeConversion = topic("Base", () => [
  method("promote_rule(a::Type{<:AbstractRange}, b::Type{<:AbstractRange})", promotedRange),
  method("(type::Type{<:StepRangeLen{Float64}})(r::OrdinalRange)", asFloatRange),
]);
