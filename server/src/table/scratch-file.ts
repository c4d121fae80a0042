import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { TableError } from "../../../shared/src/table/dialect";
import { notOpen } from "../../../shared/src/table/protocol";
import type { ByteSource } from "../../../shared/src/table/source";
import { causeOf } from "../check/input-error";

/** A temporary file. It is unlinked as soon as it is open, so that nothing is left behind however the process ends. */
export class ScratchFile implements ByteSource {
  size = 0;
  private file: number | undefined;

  /** @param purpose Such as "sorting", for the message when there is no room. */
  constructor(private readonly purpose: string) {}

  append(bytes: Uint8Array): void {
    try {
      if (this.file === undefined) {
        const path = join(tmpdir(), `jldoctest-table-${randomUUID()}`);
        this.file = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      writeFileSync(this.file, bytes);
    } catch (error) {
      throw new TableError(`${this.purpose} needs room in ${tmpdir()}: ${causeOf(error)}`);
    }
    this.size += bytes.length;
  }

  read(target: Uint8Array, position: number): void {
    if (target.length === 0) return;
    if (this.file === undefined) throw new TableError(notOpen);
    readSync(this.file, target, 0, target.length, position);
  }

  /** Moves a value out of memory, and gives the function that brings it back. */
  store<T>(value: T): () => T {
    const position = this.size;
    this.append(serialize(value));
    return this.loader(position, this.size - position);
  }

  dispose(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  /** Apart from `store`, so that the closure cannot keep the value alive. */
  private loader<T>(position: number, length: number): () => T {
    return () => {
      const bytes = Buffer.allocUnsafe(length);
      this.read(bytes, position);
      return deserialize(bytes);
    };
  }
}
