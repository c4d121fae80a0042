import { basename, join, resolve } from "node:path";
import { LastingEffects, mayHaveLastingEffects } from "../../../shared/src/doctest/lasting-effects";
import { LimitError } from "../../../shared/src/doctest/limits";
import type { Caveat, MainModule, Meta } from "../../../shared/src/doctest/model";
import { type DoctestCall, type MakeScript, readMakeScript } from "../../../shared/src/doctest/package/make-script";
import { type ModuleMeta, type ModulePath, names } from "../../../shared/src/doctest/package/module-meta";
import { packageOf, preambleOf } from "../../../shared/src/doctest/package/preamble";
import { caveatsOfImports, caveatsOfScripts } from "../../../shared/src/doctest/package/script-effects";
import { parseDocument } from "../../../shared/src/doctest/parse";
import type { PackageSources } from "./package-sources";
import { filesUnder, pathWithin, readIfPresent } from "./paths";

/** Where scripts give a module different setups, the later one counts. */
const SCRIPT_FOLDERS = [".github/workflows", "test", "doc", "docs"];
const MENTIONS_DOCUMENTER = /setdocmeta!|makedocs\s*\(|doctest\(/;
const UNREADABLE: MakeScript = {
  usesDocumenter: true,
  calls: [],
  modules: [],
  meta: {},
  filters: [],
  unreadable: true,
  constant: () => undefined,
};

/** How a package runs Documenter's doctests, learnt by reading its scripts. */
export class DocumenterSetup implements MainModule {
  readonly usesDocumenter: boolean;
  readonly meta: Meta;
  readonly modules: readonly ModuleMeta[];
  readonly filters: readonly string[];
  readonly unreadable: boolean;
  /** Reasons to doubt a failure under Documenter. */
  readonly caveats: readonly Caveat[];
  /** The packages that `make.jl` loads, but for those that build the site. */
  readonly imports: readonly string[];
  private readonly scripts: readonly MakeScript[];
  private readonly calls: readonly DoctestCall[];
  private readonly scriptText: string;
  private readonly qualification: readonly Caveat[];
  private readonly effectsOfPages: readonly { readonly path: string; readonly caveat: Caveat }[];

  constructor(
    root: string,
    private readonly docs: string,
    sources: PackageSources,
  ) {
    const all = SCRIPT_FOLDERS.flatMap((folder) => filesUnder(join(root, folder), /\.(jl|md|ya?ml)$/)).map((path) => ({
      path,
      text: readIfPresent(path) ?? "",
    }));
    const relevant = all.filter(({ path, text }) => !path.endsWith(".md") && MENTIONS_DOCUMENTER.test(text));
    const inSources = [...sources.texts].flatMap(([path, text]) =>
      text.includes("setdocmeta!") ? { path, text } : [],
    );
    const scripts = (this.scripts = [...inSources, ...relevant].map(({ path, text }) => readScript(path, text)));
    this.usesDocumenter = scripts.some((script) => script.usesDocumenter);
    this.calls = scripts.flatMap((script) => script.calls);
    this.meta = Object.assign({}, ...scripts.map((script) => script.meta));
    this.modules = scripts.flatMap((script) => script.modules);
    this.filters = [...new Set(scripts.flatMap((script) => script.filters))];
    this.unreadable = scripts.some((script) => script.unreadable);
    this.scriptText = relevant.map(({ text }) => text).join("\n");

    const preamble = preambleOf(readIfPresent(join(docs, "make.jl")) ?? "");
    this.imports = [...new Set(preamble.flatMap((statement) => packageOf(statement) ?? []))];
    const inDocs = relevant.flatMap(({ path, text }) => (pathWithin(docs, path) === undefined ? [] : text));
    const elsewhere = relevant.flatMap(({ path, text }) => (pathWithin(docs, path) === undefined ? text : []));
    const unrepeated = elsewhere
      .flatMap(preambleOf)
      .filter((it) => !preamble.includes(it) && packageOf(it) !== sources.name);
    this.caveats = [
      ...(this.usesDocumenter
        ? caveatsOfScripts({
            all: this.scriptText,
            docs: inDocs.join("\n"),
            preamble,
            isInSource: (word) => sources.mentions(word),
          })
        : []),
      ...caveatsOfImports(unrepeated),
    ];
    this.qualification = caveatsOfImports(preamble).map((it) => ({ ...it, engine: "embedded", evenIfEqual: true }));
    this.effectsOfPages = all
      .filter(({ path, text }) => path.endsWith(".md") && mayHaveLastingEffects(text) && !this.whyPageUntested(path))
      .flatMap(({ path, text }) =>
        new LastingEffects(parseDocument(text, "markdown"), "another page").caveats.map((caveat) => ({ path, caveat })),
      );
  }

  /** What `make.jl` imports and the other pages do, in the process in which a file runs. */
  effectsOn(file: string): Caveat[] {
    return [...this.qualification, ...this.effectsOfPages.flatMap(({ path, caveat }) => (path === file ? [] : caveat))];
  }

  constant(name: string): string | undefined {
    return this.scripts.map((script) => script.constant(name)).findLast((value) => value !== undefined);
  }

  mayDefine(name: string): boolean {
    return this.scriptText.split(/[^\p{L}\p{N}_!]+/u).includes(name);
  }

  /** Why the package's own doctest run never looks at a page. Nothing if it may, or if it has no such run. */
  whyPageUntested(file: string): string | undefined {
    return this.whyUntested("Documenter does not test this page", ({ pages }) => {
      const folder = pages === true ? this.docs : pages && resolve(this.docs, pages);
      const unlisted = /\bpagesonly\s*=\s*true/.test(this.scriptText) && !this.scriptText.includes(basename(file));
      return folder !== false && pathWithin(folder, file) !== undefined && !unlisted && file.endsWith(".md");
    });
  }

  /** The same for the docstrings of a module. `isOwn`: it lies in the package itself, and in no extension. */
  whyModuleUntested(path: ModulePath, isOwn: boolean): string | undefined {
    const mayBeComputed = isOwn || this.mayDefine("get_extension") || this.mayDefine(path[0]);
    return this.whyUntested("Documenter does not test the docstrings of this module", ({ modules }) =>
      modules.some((module) => (module ? names(module, path, true) : mayBeComputed)),
    );
  }

  private whyUntested(reason: string, tests: (call: DoctestCall) => boolean): string | undefined {
    if (!this.usesDocumenter) return undefined;
    if (this.calls.length === 0) return this.unreadable ? undefined : "the package turns Documenter's doctests off";
    return this.calls.some(tests) ? undefined : reason;
  }
}

/** A workflow holds Julia among other text, so only the lines about Documenter are read. */
function readScript(path: string, text: string): MakeScript {
  try {
    if (path.endsWith(".jl")) return readMakeScript(text);
    const calls = text.match(/^[^#\n]*(?:setdocmeta!|\bdoctest)\(.*/gm) ?? [];
    const code = calls.map((line) => line.slice(line.search(/setdocmeta!|\bdoctest\(/))).join("\n");
    const script = readMakeScript(code);
    return { ...script, unreadable: script.unreadable || (text.includes("doctestfilters") && !script.filters.length) };
  } catch (error) {
    if (error instanceof LimitError) return UNREADABLE;
    throw error;
  }
}
