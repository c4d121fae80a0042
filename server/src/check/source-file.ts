import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { MAX_DOCUMENT_LENGTH } from "../../../shared/src/doctest/limits";
import { evidentEncoding, type UnicodeEncoding } from "../../../shared/src/unicode";
import { causeOf, InputError } from "./input-error";
import type { FileReport } from "./report";

type Encoding = UnicodeEncoding | "windows-1252";

/** A text file as it was read. A byte-order mark stays in `text`. */
export interface SourceFile {
  readonly path: string;
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  readonly text: string;
}

const MAX_BYTES = 4 * MAX_DOCUMENT_LENGTH;
const BYTES_SAMPLED = 4096;

export async function readSource(path: string): Promise<SourceFile> {
  const bytes = readBytes(path);
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return { path, bytes, encoding, text: bytes.toString() };
  const { default: iconv } = await import("iconv-lite");
  return { path, bytes, encoding, text: iconv.decode(bytes, encoding, { stripBOM: false }) };
}

/** What the user should know of how the file was decoded. */
export function warningsAbout({ bytes, encoding }: SourceFile): FileReport["problems"] {
  if (encoding !== "windows-1252" && (encoding !== "utf-8" || isUtf8(bytes))) return [];
  const line =
    bytes
      .toString("latin1")
      .split("\n")
      .findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  const reading =
    encoding === "utf-8" ? "They are read as U+FFFD" : "The file is read as Windows-1252, which is a guess";
  const message = `This line has bytes that are not UTF-8, which is all that Julia reads. ${reading}; save it as UTF-8.`;
  return [{ severity: "warning", line, message }];
}

function readBytes(path: string): Buffer {
  try {
    if (fs.statSync(path).size <= MAX_BYTES) return fs.readFileSync(path);
  } catch (error) {
    throw new InputError(`It cannot be read: ${causeOf(error)}.`, path);
  }
  throw new InputError(`It is larger than the limit of ${MAX_BYTES / 1e6} MB.`, path);
}

function encodingOf(bytes: Buffer): Encoding {
  const evident = evidentEncoding(bytes.subarray(0, BYTES_SAMPLED));
  if (evident) return evident;
  // One stray byte does not make a UTF-8 page a legacy one, which would hardly hold a well-formed sequence.
  return isUtf8(bytes) || /[^\0-\x7f\uFFFD]/.test(bytes.toString()) ? "utf-8" : "windows-1252";
}

/** `text` in the file's encoding, or nothing if that would lose a character. */
async function encodeAs({ encoding }: SourceFile, text: string): Promise<Buffer | undefined> {
  if (encoding === "utf-8") return Buffer.from(text);
  const { default: iconv } = await import("iconv-lite");
  const bytes = iconv.encode(text, encoding, { addBOM: false });
  return iconv.decode(bytes, encoding, { stripBOM: false }) === text ? bytes : undefined;
}

/** Replaces the file's text in one step, so that a killed process leaves the old file or the new one. */
export async function rewriteSource(source: SourceFile, text: string): Promise<void> {
  const refuse = (cause: string) => new InputError(`It was not fixed: ${cause}.`, source.path);
  const encoding = source.encoding.toUpperCase();
  const [before, after] = [await encodeAs(source, source.text), await encodeAs(source, text)];
  if (!before?.equals(source.bytes)) throw refuse(`it holds bytes that are not valid ${encoding}`);
  if (!after) throw refuse(`${encoding} cannot hold the new output; save it as UTF-8`);
  let replaced: boolean;
  try {
    replaced = replaceIfUnchanged(fs.realpathSync(source.path), source.bytes, after);
  } catch (error) {
    throw refuse(causeOf(error));
  }
  if (!replaced) throw refuse("it changed during the check");
}

/** Removes the temporary files of processes that were killed. Each name is `stem` and a process id. */
function removeLeftovers(folder: string, stem: string): void {
  for (const name of fs.readdirSync(folder)) {
    const owner = name.startsWith(stem) ? Number(name.slice(stem.length)) : NaN;
    if (owner === process.pid || (owner > 0 && !isRunning(owner))) fs.rmSync(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

function replaceIfUnchanged(path: string, before: Buffer, after: Buffer): boolean {
  const { mode, uid, gid, nlink } = fs.statSync(path);
  // The system lets root write to any file.
  if ((mode & 0o222) === 0) throw new Error("it is read-only");
  fs.accessSync(path, fs.constants.W_OK);
  const stem = `.${basename(path)}.jldoctest-fix-`;
  removeLeftovers(dirname(path), stem);
  const temporary = join(dirname(path), stem + process.pid);
  try {
    fs.writeFileSync(temporary, after, { flag: "wx", mode: 0o600, flush: true });
    if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    if (!fs.readFileSync(path).equals(before)) return false;
    if (nlink > 1) overwrite(path, before, after);
    else fs.renameSync(temporary, path);
    return true;
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** A new file would part it from its hard links. Should the process be killed, the temporary file has the whole text. */
function overwrite(path: string, before: Buffer, after: Buffer): void {
  const write = (bytes: Buffer) => {
    fs.writeFileSync(path, bytes, { flag: "r+", flush: true });
    fs.truncateSync(path, bytes.length);
  };
  try {
    write(after);
  } catch (error) {
    write(before);
    throw error;
  }
}
