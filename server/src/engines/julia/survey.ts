import type { LoadedDocstring, LoadedModule, Survey } from "../../../../shared/src/doctest/loaded";
import type { Meta } from "../../../../shared/src/doctest/model";
import { META_KEYS } from "../../../../shared/src/doctest/reading/options";
import type { Environment } from "./environment";
import { readLoadFailure, readScriptFailure } from "./load-failure";

/** A message of the driver's: its tag, and then its fields. */
export type Report = readonly string[];

export const SURVEY_REPORTS = new Set(["call", "pages", "filter", "meta", "module", "docstring"]);

/** Reads what `driver/survey.jl` sent. A `meta` report is about the call or the module before it. */
export function readSurvey(reports: readonly Report[], [ending, ...failure]: Report, environment: Environment): Survey {
  const docstrings: LoadedDocstring[] = [];
  const modules: LoadedModule[] = [];
  const [pages, filters]: string[][] = [[], []];
  let call: Survey["call"];
  let meta: { -readonly [Key in keyof Meta]: string } = {};
  for (const [tag, ...fields] of reports) {
    if (tag === "call") {
      call = {
        isReal: fields[0] !== "",
        runsDoctests: fields[1] !== "",
        directory: fields[2],
        source: fields[3],
        pages,
        filters,
        meta,
      };
    } else if (tag === "module") {
      modules.push({ path: fields[0].split("."), listed: fields[1] !== "", meta: (meta = {}) });
    } else if (tag === "docstring") {
      const [file, line, binding, text] = fields;
      docstrings.push({ file, line: Number(line), binding, text, module: modules[modules.length - 1].path });
    } else if (tag === "meta") {
      const key = META_KEYS.get(fields[0]);
      if (key) meta[key] = fields[1];
    } else (tag === "pages" ? pages : filters).push(...fields);
  }
  // Julia keeps them in no fixed order, and every shard must see the same.
  docstrings.sort((a, b) => a.line - b.line || compare(a.binding, b.binding) || compare(a.text, b.text));
  return {
    docstrings,
    modules,
    call,
    obstacle: ending === "unloadable" ? readLoadFailure(failure, environment) : undefined,
    scriptObstacle: ending === "script" ? readScriptFailure(failure, environment) : undefined,
  };
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
