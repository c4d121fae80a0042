// Calls each built-in method of an area with sample values that fit its signature, and lists where a real Julia differs.
// It finds signatures that are wider than Julia's, and bodies that are wrong in a corner.
// Usage: JLDOCTEST_TEST_JULIA=path npx tsx test/tools/signatures.ts numbers|strings|dates [SEED] [CALLS_PER_PARAMETER]
import { numberTopics } from "../../shared/src/julia/base/numbers";
import { stringTopics } from "../../shared/src/julia/base/strings";
import { flatten } from "../../shared/src/julia/registry/catalogue";
import { nativeMethods } from "../../shared/src/julia/registry/native-methods";
import { outline } from "../../shared/src/julia/registry/outline";
import { dates } from "../../shared/src/julia/packages/standard/dates";
import { isa } from "../../shared/src/julia/runtime/subtype";
import { isType } from "../../shared/src/julia/runtime/types";
import { library } from "../../shared/src/julia/session/library";
import { Sandbox } from "../../shared/src/julia/session/sandbox";
import { host, outcomesOf } from "../julia/engine";
import { describeComparison } from "../real-julia/comparison";
import { dice } from "./differential/grammar";
import { keywordSamples, samples } from "./differential/samples";
import { isFault, runConfirmedTrials } from "./differential/trials";

const [area, seed = "1", callsPerParameter = "10"] = process.argv.slice(2);
const topics = { numbers: numberTopics, strings: stringTopics, dates: dates.topics }[area];
const prelude = area === "dates" ? ["using Dates"] : [];
const roll = dice(seed);
const pick = (list: string[]) => list[roll(list.length)];

/** The real Julia runs these calls, so none may touch a file, wait, or change a setting. */
const ACTS_OUTSIDE =
  /\b(path|source|target)::AbstractString|readchomp|^(open|redirect_|mktemp|temp|walkdir|readdir|set[pr]|Base.sleep)/;
const PATH_IN_PARTS = /^(?!joinpath|normpath)\w+\(first::AbstractString/;
const IS_INTERNAL =
  /^(Base\.)?(@|hash|cmd_gen|literal_pow|promote_rule|pipe_buffer|\w+_instant|Iterator|IndexStyle|rest)/;
const GROWS = /\^|<<|>>|pow|factorial|binomial|repeat|pad|nextprod|ldexp|digits|round/;
const HUGE = /typem|\^70|1e300|1e10/;

const registry = library();
const version = { major: 1, minor: 5 };
const sandbox = new Sandbox(registry, { host, version, directory: "/", openWorld: false, timeoutMs: 60_000 });
const valueOf = (code: string) => (sandbox.run({ kind: "repl", code }), sandbox.world.sandbox.binding("ans").value);
prelude.forEach(valueOf);
const pool = new Map<string, unknown>(samples[area].map((code) => [code, valueOf(`${code};`)]));
const sourcesWhere = (test) => [...pool].filter(([, value]) => test(value)).map(([code]) => code);

function sourcesFor(parameter): string[] {
  const type = parameter.element ?? parameter;
  const fitting = isType(type) ? sourcesWhere((value) => isa(value, type)) : [];
  return fitting.length ? fitting : [...pool.keys()];
}

function calleesOf(signature: string, module: string): string[] {
  if (/^(\(\w*::Type|\w+\{)/.test(signature)) return sourcesWhere(isType);
  const name = /^[^(]*/.exec(signature)[0];
  const bare = name.replace(/^Base\./, "");
  return bare === "" ? [] : [/^\w/.test(bare) ? `${name === bare ? module : "Base"}.${bare}` : `(${bare})`];
}

function callsOf(definition, module: string): string[] {
  const { signature } = definition;
  const callees = calleesOf(signature, module);
  if (!callees.length || [ACTS_OUTSIDE, PATH_IN_PARTS, IS_INTERNAL].some((kind) => kind.test(signature))) return [];
  const keywords = /;(.*)/s.exec(signature)?.[1].match(/\w+(?=(::[^=]+)?=)/g) ?? [];
  return methodsOf(definition, module).flatMap(({ signature: { params } }) => {
    const choices = params.map(sourcesFor);
    const count = Number(callsPerParameter) * Math.min(params.length + keywords.length + callees.length - 1, 8);
    return Array.from({ length: count }, () => {
      const named = keywords.filter(() => roll(2)).map((name) => `${name}=${pick(keywordSamples)}`);
      return `${pick(callees)}(${choices.map(pick).join(", ")}; ${named.join(", ")})`.replace("; )", ")");
    });
  });
}

/** None where the signature names a type that this version lacks. */
function methodsOf(definition, module: string) {
  try {
    return nativeMethods(definition, outline(definition.signature), registry["scopeOf"](module));
  } catch {
    return [];
  }
}

const calls = topics.flatMap(({ module, define }) =>
  flatten(define()).flatMap(({ definition }) => ("signature" in definition ? callsOf(definition, module) : [])),
);
const programs = [...new Set<string>(calls)]
  .filter((call) => !(GROWS.test(call) && HUGE.test(call)))
  .map((call) => [...prelude, call])
  .filter((program) => outcomesOf(program, "1.5", { timeoutMs: 1000 }).at(-1).kind === "printed");

runConfirmedTrials(programs, process.env.JLDOCTEST_TEST_JULIA ?? "julia").then((trials) => {
  const faults = trials.flatMap(({ comparisons }) => comparisons.filter(isFault));
  for (const fault of faults) console.log(describeComparison(fault));
  console.log(`${programs.length} calls checked, ${faults.length} different`);
  process.exitCode = faults.length ? 1 : 0;
});
