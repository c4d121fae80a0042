// The sign and the payload of a `NaN` depend on how it arose, and on the processor. Only the constants' are known.
import { DataType } from "../../runtime/types";
import { typeOf, type Value } from "../../runtime/values";
import { vary } from "../../runtime/world";
import { makeFloat, numberOf } from "./primitives";

const constants = new Map<DataType, Value>();

/** `NaN`, `NaN32` or `NaN16` */
export function namedNaN(type: DataType): Value {
  if (!constants.has(type)) constants.set(type, makeFloat(type, NaN));
  return constants.get(type)!;
}

/** Whether this run takes a number for a `NaN` with all its bits set. */
export const hasOtherBits = (x: Value): boolean =>
  Number.isNaN(numberOf(x)) && x !== constants.get(typeOf(x)) && vary("arbitrary", "the bits of a NaN") % 2 === 1;
