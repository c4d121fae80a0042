// The environment in which `Pkg.test` runs a package's tests.
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse, stringify } from "smol-toml";
import { projectTextOf, readIfPresent } from "../../check/paths";
import { userCacheFolder } from "../../user-cache";

type Table = Readonly<Record<string, unknown>>;

function tableOf(value: unknown): Table {
  return typeof value === "object" && value !== null ? (value as Table) : {};
}

function projectAt(folder: string): Table {
  try {
    return parse(projectTextOf(folder) ?? "");
  } catch {
    // Julia names the fault in a broken project file better than we could.
    return {};
  }
}

/** The UUIDs of what the tests may load besides the package and its dependencies, by name. */
export function testDependenciesOf(root: string): Map<string, unknown> {
  const tests = join(root, "test");
  if (projectTextOf(tests) !== undefined) return new Map(Object.entries(tableOf(projectAt(tests).deps)));
  const { extras, weakdeps, targets } = projectAt(root);
  const listed = tableOf(targets).test;
  const known = Object.entries({ ...tableOf(weakdeps), ...tableOf(extras) });
  return new Map(known.filter(([name]) => Array.isArray(listed) && listed.includes(name)));
}

/**
 * `test/` if it has a project. `[extras]` become a project in the user's cache folder, which stays there so that it
 * need be instantiated only once. With neither, the package's own.
 */
export function testProjectOf(root: string): string {
  if (projectTextOf(join(root, "test")) !== undefined) return join(root, "test");
  const deps = testDependenciesOf(root);
  if (deps.size === 0) return root;
  const { compat, sources, deps: own } = projectAt(root);
  const all = { ...tableOf(own), ...Object.fromEntries(deps) };
  const about = (table: unknown) => Object.entries(tableOf(table)).filter(([name]) => name in all);
  const located = about(sources).map(([name, source]) => {
    const { path } = tableOf(source);
    return [name, typeof path === "string" ? { path: resolve(root, path) } : source];
  });
  const text = stringify({
    deps: all,
    compat: Object.fromEntries(about(compat)),
    sources: Object.fromEntries(located),
  });
  const name = createHash("sha256").update(`${root}\0${text}`).digest("hex").slice(0, 16);
  const folder = join(userCacheFolder(), "test-environments", name);
  try {
    mkdirSync(folder, { recursive: true });
    if (readIfPresent(join(folder, "Project.toml")) === undefined) writeFileSync(join(folder, "Project.toml"), text);
    return folder;
  } catch {
    return root;
  }
}
