// The files that a sandbox sees: what it wrote, which stays in memory, over what the workspace holds.
import { Int32 } from "../../../runtime/core-types";
import { raise } from "../../../runtime/errors";
import { Unknowable, unsupported } from "../../../runtime/signals";
import { Bits } from "../../../runtime/values";
import { sandboxState, vary, world } from "../../../runtime/world";
import { quoted } from "../basics/escaping";
import { byteArrayOf, type ByteString, byteStringOf } from "../../../runtime/utf8";
import type { Contents } from "../streams/stream";
import { joinPaths, namesIn, splitDirectory } from "./paths";

export class File implements Contents {
  /** The open streams whose writes Julia may still hold in a buffer. */
  readonly unflushed = new Set<object>();

  /** @param isOwn The sandbox made it, so its permissions are known. */
  constructor(
    public bytes: ByteString,
    readonly isOwn: boolean,
  ) {}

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
  directory: world.options.directory,
}));
const TEMPORARY_DIRECTORY = "/tmp";
export const NO_SUCH_FILE = 2;

export function resolve(path: string): string {
  if (path === "" || path.includes("\0")) unsupported("this path");
  return `/${namesIn(joinPaths([state().directory, path])).join("/")}`;
}

/** Returns the directory that was left. */
export function changeDirectory(path: string): string {
  const left = state().directory;
  state().directory = resolve(path);
  return left;
}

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

export const isWorkingOrTemporary = (path: string): boolean =>
  [resolve(world.options.directory), TEMPORARY_DIRECTORY].includes(resolve(path));

/** Whether the directory that would hold a new entry is there. */
export function hasParent(path: string): boolean {
  const parent = splitDirectory(resolve(path))[0];
  const own = ownEntry(parent);
  if (own) return own === "directory";
  return isWorkingOrTemporary(parent) || unsupported("making a file in a directory that the example did not make");
}

/** The names in a directory of the sandbox's own, in no order. */
export function namesUnder(path: string): string[] {
  const directory = resolve(path);
  const present = [...state().entries].filter(([, entry]) => entry !== "absent").map(([each]) => splitDirectory(each));
  return present.filter(([parent]) => parent === directory).map(([, name]) => name);
}

export function temporaryName(parent = TEMPORARY_DIRECTORY, prefix = "jl_"): string {
  const variant = vary("arbitrary", "the name of a temporary file");
  const number = state().temporaryNames++;
  // Neither the directory nor the length of the name is the same on every machine.
  const directory = parent === TEMPORARY_DIRECTORY && variant > 0 ? `/var/tmp${variant}` : parent;
  if (directory !== parent && !ownEntry(directory)) setEntry(directory, "directory");
  const path = joinPaths([
    directory,
    prefix + "aXq"[variant % 3].repeat(5 + variant) + (number + variant).toString(36),
  ]);
  setEntry(path, "absent");
  return path;
}

export function throwOpeningFailed(path: string): never {
  raise("SystemError", `opening file ${quoted(path)}`, new Bits(Int32, NO_SUCH_FILE));
}

export function existingFile(path: string): File {
  const entry = observedEntryAt(path);
  if (entry === "absent") throwOpeningFailed(path);
  return entry === "directory" ? unsupported("opening a directory") : entry;
}

/** @param isKept What the file already holds stays in it. */
export function createdFile(path: string, isKept = false): File {
  const entry = isKept ? observedEntryAt(path) : entryAt(path);
  if (entry === "directory" || path.endsWith("/")) unsupported("opening a directory");
  if (entry === "absent" && !hasParent(path)) throwOpeningFailed(path);
  const file = entry === "absent" ? new File("", true) : entry;
  setEntry(path, file);
  return file;
}

/** `read(path)` */
export function readFileBytes(path: string): Uint8Array {
  const file = existingFile(path);
  file.requireFlushed();
  return byteArrayOf(file.bytes);
}
