// The state of a stream: its position and mark, and whether it is open.
import { method, procedure, topic } from "../../../registry/definitions";
import { throwArgumentError } from "../../../runtime/errors";
import { Output } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { typeOf, type Value } from "../../../runtime/values";
import { checkSize } from "../../../runtime/world";
import { IOBuffer } from "./buffers";
import { asStream, Stream, unwrapped } from "./stream";

function seekable(io: Value): Stream {
  return io instanceof Stream && io.access.seekable ? io : unsupported("positions in a stream that cannot seek");
}

/** A buffer stops at its ends. A file can be read or written beyond its last byte. */
function seek(io: Value, position: number): Value {
  const stream = seekable(io);
  const isOutside = position < 0 || position > stream.size;
  if (isOutside && !(stream instanceof IOBuffer) && (position < 0 || typeOf(stream).name.name !== "IOStream")) {
    unsupported("seeking outside this stream");
  }
  stream.flush();
  stream.position = stream instanceof IOBuffer ? Math.max(0, Math.min(position, stream.size)) : position;
  return stream;
}

function truncate(io: Value, length: Value): Value {
  const [stream, size] = [seekable(io), toIndex(length)];
  if (stream instanceof IOBuffer && !stream.access.writable)
    throwArgumentError("truncate failed, IOBuffer is not writeable");
  if (!stream.access.writable || size < 0 || size > stream.maxSize) unsupported("the error of `truncate`");
  checkSize(size);
  stream.flush();
  stream.contents.bytes = stream.contents.bytes.slice(0, size).padEnd(size, "\0");
  if (stream instanceof IOBuffer) stream.position = Math.min(stream.position, size);
  if (stream.mark > size) stream.mark = -1;
  return stream;
}

function unmark(io: Value): boolean {
  const stream = asStream(io);
  const wasMarked = stream.mark >= 0;
  stream.mark = -1;
  return wasMarked;
}

function reset(io: Value): number {
  const stream = seekable(io);
  const { mark } = stream;
  if (!unmark(stream)) unsupported("the error of `reset` without a mark");
  return (stream.position = mark);
}

function isAtEnd(io: Value): boolean {
  const stream = asStream(io);
  return stream instanceof IOBuffer ? stream.position >= stream.size : stream.peek(1) === "";
}

function bytesAvailable(io: Value): number {
  const stream = asStream(io);
  return typeOf(stream).name.name === "IOStream"
    ? unsupported("how much of a file is buffered")
    : stream.size - stream.position;
}

/** Streams that only take text, such as `stdout`, are always open for it. */
const isSink = (io: Value) => unwrapped(io) instanceof Output && !(unwrapped(io) instanceof Stream);

export const positioning = topic("Base", () => [
  method("position(io::IO)", (io) => seekable(io).position),
  method("seek(io::IO, position::Integer)", (io, position) => seek(io, toIndex(position))),
  method("seekstart(io::IO)", (io) => seek(io, 0)),
  method("seekend(io::IO)", (io) => seek(io, seekable(io).size)),
  method("skip(io::IO, count::Integer)", (io, count) => seek(io, seekable(io).position + toIndex(count))),
  method("truncate(io::IO, length::Integer)", truncate),
  method("mark(io::IO)", (io) => (seekable(io).mark = seekable(io).position)),
  method("unmark(io::IO)", unmark),
  method("reset(io::IO)", reset),
  method("ismarked(io::IO)", (io) => asStream(io).mark >= 0),

  method("eof(io::IO)", isAtEnd),
  method("bytesavailable(io::IO)", bytesAvailable),
  method("isopen(io::IO)", (io) => isSink(io) || asStream(io).isOpen),
  method("isreadable(io::IO)", (io) => asStream(io).access.readable),
  method("iswritable(io::IO)", (io) => isSink(io) || asStream(io).access.writable),
  method("isreadonly(io::IO)", (io) => asStream(io).access.readable && !asStream(io).access.writable),
  ["lock", "unlock"].map((name) => procedure(`${name}(::IOBuffer)`, () => {})),
  procedure("close(io::IO)", (io) => asStream(io).close()),
  procedure("flush(io::IO)", (io) => unwrapped(io) instanceof Stream && asStream(io).flush()),
]);
