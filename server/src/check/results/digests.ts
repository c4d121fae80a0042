import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { withoutDocstrings } from "../../../../shared/src/doctest/package/without-docstrings";

export function digestOf(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("base64").slice(0, 22);
}

/** What a file held when it had this size and these times: the digest of all of it, and of its code alone. */
export type Known = [stamp: string, whole: string, code?: string];

/** A file may be written twice within one tick of its clock. */
const COARSEST_CLOCK_MS = 2500;
/** A larger file is known by its size and times alone. */
const LARGEST_READ = 32 * 2 ** 20;

/** The digests of files. One that has not been touched is not read again. */
export class Digests {
  constructor(readonly known = new Map<string, Known>()) {}

  /** With `codeOnly`, an edit to a docstring changes nothing. */
  of(path: string, codeOnly = false): string {
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      if (!status?.isFile()) return status ? "no file" : "absent";
      const stamp = `${status.size} ${status.mtimeMs} ${status.ctimeMs} ${status.ino}`;
      if (status.size > LARGEST_READ) return stamp;
      const old = this.known.get(path);
      const remembered = old?.[0] === stamp ? old[codeOnly ? 2 : 1] : undefined;
      if (remembered) return remembered;
      const bytes = readFileSync(path);
      const whole = digestOf(bytes);
      let code = old?.[1] === whole ? old[2] : undefined;
      if (codeOnly) code ??= digestOf(withoutDocstrings(bytes.toString()));
      const isSettled = Date.now() - Math.max(status.mtimeMs, status.ctimeMs) > COARSEST_CLOCK_MS;
      this.known.set(path, code ? [isSettled ? stamp : "", whole, code] : [isSettled ? stamp : "", whole]);
      return codeOnly && code ? code : whole;
    } catch {
      return "unreadable";
    }
  }
}
