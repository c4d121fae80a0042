// Where a path leads: the working directory, and the made-up names of the directories that every machine has.
import { unsupported } from "../../../runtime/signals";
import { sandboxState, vary, world } from "../../../runtime/world";
import { joinPaths, namesIn } from "./paths";

type Place = "working" | "temporary" | "home";

const state = sandboxState(() => ({
  directory: world.options.directory,
  /** The names that the sandbox was given. */
  places: new Map<Place, string>(),
}));

/** Where these lie differs between machines, so each run makes up other names, of the kinds that Documenter meets. */
const PLACE_NAMES: Readonly<Record<Place, readonly string[]>> = {
  working: [
    "/project",
    "/home/a/Example.jl/docs",
    "/Users/bb/X/docs/build",
    "/root/Q/test",
    "/src/e.jl/docs/src",
    "/z",
  ],
  temporary: ["/tmp", "/var/tmp1", "/private/var/folders/T", "/scratch", "/run/user/4/temp", "/y"],
  home: ["/home/user", "/home/a", "/Users/bb", "/root", "/var/lib/ci", "/w"],
};

export function nameOfPlace(place: Place): string {
  const names = PLACE_NAMES[place];
  const name = names[vary("arbitrary", `the ${place} directory`) % names.length];
  // The workspace's own files keep their paths.
  const isTaken = place !== "temporary" && isWithin(world.options.directory, name);
  state().places.set(place, isTaken ? `/mnt${name}` : name);
  return state().places.get(place)!;
}

export const isWithin = (path: string, directory: string): boolean => `${path}/`.startsWith(`${directory}/`);

const absolutePath = (path: string) => `/${namesIn(path).join("/")}`;

export function resolve(path: string): string {
  if (path === "" || path.includes("\0")) unsupported("this path");
  const absolute = absolutePath(joinPaths([state().directory, path]));
  const alias = state().places.get("working");
  if (!alias || !isWithin(absolute, alias)) return absolute;
  return absolutePath(world.options.directory + absolute.slice(alias.length));
}

/** A path from the root, as the sandbox may see it. */
export function visiblePath(path: string): string {
  const [absolute, first] = [resolve(path), absolutePath(world.options.directory)];
  const temporary = state().places.get("temporary");
  const isTemporary =
    temporary !== undefined &&
    isWithin(absolute, temporary) &&
    !(isWithin(absolute, first) && isWithin(first, temporary));
  if (isTemporary || isPlace(absolute, "temporary") || isPlace(absolute, "home")) return absolute;
  if (first !== "/" && !isWithin(absolute, first)) unsupported("the full name of this path");
  return absolutePath(`${nameOfPlace("working")}/${absolute.slice(first.length)}`);
}

export const isPlace = (absolute: string, place: Place): boolean => state().places.get(place) === absolute;

/** Returns the directory that was left. */
export function changeDirectory(path: string): string {
  const left = state().directory;
  state().directory = resolve(path);
  return left;
}

/** A directory that is certainly there, though what else it holds is not known. */
export const isKnownPlace = (path: string): boolean =>
  [absolutePath(world.options.directory), "/tmp", ...state().places.values()].includes(resolve(path));
