import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parse } from "smol-toml";
import { packageOf, preambleOf } from "../../../../shared/src/doctest/package/preamble";
import { docsFolderOf, foldersUpFrom, holds, projectTextOf, readIfPresent } from "../../check/paths";

/** Where a file's examples run. */
export interface Environment {
  /** The folder of the active project. With none, Julia's default environment is used. */
  readonly project?: string;
  /** The package that the file documents. Where the project lacks it, its own project is put on the load path. */
  readonly package?: { readonly name: string; readonly root: string };
  /** The preamble of `docs/make.jl`. What `Main` has decides whether a type prints as `Tree` or `Orchard.Tree`. */
  readonly imports: readonly string[];
}

/** The environment is `chosen`, else the package's `docs`, else the package's own, else the nearest project. */
export function findEnvironment(file: string, chosen?: string): Environment {
  const explicit = chosen && /Project\.toml$/.test(chosen) ? dirname(chosen) : chosen;
  const projects = projectsAbove(dirname(file));
  const owner = [...projects, ...(explicit ? projectsAbove(explicit).slice(0, 2) : [])]
    .map((root) => ({ root, name: packageName(root) }))
    .find((found): found is { root: string; name: string } => found.name !== undefined);
  const root = owner?.root ?? projects[0] ?? dirname(file);
  const docs = docsFolderOf(root) ?? (owner && docsAround(owner)) ?? join(root, "docs");
  const project = explicit ?? (owner && projectFile(docs) ? docs : (owner?.root ?? projects[0]));
  const script = join(project && basename(project) === "docs" ? project : docs, "make.jl");
  const imports = preambleOf(readIfPresent(script) ?? "");
  if (owner && !imports.some((statement) => packageOf(statement) === owner.name)) imports.push(`using ${owner.name}`);
  return { project, package: owner, imports };
}

/** The manual of a repository that holds several packages, if its project names this one. */
function docsAround({ root, name }: { root: string; name: string }): string | undefined {
  for (const folder of foldersUpFrom(root)) {
    const docs = docsFolderOf(folder);
    if (docs && new RegExp(`^${name} *=`, "mu").test(projectTextOf(docs) ?? "")) return docs;
    if (holds(folder, ".git") || holds(join(folder, "docs"), "Project.toml")) break;
  }
  return undefined;
}

function projectFile(folder: string): string | undefined {
  return ["JuliaProject.toml", "Project.toml"].map((name) => join(folder, name)).find((path) => existsSync(path));
}

function projectsAbove(folder: string): string[] {
  const above = dirname(folder) === folder ? [] : projectsAbove(dirname(folder));
  return projectFile(folder) ? [folder, ...above] : above;
}

function packageName(root: string): string | undefined {
  try {
    const { name, path } = parse(readFileSync(projectFile(root) ?? "", "utf8"));
    if (typeof name !== "string" || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) return undefined;
    return statSync(join(root, typeof path === "string" ? path : join("src", `${name}.jl`))) && name;
  } catch {
    // Julia names the fault in a broken project file better than we could.
    return undefined;
  }
}

/** A shell command that runs `call`, a function of Pkg, in `project`. */
export function pkgCommand(project: string | undefined, call: string): string {
  const quoted = (word: string) => (/^[\w./:\\-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  return `\`julia ${project ? `--project=${quoted(project)} ` : ""}-e ${quoted(`using Pkg; Pkg.${call}`)}\``;
}
