// Paths as text, by the rules of POSIX.
import { type Definition, method, since, topic } from "../../../registry/definitions";
import { elementsOf } from "../../../runtime/iteration";
import { unsupported } from "../../../runtime/signals";
import { isValidText } from "../../../runtime/utf8";
import { tuple, type Value } from "../../../runtime/values";
import { isString, stringVector, textOf } from "../text";

export const isAbsolute = (path: string): boolean => path.startsWith("/");
const namesDirectory = (path: string) => /(^|\/)\.{0,2}$/.test(path);

/** Julia's own patterns treat a line break or an invalid byte in a path oddly. */
export function pathOf(value: Value): string {
  return isString(value) && !textOf(value).includes("\n") && isValidText(textOf(value))
    ? textOf(value)
    : unsupported("this path");
}

export function splitDirectory(path: string): [directory: string, name: string] {
  const slash = path.lastIndexOf("/");
  return slash < 0 ? ["", path] : [path.slice(0, slash).replace(/\/+$/, "") || "/", path.slice(slash + 1)];
}

function splitExtension(path: string): [string, string] {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? [path.slice(0, dot), path.slice(dot)] : [path, ""];
}

export const joinPaths = (parts: readonly string[]): string =>
  parts.reduce((path, part) =>
    isAbsolute(part) ? part : path === "" || path.endsWith("/") ? path + part : `${path}/${part}`,
  );

/** Without `.`, and with `..` only at the start of a relative path. */
export function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && (isAbsolute(path) || (names.length > 0 && names.at(-1) !== ".."))) names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names;
}

export function normalised(path: string): string {
  const result = (isAbsolute(path) ? "/" : "") + namesIn(path).join("/") || ".";
  return namesDirectory(path) && !namesDirectory(result) ? `${result}/` : result;
}

const joined = (first: Value, rest: Value[]) => joinPaths([first, ...rest].map(pathOf));

/** A function that takes a path in parts, as `joinpath` does. */
export const onParts = (name: string, body: (path: string) => Value): Definition =>
  method(`${name}(${PARTS})`, (first: Value, rest: Value[]) => body(joined(first, rest)));

export const onPath = (name: string, body: (path: string) => Value): Definition =>
  method(`${name}(path::AbstractString)`, (path) => body(pathOf(path)));
const PARTS = "first::AbstractString, rest::AbstractString...";

export const paths = topic("Base", () => [
  onPath("isabspath", isAbsolute),
  onPath("isdirpath", namesDirectory),
  onPath("splitdir", (path) => tuple(...splitDirectory(path))),
  onPath("dirname", (path) => splitDirectory(path)[0]),
  onPath("basename", (path) => splitDirectory(path)[1]),
  onPath("splitext", (path) => tuple(...splitExtension(path))),
  onPath("splitdrive", (path) => tuple("", path)),
  onPath("splitpath", (path) =>
    stringVector(path === "" ? [""] : [...(isAbsolute(path) ? ["/"] : []), ...path.split("/").filter(Boolean)]),
  ),

  method(`joinpath(${PARTS})`, (first: Value, rest: Value[]) => (rest.length ? joined(first, rest) : first)),
  since(
    "pathsJoinedFromLists",
    method("joinpath(parts::Union{Tuple,AbstractVector})", (parts) => {
      const [first, ...rest] = elementsOf(parts);
      return first === undefined ? unsupported("joining no paths") : joined(first, rest);
    }),
  ),
  onParts("normpath", normalised),
]);
