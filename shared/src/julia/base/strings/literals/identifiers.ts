// `Base.UUID`
import { method, procedure, since, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { UInt128 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { Output, shown } from "../../../runtime/output";
import { convert, isless } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bits, nothing, Struct, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { writeText } from "../../../show/printing";
import { bigintOf } from "../../numbers/primitives";
import { quoted } from "../basics/escaping";
import { textOf } from "../text";

const UUID = typeNamed("UUID");
const GROUPS = /^([\da-f]{8})-([\da-f]{4})-([\da-f]{4})-([\da-f]{4})-([\da-f]{12})$/i;

function parse(text: Value): Value | undefined {
  const groups = GROUPS.exec(textOf(text));
  return groups ? UUID.make(new Bits(UInt128, BigInt(`0x${groups.slice(1).join("")}`))) : undefined;
}

const parseOrThrow = (text: Value) =>
  parse(text) ??
  (/[A-Z]/.test(textOf(text))
    ? unsupported("the error for this UUID")
    : throwArgumentError(`Malformed UUID string: ${quoted(textOf(text))}`));

const textOfIdentifier = ({ fields: [value] }: Struct) =>
  bigintOf(value)
    .toString(16)
    .padStart(32, "0")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

export const identifiers = topic("Base", () => [
  type("struct UUID; value::UInt128; end"),
  method("UUID(value::Integer)", (value) => UUID.make(convert(UInt128, value))),
  method("UUID(text::AbstractString)", parseOrThrow),
  since(
    "identifiersParsed",
    method("parse(::Type{UUID}, text::AbstractString)", (_, text) => parseOrThrow(text)),
    method("tryparse(::Type{UUID}, text::AbstractString)", (_, text) => parse(text) ?? nothing),
  ),
  method("UInt128(id::UUID)", (id: Struct) => id.fields[0]),
  method("isless(a::UUID, b::UUID)", (a: Struct, b: Struct) => isless(a.fields[0], b.fields[0])),
  method("Broadcast.broadcastable(id::UUID)", (id) => builtInFunction("Ref")(id)),
  procedure("print(io::IO, id::UUID)", (io, id: Struct) => writeText(io, textOfIdentifier(id))),
  procedure("show(io::IO, id::UUID)", (io: Output, id: Struct) =>
    io.write(`${has("identifiersShownQualified") ? shown(id.type, io) : "UUID"}("${textOfIdentifier(id)}")`),
  ),
]);
