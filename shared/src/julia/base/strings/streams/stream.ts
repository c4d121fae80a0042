// The built-in streams that hold bytes, and moving bytes through any `IO`.
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { UInt8 } from "../../../runtime/core-types";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { ContextOutput, Output } from "../../../runtime/output";
import { toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { checkSize, tick } from "../../../runtime/world";
import { byte } from "../encoding/bytes";
import { type ByteString, decode, encode } from "../../../runtime/utf8";

const [read, write, eof] = ["read", "write", "eof"].map(builtInFunction);
const DevNullType = typeNamed("DevNull");

export interface Contents {
  bytes: ByteString;
}

export interface Access {
  readable: boolean;
  writable: boolean;
  seekable: boolean;
  appends: boolean;
}

export abstract class Stream extends Output {
  position = 0;
  mark = -1;
  maxSize = Infinity;

  constructor(
    readonly contents: Contents,
    readonly access: Access,
  ) {
    super();
  }

  get size(): number {
    return this.contents.bytes.length;
  }

  /** What lies ahead, without moving. Fewer bytes come only at the end. */
  peek(count: number): ByteString {
    this.prepareToRead(count);
    return this.contents.bytes.slice(this.position, this.position + count);
  }

  take(count: number): ByteString {
    const bytes = this.peek(count);
    this.position += bytes.length;
    return bytes;
  }

  /** Returns how many bytes there was room for. */
  put(bytes: ByteString): number {
    if (!this.access.writable)
      return bytes ? this.refuseWriting() : unsupported("writing nothing to a stream that is not writable");
    const start = this.access.appends ? this.size : this.position;
    const fitting = bytes.slice(0, Math.max(0, this.maxSize - start));
    const end = start + fitting.length;
    checkSize(end);
    const old = this.contents.bytes;
    this.contents.bytes =
      start >= old.length ? old.padEnd(start, "\0") + fitting : old.slice(0, start) + fitting + old.slice(end);
    if (!this.access.appends) this.position = end;
    return fitting.length;
  }

  write(text: string): void {
    this.put(encode(text));
  }

  protected prepareToRead(_count: number): void {
    if (!this.access.readable) unsupported("reading from a stream that is not readable");
  }

  protected refuseWriting(): never {
    throwArgumentError("ensureroom failed, IOBuffer is not writeable");
  }

  get isOpen(): boolean {
    return this.access.readable || this.access.writable || this.access.seekable;
  }

  flush(): void {}

  close(): void {
    this.flush();
    Object.assign(this.access, { readable: false, writable: false, seekable: false });
  }
}

class DevNull extends Output {
  get type(): DataType {
    return DevNullType.of();
  }

  write(): void {}
}

export const devnull = new DevNull();

export const unwrapped = (io: Value): Value => (io instanceof ContextOutput ? io.stream : io);

export function asStream(io: Value): Stream {
  const stream = unwrapped(io);
  return stream instanceof Stream ? stream : unsupported("this on such a stream");
}

/** A program's own stream type is written and read one byte at a time, through its methods. */
export function putBytes(io: Value, bytes: ByteString): number {
  const target = unwrapped(io);
  if (target instanceof Stream) return target.put(bytes);
  if (!(target instanceof Output))
    return [...bytes].reduce((sum, char) => sum + toIndex(write(io, byte(char.charCodeAt(0)))), 0);
  target.write(decode(bytes));
  return bytes.length;
}

export const isAtEnd = (io: Value): boolean => truth(eof(io));

/** At most `count` bytes, and none after the first `delimiter`. */
export function takeBytes(io: Value, count: number, delimiter?: ByteString): ByteString {
  const source = unwrapped(io);
  if (source instanceof Stream) {
    const found = delimiter === undefined ? -1 : source.contents.bytes.indexOf(delimiter, source.position);
    return source.take(found < 0 ? count : found + delimiter!.length - source.position);
  }
  let bytes = "";
  while (bytes.length < count && !(delimiter && bytes.endsWith(delimiter)) && !isAtEnd(io)) {
    tick();
    bytes += String.fromCharCode(toIndex(read(io, UInt8)));
  }
  return bytes;
}

export function takeExactly(io: Value, count: number): ByteString {
  const bytes = takeBytes(io, count);
  return bytes.length === count ? bytes : raise("EOFError");
}
