// Keeping a value between bounds.
import { method, since, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { BigIntType } from "../../runtime/core-types";
import { forEach } from "../../runtime/iteration";
import { convert, getindex, promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { Bottom, type Type, type TypeLike } from "../../runtime/types";
import { missing, typeOf, type Value } from "../../runtime/values";
import { concrete } from "./conversion";
import { isLess } from "./operations";
import { bigintOf, fits, largestOf, makeInteger, promotePrimitives, smallestOf } from "./primitives";
import { isInteger } from "./reals";

/** Old releases convert all three, also the ones that they do not return. */
function checkSigns(...values: Value[]): void {
  if (!values.every(isInteger)) return;
  const type = values.map(typeOf).reduce(promotePrimitives);
  if (!values.every((value) => fits(type, bigintOf(value))))
    unsupported("`clamp` of a negative and an unsigned integer");
}

function clamp(x: Value, low: Value, high: Value): Value {
  if ([x, low, high].includes(missing)) unsupported("`clamp` with `missing`");
  checkSigns(x, low, high);
  const [isAbove, isBelow] = [isLess(high, x), isLess(x, low)];
  return convert([x, low, high].map(typeOf).reduce<TypeLike>(promoteTypes, Bottom), isAbove ? high : isBelow ? low : x);
}

function clampToType(x: Value, type: Type): Value {
  if (type === BigIntType || !isInteger(x)) unsupported("this use of `clamp`");
  const [low, high] = [smallestOf(concrete(type)), largestOf(concrete(type))];
  checkSigns(x, makeInteger(concrete(type), low));
  return makeInteger(concrete(type), bigintOf(x) < low ? low : bigintOf(x) > high ? high : bigintOf(x));
}

function clampAll(array: Value, low: Value, high: Value): Value {
  forEach(
    builtInFunction("eachindex")(array),
    (at) => void builtInFunction("setindex!")(array, clamp(getindex(array, at), low, high), at),
  );
  return array;
}

export const clamping = topic("Base", () => [
  method("clamp(x, low, high)", clamp),
  since(
    "numbersMeetCollections",
    method("clamp(x::Integer, range::AbstractUnitRange{<:Integer})", (x, range) =>
      clamp(x, builtInFunction("first")(range), builtInFunction("last")(range)),
    ),
  ),
  since("moreMethodsOnNumbers", method("clamp(x::Real, type::Type{<:KnownInteger})", clampToType)),
  method("clamp!(array::AbstractArray, low, high)", clampAll),
]);
