import { basename, dirname, join, resolve } from "node:path";
import type { ModulePath } from "../../../shared/src/doctest/loaded";
import { type Include, includesIn } from "../../../shared/src/doctest/package/includes";
import { PackageCode } from "../../../shared/src/doctest/package/package-code";
import { filesUnder, pathWithin, projectTextOf, readIfPresent, withSlashes } from "./paths";

/** One way in which a file comes to be evaluated. */
export interface Load {
  /** The module that its top level is in; empty for the file that a package or an extension starts from. */
  readonly module: ModulePath;
  readonly conditional: boolean;
}

/** More than any real package has: it only bounds files that include each other in ever new modules. */
const MAX_LOADS_OF_A_FILE = 8;

/** The code in a package's `src` and `ext`, and which of its modules each file ends up in. */
export class PackageSources {
  readonly texts: ReadonlyMap<string, string>;
  readonly code: PackageCode;
  readonly name: string | undefined;
  readonly hasDependencies: boolean;
  private loads: Map<string, Load[]> | undefined;
  private readonly pages: (Include & Load)[] = [];

  constructor(private readonly root: string) {
    const paths = ["src", "ext"].flatMap((folder) => filesUnder(join(root, folder), /\.jl$/));
    this.texts = new Map(paths.map((path) => [path, readIfPresent(path) ?? ""]));
    this.code = new PackageCode(this.texts.values());
    const project = projectTextOf(root) ?? "";
    this.name = /^\s*name\s*=\s*["']([^"']+)/m.exec(project)?.[1];
    this.hasDependencies = /^\[deps\]\s*(#.*\s*)*["\w]/m.test(project);
  }

  mentions(word: string): boolean {
    return word === this.name || this.code.mentions(word);
  }

  /** How the package comes to a source file, or to a page that it reads into a docstring. None if it never does. */
  loadsOf(file: string): readonly Load[] {
    this.loads ??= this.followIncludes();
    return this.loads.get(file) ?? this.pages.filter(({ path }) => path === basename(file));
  }

  private followIncludes(): Map<string, Load[]> {
    const loads = new Map<string, Load[]>();
    const includes = new Map([...this.texts].map(([path, text]) => [path, includesIn(text)]));
    const named = new Set([...includes].flatMap(([path, some]) => some.flatMap((it) => this.namedBy(path, it))));
    const entries = [...this.texts.keys()].filter((path) => this.isEntry(path, named));
    const unnamed = [...this.texts.keys()].filter((path) => !named.has(path) && !entries.includes(path));
    // A computed path may be that of any file that nothing names.
    const unnamedBeside = (file: string) => unnamed.filter((path) => path !== file && pathWithin(dirname(file), path));

    const visit = (file: string, load: Load) => {
      const known = loads.get(file) ?? [];
      if (known.length === MAX_LOADS_OF_A_FILE || known.some((it) => JSON.stringify(it) === JSON.stringify(load)))
        return;
      loads.set(file, [...known, load]);
      for (const include of includes.get(file) ?? []) {
        const module = [...load.module, ...include.modules];
        const inner = { module, conditional: load.conditional || include.conditional };
        if (include.path?.endsWith(".md")) this.pages.push({ ...include, ...inner });
        for (const path of include.path ? this.namedBy(file, include) : unnamedBeside(file)) visit(path, inner);
      }
    };
    for (const path of entries) visit(path, { module: [], conditional: false });
    return loads;
  }

  private namedBy(file: string, { path, whole }: Include): string[] {
    if (path === undefined || path.endsWith(".md")) return [];
    if (whole) return [resolve(dirname(file), path)];
    return [...this.texts.keys()].filter((it) => withSlashes(it).endsWith(`/${path}`));
  }

  /** `src/A.jl`, `ext/AExt.jl` or `ext/AExt/AExt.jl`. */
  private isEntry(path: string, named: ReadonlySet<string>): boolean {
    const inside = pathWithin(this.root, path) ?? "";
    if (inside.startsWith("ext/")) return /^ext\/(?:([^/]+)\/\1|[^/]+)\.jl$/.test(inside) && !named.has(path);
    return this.name === undefined ? !named.has(path) : inside === `src/${this.name}.jl`;
  }
}
