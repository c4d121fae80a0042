import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type Include, includesIn } from "../../../shared/src/doctest/includes";
import { effectsIn, mayHaveLastingEffects, piracyIn } from "../../../shared/src/doctest/lasting-effects";
import { LimitError } from "../../../shared/src/doctest/limits";
import { type MakeScript, readMakeScript } from "../../../shared/src/doctest/make-script";
import type { Caveat, Meta, ModuleMeta } from "../../../shared/src/doctest/model";
import { parseDocument } from "../../../shared/src/doctest/parse";
import { pathWithin, readIfPresent } from "./paths";

const SCRIPT_FOLDERS = ["docs", "doc", "test", "src", ".github/workflows"];
const SKIPPED_FOLDERS = /^(\.|build$|node_modules$)/;
const MAX_FOLDER_DEPTH = 6;
const MENTIONS_DOCUMENTER = /setdocmeta!|makedocs\s*\(|doctest\(/;
const UNREADABLE: MakeScript = {
  usesDocumenter: true,
  calls: [],
  modules: [],
  meta: {},
  filters: [],
  unreadable: true,
};

/** What the scripts do that may change an output, and the outputs that it may change. */
const SIDE_EFFECTS: readonly (Caveat & { readonly cause: RegExp })[] = [
  { cause: /"(LINES|COLUMNS)"/, when: /[⋮…⋯⋱]/, reason: "the package's Documenter script sets the display size" },
  {
    cause: /^[ \t]*(function\s+)?Base\.show\(/m,
    reason: "the package's Documenter script defines how values are shown",
  },
  { cause: /\bsetprecision\(/, when: /big/i, reason: "the package's Documenter script sets the precision" },
  {
    cause: /\bENV\[[^\]\n]*\]\s*=[^=]/,
    when: /\bENV\b/,
    reason: "the package's Documenter script sets the environment",
  },
  {
    cause: /^/,
    when: /\bMain\.\w|(using|import) \.\./,
    reason: "the package's Documenter script may define names in Main",
  },
  {
    cause: /^/,
    when: /\bsubtypes\(/,
    reason: "the packages that Documenter loads may add subtypes",
    engine: "embedded",
  },
  { cause: /^/, when: /No such file or directory|ENOENT/, reason: "the file may exist only while Documenter runs" },
];

/** How a package runs Documenter's doctests, learnt by reading its scripts. */
export class DocumenterSetup {
  readonly meta: Meta;
  readonly modules: readonly ModuleMeta[];
  readonly filters: readonly string[];
  readonly unreadable: boolean;
  /** Reasons to doubt any failure in this package. */
  readonly caveats: readonly Caveat[];
  private readonly scripts: readonly MakeScript[];
  private readonly scriptText: string;
  private readonly includes: readonly Include[];
  private readonly piracy: readonly Caveat[];
  private readonly effectsOfPages: readonly { readonly path: string; readonly caveat: Caveat }[];

  constructor(
    private readonly root: string,
    private readonly docs: string,
  ) {
    const all = SCRIPT_FOLDERS.flatMap((folder) => filesUnder(join(root, folder), 0)).map((path) => ({
      path,
      text: readIfPresent(path) ?? "",
      isSource: pathWithin(join(root, "src"), path) !== undefined,
    }));
    const files = all.filter(({ path }) => !path.endsWith(".md"));
    const sources = files.flatMap(({ text, isSource }) => (isSource ? text : []));
    const relevant = files.filter(({ text, isSource }) => (isSource ? /setdocmeta!/ : MENTIONS_DOCUMENTER).test(text));
    this.scripts = relevant.map(({ path, text }) => readScript(path, text));
    this.scriptText = relevant.flatMap(({ text, isSource }) => (isSource ? [] : text)).join("\n");
    this.includes = sources.flatMap(includesIn);
    this.meta = Object.assign({}, ...this.scripts.map((script) => script.meta));
    this.filters = [...new Set(this.scripts.flatMap((script) => script.filters))];
    this.unreadable = this.scripts.some((script) => script.unreadable);
    this.modules = mergeModules(this.scripts.flatMap((script) => script.modules));
    const effects = this.usesDocumenter ? SIDE_EFFECTS.filter(({ cause }) => cause.test(this.scriptText)) : [];
    this.caveats = effects.map(({ reason, when, engine }) => ({ reason, when, engine }));
    this.piracy = piracyIn(sources.join("\n"), "the package").map((caveat) => ({ ...caveat, engine: "embedded" }));
    this.effectsOfPages = all
      .filter(({ path, text }) => path.endsWith(".md") && mayHaveLastingEffects(text) && !this.whyUntested(path))
      .flatMap(({ path, text }) =>
        effectsIn(parseDocument(text, "markdown"), "another page").map(({ caveat }) => ({ path, caveat })),
      );
  }

  /** What the package and its other pages do to the process in which Documenter runs a file. */
  effectsOn(file: string): Caveat[] {
    return [...this.piracy, ...this.effectsOfPages.flatMap(({ path, caveat }) => (path === file ? [] : caveat))];
  }

  get usesDocumenter(): boolean {
    return this.scripts.some((script) => script.usesDocumenter);
  }

  /** Why the package's own doctest run never looks at the file. Nothing if it may, or if it has no such run. */
  whyUntested(file: string): string | undefined {
    if (!this.usesDocumenter || (this.unreadable && !this.scripts.some(({ calls }) => calls.length))) return undefined;
    const calls = this.scripts.flatMap((script) => script.calls);
    if (calls.length === 0) return "the package turns Documenter's doctests off";
    const isIn = (folder: string) => pathWithin(folder, file) !== undefined;
    if (!file.endsWith(".jl")) {
      const read = calls.some(({ pages }) => pages && isIn(pages === true ? this.docs : resolve(this.docs, pages)));
      const unlisted = /\bpagesonly\s*=\s*true/.test(this.scriptText) && !this.scriptText.includes(basename(file));
      return read && !unlisted && file.endsWith(".md") ? undefined : "Documenter does not test this page";
    }
    const inExtension = isIn(join(this.root, "ext")) && this.scriptText.includes("get_extension");
    if (!(inExtension || isIn(join(this.root, "src"))) || !calls.some((call) => call.docstrings)) {
      return "Documenter does not test this file's docstrings";
    }
    return inExtension ? undefined : this.whyNotIncluded(file);
  }

  private whyNotIncluded(file: string): string | undefined {
    const name = basename(file);
    const isEntry = new RegExp(`^[ \\t]*(bare)?module\\s+${name.replace(/\.jl$|\W/g, "")}\\b`, "m");
    const named = this.includes.filter((include) => include.name === name);
    if (named.length > 0) {
      return named.every(({ conditional }) => conditional) ? "the package may not load this file" : undefined;
    }
    const mayBeLoaded = this.includes.some((include) => !include.name) || isEntry.test(readIfPresent(file) ?? "");
    return mayBeLoaded ? undefined : "the package does not load this file";
  }
}

function filesUnder(folder: string, depth: number): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return /\.(jl|md|ya?ml)$/.test(entry.name) ? [path] : [];
      return depth < MAX_FOLDER_DEPTH && !SKIPPED_FOLDERS.test(entry.name) ? filesUnder(path, depth + 1) : [];
    });
  } catch {
    return [];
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

/** One entry for each module. Where scripts disagree, `docs/` wins, because it is read first. */
function mergeModules(entries: readonly ModuleMeta[]): ModuleMeta[] {
  const merged = new Map<string, ModuleMeta>();
  for (const entry of entries) merged.set(entry.module, { ...entry, ...merged.get(entry.module) });
  return [...merged.values()];
}
