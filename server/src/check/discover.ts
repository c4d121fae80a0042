import { readdirSync, realpathSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { Language } from "../../../shared/src/doctest/model";
import { causeOf, InputError } from "./input-error";
import { foldersUpFrom, holds, isSkippedFolder, kindOf, pathWithin, readIfPresent } from "./paths";
import type { Projects } from "./projects";

/** What one `.gitignore` says of a path: ignored, let back in, or nothing. */
type IgnoreRules = (path: string, isFolder: boolean) => boolean | undefined;

const ALL: IgnoreRules = () => true;

export function languageOf(path: string): Language | undefined {
  const extension = extname(path).toLowerCase();
  return extension === ".jl" ? "julia" : extension === ".md" || extension === ".markdown" ? "markdown" : undefined;
}

/** The pages and Julia files under a folder that neither git nor `jldoctest.toml` leaves out, sorted and absolute. Git has no say in what Documenter reads. */
export async function findFiles(folder: string, projects: Projects): Promise<string[]> {
  return walk(folder, await rulesAbove(folder), projects);
}

/** A folder that git ignores as a whole was asked for on purpose, so the rules above it do not count. */
async function rulesAbove(folder: string): Promise<IgnoreRules[]> {
  const ancestors = [...foldersUpFrom(dirname(folder))];
  const top = holds(folder, ".git") ? -1 : ancestors.findIndex((ancestor) => holds(ancestor, ".git"));
  const rules = (await Promise.all(ancestors.slice(0, top + 1).map(rulesIn))).flat();
  return isIgnored(rules, folder, true) ? [] : rules;
}

async function rulesIn(folder: string): Promise<IgnoreRules[]> {
  const text = readIfPresent(join(folder, ".gitignore"));
  if (text === undefined) return [];
  const { default: ignore } = await import("ignore");
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return [
    (path, isFolder) => {
      const { ignored, unignored } = patterns.test(`${pathWithin(folder, path)}${isFolder ? "/" : ""}`);
      return ignored || unignored ? ignored : undefined;
    },
  ];
}

/** `rules` are innermost first. */
function isIgnored(rules: readonly IgnoreRules[], path: string, isFolder: boolean): boolean {
  return rules.map((rule) => rule(path, isFolder)).find((said) => said !== undefined) ?? false;
}

async function walk(folder: string, outerRules: readonly IgnoreRules[], projects: Projects): Promise<string[]> {
  const rules = [...(await rulesIn(folder)), ...outerRules];
  const configuration = await projects.configurationOf(folder);
  const found: string[][] = [];
  const manuals = () => projects.manualFoldersOf(folder);
  const isInManual = async (path: string) => (await manuals()).some((it) => pathWithin(it, path) !== undefined);
  const leadsToManual = async (path: string) => (await manuals()).some((it) => pathWithin(path, it) !== undefined);
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    const kind = entry.isDirectory() ? "folder" : entry.isFile() ? "file" : kindOf(path);
    if (kind === "folder") {
      if (isSkippedFolder(folder, entry.name)) continue;
      // Only Documenter's links to folders are followed, and none that forms a loop.
      if (entry.isSymbolicLink() && (!(await isInManual(path)) || formsLoop(path))) continue;
      if (!isIgnored(rules, path, true)) found.push(await walk(path, rules, projects));
      else if ((await isInManual(path)) || (await leadsToManual(path))) found.push(await walk(path, [ALL], projects));
    } else if (kind === "file" && languageOf(path) && !configuration?.excludes(path)) {
      if (!isIgnored(rules, path, false) || (path.endsWith(".md") && (await isInManual(path)))) found.push([path]);
    }
  }
  return found.flat();
}

function formsLoop(link: string): boolean {
  const target = realpathSync(link);
  return [...foldersUpFrom(dirname(link))].some((folder) => pathWithin(target, realpathSync(folder)) !== undefined);
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new InputError(`It cannot be read: ${causeOf(error)}.`, folder);
  }
}
