// `stat`, and the questions that it answers.
import { method, opaqueType, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { UInt64 } from "../../../runtime/core-types";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType } from "../../../runtime/types";
import { Bits, type Value } from "../../../runtime/values";
import { vary } from "../../../runtime/world";
import { byte } from "../encoding/bytes";
import { textOf } from "../text";
import { isKnownPlace } from "./locations";
import { FileStream } from "./opening";
import { type Entry, entryAt, File, isDirectory, observedEntryAt } from "./overlay";
import { onParts, onPath } from "./paths";

const StatStruct = typeNamed("Filesystem.StatStruct");
const [REGULAR, DIRECTORY] = [0o100000, 0o040000];
/** What a new file gets under the usual values of `umask`. */
const USUAL_MODES = [0o644, 0o664, 0o600, 0o666, 0o640];

class Status {
  private readonly entry: Entry;

  constructor(entry: Entry) {
    if (entry instanceof File) entry.requireFlushed();
    this.entry = entry instanceof File ? entry.copy() : entry;
  }

  get type(): DataType {
    return StatStruct.of();
  }

  get kind(): number {
    return this.entry instanceof File ? REGULAR : this.entry === "directory" ? DIRECTORY : 0;
  }

  get size(): number {
    if (this.entry instanceof File) return this.entry.bytes.length;
    return this.entry === "absent" ? 0 : unsupported("the size of a directory");
  }

  permissions(shift = 0, mask = 0o7777): number {
    const { entry } = this;
    if (entry === "absent") return 0;
    if (entry === "directory" || !entry.isOwn) unsupported("the permissions of what is not a file of the example's");
    const choices = (entry.mode === undefined ? USUAL_MODES : [entry.mode]).map((mode) => (mode >> shift) & mask);
    return new Set(choices).size === 1
      ? choices[0]
      : choices[vary("arbitrary", "the machine's `umask`") % choices.length];
  }

  get mode(): Value {
    return new Bits(UInt64, BigInt(this.kind | this.permissions()));
  }

  getField(name: string): Value | undefined {
    return name === "size" || name === "mode" ? this[name] : undefined;
  }
}

const entryOf = (path: string): Entry => (isKnownPlace(path) ? "directory" : observedEntryAt(path));

/** What other code may have left at a path is a file to `entryOf`, but could as well be a directory. */
const mayBeDirectory = (path: string) =>
  isDirectory(path) || (entryAt(path) === "absent" && observedEntryAt(path) !== "absent");

function isLink(path: string): boolean {
  const entry = isKnownPlace(path) ? undefined : entryOf(path);
  const isOwn = entry instanceof File ? entry.isOwn : entry !== undefined;
  return !isOwn && unsupported("whether a path that the example did not make is a link");
}

const isFile = (path: string) => entryOf(path) instanceof File;

function changeMode(path: Value, mode: Value): Value {
  const entry = entryOf(textOf(path));
  const isPlain = entry instanceof File && entry.isOwn && toIndex(mode) >= 0 && toIndex(mode) <= 0o777;
  if (!isPlain) unsupported("this use of `chmod`");
  entry.mode = toIndex(mode);
  return path;
}

/** The superuser may read and write anything, so only a permission that is granted is certain. */
const mayAccess = (bit: number) => (path: string) =>
  entryOf(path) !== "absent" && (new Status(entryOf(path)).permissions(6, bit) > 0 || unsupported("who runs Julia"));

const FROM_STATUS: Readonly<Record<string, (status: Status) => Value>> = {
  filesize: (status) => status.size,
  filemode: (status) => status.mode,
  uperm: (status) => byte(status.permissions(6, 7)),
  gperm: (status) => byte(status.permissions(3, 7)),
  operm: (status) => byte(status.permissions(0, 7)),
  ...Object.fromEntries(
    ["issetuid", "issetgid", "issticky"].map((name) => [name, (status: Status) => status.permissions(9) > 0]),
  ),
  ...Object.fromEntries(["isfifo", "issocket", "ischardev", "isblockdev"].map((name) => [name, () => false])),
};

export const statusType = topic("Base.Filesystem", () => [opaqueType("struct StatStruct end")]);

export const status = topic("Base", () => [
  onParts("isfile", isFile),
  onParts("isdir", mayBeDirectory),
  onParts("ispath", (path) => entryOf(path) !== "absent"),
  onParts("islink", isLink),
  onParts("stat", (path) => new Status(entryOf(path))),
  onParts("lstat", (path) => (isLink(path), new Status(entryOf(path)))),
  method("stat(io::IOStream)", (io: FileStream) => new Status(io.file)),
  method("isfile(status::Filesystem.StatStruct)", (status: Status) => status.kind === REGULAR),
  method("isdir(status::Filesystem.StatStruct)", (status: Status) => status.kind === DIRECTORY),
  method("ispath(status::Filesystem.StatStruct)", (status: Status) => status.kind !== 0),
  method("isfile(io::IOStream)", () => true),
  Object.entries(FROM_STATUS).map(([name, answer]) => [
    onParts(name, (path) => answer(new Status(entryOf(path)))),
    method(`${name}(status::Filesystem.StatStruct)`, answer),
    method(`${name}(io::IOStream)`, (io: FileStream) => answer(new Status(io.file))),
  ]),
  method("chmod(path::AbstractString, mode::Integer)", changeMode),
  since("accessToPaths", onPath("isreadable", mayAccess(4)), onPath("iswritable", mayAccess(2))),
]);
