// Paths as text, by the rules of POSIX.
import { method, since, topic } from "../../../library/definitions";
import { elementsOf } from "../../../runtime/iteration";
import { unsupported } from "../../../runtime/signals";
import { tuple, type Value } from "../../../runtime/values";
import { isString, stringVector, textOf } from "../text";

const isAbsolute = (path: string) => path.startsWith("/");
const namesDirectory = (path: string) => /(^|\/)\.{0,2}$/.test(path);

/** Julia's own patterns treat a line break in a path oddly. */
function pathOf(value: Value): string {
  return isString(value) && !textOf(value).includes("\n") ? textOf(value) : unsupported("this path");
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

function normalised(path: string): string {
  const result = (isAbsolute(path) ? "/" : "") + namesIn(path).join("/") || ".";
  return namesDirectory(path) && !namesDirectory(result) ? `${result}/` : result;
}

function relative(path: string, start: string): string {
  const [to, from] = [path, start].map(namesIn);
  if (!path || !start || isAbsolute(path) !== isAbsolute(start) || to[0] === ".." || from[0] === "..") {
    unsupported("a path that depends on the working directory");
  }
  let shared = 0;
  while (shared < from.length && to[shared] === from[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/") || ".";
}

const joined = (first: Value, rest: Value[]) => joinPaths([first, ...rest].map(pathOf));
const onPath = (name: string, body: (path: string) => Value) =>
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
  onPath("expanduser", (path) => (path.startsWith("~") ? unsupported("the home directory") : path)),
  method(`joinpath(${PARTS})`, (first: Value, rest: Value[]) => (rest.length ? joined(first, rest) : first)),
  since(
    "pathsJoinedFromLists",
    method("joinpath(parts::Union{Tuple,AbstractVector})", (parts) => {
      const [first, ...rest] = elementsOf(parts);
      return first === undefined ? unsupported("joining no paths") : joined(first, rest);
    }),
  ),
  method(`normpath(${PARTS})`, (first: Value, rest: Value[]) => normalised(joined(first, rest))),
  method(`abspath(${PARTS})`, (first: Value, rest: Value[]) =>
    isAbsolute(joined(first, rest)) ? normalised(joined(first, rest)) : unsupported("the working directory"),
  ),
  method('relpath(path::AbstractString, start::AbstractString=".")', (path, start) =>
    relative(pathOf(path), pathOf(start)),
  ),
]);
