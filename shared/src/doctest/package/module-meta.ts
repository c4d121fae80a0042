import type { ModulePath } from "../loaded";
import type { Caveat, DocstringContext, Meta } from "../model";
import { untilMakeIsRun } from "../remedy";

/** What one call of `DocMeta.setdocmeta!` gives docstrings. */
export interface ModuleMeta {
  /** Absent where the script computes it. A script may leave out the outer modules. */
  readonly module?: ModulePath;
  readonly recursive: boolean;
  /** Absent where the script computes it. */
  readonly meta?: Meta;
}

export const UNREADABLE: Caveat = untilMakeIsRun("the output differs, but a script computes the setup or the filters");
const UNCLEAR: Caveat = untilMakeIsRun("it is unclear which module's DocTestSetup applies");

/** Whether `written` names the module at `path` or, with `recursive`, one around it. */
export function names(written: ModulePath, path: ModulePath, recursive: boolean): boolean {
  const endsAt = (end: number) => written.every((name, index) => name === path[end - written.length + index]);
  return recursive ? path.some((_, index) => endsAt(index + 1)) : endsAt(path.length);
}

/** What a docstring inherits that stands in one of `candidates`. A later entry overwrites an earlier one. */
export function contextFrom(entries: readonly ModuleMeta[], candidates: readonly ModulePath[]): DocstringContext {
  const applying = candidates.map((path) =>
    entries.filter(({ module, recursive }) => !module || names(module, path, recursive)),
  );
  const merged = (some: readonly ModuleMeta[]): Meta => Object.assign({}, ...some.map(({ meta }) => meta));
  // An entry for a computed module may just as well not apply, unless the module would then have none.
  const certain = applying.map((some) => some.filter(({ module }) => module)).filter((some) => some.length > 0);
  const metas = [...applying, ...certain].map(merged);
  const unreadable = applying.flat().some(({ meta }) => !meta);
  const unclear = new Set(metas.map(({ setup }) => setup)).size > 1;
  return {
    meta: metas.find(({ setup }) => setup !== undefined) ?? metas[0],
    caveats: unreadable ? [UNREADABLE] : unclear ? [UNCLEAR] : [],
  };
}
