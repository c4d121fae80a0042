import { isUtf8 } from "node:buffer";
import type { Outcome, Printed, Unchecked } from "../../../../shared/src/doctest/engine";
import { unchecked } from "../outcomes";
import { pkgCommand, type Environment } from "./environment";
import { readValue } from "./read-value";

/** Reads the driver's answer to one step. `sandbox` is the name of the module that it ran in. */
export function readOutcome(tag: string, fields: readonly Buffer[], sandbox: string): Outcome {
  const [text = "", ...rest] = fields.map(String);
  if (tag === "filtered") return { kind: "printed", text: "", threw: false, filtered: fields.map(String) };
  if (tag === "unshowable") return unchecked(`showing the result threw ${firstLine(asCompared(text, sandbox))}`);
  if (tag === "value" && !isUtf8(fields[0])) return unchecked("the output is not valid UTF-8");
  const printed: Printed = { kind: "printed", text: asCompared(text, sandbox), threw: tag === "threw" };
  return rest.length > 0 ? { ...printed, value: readValue(rest.map((field) => withoutName(field, sandbox))) } : printed;
}

function asCompared(text: string, sandbox: string): string {
  return trimEnd(withoutName(text, sandbox).split("\n").map(trimEnd).join("\n"));
}

function withoutName(text: string, sandbox: string): string {
  return text
    .replace(new RegExp(`(Main\\.)?(Symbol\\("${sandbox}"\\)|${sandbox})[,.]`, "g"), "")
    .replace(new RegExp(`(Main\\.)?${sandbox}`, "g"), "Main");
}

/** By Julia's `isspace`, which is not JavaScript's. */
function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && /[\t-\r\x85\p{Zs}]/u.test(text[end - 1])) end--;
  return text.slice(0, end);
}

function firstLine(text: string): string {
  return text.trim().split("\n")[0].slice(0, 300);
}

const NOT_INSTALLED = /does not seem to be installed|not found in current path|Pkg\.instantiate/;
const NOT_RESOLVED = /does not have \S+ in its dependencies/;

/** Says why a package could not be loaded, and what mends it. `output` is all that Julia printed as it tried. */
export function readLoadFailure([name, cause, output]: readonly string[], environment: Environment): Unchecked {
  const mend = (problem: string, call: string): Unchecked => ({
    ...unchecked(`package ${name} ${problem}; run ${pkgCommand(environment.project, call)}`),
    missingPackage: name,
  });
  if (cause === "unknown") return mend("is not in the environment", `add("${name}")`);
  const root = JSON.stringify(environment.package?.root ?? ".").replaceAll("$", "\\$");
  const develop = `develop(path=${root}); Pkg.instantiate()`;
  if (cause === "elsewhere") return mend("would be loaded from another copy than this one", develop);
  if (NOT_RESOLVED.test(output)) return mend("needs a package that the manifest lacks", "resolve()");
  if (NOT_INSTALLED.test(output)) {
    return mend("or one that it needs is not installed", cause === "undeveloped" ? develop : "instantiate()");
  }
  const error = /^ERROR: (?:LoadError: )*(.*)/m.exec(output)?.[1] ?? output;
  return unchecked(`package ${name} failed to load: ${firstLine(error)}`);
}
