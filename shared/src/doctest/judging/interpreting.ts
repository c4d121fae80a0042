// Julia interprets an example sooner than it compiles it. Documenter compiles, so only a pass is taken from such a run,
// and only where compiling would not have changed it. These patterns choose who runs an example, and decide no verdict.
import type { Plan } from "./plan";
import type { Judgement } from "./sandbox";

/** It measures or inspects what was compiled, or starts a Julia with our flags. */
const LOOKS_AT_THE_COMPILER =
  /@(time[dv]?|elapsed|allocat\w+|b(time|enchmark|elapsed|allocat\w+)|profile|code_\w+|inferred|fastmath|simd)\b|\b(code_\w+|\w*(stack|back)trace|llvmcall|julia_cmd|JLOptions|addprocs|precompile|return_types?|time(_ns)?|sleep)\(|\bPkg\b/;
/** Frames, timings and allocations. */
const SHOWS_THE_COMPILER = /^ *\[\d+\] \S|\d (seconds|allocations?)\b|StackOverflowError/m;
const LAST_DIGITS = /\d\.\d{6,}f|\d\.\d{13}/;
/** What it does to files could not be taken back before a second run. */
const MAY_CHANGE_FILES = /\b(mv|cp|rm|mkdir|touch|symlink|run|download)\(|\b(open|write|save)\w*\((joinpath\()?"/;

/** `reordersArithmetic`: the package lets the compiler add up its numbers in another order. */
export function mustBeCompiled({ request, blocks }: Plan, reordersArithmetic = false): boolean {
  const outputs = blocks.flatMap(({ examples }) => examples.map(({ expected }) => expected));
  const skipsChecks = request.steps.some(({ code }) => code.includes("@inbounds"));
  return (
    (skipsChecks && outputs.some((text) => text.includes("BoundsError"))) ||
    // A block that is only run does real work, such as drawing a plot.
    request.scratch !== undefined ||
    request.steps.some(({ code }) => LOOKS_AT_THE_COMPILER.test(code) || MAY_CHANGE_FILES.test(code)) ||
    outputs.some((text) => SHOWS_THE_COMPILER.test(text) || (reordersArithmetic && LAST_DIGITS.test(text)))
  );
}

/** Whether a compiling Julia could add nothing. It lacks the same packages, and the same names. */
export function isSettled({ verdicts, faults, incomplete, sourceFaults }: Judgement): boolean {
  const open = verdicts.filter(({ status }) => status !== "passed");
  const lacksPackage = open.some(({ remedy }) => remedy?.kind === "instantiate") || sourceFaults !== undefined;
  if (faults.length > 0 || open.some(({ status }) => status === "failed")) return false;
  if (lacksPackage) return open.every(({ actual }) => actual === undefined);
  // An excused name that is undefined explains the differences after it, if they all ran.
  const lacksName = /^ERROR: (LoadError: )*UndefVarError/.test(open[0]?.actual ?? "");
  return !incomplete && (open.length === 0 || (lacksName && open.every(({ actual }) => actual !== undefined)));
}
