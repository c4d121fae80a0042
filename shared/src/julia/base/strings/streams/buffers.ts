// `IOBuffer` and the other streams that live in memory.
import { constant, internalType, method, opaqueType, procedure, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import type { Keywords } from "../../../runtime/method-table";
import type { Output } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { type ByteString, encode } from "../../../runtime/utf8";
import { JuliaArray, nothing, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { finishingWith } from "../../tasks/locks";
import { byte, bytesIn, byteVector } from "../encoding/bytes";
import { textOf } from "../text";
import { type Access, devnull, Stream } from "./stream";

const [BufferType, BufferStreamType, SecretBufferType] = ["IOBuffer", "BufferStream", "SecretBuffer"].map(typeNamed);

export interface OpenFlags extends Access {
  readonly truncates: boolean;
  readonly creates: boolean;
}

/** Fills in the keywords of `open` that were not given from those that were. */
export function openFlags(given: Keywords, others: readonly string[]): OpenFlags {
  const names = ["read", "write", "append", "truncate", "create"];
  const flag = (name: string) => {
    const value = given.get(name) ?? nothing;
    return value === nothing
      ? undefined
      : typeof value === "boolean"
        ? value
        : unsupported(`this value for \`${name}\``);
  };
  if ([...given.keys()].some((name) => !names.includes(name) && !others.includes(name))) unsupported("this keyword");
  const [read, write, append, truncate, create] = names.map(flag);
  const onlyWrites = write === true && !read && !append;
  const truncates = truncate ?? onlyWrites;
  const writable = write ?? (truncates || append === true);
  const creates = create ?? (onlyWrites || truncates || append === true);
  return { readable: read ?? !writable, writable, seekable: true, appends: append ?? false, truncates, creates };
}

export class IOBuffer extends Stream {
  /** The program's vector, which sees what is written. */
  shared?: JuliaArray;

  get type(): DataType {
    return BufferType.of();
  }

  override put(bytes: ByteString): number {
    const start = this.access.appends ? this.size : this.position;
    const count = super.put(bytes);
    if (this.shared && start + count > this.shared.data.length && has("buffersOwnMemory")) this.shared = undefined;
    for (let i = 0; this.shared && i < count; i++) this.shared.data[start + i] = byte(bytes.charCodeAt(i));
    return count;
  }

  override close(): void {
    super.close();
    this.contents.bytes = "";
    [this.position, this.mark, this.maxSize] = [0, -1, 0];
  }

  getField(name: string): Value | undefined {
    if (name === "readable" || name === "writable" || name === "seekable") return this.access[name];
    return this.access.seekable ? { size: this.size, ptr: this.position + 1 }[name] : undefined;
  }
}

/** Reading what has not been written yet would wait for another task. */
class BufferStream extends Stream {
  get type(): DataType {
    return BufferStreamType.of();
  }

  protected override prepareToRead(count: number): void {
    if (this.access.writable && this.position + count > this.size) unsupported("waiting for a stream");
  }

  protected override refuseWriting(): never {
    unsupported("writing to a closed stream");
  }
}

class SecretBuffer extends Stream {
  get type(): DataType {
    return SecretBufferType.of();
  }
}

const pipeAccess = (): Access => ({ readable: true, writable: true, seekable: false, appends: true });
const fullAccess = (): Access => ({ readable: true, writable: true, seekable: true, appends: false });

function bufferOver(data: Value | undefined, access: Access, maxSize: Value | undefined): IOBuffer {
  const buffer = new IOBuffer({ bytes: data === undefined ? "" : bytesIn(data) }, access);
  if (typeof maxSize !== "bigint" && maxSize !== undefined) buffer.maxSize = toIndex(maxSize);
  if (buffer.size > buffer.maxSize) unsupported("a buffer with more data than its `maxsize`");
  if (data instanceof JuliaArray && access.seekable) buffer.shared = data;
  return buffer;
}

function openBuffer(data: Value | undefined, keywords: Keywords): IOBuffer {
  if (keywords.has("create")) unsupported("this keyword");
  const defaults: [string, Value][] = data ? [] : ["read", "write", "truncate"].map((name) => [name, true]);
  const flags = openFlags(new Map([...defaults, ...keywords]), ["maxsize", "sizehint"]);
  const buffer = bufferOver(data, flags, keywords.get("maxsize"));
  if (flags.truncates) buffer.contents.bytes = "";
  if (data && !(data instanceof JuliaArray) && flags.writable)
    buffer.put = () => unsupported("writing to such a vector");
  return buffer;
}

function takeAll(buffer: IOBuffer): Value {
  buffer.mark = -1;
  if (!buffer.access.seekable) return byteVector(buffer.take(Infinity));
  const { bytes } = buffer.contents;
  if (buffer.access.writable) [buffer.contents.bytes, buffer.position, buffer.shared] = ["", 0, undefined];
  return byteVector(bytes);
}

function showBuffer(io: Output, { access, size, maxSize, position, mark }: IOBuffer): void {
  if (access.appends && position > 0) unsupported("showing a buffer that Julia may have compacted");
  const flags = `readable=${access.readable}, writable=${access.writable}, seekable=${access.seekable}, append=${access.appends}`;
  const limit = maxSize === Infinity ? "Inf" : maxSize;
  io.write(`IOBuffer(data=UInt8[...], ${flags}, size=${size}, maxsize=${limit}, ptr=${position + 1}, mark=${mark})`);
}

function shred(secret: SecretBuffer): SecretBuffer {
  [secret.contents.bytes, secret.position] = ["", 0];
  return secret;
}

export const buffers = topic("Base", () => [
  internalType("mutable struct IOBuffer <: IO end"),
  method("IOBuffer(; keywords...)", (keywords: Keywords) => openBuffer(undefined, keywords)),
  method("IOBuffer(data::AbstractVector{UInt8}; keywords...)", openBuffer),
  method(
    "IOBuffer(text::Union{String,SubString{String}})",
    (text) => new IOBuffer({ bytes: encode(textOf(text)) }, { ...fullAccess(), writable: false }),
  ),
  constant("PipeBuffer", "pipe_buffer"),
  method("pipe_buffer(data::Vector{UInt8}=_; maxsize::Int=_)", (data?: Value, maxSize?: Value) =>
    bufferOver(data, pipeAccess(), maxSize),
  ),
  method("take!(io::IOBuffer)", takeAll),
  method("copy(io::IOBuffer)", (io: IOBuffer) =>
    Object.assign(new IOBuffer({ ...io.contents }, { ...io.access }), { position: io.position, maxSize: io.maxSize }),
  ),
  procedure("show(io::IO, buffer::IOBuffer)", showBuffer),

  opaqueType("mutable struct BufferStream <: IO end"),
  method("BufferStream()", () => new BufferStream({ bytes: "" }, pipeAccess())),
  procedure("closewrite(io::Union{BufferStream,IOBuffer})", (io: Stream) => (io.access.writable = false)),
  method(
    "isopen(io::BufferStream)",
    (io: Stream) => io.access.writable || (io.isOpen && unsupported("the state of a half-closed stream")),
  ),

  opaqueType("mutable struct SecretBuffer <: IO end"),
  method(
    'SecretBuffer(text::AbstractString="")',
    (text) => new SecretBuffer({ bytes: encode(textOf(text)) }, fullAccess()),
  ),
  procedure("show(io::IO, ::SecretBuffer)", (io: Output) => io.write('SecretBuffer("*******")')),
  method("shred!(secret::SecretBuffer)", shred),
  method("shred!(f::Function, secret::SecretBuffer)", (f, secret: SecretBuffer) =>
    finishingWith(
      () => call(f, secret),
      () => shred(secret),
    ),
  ),
]);

export const nullDevice = topic("Base", () => [
  type("struct DevNull <: IO end"),
  constant("devnull", () => devnull),
  procedure("show(io::IO, ::DevNull)", (io: Output) => io.write("Base.DevNull()")),
  ["eof", "isopen", "iswritable"].map((name) => method(`${name}(::DevNull)`, () => true)),
  procedure("close(::DevNull)", () => {}),
]);
