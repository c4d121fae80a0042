import { closeSync, openSync, readSync, statSync } from "node:fs";
import { TableError } from "../../../shared/src/table/dialect";
import type { ByteSource } from "../../../shared/src/table/source";
import { causeOf } from "../check/input-error";

function explained<T>(access: () => T): T {
  try {
    return access();
  } catch (error) {
    throw error instanceof TableError ? error : new TableError(causeOf(error));
  }
}

/**
 * A file at its present size. It is opened for each read and never held, because on Windows a spreadsheet cannot save
 * over a file that is open.
 */
export function fileSource(path: string): ByteSource {
  const stats = explained(() => statSync(path));
  if (!stats.isFile()) throw new TableError(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  const read = (target: Uint8Array, position: number) => {
    const file = openSync(path, "r");
    try {
      for (let filled = 0; filled < target.length;) {
        const count = readSync(file, target, filled, target.length - filled, position + filled);
        if (count === 0) throw new TableError("the file changed while it was being read");
        filled += count;
      }
    } finally {
      closeSync(file);
    }
  };
  return { size: stats.size, read: (target, position) => explained(() => read(target, position)) };
}
