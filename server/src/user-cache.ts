import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** The folder for what is kept between runs only to save time. It may not exist yet, or not be writable. */
export function userCacheFolder(): string {
  return join(systemCacheFolder(), "jldoctest");
}

function systemCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  // A relative one would put the cache in whatever folder is being checked.
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32") {
    return LOCALAPPDATA && isAbsolute(LOCALAPPDATA) ? LOCALAPPDATA : join(home(), "AppData", "Local");
  }
  return join(home(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** A container's user may have no home. The root then stands in, where such a user can write nothing. */
function home(): string {
  try {
    return isAbsolute(homedir()) ? homedir() : "/";
  } catch {
    return "/";
  }
}
