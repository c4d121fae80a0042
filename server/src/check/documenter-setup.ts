import { join } from "node:path";
import { LastingEffects, mayHaveLastingEffects } from "../../../shared/src/doctest/lasting-effects";
import { LimitError } from "../../../shared/src/doctest/limits";
import type { Caveat, MainModule, Meta } from "../../../shared/src/doctest/model";
import { SEEDS } from "../../../shared/src/doctest/package/deeds";
import { type DoctestCall, type MakeScript, readMakeScript } from "../../../shared/src/doctest/package/make-script";
import type { ModuleMeta } from "../../../shared/src/doctest/package/module-meta";
import { packageOf, preambleOf } from "../../../shared/src/doctest/package/preamble";
import {
  caveatsOfImports,
  caveatsOfScripts,
  caveatsOfWorkflows,
} from "../../../shared/src/doctest/package/script-effects";
import { parseDocument } from "../../../shared/src/doctest/parse";
import { anyOf, calling, Code, literally, type Sign } from "../../../shared/src/doctest/reading/julia-code";
import { Coverage } from "./coverage";
import type { PackageSources } from "./package-sources";
import { filesUnder, pathWithin, readIfPresent } from "./paths";

/** Where scripts give a module different setups, the later one counts. */
const SCRIPT_FOLDERS = [".github/workflows", "test", "doc", "docs"];
const MAY_CALL_DOCUMENTER = /setdocmeta!|makedocs|doctest(?:\(| +as\b)|= *(?:\w+\.)?doctest\b/;
const UNREADABLE: MakeScript = {
  usesDocumenter: true,
  takesPart: true,
  calls: [],
  modules: [],
  meta: {},
  filters: [],
  unreadable: true,
  constant: () => undefined,
};

const IMPORTS_IN_A_BLOCK: Sign = {
  hint: /\b(?:using|import)\b/,
  count: ({ imports }) => imports.filter(({ isTopLevel }) => !isTopLevel).length,
};
const IMPORTS_UNSEEN = anyOf(IMPORTS_IN_A_BLOCK, calling(/include/), calling(/@eval/));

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
  /** A script seeds the random numbers. */
  readonly seeds: boolean;
  private readonly codes: readonly Code[];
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
    const candidates = all.filter(({ path, text }) => !path.endsWith(".md") && MAY_CALL_DOCUMENTER.test(text));
    const inSources = [...sources.texts].flatMap(([path, text]) =>
      text.includes("setdocmeta!") ? { path, text } : [],
    );
    const files = [...inSources, ...candidates];
    const scripts = (this.scripts = files.map(({ path, text }) => readScript(path, text)));
    const relevant = candidates.filter((_, at) => scripts[inSources.length + at].takesPart);
    this.usesDocumenter = scripts.some((script) => script.usesDocumenter);
    this.calls = files.flatMap(({ path: script }, at) => {
      const origin = pathWithin(docs, script) ? "docs" : pathWithin(join(root, "test"), script) ? "tests" : "elsewhere";
      return scripts[at].calls.map((call): FoundCall => ({ ...call, script, origin }));
    });
    this.meta = Object.assign({}, ...scripts.map((script) => script.meta));
    this.modules = scripts.flatMap((script) => script.modules);
    this.filters = [...new Set(scripts.flatMap((script) => script.filters))];
    this.unreadable = scripts.some((script) => script.unreadable);
    const codes = (this.codes = relevant.map(
      ({ path, text }) => new Code(path.endsWith(".jl") ? [text] : linesOfWorkflow(text)),
    ));
    this.seeds = codes.some((code) => code.shows(SEEDS));

    const preamble = preambleOf(readIfPresent(join(docs, "make.jl")) ?? "");
    this.imports = [...new Set(preamble.flatMap((statement) => packageOf(statement) ?? []))];
    const inDocs = codes.filter((_, at) => pathWithin(docs, relevant[at].path) !== undefined);
    const elsewhere = relevant.flatMap(({ path, text }) => (pathWithin(docs, path) === undefined ? text : []));
    const unrepeated = elsewhere
      .flatMap(preambleOf)
      .filter((it) => !preamble.includes(it) && packageOf(it) !== sources.name);
    this.caveats = [
      ...(this.usesDocumenter
        ? caveatsOfScripts({
            all: codes,
            docs: inDocs,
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
    const hint = literally(name);
    return this.codes.some((code) => code.factsIf(hint)?.names.has(name));
  }

  get mayImport(): boolean {
    return this.codes.some((code) => code.shows(IMPORTS_UNSEEN));
  }
}

/** A workflow holds Julia among other text, so each line is read by itself, as a part of some block. */
function linesOfWorkflow(text: string): string[] {
  return text.split("\n").map((line) => `begin ${line.replace(/^.*?\s(?:-e|--eval)[\s=]+['"]|'\s*$/g, "")}`);
}

/** A workflow holds Julia among other text, so only the lines about Documenter are read. */
function readScript(path: string, text: string): MakeScript {
  try {
    if (path.endsWith(".jl")) return readMakeScript(text);
    const calls = text.match(/^[^#\n]*(?:setdocmeta!|\bdoctest)\(.*/gm) ?? [];
    const code = calls.map((line) => line.slice(line.search(/setdocmeta!|\bdoctest\(/))).join("\n");
    const script = readMakeScript(code);
    const unreadable = script.unreadable || (text.includes("doctestfilters") && !script.filters.length);
    return { ...script, takesPart: script.takesPart || /^[^#\n]*(?:makedocs|doctest)\(/m.test(text), unreadable };
  } catch (error) {
    if (error instanceof LimitError) return UNREADABLE;
    throw error;
  }
}
