import { type BigIntStats, closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { TableError } from "../../../shared/src/table/dialect";
import { fileChanged } from "../../../shared/src/table/protocol";
import type { ByteSource } from "../../../shared/src/table/source";
import { causeOf } from "../check/input-error";

export function explained<T>(access: () => T): T {
  try {
    return access();
  } catch (error) {
    throw error instanceof TableError ? error : new TableError(causeOf(error));
  }
}

const blockBytes = 4096;
const passBytes = 1 << 20;

const stampFrom = ({ ino, size, mtimeNs }: BigIntStats) => `${ino} ${size} ${mtimeNs}`;

/** Differs for each version of the file that `path` leads to, through any links. It never throws. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true });
    return `${stampFrom(stats)} ${stats.ctimeNs}`;
  } catch (error) {
    return causeOf(error);
  }
}

/** Never 0. Four lanes, because each step must wait for the one before it. */
function checksum(words: Int32Array, start: number): number {
  let [a, b, c, d] = [1, 2, 3, 4];
  for (let i = start; i < start + blockBytes / 4; i += 4) {
    a = mix(a, words[i]);
    b = mix(b, words[i + 1]);
    c = mix(c, words[i + 2]);
    d = mix(d, words[i + 3]);
  }
  return mix(mix(mix(mix(0, a), b), c), d) || 1;
}

function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * One version of a file: a read gives that version's bytes, or throws. Each block's checksum is noted when it is first
 * read, so the version stays readable while the file only grows, without a copy of it.
 *
 * The file is opened for each read and never held, because on Windows a spreadsheet cannot save over an open file.
 */
export class FileSource implements ByteSource {
  readonly size: number;
  /** The file no longer holds this version. */
  isLost = false;
  private readonly stamp: string;
  private readonly sums: Int32Array;
  private buffer = new Uint8Array(0);

  constructor(private readonly path: string) {
    const stats = explained(() => statSync(path, { bigint: true }));
    if (!stats.isFile()) throw new TableError(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    this.size = Number(stats.size);
    this.stamp = stampFrom(stats);
    this.sums = new Int32Array(Math.ceil(this.size / blockBytes));
    // A longer file with the same last block has not moved its rows.
    this.withFile((file) => this.load(file, Math.max(0, this.size - blockBytes), this.size));
  }

  read(target: Uint8Array, position: number): void {
    this.withFile((file) => {
      const end = position + target.length;
      const isFirstRead = this.sums
        .subarray(Math.floor(position / blockBytes), Math.ceil(end / blockBytes))
        .includes(0);
      target.set(this.load(file, position, end));
      if (isFirstRead) this.confirm(file);
    });
  }

  /** Reads it all again, to learn whether it `isLost`. */
  check(): void {
    try {
      this.withFile((file) => this.loadAll(file));
    } catch {
      // The next read reports it.
    }
  }

  /** New blocks belong to this version if the file is untouched, or has grown and kept all that was read of it. */
  private confirm(file: number): void {
    const stats = fstatSync(file, { bigint: true });
    if (stampFrom(stats) === this.stamp) return;
    if (stats.size <= this.size) throw new TableError(fileChanged);
    this.loadAll(file);
  }

  private loadAll(file: number): void {
    for (let at = 0; at < this.size; at += passBytes) this.load(file, at, Math.min(this.size, at + passBytes));
  }

  /** The bytes from `from` to `to`, until the next call. */
  private load(file: number, from: number, to: number): Uint8Array {
    const [first, last] = [Math.floor(from / blockBytes), Math.ceil(to / blockBytes)];
    const [start, padded] = [first * blockBytes, (last - first) * blockBytes];
    const length = Math.min(padded, this.size - start);
    if (this.buffer.length < padded) this.buffer = new Uint8Array(padded);
    for (let filled = 0; filled < length;) {
      const count = readSync(file, this.buffer, filled, length - filled, start + filled);
      if (count === 0) throw new TableError(fileChanged);
      filled += count;
    }
    const words = new Int32Array(this.buffer.fill(0, length, padded).buffer);
    for (let block = first; block < last; block++) {
      const sum = checksum(words, ((block - first) * blockBytes) / 4);
      if ((this.sums[block] ||= sum) !== sum) throw new TableError(fileChanged);
    }
    return this.buffer.subarray(from - start, to - start);
  }

  private withFile(use: (file: number) => void): void {
    if (this.isLost) throw new TableError(fileChanged);
    let file: number | undefined;
    try {
      use((file = openSync(this.path, "r")));
    } catch (error) {
      // Blocks of another version may have been noted by now.
      this.isLost = error instanceof TableError || !stampOf(this.path).startsWith(this.stamp);
      throw new TableError(this.isLost ? fileChanged : causeOf(error));
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }
}
