import { basename, join } from "node:path";
import type { DocumenterCall, ModulePath } from "../../../shared/src/doctest/loaded";
import type { Caveat, Docstring, DocstringContext, Surroundings } from "../../../shared/src/doctest/model";
import { contextFrom, UNREADABLE } from "../../../shared/src/doctest/package/module-meta";
import { caveatsOfLoading } from "../../../shared/src/doctest/package/loading";
import { IN_A_TEST_SET, SEEDED, WITHOUT_DOCUMENTER } from "../../../shared/src/doctest/package/script-effects";
import { attachmentsIn } from "../../../shared/src/doctest/reading/placement";
import type { Configured } from "./configuration";
import { Coverage, type Testers } from "./coverage";
import { DocumenterSetup } from "./documenter-setup";
import { LiterateScripts } from "./literate-scripts";
import { PackageSources } from "./package-sources";
import { docsFolderOf, pathWithin, withSlashes } from "./paths";
import type { LoadedPackage } from "./settings";

/** What is known about a file besides its package's text. */
export interface Wishes {
  /** Absent where there is no `jldoctest.toml`. With one, the authors have chosen us, whatever they ask of Documenter. */
  readonly configured?: Configured;
  /** The user asked for this very file, so its failures count even if Documenter never reads it. */
  readonly named?: boolean;
  /** The whole manual is checked, in Documenter's order. */
  readonly isWholeRun?: boolean;
  readonly loaded?: LoadedPackage;
  /** It is a Literate.jl script, which Documenter sees as a page of the manual. */
  readonly literate?: boolean;
}

export interface Inheritance {
  readonly surroundings: Omit<Surroundings, "directory" | "workspace" | "timeoutMs"> & { readonly directory?: string };
  /** The package is made of it. */
  readonly isSource?: boolean;
  /** The scripts in `test/` that run its doctests, where the manual's do not. */
  readonly testScripts?: readonly string[];
}

/** A Julia package, and what its doctests run in: as far as reading shows, and as loading has shown. */
export class Package {
  readonly setup: DocumenterSetup;
  readonly literateScripts: LiterateScripts;
  private readonly sources: PackageSources;
  private readonly loading: readonly Caveat[];
  private readonly reordersArithmetic: boolean;

  constructor(private readonly root: string) {
    const sources = (this.sources = new PackageSources(root));
    this.setup = new DocumenterSetup(root, docsFolderOf(root) ?? join(root, "docs"), sources);
    this.reordersArithmetic = ["@fastmath", "@simd", "@turbo"].some((macro) => sources.mentions(macro));
    this.literateScripts = new LiterateScripts(root, this.setup.docs);
    const loadsOthers = sources.hasDependencies || this.setup.imports.some((name) => name !== sources.name);
    this.loading = caveatsOfLoading(sources.code, loadsOthers);
  }

  /** `setup` is this package's, or that of a package around it which documents it. */
  inheritanceOf(file: string, setup: DocumenterSetup, wishes: Wishes): Inheritance {
    const { configured, named, loaded } = wishes;
    const coverage = new Coverage(setup, loaded);
    const page = wishes.literate ? this.pageOfScript(file, setup, loaded) : file;
    const asPage = page.endsWith(".jl") ? undefined : coverage.ofPage(page);
    const isInManual = (setup.usesDocumenter || asPage?.isRun) && asPage?.untested === undefined;
    const attachment = loaded?.placements.get(file)?.page;
    const isIncluded = attachment !== undefined || this.sources.loadsOf(file).length > 0;
    const isDocstring = asPage !== undefined && !isInManual && isIncluded;
    const isOwn = setup === this.setup && pathWithin(join(this.root, "ext"), file) === undefined;
    const testersOf = (path: ModulePath) => coverage.ofModule(path, isOwn);
    const testers = asPage && !isDocstring ? [asPage] : this.modulesIn(file, loaded).map(testersOf);
    const call = testers.some(({ isRun }) => isRun) ? loaded?.call : undefined;
    const calls = call ? [] : testers.flatMap((it) => it.calls);
    const followsDocumenter = !named && !configured;
    const inTemporaryFolder = call
      ? !call.directory
      : calls.length > 0 && calls.every(({ name }) => name === "doctest");
    const inTests = calls.some(({ origin }) => origin === "docs") ? [] : calls.filter((it) => it.origin === "tests");
    const inherited = call ? fromCall(call, setup, wishes, !asPage || isDocstring) : this.fromReading(setup, wishes);

    return {
      surroundings: {
        ...inherited,
        caveats: [
          ...inherited.caveats,
          ...setup.effectsOn(file),
          ...(inTemporaryFolder && !call ? [IN_A_TEST_SET] : []),
        ],
        docstrings: (modules, as = attachment) => {
          const context = this.contextOf(file, { modules, loaded: as }, setup, testersOf, loaded);
          return {
            meta: configured?.setup === undefined ? context.meta : { ...context.meta, setup: configured.setup },
            caveats: configured?.setup === undefined ? context.caveats : [],
            untested: followsDocumenter || (as === "absent" && loaded?.call) ? context.untested : undefined,
          };
        },
        isDocstring,
        reordersArithmetic: this.reordersArithmetic,
        setsUpDocstrings: setup.modules.length > 0,
        untested: followsDocumenter && !isDocstring ? asPage?.untested : undefined,
        warnsOfUntested: loaded?.call !== undefined && coverage.runsDoctests,
        ...(inTemporaryFolder && {
          inTemporaryFolder,
          directory: withSlashes(join(this.root, ".temporary", "a", "b")),
        }),
      },
      isSource: this.sources.name !== undefined && (isIncluded || this.sources.texts.has(file)),
      testScripts:
        inTests.length > 0
          ? [...new Set([join(this.root, "test", "runtests.jl"), ...inTests.map((it) => it.script)])]
          : undefined,
    };
  }

