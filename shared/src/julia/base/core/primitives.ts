// Values of a program's own primitive types. Each is a struct around the unsigned integer that has its bits.
import { method, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { UInt128, UInt16, UInt32, UInt64, UInt8 } from "../../runtime/core-types";
import { sketchCall } from "../../runtime/method-errors";
import { unsupported } from "../../runtime/signals";
import { DataType, type Type } from "../../runtime/types";
import { Struct, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { repacked } from "../arrays/wrappers/reinterpreting";

const reinterpret = builtInFunction("reinterpret");

const isOwn = ({ name }: DataType) => name.isUserDefined && name.traits.bits !== undefined;

function reinterpretOwn(type: Type, value: Value): Value {
  if (!(type instanceof DataType)) unsupported(sketchCall(reinterpret.value(), [type, value]));
  const [source, { bits }] = [typeOf(value), type.name.traits];
  const isComposite = ({ name }: DataType) => name.isUserDefined && name.traits.bits === undefined;
  if ([type, source].some(isComposite) && has("compositesReinterpreted")) return repacked(type, value);
  const unsigned = [UInt8, UInt16, UInt32, UInt64, UInt128].find(({ name }) => name.traits.bits === bits);
  const isEnum = [type, source].some(({ name }) => name.layout.supertype.name.name === "Enum");
  if (!unsigned || source.name.traits.bits !== bits || !type.isConcrete || isEnum || !(isOwn(type) || isOwn(source))) {
    unsupported(sketchCall(reinterpret.value(), [type, value]));
  }
  const held = isOwn(source) ? (value as Struct).fields[0] : reinterpret(unsigned, value);
  return isOwn(type) ? new Struct(type, [held]) : reinterpret(type, held);
}

export const primitives = topic("Base", () => [method("reinterpret(type::Type, x)", reinterpretOwn)]);
