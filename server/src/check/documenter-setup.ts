import { join } from "node:path";
import { LastingEffects, mayHaveLastingEffects } from "../../../shared/src/doctest/lasting-effects";
import { LimitError } from "../../../shared/src/doctest/limits";
import type { Caveat, MainModule, Meta } from "../../../shared/src/doctest/model";
import { type DoctestCall, type MakeScript, readMakeScript } from "../../../shared/src/doctest/package/make-script";
import type { ModuleMeta } from "../../../shared/src/doctest/package/module-meta";
import { packageOf, preambleOf } from "../../../shared/src/doctest/package/preamble";
import {
  caveatsOfImports,
  caveatsOfScripts,
  caveatsOfWorkflows,
} from "../../../shared/src/doctest/package/script-effects";
import { parseDocument } from "../../../shared/src/doctest/parse";
import { Coverage } from "./coverage";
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

/** A call of Documenter, and where it stands. */
export interface FoundCall extends DoctestCall {
  readonly script: string;
  readonly origin: "docs" | "tests" | "elsewhere";
}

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
  readonly calls: readonly FoundCall[];
  readonly scriptText: string;
  readonly mayImport: boolean;
  /** A script seeds the random numbers. */
  readonly seeds: boolean;
  private readonly scripts: readonly MakeScript[];
  private readonly qualification: readonly Caveat[];
  private readonly effectsOfPages: readonly { readonly path: string; readonly caveat: Caveat }[];

  constructor(
    root: string,
    readonly docs: string,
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
    const files = [...inSources, ...relevant];
    const scripts = (this.scripts = files.map(({ path, text }) => readScript(path, text)));
    this.usesDocumenter = scripts.some((script) => script.usesDocumenter);
    this.calls = files.flatMap(({ path: script }, at) => {
      const origin = pathWithin(docs, script) ? "docs" : pathWithin(join(root, "test"), script) ? "tests" : "elsewhere";
      return scripts[at].calls.map((call): FoundCall => ({ ...call, script, origin }));
    });
    this.meta = Object.assign({}, ...scripts.map((script) => script.meta));
    this.modules = scripts.flatMap((script) => script.modules);
    this.filters = [...new Set(scripts.flatMap((script) => script.filters))];
    this.unreadable = scripts.some((script) => script.unreadable);
    this.scriptText = relevant.map(({ text }) => text).join("\n");
    this.mayImport = /\binclude\(|^[ \t]+(using|import) |@eval/m.test(this.scriptText);
    this.seeds = /\bseed!\(/.test(this.scriptText);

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
      ...caveatsOfWorkflows(
        all.flatMap(({ path, text }) => (/\.ya?ml$/.test(path) ? text : [])),
        process.env,
      ),
    ];
    this.qualification = caveatsOfImports(preamble).map((it) => ({ ...it, engine: "embedded", evenIfEqual: true }));
    const coverage = new Coverage(this);
    this.effectsOfPages = all
      .filter(
        ({ path, text }) => path.endsWith(".md") && mayHaveLastingEffects(text) && !coverage.ofPage(path).untested,
      )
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
