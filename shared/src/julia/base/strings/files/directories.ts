// Making, removing, copying and asking about files and directories.
import { internalType, method, procedure, record, topic, type } from "../../../library/definitions";
import { iterable } from "../../../library/iterables";
import { typeNamed } from "../../../library/type-handles";
import { builtIn, call } from "../../../runtime/calls";
import { Any, Int32 } from "../../../runtime/core-types";
import { exception, raise } from "../../../runtime/errors";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bits, type Struct, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { message } from "../../errors/messages";
import { quoted } from "../basics/escaping";
import { byte } from "../encoding/bytes";
import { encode } from "../../../runtime/utf8";
import { finishing } from "../streams/stream";
import { stringVector, textOf } from "../text";
import { FileStream, flagsOfMode } from "./opening";
import {
  changeDirectory,
  createdFile,
  entryAt,
  File,
  hasParent,
  isWorkingOrTemporary,
  namesUnder,
  NO_SUCH_FILE,
  observedEntryAt,
  resolve,
  setEntry,
  temporaryName,
} from "./overlay";
import { joinPaths, splitDirectory } from "./paths";

const DirectoryWalk = typeNamed("DirectoryWalk");
const OWNER_READS_AND_WRITES = 6;

function remove(path: string, isForced: boolean, isRecursive: boolean): void {
  const entry = isForced ? entryAt(path) : observedEntryAt(path);
  if (entry === "absent" && !isForced) {
    const operation = has("pathsInFileErrors") ? `unlink(${quoted(path)})` : "unlink";
    raise("IOError", `${operation}: no such file or directory (ENOENT)`, new Bits(Int32, -NO_SUCH_FILE));
  }
  const names = entry === "directory" ? namesUnder(path) : [];
  if (names.length > 0 && !isRecursive) unsupported("the error for a directory that is not empty");
  for (const name of names) remove(joinPaths([path, name]), true, true);
  setEntry(path, "absent");
}

function makeDirectory(path: string): string {
  if (entryAt(path) !== "absent" || !hasParent(path)) unsupported("the error of `mkdir`");
  setEntry(path, "directory");
  return path;
}

const isDirectory = (path: string) => isWorkingOrTemporary(path) || entryAt(path) === "directory";

function makePath(path: string): string {
  if (path.endsWith("/")) unsupported("`mkpath` with a trailing slash");
  if (isDirectory(path)) return path;
  makePath(splitDirectory(resolve(path))[0]);
  return makeDirectory(path);
}

function copy(source: string, target: string, isForced: Value): string {
  const entry = entryAt(source);
  const isNested =
    `${resolve(target)}/`.startsWith(`${resolve(source)}/`) || resolve(source).startsWith(`${resolve(target)}/`);
  if (entry === "absent" || isNested || !hasParent(target) || (entryAt(target) !== "absent" && !isForced))
    unsupported("the error of `cp` or `mv`");
  remove(target, true, true);
  if (entry instanceof File) entry.requireFlushed();
  setEntry(target, entry instanceof File ? new File(entry.bytes, entry.isOwn) : entry);
  for (const name of entry === "directory" ? namesUnder(source) : [])
    copy(joinPaths([source, name]), joinPaths([target, name]), false);
  return target;
}

function sortedNames(path: string): string[] {
  if (entryAt(path) !== "directory") unsupported("listing a directory that the example did not make");
  return namesUnder(path).sort((a, b) => (encode(a) < encode(b) ? -1 : 1));
}

function listing(path: string, joins: Value): Value {
  const names = sortedNames(path);
  return stringVector(joins ? names.map((name) => joinPaths([path, name])) : names);
}

function* walk(path: string, isTopDown: boolean): Generator<Value, undefined> {
  const names = sortedNames(path);
  const inner = names.filter((name) => entryAt(joinPaths([path, name])) === "directory");
  const level = tuple(path, stringVector([...inner]), stringVector(names.filter((name) => !inner.includes(name))));
  if (isTopDown) yield level;
  for (const name of inner) yield* walk(joinPaths([path, name]), isTopDown);
  if (!isTopDown) yield level;
}

function enter(path: Value): string {
  return entryAt(textOf(path)) === "directory"
    ? changeDirectory(textOf(path))
    : unsupported("entering a directory that the example did not make");
}

function sizeOfFile(path: string): number {
  const entry = observedEntryAt(path);
  if (!(entry instanceof File)) return entry === "absent" ? 0 : unsupported("the size of a directory");
  entry.requireFlushed();
  return entry.bytes.length;
}

function temporaryFile(parent?: string): [string, FileStream] {
  const path = temporaryName(parent);
  return [path, new FileStream(createdFile(path), flagsOfMode("w+"))];
}

