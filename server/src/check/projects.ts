import { dirname, join, resolve } from "node:path";
import type { Caveat, Surroundings } from "../../../shared/src/doctest/model";
import type { Configuration, Configured } from "./configuration";
import type { DocumenterSetup } from "./documenter-setup";
import type { Inheritance, Package, Wishes } from "./package";
import { placeOfPage } from "./page-place";
import { docsFolderOf, foldersUpFrom, holds, projectTextOf, withSlashes } from "./paths";
import { DEFAULT_TIMEOUT_SECONDS, type FileSettings, type Overrides } from "./settings";

export const CONFIGURATION_FILE = "jldoctest.toml";

const NO_SETUP_KNOWN: Caveat = {
  reason: `a name is undefined, and no DocTestSetup was found; set \`setup\` in ${CONFIGURATION_FILE}`,
  when: /UndefVarError/,
};

export interface SettingsRequest extends Omit<Wishes, "configured"> {
  /** The folder of the package whose manual covers this file of another package. */
  readonly documentedBy?: string;
  readonly overrides?: Overrides;
  /** The folder that embedded examples may read. */
  readonly workspace?: string;
}

function remembered<T>(memory: Map<string, T>, key: string, find: () => T): T {
  if (!memory.has(key)) memory.set(key, find());
  return memory.get(key) as T;
}

/** Finds the settings of files, and remembers what it read on the way until `clear`. */
export class Projects {
  private readonly configurations = new Map<string, Promise<Configuration | undefined>>();
  private readonly roots = new Map<string, string | undefined>();
  private readonly packages = new Map<string, Promise<Package>>();

  clear(): void {
    for (const memory of [this.configurations, this.roots, this.packages]) memory.clear();
  }

  /** The nearest `jldoctest.toml` in or above a folder, up to the root of its repository. */
  configurationOf(folder: string): Promise<Configuration | undefined> {
    return remembered(this.configurations, folder, async () => {
      if (holds(folder, CONFIGURATION_FILE)) {
        const { readConfiguration } = await import("./configuration");
        return readConfiguration(join(folder, CONFIGURATION_FILE));
      }
      return holds(folder, ".git") || dirname(folder) === folder ? undefined : this.configurationOf(dirname(folder));
    });
  }

  packageRootOf(folder: string): string | undefined {
    return remembered(this.roots, folder, () => {
      for (const candidate of foldersUpFrom(folder)) {
        if (isPackage(candidate)) return candidate;
        if (holds(candidate, ".git")) break;
      }
      return undefined;
    });
  }

