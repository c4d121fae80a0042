import { join } from "node:path";
import type { Caveat, DocstringContext, Surroundings } from "../../../shared/src/doctest/model";
import { contextFrom, UNREADABLE } from "../../../shared/src/doctest/package/module-meta";
import { caveatsOfLoading } from "../../../shared/src/doctest/package/piracy";
import type { Configured } from "./configuration";
import { DocumenterSetup } from "./documenter-setup";
import { PackageSources } from "./package-sources";
import { docsFolderOf, pathWithin } from "./paths";

/** What `jldoctest.toml` and the user say about a file. */
export interface Wishes {
  /** Absent where there is no `jldoctest.toml`. With one, the authors have chosen us, whatever they ask of Documenter. */
  readonly configured?: Configured;
  /** The user named or opened this very file, so its failures count even if Documenter never reads it. */
  readonly named?: boolean;
}

export type Inheritance = Omit<Surroundings, "directory" | "workspace" | "timeoutMs">;

/** A Julia package, as far as reading shows what its doctests run in. */
export class Package {
  readonly setup: DocumenterSetup;
  private readonly sources: PackageSources;
  private readonly loading: readonly Caveat[];

  constructor(private readonly root: string) {
    const sources = (this.sources = new PackageSources(root));
    this.setup = new DocumenterSetup(root, docsFolderOf(root) ?? join(root, "docs"), sources);
    const loadsOthers = sources.hasDependencies || this.setup.imports.some((name) => name !== sources.name);
    this.loading = caveatsOfLoading([...sources.texts.values()].join("\n"), loadsOthers);
  }

  /** `setup` is this package's, or that of a package around it which documents it. */
  inheritanceOf(file: string, setup: DocumenterSetup, { configured, named }: Wishes): Inheritance {
    const isPage = !file.endsWith(".jl");
    const whyNoPage = isPage ? setup.whyPageUntested(file) : undefined;
    const isInManual = setup.usesDocumenter && whyNoPage === undefined;
    const isDocstring = isPage && !isInManual && this.sources.loadsOf(file).length > 0;
    const followsDocumenter = !named && !configured;
    const isConfigured = configured?.setup !== undefined || configured?.filters !== undefined;
    const unreadable = setup.unreadable && !isConfigured;
    return {
      meta: setup.meta,
      docstrings: (modules) => {
        const { meta, caveats, untested } = this.contextOf(file, modules, setup);
        return {
          meta: configured?.setup === undefined ? meta : { ...meta, setup: configured.setup },
          caveats: configured?.setup === undefined ? caveats : [],
          untested: followsDocumenter ? untested : undefined,
        };
      },
      isDocstring,
      main: setup,
      filters: setup.filters,
      openWorld: unreadable,
      caveats: [
        ...(unreadable ? [UNREADABLE] : []),
        ...(configured ? [] : setup.caveats),
        ...this.loading,
        ...setup.effectsOn(file),
      ],
      untested: followsDocumenter && !isDocstring ? whyNoPage : undefined,
    };
  }

  private contextOf(file: string, inner: readonly string[], setup: DocumenterSetup): DocstringContext {
    const { name } = this.sources;
    const loads = this.sources.loadsOf(file);
    const isOutermost = name === undefined || inner[0] === name;
    const modules = loads.length > 0 ? loads.map(({ module }) => module) : [isOutermost ? [] : [name]];
    const candidates = modules.map((module) =>
      module.length + inner.length > 0 ? [...module, ...inner] : [name ?? ""],
    );
    const isOwn = setup === this.setup && pathWithin(join(this.root, "ext"), file) === undefined;
    const reasons = candidates.map((path) => setup.whyModuleUntested(path, isOwn));
    const unloaded = loads.length === 0 ? "does not load" : loads.every((it) => it.conditional) && "may not load";
    const whyUnloaded = setup.usesDocumenter && unloaded ? `the package ${unloaded} this file` : undefined;
    const untested = (reasons.includes(undefined) ? undefined : reasons[0]) ?? whyUnloaded;
    return { ...contextFrom(setup.modules, candidates), untested };
  }
}