const temporaryDirectory = (parent?: string, prefix?: string) => makeDirectory(temporaryName(parent, prefix));

const asking = (name: string, answer: (path: string) => Value) =>
  method(`${name}(first::AbstractString, rest::AbstractString...)`, (first: Value, rest: Value[]) =>
    answer(joinPaths([first, ...rest].map(textOf))),
  );
const onPath = (name: string, body: (path: string) => Value) =>
  method(`${name}(path::AbstractString)`, (path) => body(textOf(path)));
const FROM_TO = "source::AbstractString, target::AbstractString; force::Bool=false";

export const directories = topic("Base", () => [
  asking("isfile", (path) => !isWorkingOrTemporary(path) && observedEntryAt(path) instanceof File),
  asking("isdir", (path) => isDirectory(path) || (entryAt(path) === "absent" && observedEntryAt(path) !== "absent")),
  asking("ispath", (path) => isWorkingOrTemporary(path) || observedEntryAt(path) !== "absent"),
  asking("filesize", sizeOfFile),
  asking("uperm", (path) => {
    const entry = entryAt(path);
    return entry instanceof File && entry.isOwn
      ? byte(OWNER_READS_AND_WRITES)
      : unsupported("the permissions of this file");
  }),
  method("readdir(path::AbstractString; join::Bool=false, sort::Bool=true)", (path, joins, sorts) =>
    sorts ? listing(textOf(path), joins) : unsupported("the order of a directory"),
  ),

  method("readdir()", () => listing(".", false)),
  internalType("struct DirectoryWalk; path; topdown; end"),
  method("walkdir(path::String; topdown::Bool=true)", (path, isTopDown) => DirectoryWalk.make(path, isTopDown)),
  iterable("DirectoryWalk", ({ fields: [path, isTopDown] }: Struct) => {
    const levels = walk(textOf(path), isTopDown === true);
    return () => levels.next().value;
  }),
  method("IteratorSize(::Type{DirectoryWalk})", () => call(builtIn("SizeUnknown"))),
  method("eltype(::Type{DirectoryWalk})", () =>
    has("walksAreTyped") ? typeOf(tuple("", stringVector([]), stringVector([]))) : Any,
  ),
  procedure("cd(path::AbstractString)", enter),
  method("cd(f::Function, path::AbstractString)", (f, path) => {
    const left = enter(path);
    return finishing(
      () => call(f),
      () => changeDirectory(left),
    );
  }),

  onPath("mkdir", makeDirectory),
  onPath("mkpath", makePath),
  onPath("touch", (path) => (createdFile(path), path)),
  procedure(
    "rm(path::AbstractString; force::Bool=false, recursive::Bool=false)",
    (path: Value, isForced: boolean, isRecursive: boolean) => remove(textOf(path), isForced, isRecursive),
  ),
  method(`cp(${FROM_TO})`, (source, target, isForced) => copy(textOf(source), textOf(target), isForced)),
  method(`mv(${FROM_TO})`, (source, target, isForced) => {
    copy(textOf(source), textOf(target), isForced);
    remove(textOf(source), true, true);
    return target;
  }),

  method("tempname(parent::String=_; cleanup::Bool=true)", (parent?: string) => temporaryName(parent)),
  method("mktemp(parent::String=_; cleanup::Bool=true)", (parent?: string) => tuple(...temporaryFile(parent))),
  method("mktemp(f::Function, parent::String=_)", (f: Value, parent?: string) => {
    const [path, io] = temporaryFile(parent);
    return finishing(
      () => call(f, path, io),
      () => (io.close(), remove(path, true, false)),
    );
  }),
  method("mktempdir(parent::String=_; prefix::String=_, cleanup::Bool=true)", temporaryDirectory),
  method("mktempdir(f::Function, parent::String=_; prefix::String=_)", (f: Value, parent?: string, prefix?: string) => {
    const path = temporaryDirectory(parent, prefix);
    return finishing(
      () => call(f, path),
      () => remove(path, true, true),
    );
  }),
]);

export const fileErrors = topic("Base", () => [
  record("struct IOError <: Exception; msg::String; code::Int32; end"),
  message("IOError", ([text]) => `IOError: ${textOf(text)}`),
  type("struct SystemError <: Exception; prefix::String; errnum::Int32; end"),
  method("SystemError(prefix::AbstractString, number::Integer)", (prefix, number) =>
    exception("SystemError", textOf(prefix), new Bits(Int32, toIndex(number))),
  ),
  message("SystemError", ([prefix, number]) =>
    toIndex(number) === NO_SUCH_FILE
      ? `SystemError: ${textOf(prefix)}: No such file or directory`
      : unsupported("the system's text for this error"),
  ),
  procedure("show(io::IO, e::SystemError)", () => unsupported("showing the fields of this exception")),
]);
