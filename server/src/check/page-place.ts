import { dirname, join } from "node:path";
import type { Caveat, Surroundings } from "../../../shared/src/doctest/model";
import type { Configured } from "./configuration";
import type { LiterateScripts } from "./literate-scripts";
import { docsFolderOf, pathWithin, withSlashes } from "./paths";

const REWRITTEN: Caveat = { reason: "docs/make.jl rewrites this script on its way to a page" };

/** How a file comes to be a page of its package's manual. */
export interface PagePlace extends Pick<Surroundings, "manual" | "home"> {
  readonly literate?: boolean;
  readonly generatedFrom?: string;
  /** That script is checked, and its blocks are the same as the page's. */
  readonly hasStandIn?: boolean;
  readonly caveats: readonly Caveat[];
}

export function placeOfPage(
  file: string | undefined,
  configured: Configured,
  root?: string,
  scripts?: LiterateScripts,
): PagePlace {
  if (file === undefined) return { caveats: [] };
  const literate = file.endsWith(".jl") && (configured.literate ?? scripts?.has(file) ?? false);
  const generatedFrom = scripts?.sourceOf(file);
  const docs = root && docsFolderOf(root);
  const source = docs && join(docs, "src");
  const page = literate ? scripts?.pageOf(file) : file;
  const folder = source && page && pathWithin(source, dirname(page));
  return {
    literate,
    generatedFrom,
    hasStandIn: generatedFrom !== undefined && !scripts?.areRewritten && configured.literate !== false,
    caveats: literate && scripts?.areRewritten && configured.literate === undefined ? [REWRITTEN] : [],
    home: withSlashes(dirname(file)),
    manual: root && source && (literate || folder !== undefined) ? { root, source, folder } : undefined,
  };
}
