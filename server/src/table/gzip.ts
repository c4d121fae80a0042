import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { startsWith } from "../../../shared/src/table/codec";
import { TableError } from "../../../shared/src/table/dialect";
import { type ByteSource, readHead } from "../../../shared/src/table/source";
import { formatCount, messageOf } from "../../../shared/src/wording";
import { ScratchFile } from "./scratch-file";

const chunkSize = 1 << 18;

export const isGzipped = (source: ByteSource) => startsWith(readHead(source, 2), 0, [0x1f, 0x8b]);

/** Unpacks to a temporary file, because the grid reads at any position. */
export async function unpack(source: ByteSource, mostMegabytes = 2048): Promise<ScratchFile> {
  const unpacked = new ScratchFile("unpacking");
  function* chunks() {
    for (let at = 0; at < source.size; at += chunkSize) {
      const chunk = new Uint8Array(Math.min(chunkSize, source.size - at));
      source.read(chunk, at);
      yield chunk;
    }
  }
  let refusal: unknown;
  const keep = async (parts: AsyncIterable<Buffer>) => {
    for await (const part of parts) {
      try {
        if (unpacked.size + part.length > mostMegabytes * 2 ** 20) {
          throw new TableError(`unpacked, it is past the limit of ${formatCount(mostMegabytes)} MB; unpack it first`);
        }
        unpacked.append(part);
      } catch (error) {
        // Leaving the loop aborts the stream, whose error would hide this one.
        throw (refusal = error);
      }
    }
  };
  try {
    await pipeline(chunks, createGunzip({ chunkSize }), keep);
    return unpacked;
  } catch (error) {
    unpacked.dispose();
    throw (
      refusal ?? (error instanceof TableError ? error : new TableError(`its gzip data is damaged: ${messageOf(error)}`))
    );
  }
}
