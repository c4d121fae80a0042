// Making, removing, copying and listing files and directories.
import { internalType, method, procedure, since, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { unsupported } from "../../../runtime/signals";
import { encode } from "../../../runtime/utf8";
import { type Struct, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { throwFileError } from "../../system/failures";
import { finishingWith } from "../../tasks/locks";
import { quoted } from "../basics/escaping";
import { stringVector, textOf } from "../text";
import { changeDirectory, isKnownPlace, isWithin, resolve, visiblePath } from "./locations";
import { FileStream, flagsOfMode } from "./opening";
import {
  createdFile,
  entryAt,
  File,
  hasParent,
  isCertainlyAbsent,
  isDirectory,
  namesUnder,
  observedEntryAt,
  setEntry,
  temporaryName,
} from "./overlay";
import { joinPaths, onPath, splitDirectory } from "./paths";

const DirectoryWalk = typeNamed("DirectoryWalk");

function remove(path: string, isForced: boolean, isRecursive: boolean): void {
  const entry = isForced ? entryAt(path) : observedEntryAt(path);
  if (entry === "absent" && !isForced) throwFileError([`unlink(${quoted(path)})`, "unlink"], "ENOENT");
  const names = entry === "directory" ? namesUnder(path) : [];
  if (names.length > 0 && !isRecursive) unsupported("the error for a directory that is not empty");
  for (const name of names) remove(joinPaths([path, name]), true, true);
  setEntry(path, "absent");
}

function makeDirectory(path: string): string {
  const operation = [`mkdir(${quoted(path)}; mode=0o777)`, "mkdir"] as const;
  if (isKnownPlace(path) || entryAt(path) !== "absent") throwFileError(operation, "EEXIST");
  if (!hasParent(path)) throwFileError(operation, "ENOENT");
  setEntry(path, "directory");
  return path;
}

function makePath(path: string): string {
  if (path.endsWith("/")) unsupported("`mkpath` with a trailing slash");
  if (isDirectory(path)) return path;
  makePath(splitDirectory(resolve(path))[0]);
  return makeDirectory(path);
}

function copy(source: string, target: string, isForced: Value, action = "copying"): string {
  const entry = entryAt(source);
  const isNested = isWithin(resolve(target), resolve(source)) || isWithin(resolve(source), resolve(target));
  if (entry === "absent" || isNested || !hasParent(target)) unsupported("the error of `cp` or `mv`");
  if (entryAt(target) !== "absent" && !isForced) {
    throwArgumentError(`'${target}' exists. \`force=true\` is required to remove '${target}' before ${action}.`);
  }
  remove(target, true, true);
  if (entry instanceof File) entry.requireFlushed();
  if (entry instanceof File && entry.mode !== undefined && (entry.mode & 0o600) !== 0o600)
    unsupported("copying a protected file");
  setEntry(target, entry instanceof File ? entry.copy() : entry);
  for (const name of entry === "directory" ? namesUnder(source) : [])
    copy(joinPaths([source, name]), joinPaths([target, name]), false);
  return target;
}

function sortedNames(path: string): string[] {
  if (isCertainlyAbsent(path) && has("pathsInFileErrors")) throwFileError([`readdir(${quoted(path)})`, ""], "ENOENT");
  if (isKnownPlace(path) || entryAt(path) !== "directory")
    unsupported("listing a directory that the example did not make");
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

function enter(given: Value): string {
  const path = textOf(given);
  if (isCertainlyAbsent(path)) throwFileError([`cd(${quoted(path)})`, `chdir ${path}`], "ENOENT");
  return isDirectory(path) ? changeDirectory(path) : unsupported("entering a directory that the example did not make");
}

function temporaryFile(parent?: string): [string, FileStream] {
  const path = temporaryName(parent);
  return [path, new FileStream(Object.assign(createdFile(path), { mode: 0o600 }), flagsOfMode("w+"))];
}

const temporaryDirectory = (parent?: string, prefix?: string) => makeDirectory(temporaryName(parent, prefix));

const FROM_TO = "source::AbstractString, target::AbstractString; force::Bool=false";

export const directories = topic("Base", () => [
  method("readdir(path::AbstractString; join::Bool=false, sort::Bool=true)", (path, joins, sorts) =>
    sorts ? listing(textOf(path), joins) : unsupported("the order of a directory"),
  ),

  method("readdir(; join::Bool=false)", (joins) => listing(joins ? visiblePath(".") : ".", joins)),
  since(
    "walksStartHere",
    method("walkdir()", () => DirectoryWalk.make(visiblePath("."), true)),
  ),
  internalType("struct DirectoryWalk; path; topdown; end"),
  method("walkdir(path::String; topdown::Bool=true)", (path, isTopDown) => DirectoryWalk.make(path, isTopDown)),
  iterable("DirectoryWalk", ({ fields: [path, isTopDown] }: Struct) => {
    const levels = walk(textOf(path), isTopDown === true);
    return () => levels.next().value;
  }),
  method("IteratorSize(::Type{DirectoryWalk})", () => builtInFunction("SizeUnknown")()),
  method("eltype(::Type{DirectoryWalk})", () =>
    has("walksAreTyped") ? typeOf(tuple("", stringVector([]), stringVector([]))) : Any,
  ),
  procedure("cd(path::AbstractString)", enter),
  method("cd(f::Function, path::AbstractString)", (f, path) => {
    const left = enter(path);
    return finishingWith(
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
  method(`cp(${FROM_TO}, follow_symlinks::Bool=false)`, (source, target, isForced) =>
    copy(textOf(source), textOf(target), isForced),
  ),
  method(`mv(${FROM_TO})`, (source, target, isForced) => {
    copy(textOf(source), textOf(target), isForced, "moving");
    remove(textOf(source), true, true);
    return target;
  }),

  method("tempname(; cleanup::Bool=true, suffix::String=_)", (_: Value, suffix?: string) =>
    temporaryName(undefined, undefined, suffix),
  ),
  since(
    "moreArgumentsForText",
    method(
      "tempname(parent::String; cleanup::Bool=true, suffix::String=_)",
      (parent: string, _: Value, suffix?: string) => temporaryName(parent, undefined, suffix),
    ),
  ),
  method("mktemp(parent::String=_; cleanup::Bool=true)", (parent?: string) => tuple(...temporaryFile(parent))),
  method("mktemp(f::Function, parent::String=_)", (f: Value, parent?: string) => {
    const [path, io] = temporaryFile(parent);
    return finishingWith(
      () => call(f, path, io),
      () => (io.close(), remove(path, true, false)),
    );
  }),
  method("mktempdir(parent::String=_; prefix::String=_, cleanup::Bool=true)", temporaryDirectory),
  method("mktempdir(f::Function, parent::String=_; prefix::String=_)", (f: Value, parent?: string, prefix?: string) => {
    const path = temporaryDirectory(parent, prefix);
    return finishingWith(
      () => call(f, path),
      () => remove(path, true, true),
    );
  }),
]);
