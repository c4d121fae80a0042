// Why a package or a script could not be run, and what mends it.
import { join } from "node:path";
import type { SourceFault, Unchecked } from "../../../../shared/src/doctest/engine";
import { errorLineOf } from "../../../../shared/src/doctest/judging/error-tails";
import { asSeenFrom, projectTextOf } from "../../check/paths";
import { unchecked } from "../outcomes";
import { type Environment, pkgCommand } from "./environment";
import { testDependenciesOf } from "./test-environment";

const NOT_INSTALLED = /does not seem to be installed|not found in current path|Pkg\.instantiate/;
const UNDECLARED = /Package (\S+) does not have (\S+) in its dependencies/;
const LONGEST_REASON = 300;

/** `output` is all that Julia printed as it tried to load the package. */
export function readLoadFailure([name, cause, output]: readonly string[], environment: Environment): Unchecked {
  const { project, package: owner } = environment;
  const mend = (problem: string, call: string, where = project): Unchecked => {
    const command = pkgCommand(where, call);
    const remedy = {
      kind: "instantiate",
      cause: `package ${name} ${problem}`,
      command,
      changesProject: cause === "unknown",
    } as const;
    return { ...unchecked(`${remedy.cause}; run \`${command}\``), missingPackage: name, remedy };
  };
  if (cause === "unknown") {
    if (!owner || project !== owner.root) return mend("is not in the environment", `add("${name}")`);
    // What only examples need does not belong among the package's own dependencies.
    if (!testDependenciesOf(owner.root).has(name)) {
      return mend("is not in the environment", `add("${name}")`, join(owner.root, "docs"));
    }
    const why = `package ${name} is only in the test environment`;
    const remedy = { kind: "instantiate", cause: why, command: "jldoctest check --project test" } as const;
    return { ...unchecked(`${why}; set \`project = "test"\` in jldoctest.toml`), missingPackage: name, remedy };
  }
  const root = JSON.stringify(owner?.root ?? ".").replaceAll("$", "\\$");
  const develop = `develop(path=${root}); Pkg.instantiate()`;
  if (cause === "elsewhere") return mend("would be loaded from another copy than this one", develop);
  const [, user, used] = UNDECLARED.exec(output) ?? [];
  const isOwnOversight = used && user === owner?.name && !projectTextOf(owner.root)?.includes(used);
  if (used && !isOwnOversight) return mend("needs a package that the manifest lacks", "resolve()");
  if (!used && NOT_INSTALLED.test(output)) {
    const lacksOwner = cause === "undeveloped" || (environment.isForTests && project !== owner?.root);
    return mend("or one that it needs is not installed", lacksOwner ? develop : "instantiate()");
  }
  const fault = owner && faultIn(output, owner.root, `${name} cannot be loaded`);
  return { ...unchecked(`package ${name} failed to load: ${firstError(output)}`), ...(fault && { fault }) };
}

/** Reads the driver's `script` reply. */
export function readScriptFailure([cause, ...fields]: readonly string[], environment: Environment): Unchecked {
  if (cause === "unloadable") return readLoadFailure(fields, environment);
  const script = environment.script ?? "";
  if (cause === "ended") return unchecked("it ended without a call of `makedocs` or `doctest`");
  const [output] = fields;
  const lacking = /Package (\S+) (?:\[\S+\] is required but does not seem|not found in current path)/.exec(output);
  if (lacking)
    return readLoadFailure([lacking[1], /not found/.test(lacking[0]) ? "unknown" : "error", output], environment);
  if (cause === "threw without Documenter" && /Documenter|UndefVarError|MethodError/.test(output)) {
    const { reason, remedy } = readLoadFailure(["Documenter", "unknown", ""], environment);
    return {
      ...unchecked(`it may need more of Documenter than the stand-in has (${firstError(output)}); ${reason}`),
      remedy,
    };
  }
  const heading = "The script throws before it comes to Documenter";
  const fault = faultIn(output, join(script, "..", ".."), heading);
  return {
    ...unchecked(firstError(output)),
    fault: fault ?? { file: script, line: 1, message: `${heading}. ${output}` },
  };
}

function firstError(output: string): string {
  return errorLineOf(output.trim())
    .replace(/^(LoadError: )+/, "")
    .slice(0, LONGEST_REASON);
}

/** The first error in `output`, if the innermost code that it names lies in `root`. */
function faultIn(output: string, root: string, heading: string): SourceFault | undefined {
  const [, path, line] = /^(?:# Error @ |in expression starting at )(.+?):(\d+)(?::\d+)?\r?$/m.exec(output) ?? [];
  const file = path && asSeenFrom(root, path);
  if (!file) return undefined;
  const error = /^ERROR: (?:LoadError: )*([^]*?)(?=^Stacktrace:|^in expression starting at |(?![^]))/m.exec(output);
  return { file, line: Math.max(1, Number(line)), message: `${heading}. ERROR: ${(error?.[1] ?? output).trimEnd()}` };
}
