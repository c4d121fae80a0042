// `open`, and the functions that take a file's name in place of a stream.
import { type Definition, method, opaqueType, procedure, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtInFunction, call } from "../../../runtime/calls";
import { throwArgumentError } from "../../../runtime/errors";
import type { Keywords } from "../../../runtime/method-table";
import type { Output } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { ByteString } from "../../../runtime/utf8";
import type { Value } from "../../../runtime/values";
import { finishingWith } from "../../tasks/locks";
import { type OpenFlags, openFlags } from "../streams/buffers";
import { eachLineOf } from "../streams/reading";
import { Stream } from "../streams/stream";
import { textOf } from "../text";
import { createdFile, existingFile, type File } from "./overlay";

const IOStreamType = typeNamed("IOStream");
const [open, close] = ["open", "close"].map(builtInFunction);

export class FileStream extends Stream {
  /** @param path Omitted where Julia names the stream by its descriptor. */
  constructor(
    readonly file: File,
    flags: OpenFlags,
    readonly path?: string,
  ) {
    // Nothing but its first position tells that a file was opened for appending.
    super(file, { ...flags, appends: false });
    if (flags.truncates) file.bytes = "";
    if (flags.appends) this.position = this.size;
  }

  get type(): DataType {
    return IOStreamType.of();
  }

  getField(name: string): Value | undefined {
    return name === "name" && this.path !== undefined ? `<file ${this.path}>` : undefined;
  }

  override put(bytes: ByteString): number {
    this.file.requireFlushed(this);
    const count = super.put(bytes);
    this.file.unflushed.add(this);
    return count;
  }

  override flush(): void {
    this.file.unflushed.delete(this);
  }

  protected override prepareToRead(count: number): void {
    super.prepareToRead(count);
    this.file.requireFlushed(this);
  }

  protected override refuseWriting(): never {
    throwArgumentError("write failed, IOStream is not writeable");
  }
}

const MODES: Readonly<Record<string, readonly string[]>> = {
  r: ["read"],
  "r+": ["read", "write"],
  w: ["truncate"],
  "w+": ["truncate", "read"],
  a: ["append"],
  "a+": ["append", "read"],
};

export function flagsOfMode(mode: string): OpenFlags {
  if (!Object.hasOwn(MODES, mode)) throwArgumentError(`invalid open mode: ${mode}`);
  return openFlags(new Map(MODES[mode].map((name) => [name, true])), []);
}

function openFile(name: Value, flags: OpenFlags): FileStream {
  const path = textOf(name);
  if (flags.truncates && !flags.writable) unsupported("truncating a file that is not written");
  return new FileStream(flags.creates ? createdFile(path, !flags.truncates) : existingFile(path), flags, path);
}

function withFile(path: Value, mode: string, work: (io: Value) => Value): Value {
  const io = openFile(path, flagsOfMode(mode));
  return finishingWith(
    () => work(io),
    () => io.close(),
  );
}

const onFile = (name: string): Definition =>
  method(`${name}(path::AbstractString, args...; keywords...)`, (path: Value, args: Value[], keywords: Keywords) =>
    withFile(path, "r", (io) => builtInFunction(name).with([io, ...args], keywords)),
  );

const copyingFromFile = (name: string): Definition =>
  method(
    `${name}(out::IO, path::AbstractString, args...; keywords...)`,
    (out: Value, path: Value, args: Value[], keywords: Keywords) =>
      withFile(path, "r", (io) => builtInFunction(name).with([out, io, ...args], keywords)),
  );

export const opening = topic("Base", () => [
  opaqueType("mutable struct IOStream <: IO end"),
  method("open(path::AbstractString; keywords...)", (path: Value, keywords: Keywords) =>
    openFile(path, openFlags(keywords, ["lock"])),
  ),
  method("open(path::AbstractString, mode::AbstractString; lock=true)", (path, mode) =>
    openFile(path, flagsOfMode(textOf(mode))),
  ),
  method("open(f::Function, args...; keywords...)", (f: Value, args: Value[], keywords: Keywords) => {
    const io = apply(open.value(), args, keywords);
    return finishingWith(
      () => call(f, io),
      () => close(io),
    );
  }),
  procedure("show(io::IO, stream::IOStream)", (io: Output, { path }: FileStream) =>
    io.write(`IOStream(<file ${path ?? unsupported("the descriptor of a file")}>)`),
  ),
  method("write(path::AbstractString, first, rest...)", (path: Value, first: Value, rest: Value[]) =>
    withFile(path, "w", (io) => builtInFunction("write")(io, first, ...rest)),
  ),
  ["read", "read!", "readline", "readlines", "readuntil", "countlines"].map(onFile),
  ["copyline", "copyuntil"].map(copyingFromFile),
  method("eachline(path::AbstractString; keep::Bool=false)", (path, keeps) =>
    eachLineOf(openFile(path, flagsOfMode("r")), keeps, true),
  ),
]);
