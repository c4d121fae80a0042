// What a package that the embedded engine has not run may add to Base: methods, and hints to errors.
import type { Caveat, Seen } from "../model";
import { literally, sandboxCode } from "../reading/julia-code";
import type { PackageCode } from "./package-code";
import { piratedByPackage } from "./package-piracy";
import { caveatsOfPiracy, unmatchedIn } from "./piracy";

/** The errors for which Julia consults `register_error_hint`. */
const HINTED = /^ERROR: (Method|UndefVar|Field|Domain|Inexact|Bounds|Type)Error\b/m;

/** What loading a package may do to an error that the embedded engine gives. */
export function caveatsOfLoading(source: PackageCode, hasDependencies: boolean): Caveat[] {
  const who = hasDependencies ? "the package or one that it loads" : "the package";
  const mayExtend = ({ actual, code }: Seen) => {
    const name = unmatchedIn(actual);
    // No package can know a function or type of the sandbox's own.
    if (name === undefined || sandboxCode(code).factsIf(literally(name))?.defined.has(name)) return false;
    return hasDependencies || (source.mentions("Base") && (name === "" || source.mentions(name)));
  };
  const mayHint = ({ expected, actual }: Seen) =>
    /^ERROR: /m.test(actual) && expected.startsWith(actual) && expected.length > actual.length;
  const givesHints = source.mentions("register_error_hint");
  const hints: Caveat = {
    reason: `${who} may add a hint to this error`,
    when: (seen) => mayHint(seen) && (givesHints || (hasDependencies && HINTED.test(seen.actual))),
  };
  const methods: Caveat = { reason: `${who} may add the method that is lacking`, when: mayExtend };
  const piracy = caveatsOfPiracy(piratedByPackage(source), "the package");
  const caveats = [...piracy, methods, ...(givesHints || hasDependencies ? [hints] : [])];
  return caveats.map((caveat) => ({ ...caveat, engine: "embedded" }));
}
