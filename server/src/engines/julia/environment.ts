import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parse } from "smol-toml";
import { packageOf, preambleOf } from "../../../../shared/src/doctest/package/preamble";
import { docsFolderOf, filesIn, foldersUpFrom, holds, projectTextOf, readIfPresent } from "../../check/paths";
import type { EnvironmentWishes as Wishes } from "../../check/settings";
import { testProjectOf } from "./test-environment";

/** Where a file's examples run. */
export interface Environment {
  /** The folder of the active project. With none, Julia's default environment is used. */
  readonly project?: string;
  /** The package that the file documents. Where the project lacks it, its own project is put on the load path. */
  readonly package?: { readonly name: string; readonly root: string };
  /** The preamble of `docs/make.jl`. What `Main` has decides whether a type prints as `Tree` or `Orchard.Tree`. */
  readonly imports: readonly string[];
  /** The script that is run up to Documenter, in place of a preamble. */
  readonly script?: string;
  /** It stands for the one that `Pkg.test` makes. */
  readonly isForTests?: boolean;
}

/** The environment is the chosen one, else that of the tests or the package's `docs`, its own, or the nearest. */
export function findEnvironment(file: string, flag?: string, wishes: Wishes = {}): Environment {
  const { testScripts, runMake, documentedBy } = wishes;
  const chosen = flag ?? wishes.project;
  const explicit = chosen && /Project\.toml$/.test(chosen) ? dirname(chosen) : chosen;
  const projects = projectsAbove(documentedBy ?? dirname(file));
  const owner = [...projects, ...(explicit ? projectsAbove(explicit).slice(0, 2) : [])]
    .map((root) => ({ root, name: packageName(root) }))
    .find((found): found is { root: string; name: string } => found.name !== undefined);
  const root = owner?.root ?? projects[0] ?? dirname(file);
  const docs = docsFolderOf(root) ?? (owner && docsAround(owner)) ?? join(root, "docs");
  const isForTests = owner && (explicit ? explicit === join(root, "test") : testScripts && mayTestsServe(root, docs));
  const usual = owner && projectFile(docs) ? docs : (owner?.root ?? projects[0]);
  const project = isForTests ? testProjectOf(root) : (explicit ?? usual);
  const script = join(project && basename(project) === "docs" ? project : docs, "make.jl");
  const common = { project, package: owner, ...(isForTests && { isForTests: true }) };
  if (runMake && holds(dirname(script), "make.jl")) return { ...common, imports: [], script };
  const scripts = isForTests && testScripts ? testScripts : [script];
  const imports = [...new Set(scripts.flatMap((path) => preambleOf(readIfPresent(path) ?? "")))];
  if (owner && !imports.some((statement) => packageOf(statement) === owner.name)) imports.push(`using ${owner.name}`);
  return { ...common, imports };
}

/** A job that builds the manual instantiates that environment alone, which then has to serve all doctests. */
function mayTestsServe(root: string, docs: string): boolean {
  const hasManifest = (folder: string) => filesIn(folder).some((name) => /Manifest(-v[\d.]+)?\.toml$/.test(name));
  return !hasManifest(docs) || hasManifest(testProjectOf(root));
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
  return `julia ${project ? `--project=${quoted(project)} ` : ""}-e ${quoted(`using Pkg; Pkg.${call}`)}`;
}