  /** `file` is absolute, or absent for a document that was never saved. */
  async settingsFor(file: string | undefined, request: SettingsRequest = {}): Promise<FileSettings> {
    const { overrides = {}, workspace, loaded, documentedBy } = request;
    const folder = documentedBy ?? (file === undefined ? workspace : dirname(file));
    const configuration = folder === undefined ? undefined : await this.configurationOf(folder);
    const configured: Configured = configuration?.for(file ?? join(folder ?? "", "untitled")) ?? {};
    const packageRoot = file === undefined || folder === undefined ? undefined : this.packageRootOf(folder);
    const docs = packageRoot && docsFolderOf(packageRoot);
    const setup = packageRoot === undefined ? undefined : await this.governingSetup(packageRoot);
    const replBlocks = overrides.replBlocks ?? configured["repl-blocks"] ?? false;
    const juliaBlocks = overrides.juliaBlocks ?? configured["julia-blocks"];
    const exampleBlocks = overrides.exampleBlocks ?? configured["example-blocks"];
    const scripts = packageRoot === undefined ? undefined : (await this.packageAt(packageRoot)).literateScripts;
    const { literate, generatedFrom, hasStandIn, caveats, ...place } = placeOfPage(
      file,
      configured,
      packageRoot,
      scripts,
    );
    // Documenter tests no `julia` block, so to ask for them is to ask for more than it does.
    const named = request.named || ((replBlocks || juliaBlocks) && !file?.endsWith(".jl"));
    const wishes = { ...request, configured: configuration && configured, named, literate };
    const {
      surroundings: inherited,
      isSource = false,
      testScripts,
    }: Inheritance = file && packageRoot && setup
      ? (await this.packageAt(packageRoot)).inheritanceOf(file, setup, wishes)
      : { surroundings: {} };
    const isDocstring = (file?.endsWith(".jl") && !literate) || inherited.isDocstring;
    const lacksSetup = isDocstring && !setup?.usesDocumenter && !loaded?.call && configured.setup === undefined;
    const surroundings: Surroundings = {
      ...inherited,
      directory: inherited.directory ?? withSlashes(docs ?? folder ?? process.cwd()),
      workspace: workspace === undefined ? undefined : withSlashes(workspace),
      timeoutMs: 1000 * (overrides.timeoutSeconds ?? configured.timeout ?? DEFAULT_TIMEOUT_SECONDS),
      meta: configured.setup === undefined ? inherited.meta : { ...inherited.meta, setup: configured.setup },
      filters: [...(inherited.filters ?? []), ...(configured.filters ?? [])],
      tolerance: toleranceOf(configured),
      ...place,
      caveats: [...(inherited.caveats ?? []), ...caveats, ...(lacksSetup ? [NO_SETUP_KNOWN] : [])],
    };
    const hasScript = setup !== undefined && holds(setup.docs, "make.jl");
    const runMake = hasScript && (overrides.runMake ?? configured["run-make"]) && !(loaded && testScripts);
    return {
      engine: overrides.engine ?? configured.engine ?? "auto",
      juliaVersion: overrides.juliaVersion ?? configured.version,
      packageRoot,
      isSource,
      environment: { project: configured.project, documentedBy, ...(runMake ? { runMake } : { testScripts }) },
      loaded,
      placement: file === undefined ? undefined : loaded?.placements.get(file),
      replBlocks,
      juliaBlocks,
      exampleBlocks: hasStandIn && !request.named ? "elsewhere" : exampleBlocks,
      literate,
      generatedFrom,
      strict: overrides.strict ?? configured.strict ?? false,
      excluded: file !== undefined && (configuration?.excludes(file) ?? false),
      surroundings,
    };
  }

  /** The folders that Documenter takes pages from, for the package that `folder` lies in. */
  async manualFoldersOf(folder: string): Promise<string[]> {
    const root = this.packageRootOf(folder);
    if (root === undefined || docsFolderOf(root) === undefined) return [];
    const { docs, calls } = (await this.packageAt(root)).setup;
    return ["src", ...calls.map(({ pages }) => pages)].flatMap((it) =>
      typeof it === "string" ? resolve(docs, it) : [],
    );
  }

  /** A package inside another one may be documented, and its doctests run, by the outer one. */
  private async governingSetup(root: string): Promise<DocumenterSetup> {
    const own = (await this.packageAt(root)).setup;
    const isTop = own.usesDocumenter || holds(root, ".git") || dirname(root) === root;
    const outerRoot = isTop ? undefined : this.packageRootOf(dirname(root));
    const outer = outerRoot === undefined ? undefined : await this.governingSetup(outerRoot);
    return outer?.usesDocumenter ? outer : own;
  }

  private packageAt(root: string): Promise<Package> {
    return remembered(this.packages, root, async () => new (await import("./package")).Package(root));
  }
}

function toleranceOf({ rtol, atol, "ignore-order": ignoreOrder, displaysize }: Configured): Surroundings["tolerance"] {
  const isSet = rtol !== undefined || atol !== undefined || ignoreOrder || displaysize;
  return isSet ? { rtol, atol, ignoreOrder, displaySize: displaysize } : undefined;
}

/** The environments in `docs/` and `test/` have a project file too, but no name. */
function isPackage(folder: string): boolean {
  return /^\s*name\s*=/m.test(projectTextOf(folder) ?? "") || docsFolderOf(folder) !== undefined;
}
