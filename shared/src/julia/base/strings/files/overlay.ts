// The files that a sandbox sees: what it wrote, which stays in memory, over what the workspace holds.
import { Unknowable, unsupported } from "../../../runtime/signals";
import { byteArrayOf, type ByteString, byteStringOf } from "../../../runtime/utf8";
import { sandboxState, vary, world } from "../../../runtime/world";
import { throwSystemError } from "../../system/failures";
import { quoted } from "../basics/escaping";
import type { Contents } from "../streams/stream";
import { isKnownPlace, isPlace, nameOfPlace, resolve } from "./locations";
import { joinPaths, splitDirectory } from "./paths";

export class File implements Contents {
  /** The open streams whose writes Julia may still hold in a buffer. */
  readonly unflushed = new Set<object>();

  /** Its permissions, if the sandbox chose them. Otherwise they depend on the machine's `umask`. */
  mode?: number;

  /** @param isOwn The sandbox made it, so it is no link and its owner may read and write it. */
  constructor(
    public bytes: ByteString,
    readonly isOwn: boolean,
  ) {}

  copy(): File {
    return Object.assign(new File(this.bytes, this.isOwn), { mode: this.mode });
  }

  requireFlushed(reader?: object): void {
    if ([...this.unflushed].some((writer) => writer !== reader))
      unsupported("looking at a file that has unflushed writes");
  }
}

/** `directory` is one that the sandbox made, so that all that is in it is known. */
export type Entry = File | "directory" | "absent";

const state = sandboxState(() => ({
  entries: new Map<string, Entry>(),
  temporaryNames: 0,
}));
export const setEntry = (path: string, entry: Entry): void => void state().entries.set(resolve(path), entry);

/** What the sandbox itself has settled about a path. */
function ownEntry(absolute: string): Entry | undefined {
  const { entries } = state();
  if (entries.has(absolute) || absolute === "/") return entries.get(absolute);
  const parent = ownEntry(splitDirectory(absolute)[0]);
  return parent instanceof File ? unsupported("a path through a file") : parent && "absent";
}

/** For what would be replaced or made anyway. */
export function entryAt(path: string): Entry {
  const absolute = resolve(path);
  const own = ownEntry(absolute);
  if (own instanceof File && path.endsWith("/")) unsupported("a path through a file");
  if (own) return own;
  const found = world.options.host.readFile(absolute);
  if (found === "outside" && isPlace(splitDirectory(absolute)[0], "temporary")) return "absent";
  if (found === "outside") throw new Unknowable(`${quoted(path)} is not a plain file inside the workspace`);
  if (found === "absent") return found;
  const file = new File(byteStringOf(found), false);
  setEntry(path, file);
  return file;
}

/** For what a program looks at. A file that the workspace lacks may have been left there by another block. */
export function observedEntryAt(path: string): Entry {
  const entry = entryAt(path);
  if (entry !== "absent" || ownEntry(resolve(path))) return entry;
  return vary("arbitrary", "a file that other code may have made") === 0 ? entry : new File("unknown\n", false);
}

export const isDirectory = (path: string): boolean => isKnownPlace(path) || entryAt(path) === "directory";
export const isCertainlyAbsent = (path: string): boolean => ownEntry(resolve(path)) === "absent";

/** Whether the directory that would hold a new entry is there. */
export function hasParent(path: string): boolean {
  const parent = splitDirectory(resolve(path))[0];
  const own = ownEntry(parent);
  if (own) return own === "directory";
  return isKnownPlace(parent) || unsupported("making a file in a directory that the example did not make");
}

/** The names in a directory of the sandbox's own, in no order. */
export function namesUnder(path: string): string[] {
  const directory = resolve(path);
  const present = [...state().entries].filter(([, entry]) => entry !== "absent").map(([each]) => splitDirectory(each));
  return present.filter(([parent]) => parent === directory).map(([, name]) => name);
}

export function temporaryName(parent = nameOfPlace("temporary"), prefix = "jl_", suffix = ""): string {
  const run = vary("arbitrary", "the name of a temporary file");
  const number = state().temporaryNames++;
  const path = joinPaths([parent, prefix + "aXq"[run % 3].repeat(5 + run) + (number + run).toString(36) + suffix]);
  setEntry(path, "absent");
  return path;
}

function throwOpeningFailed(path: string): never {
  throwSystemError(`opening file ${quoted(path)}`, "ENOENT");
}

/** Whether a file without these permissions can be opened depends on who runs Julia. */
function accessible(file: File, permissions: number): File {
  return ((file.mode ?? permissions) & permissions) === permissions ? file : unsupported("opening a protected file");
}

export function existingFile(path: string): File {
  const entry = observedEntryAt(path);
  if (entry === "absent") throwOpeningFailed(path);
  return entry === "directory" ? unsupported("opening a directory") : accessible(entry, 0o400);
}

/** @param isKept What the file already holds stays in it. */
export function createdFile(path: string, isKept = false): File {
  const entry = isKept ? observedEntryAt(path) : entryAt(path);
  if (entry === "directory" || path.endsWith("/")) unsupported("opening a directory");
  if (entry === "absent" && !hasParent(path)) throwOpeningFailed(path);
  const file = entry === "absent" ? new File("", true) : accessible(entry, 0o600);
  setEntry(path, file);
  return file;
}

/** `read(path)` */
export function readFileBytes(path: string): Uint8Array {
  const file = existingFile(path);
  file.requireFlushed();
  return byteArrayOf(file.bytes);
}
