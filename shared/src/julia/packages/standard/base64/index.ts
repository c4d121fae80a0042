// Base64: the functions, and the pipes that encode and decode.
import { bytesIn, byteVector } from "../../../base/strings/encoding/bytes";
import { putBytes, Stream, takeBytes } from "../../../base/strings/streams/stream";
import { textOf } from "../../../base/strings/text";
import { exported, method, opaqueType, type Package, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtIn, builtInFunction } from "../../../runtime/calls";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { ByteString } from "../../../runtime/utf8";
import { nothing, type Value } from "../../../runtime/values";

const [EncodeType, DecodeType] = ["Base64.Base64EncodePipe", "Base64.Base64DecodePipe"].map(typeNamed);

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function encoded(bytes: ByteString): string {
  return bytes.replace(/.{1,3}/gs, (group) => {
    const bits = [0, 1, 2].reduce((sum, index) => sum * 256 + (group.charCodeAt(index) || 0), 0);
    return [18, 12, 6, 0].map((shift, index) => (index > group.length ? "=" : DIGITS[(bits >> shift) & 63])).join("");
  });
}

function decoded(text: string): ByteString {
  const digits = text.replace(/\s/g, "");
  if (digits.length % 4 || !/^[A-Za-z\d+/]*={0,2}$/.test(digits)) unsupported("decoding malformed Base64");
  return digits.replace(/..../g, (group) => {
    const bits = [...group].reduce((sum, digit) => sum * 64 + Math.max(0, DIGITS.indexOf(digit)), 0);
    return String.fromCharCode(bits >> 16, (bits >> 8) & 255, bits & 255).slice(
      0,
      group.replaceAll("=", "").length - 1,
    );
  });
}

/** Writes to its target when it is closed. */
class EncodePipe extends Stream {
  private pending = "";

  constructor(private readonly target: Value) {
    super({ bytes: "" }, { readable: false, writable: true, seekable: false, appends: true });
  }

  get type(): DataType {
    return EncodeType.of();
  }

  override put(bytes: ByteString): number {
    if (!this.access.writable) unsupported("writing to a closed Base64 pipe");
    this.pending += bytes;
    return bytes.length;
  }

  override close(): void {
    putBytes(this.target, encoded(this.pending));
    this.pending = "";
    super.close();
  }
}

/** Reads its source to the end when it is first read from. */
class DecodePipe extends Stream {
  constructor(private readonly source: Value) {
    super({ bytes: "" }, { readable: true, writable: false, seekable: false, appends: false });
  }

  get type(): DataType {
    return DecodeType.of();
  }

  override get size(): number {
    this.prepareToRead();
    return super.size;
  }

  protected override prepareToRead(): void {
    this.contents.bytes += decoded(takeBytes(this.source, Infinity));
  }
}

function encodeWritten(write: Value, args: readonly Value[], context: Value): Value {
  const buffer = builtInFunction("IOBuffer")();
  const pipe = new EncodePipe(buffer);
  apply(write, [context === nothing ? pipe : builtInFunction("IOContext")(pipe, context), ...args]);
  pipe.close();
  return builtInFunction("String")(builtInFunction("take!")(buffer));
}

const codec = topic("Base64", () => [
  exported("base64encode base64decode stringmime Base64EncodePipe Base64DecodePipe"),
  opaqueType("mutable struct Base64EncodePipe <: IO end"),
  opaqueType("mutable struct Base64DecodePipe <: IO end"),
  method("Base64EncodePipe(io::IO)", (io) => new EncodePipe(io)),
  method("Base64DecodePipe(io::IO)", (io) => new DecodePipe(io)),
  method("base64encode(write::Function, args...; context=nothing)", encodeWritten),
  method("base64encode(args...; context=nothing)", (args: Value[], context: Value) =>
    encodeWritten(builtIn("write"), args, context),
  ),
  method("base64decode(text::AbstractString)", (text) => byteVector(decoded(textOf(text)))),
  method("base64decode(text::AbstractVector{UInt8})", (text) => byteVector(decoded(bytesIn(text)))),
  method("stringmime(mime::Union{MIME,AbstractString}, x; context=nothing)", (mime, x, context) => {
    const data = builtInFunction("repr").with([mime, x], new Map([["context", context]]));
    return typeof data === "string" ? data : encoded(bytesIn(data));
  }),
]);

export const base64: Package = { name: "Base64", isStandard: true, topics: [codec] };
