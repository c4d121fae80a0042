// Paths that depend on the working, home or temporary directory.
import { constant, method, topic } from "../../../registry/definitions";
import { macro, type MacroSite } from "../../../registry/macros";
import { printed } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { aliases } from "../../aliases";
import { isKnownPlace, nameOfPlace, visiblePath } from "./locations";
import { entryAt, File } from "./overlay";
import { isAbsolute, joinPaths, namesIn, normalised, onParts, onPath, pathOf } from "./paths";

const fromRoot = (path: string) => normalised(isAbsolute(path) ? path : joinPaths([visiblePath("."), path]));

function relative(path: string, start: string): string {
  if (!path || !start) unsupported("the error for an empty path");
  const isIndependent =
    isAbsolute(path) === isAbsolute(start) && ![path, start].some((each) => namesIn(each)[0] === "..");
  const [to, from] = [path, start].map((each) => namesIn(isIndependent ? each : fromRoot(each)));
  let shared = 0;
  while (shared < from.length && to[shared] === from[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/") || ".";
}

function expandUser(path: string): string {
  if (!path.startsWith("~")) return path;
  return /^~(\/|$)/.test(path) ? nameOfPlace("home") + path.slice(1) : unsupported("another user's home directory");
}

/** A sandbox makes no links, but those of the workspace are not known. */
function realPath(path: string): string {
  const entry = isKnownPlace(path) ? undefined : entryAt(path);
  const isOwn = entry === "directory" || (entry instanceof File && entry.isOwn);
  return isOwn ? visiblePath(path) : unsupported("the real path of what the example did not make");
}

export const places = topic("Base", () => [
  method("pwd()", () => visiblePath(".")),
  method("tempdir()", () => nameOfPlace("temporary")),
  method("homedir()", () => nameOfPlace("home")),
  macro("@__DIR__()", ({ source }: MacroSite) =>
    printed(source.file).includes("/") ? unsupported("the directory of an included file") : visiblePath("."),
  ),
  onParts("abspath", fromRoot),
  onPath("expanduser", expandUser),
  onPath("realpath", realPath),
  method('relpath(path::AbstractString, start::AbstractString=".")', (path, start) =>
    relative(pathOf(path), pathOf(start)),
  ),
]);

export const filesystem = topic("Base.Filesystem", () => [
  aliases(`abspath basename cd chmod cp dirname expanduser filemode filesize homedir isabspath isdir isdirpath isfile islink
    ispath joinpath mkdir mkpath mktemp mktempdir mv normpath pwd readdir realpath relpath rm splitdir splitdrive splitext
    splitpath stat tempdir tempname touch walkdir`),
  constant("path_separator", () => "/"),
]);
