// The errors that the operating system reports.
import { constant, method, procedure, record, topic, type } from "../../registry/definitions";
import { Int32 } from "../../runtime/core-types";
import { exception, raise } from "../../runtime/errors";
import { toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { Bits, nothing, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { message } from "../errors/messages";
import { textOf } from "../strings/text";

/** The numbers that Linux and macOS share, with the C library's text and libuv's. */
const FAILURES = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  EBADF: [9, "Bad file descriptor"],
  EACCES: [13, "Permission denied"],
  EEXIST: [17, "File exists", "file already exists"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory", "illegal operation on a directory"],
  EINVAL: [22, "Invalid argument"],
} as const satisfies Record<string, readonly [number, string, string?]>;

type Failure = keyof typeof FAILURES;

const int32 = (number: number) => new Bits(Int32, number);

function describe(number: Value): string {
  const found = Object.values(FAILURES).find(([each]) => each === toIndex(number));
  return found?.[1] ?? unsupported("the system's text for this error");
}

export function throwSystemError(prefix: string, failure: Failure): never {
  raise("SystemError", prefix, int32(FAILURES[failure][0]), nothing);
}

/** @param operation As newer releases name it, and as older ones do. */
export function throwFileError([recent, old]: readonly [string, string], failure: Failure): never {
  const [number, text, reworded = text.toLowerCase()]: readonly [number, string, string?] = FAILURES[failure];
  raise("IOError", `${has("pathsInFileErrors") ? recent : old}: ${reworded} (${failure})`, int32(-number));
}

const systemError = (prefix: Value, number: Value) =>
  exception("SystemError", textOf(prefix), int32(toIndex(number)), nothing);

export const failures = topic("Base", () => [
  record("struct IOError <: Exception; msg::String; code::Int32; end"),
  message("IOError", ([text]) => `IOError: ${textOf(text)}`),
  type("struct SystemError <: Exception; prefix::String; errnum::Int32; extrainfo; end"),
  method("SystemError(prefix::AbstractString, number::Integer)", systemError),
  message("SystemError", ([prefix, number]) => `SystemError: ${textOf(prefix)}: ${describe(number)}`),
  procedure("systemerror(prefix, failed::Bool)", (_, failed) => failed && unsupported("the system's last error")),
]);

export const failureNumbers = topic("Base.Libc", () => [
  Object.entries(FAILURES).map(([name, [number]]) => constant(name, () => int32(number))),
  method("strerror(number::Integer)", describe),
]);
