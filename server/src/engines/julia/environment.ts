import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parse } from "smol-toml";

/** Where a file's examples run. */
export interface Environment {
  /** The folder of the active project. With none, Julia's default environment is used. */
  readonly project?: string;
  /** The package that the file documents. Where the project lacks it, its own project is put on the load path. */
  readonly package?: { readonly name: string; readonly root: string };
  /** What `docs/make.jl` loads into `Main`, which decides whether a type prints as `Tree` or `Orchard.Tree`. */
  readonly imports: readonly string[];
}

/** These build the site, and are slow to load. */
const SITE_BUILDERS = /^(Documenter\w*|Literate|LiveServer|DemoCards|Pkg|Revise)\b/;

/** The environment is `chosen`, else the package's `docs`, else the package's own, else the nearest project. */
export function findEnvironment(file: string, chosen?: string): Environment {
  const explicit = chosen && /Project\.toml$/.test(chosen) ? dirname(chosen) : chosen;
  const projects = projectsAbove(dirname(file));
  const owner = [...projects, ...(explicit ? projectsAbove(explicit).slice(0, 2) : [])]
    .map((root) => ({ root, name: packageName(root) }))
    .find((found): found is { root: string; name: string } => found.name !== undefined);
  const docs = join(owner?.root ?? projects[0] ?? dirname(file), "docs");
  const project = explicit ?? (owner && projectFile(docs) ? docs : (owner?.root ?? projects[0]));
  const imports = importsOf(join(project && basename(project) === "docs" ? project : docs, "make.jl"));
  if (owner && !imports.some((statement) => statement.split(/[ :.]/)[1] === owner.name)) {
    imports.push(`using ${owner.name}`);
  }
  return { project, package: owner, imports };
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

/** The script's unconditional `using` and `import` statements, one package each. The script itself is never run. */
function importsOf(script: string): string[] {
  if (!existsSync(script)) return [];
  const source = readFileSync(script, "utf8")
    .replace(/#=[^]*?=#|"""[^]*?"""|#.*/g, "")
    .replace(/,\s+/g, ", ");
  return [...source.matchAll(/^(using|import) +([^;\r\n]+)/gm)].flatMap(([, keyword, list]) =>
    (list.includes(":") ? [list] : list.split(","))
      .map((item) => item.trim())
      .filter((item) => /^[\p{L}_]/u.test(item) && !SITE_BUILDERS.test(item))
      .map((item) => `${keyword} ${item}`),
  );
}

/** A shell command that runs `call`, a function of Pkg, in `project`. */
export function pkgCommand(project: string | undefined, call: string): string {
  const quoted = (word: string) => (/^[\w./:\\-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  return `\`julia ${project ? `--project=${quoted(project)} ` : ""}-e ${quoted(`using Pkg; Pkg.${call}`)}\``;
}