  private pageOfScript(script: string, { docs }: DocumenterSetup, loaded?: LoadedPackage): string {
    const name = `${basename(script, ".jl")}.md`;
    const written = this.literateScripts.pageOf(script) ?? loaded?.call?.pages.find((it) => basename(it) === name);
    return written ?? join(docs, "src", name);
  }

  private fromReading(setup: DocumenterSetup, { configured }: Wishes) {
    const unreadable = setup.unreadable && configured?.setup === undefined && configured?.filters === undefined;
    const caveats = [...(unreadable ? [UNREADABLE] : []), ...setup.caveats, ...this.loading];
    return { meta: setup.meta, main: setup, filters: setup.filters, openWorld: unreadable, caveats };
  }

  /** The modules that have docstrings from a file. */
  private modulesIn(file: string, loaded?: LoadedPackage): ModulePath[] {
    const placement = loaded?.placements.get(file);
    const known = placement ? attachmentsIn(placement).map(({ module }) => module) : [];
    return known.length > 0 ? [...new Map(known.map((it) => [it.join(), it])).values()] : this.candidatesFor(file, []);
  }

  /** The modules that a docstring may stand in, going by the includes. */
  private candidatesFor(file: string, inner: readonly string[]): ModulePath[] {
    const { name } = this.sources;
    const loads = this.sources.loadsOf(file);
    const isOutermost = name === undefined || inner[0] === name;
    const modules = loads.length > 0 ? loads.map(({ module }) => module) : [isOutermost ? [] : [name]];
    return modules.map((module) => (module.length + inner.length > 0 ? [...module, ...inner] : [name ?? ""]));
  }

  private contextOf(
    file: string,
    { modules, loaded: as }: Docstring,
    setup: DocumenterSetup,
    testersOf: (path: ModulePath) => Testers,
    loaded?: LoadedPackage,
  ): DocstringContext {
    const candidates = as && as !== "absent" ? [as.module] : this.candidatesFor(file, modules);
    const testers = candidates.map(testersOf);
    const known = loaded?.modules.find(({ path }) => path.join() === candidates[0].join())?.meta;
    const read = testers[0].isRun ? {} : contextFrom(setup.modules, candidates);
    const whyUnloaded = setup.usesDocumenter ? this.whyUnloaded(file, as) : undefined;
    return {
      meta: { ...read.meta, ...known },
      caveats: known?.setup === undefined ? read.caveats : [],
      untested: (testers.every((it) => it.untested) ? testers[0].untested : undefined) ?? whyUnloaded,
    };
  }

  private whyUnloaded(file: string, as: Docstring["loaded"]): string | undefined {
    const loads = this.sources.loadsOf(file);
    if (as !== undefined && as !== "absent") return undefined;
    if (loads.length === 0) return "the package does not load this file";
    if (as === "absent") return "the loaded package does not have this docstring";
    return loads.every((it) => it.conditional) ? "the package may not load this file" : undefined;
  }
}

function fromCall(call: DocumenterCall, setup: DocumenterSetup, { isWholeRun }: Wishes, isInNoOrder: boolean) {
  // What the script has seeded, others may draw from first.
  const seeds = setup.seeds && (isInNoOrder || !isWholeRun) ? [SEEDED] : [];
  const caveats = [...seeds, ...(call.isReal ? [] : WITHOUT_DOCUMENTER)];
  const directory = call.directory && withSlashes(call.directory);
  return {
    meta: call.meta,
    filters: call.filters,
    caveats,
    directory,
    scriptWasRun: true,
    inOneProcess: setup.seeds,
    openWorld: true,
  };
}
