import { dirname, join } from "node:path";
import type { Caveat, Surroundings } from "../../../shared/src/doctest/model";
import type { Configuration, Configured } from "./configuration";
import type { DocumenterSetup } from "./documenter-setup";
import { foldersUpFrom, holds, readIfPresent, withSlashes } from "./paths";
import { DEFAULT_TIMEOUT_SECONDS, type FileSettings, type Overrides } from "./settings";

export const CONFIGURATION_FILE = "jldoctest.toml";

const NO_SETUP_KNOWN: Caveat = {
  reason: `a name is undefined, and no DocTestSetup was found; set \`setup\` in ${CONFIGURATION_FILE}`,
  when: /UndefVarError/,
};

export interface SettingsRequest {
  readonly overrides?: Overrides;
  /** The folder that embedded examples may read. */
  readonly workspace?: string;
  /** The user named or opened this very file, so its failures count even if Documenter never reads it. */
  readonly named?: boolean;
}

function remembered<T>(memory: Map<string, T>, key: string, find: () => T): T {
  if (!memory.has(key)) memory.set(key, find());
  return memory.get(key) as T;
}

/** Finds the settings of files, and remembers what it read on the way until `clear`. */
export class Projects {
  private readonly configurations = new Map<string, Promise<Configuration | undefined>>();
  private readonly roots = new Map<string, string | undefined>();
  private readonly setups = new Map<string, Promise<DocumenterSetup>>();

  clear(): void {
    for (const memory of [this.configurations, this.roots, this.setups]) memory.clear();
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
    const { overrides = {}, workspace, named } = request;
    const folder = file === undefined ? workspace : dirname(file);
    const configuration = folder === undefined ? undefined : await this.configurationOf(folder);
    const configured: Configured = configuration?.for(file ?? join(folder ?? "", "untitled")) ?? {};
    const packageRoot = file === undefined ? undefined : this.packageRootOf(dirname(file));
    const docs = packageRoot && docsFolderOf(packageRoot);
    const setup = packageRoot === undefined ? undefined : await this.governingSetup(packageRoot);

    // With a jldoctest.toml the authors have chosen us, whatever they ask of Documenter.
    const untested = file === undefined || named || configuration ? undefined : setup?.whyUntested(file);
    const unreadable = setup?.unreadable && configured.setup === undefined && configured.filters === undefined;
    const caveats: Caveat[] = [
      ...(unreadable
        ? [{ reason: "the output differs, but Documenter gets a setup or filters that only Julia can read" }]
        : []),
      ...(configuration ? [] : (setup?.caveats ?? [])),
      ...(file === undefined ? [] : (setup?.effectsOn(file) ?? [])),
      ...(file?.endsWith(".jl") && !setup?.usesDocumenter && configured.setup === undefined ? [NO_SETUP_KNOWN] : []),
    ];
    const surroundings: Surroundings = {
      directory: withSlashes(docs ?? folder ?? process.cwd()),
      workspace: workspace === undefined ? undefined : withSlashes(workspace),
      timeoutMs: 1000 * (overrides.timeoutSeconds ?? configured.timeout ?? DEFAULT_TIMEOUT_SECONDS),
      meta: configured.setup === undefined ? setup?.meta : { ...setup?.meta, setup: configured.setup },
      modules: configured.setup === undefined ? setup?.modules : undefined,
      filters: [...(setup?.filters ?? []), ...(configured.filters ?? [])],
      openWorld: unreadable,
      caveats,
      untested,
    };
    return {
      engine: overrides.engine ?? configured.engine ?? "auto",
      juliaVersion: overrides.juliaVersion ?? configured.version,
      packageRoot,
      replBlocks: overrides.replBlocks ?? configured["repl-blocks"] ?? false,
      excluded: file !== undefined && (configuration?.excludes(file) ?? false),
      surroundings,
    };
  }

  /** A package inside another one may be documented, and its doctests run, by the outer one. */
  private async governingSetup(root: string): Promise<DocumenterSetup> {
    const own = await this.setupOf(root);
    const isTop = own.usesDocumenter || holds(root, ".git") || dirname(root) === root;
    const outerRoot = isTop ? undefined : this.packageRootOf(dirname(root));
    const outer = outerRoot === undefined ? undefined : await this.governingSetup(outerRoot);
    return outer?.usesDocumenter ? outer : own;
  }

  private setupOf(root: string): Promise<DocumenterSetup> {
    const docs = docsFolderOf(root) ?? join(root, "docs");
    return remembered(
      this.setups,
      root,
      async () => new (await import("./documenter-setup")).DocumenterSetup(root, docs),
    );
  }
}

/** `makedocs` runs doctests in the folder of its script. */
function docsFolderOf(root: string): string | undefined {
  return ["docs", "doc"].map((name) => join(root, name)).find((folder) => holds(folder, "make.jl"));
}

/** The environments in `docs/` and `test/` have a project file too, but no name. */
function isPackage(folder: string): boolean {
  const project = readIfPresent(join(folder, "JuliaProject.toml")) ?? readIfPresent(join(folder, "Project.toml"));
  return /^\s*name\s*=/m.test(project ?? "") || docsFolderOf(folder) !== undefined;
}
