import { basename, dirname, join, resolve } from "node:path";
import { filesUnder, kindOf, pathWithin, readIfPresent } from "./paths";

const EDIT_URL = /^EditURL = "([^"\n]+\.jl)"$/m;
const HAS_PROSE = /^(#( |=+\r?$)|md""")/m;
const STRING = /"([^"\n]*)"/g;

/** The Julia files that a package's manual gives to Literate.jl, as far as reading shows. */
export class LiterateScripts {
  /** The scripts of the manual change the text on its way, so that the page may differ from its source. */
  readonly areRewritten: boolean;
  /** The names of the files and folders that those scripts spell. */
  private readonly named: ReadonlySet<string>;
  /** The script of each page that has been generated already. */
  private readonly sources = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly docs: string,
  ) {
    const scripts = filesUnder(docs, /\.jl$/).filter((path) => dirname(path) === docs);
    const text = scripts
      .map((path) => readIfPresent(path) ?? "")
      .filter((it) => /\bLiterate\.markdown\b/.test(it))
      .join("\n");
    const code = text.replace(/^[ \t]*#.*/gm, "").replace(/\bmakedocs\([^]*?^\)/gm, "");
    this.areRewritten = /\b(pre|post)process\b/.test(code);
    this.named = new Set([...code.matchAll(STRING)].flatMap(([, path]) => path.split(/[/\\]/)));
    for (const page of text ? filesUnder(join(docs, "src"), /\.md$/) : []) {
      const url = EDIT_URL.exec(readIfPresent(page) ?? "")?.[1];
      const source = url && resolve(dirname(page), url);
      if (source && kindOf(source) === "file") this.sources.set(page, source);
    }
  }

  /** The script that a page was generated from. */
  sourceOf(page: string): string | undefined {
    return this.sources.get(page);
  }

  /** The page that has been generated from a script. */
  pageOf(script: string): string | undefined {
    return [...this.sources].find(([, source]) => source === script)?.[0];
  }

  has(file: string): boolean {
    if (!file.endsWith(".jl") || this.named.size === 0) return false;
    const known = [...this.sources.values()];
    if (known.includes(file)) return true;
    const [name, folder] = [basename(file), dirname(file)];
    // The manual may hold a copy, for download.
    if (known.some((it) => basename(it) === name)) return false;
    const isIn = (top: string) => pathWithin(join(this.root, top), file) !== undefined;
    if (isIn("src") || isIn("ext") || folder === this.docs || folder === this.root) return false;
    const isNamed = this.named.has(name) || this.named.has(basename(name, ".jl"));
    // These hold other Julia files too.
    const isMixed = folder === join(this.root, "test") || folder === join(this.docs, "src");
    return (isNamed || (!isMixed && this.named.has(basename(folder)))) && HAS_PROSE.test(readIfPresent(file) ?? "");
  }
}
