// What a package's Documenter scripts do to the process before the first doctest runs.
import { Expr, Sym } from "../../syntax/tree";
import { splitAtTail } from "../judging/error-tails";
import type { Caveat, Seen } from "../model";
import { anyOf, calling, Code, inExample, inSandbox, literally, sandboxCode, type Sign } from "../reading/julia-code";
import type { Facts } from "../reading/julia-facts";
import { walk } from "../reading/julia-names";
import { untilMakeIsRun } from "../remedy";
import {
  CHANGES_A_PACKAGE,
  LOGS,
  NAMES_IN_MAIN,
  SEEDS,
  SETS_ENVIRONMENT,
  SETS_UP_LOGGING,
  settingsChangedBy,
  variablesLentBy,
  variablesSetBy,
  whenBig,
  whenEnvironment,
  whenRandom,
} from "./deeds";
import { functionOfBase, MAY_EXTEND_BASE, piracyIn, typesOf } from "./piracy";
import { packageOf } from "./preamble";

const SCRIPT = "the package's Documenter script";

type Effect = Caveat & { readonly cause: Sign };

export const IN_A_TEST_SET: Caveat = {
  when: /^Test Summary:/m,
  evenIfEqual: true,
  reason: "`doctest` runs examples inside a test set, where another test set prints no summary",
};

export const SEEDED: Caveat = {
  when: whenRandom,
  unless: inSandbox(SEEDS),
  reason: `${SCRIPT} seeds the random numbers`,
};

/** A string that is just one of these names. */
function quoting(names: RegExp): Sign {
  const whole = new RegExp(`^(?:${names.source})$`);
  return {
    hint: new RegExp(`"(?:${names.source})"`),
    count: ({ strings }) => strings.filter((it) => whole.test(it)).length,
  };
}

const MAY_SET_VARIABLES = new RegExp(`${SETS_ENVIRONMENT.hint.source}|withenv`);
const variablesOf = (facts: Facts) => [...variablesSetBy(facts), ...variablesLentBy(facts)];

const TURNS_ON_DEBUGGING: Sign = {
  hint: /JULIA_DEBUG/,
  count: (facts) =>
    variablesOf(facts).filter(
      ({ name, value }) =>
        name === "JULIA_DEBUG" && !/^Documenter/.test(`${value instanceof Sym ? value.name : value}`),
    ).length,
};

const EFFECTS: readonly Effect[] = [
  { cause: quoting(/LINES|COLUMNS/), when: /[⋮…⋯⋱]/, evenIfEqual: true, reason: `${SCRIPT} sets the display size` },
  { cause: calling(/setprecision/), when: whenBig, evenIfEqual: true, reason: `${SCRIPT} sets the precision` },
  { cause: SETS_ENVIRONMENT, when: whenEnvironment, reason: `${SCRIPT} sets the environment` },
  {
    cause: anyOf(SETS_UP_LOGGING, TURNS_ON_DEBUGGING),
    when: inExample(LOGS, /^[┌[] (Debug|Info|Warning|Error):/m),
    reason: `${SCRIPT} sets up logging`,
  },
  { cause: SEEDS, ...SEEDED },
];

/** These hold whatever the scripts say. */
const IN_ANY_RUN: readonly Caveat[] = [
  { when: ({ code }) => sandboxCode(code).shows(NAMES_IN_MAIN), reason: `${SCRIPT} may define names in Main` },
  {
    when: inExample(calling(/subtypes/)),
    engine: "embedded",
    reason: "the packages that Documenter loads may add subtypes",
  },
  { when: /No such file or directory|ENOENT/, reason: "the file may exist only while Documenter runs" },
];

/** These hold wherever the real Documenter is not loaded. */
export const WITHOUT_DOCUMENTER: readonly Caveat[] = [
  { when: differsInCandidatesOfBase, engine: "julia", reason: "the packages that Documenter loads may add candidates" },
  { when: lacksHints, engine: "julia", reason: "the packages that Documenter loads may add hints" },
];

const HINT = /^(?:Hint: a global variable of this name .*| +- Also .*)$/gm;
/** Those of Documenter's dependencies that are not in the standard library. */
const DEPENDENCY =
  /\b(Documenter|AbstractTrees|MarkdownAST|JSON|Parsers|DocStringExtensions|IOCapture|Git|CodecZlib|TranscodingStreams|RegistryInstances|LazilyInitializedFields|PrecompileTools|Preferences|ANSIColoredPrinters|StructUtils)\b/;

function lacksHints({ expected, actual }: Seen): boolean {
  return /UndefVarError/.test(actual) && (expected.match(HINT) ?? []).some((line) => DEPENDENCY.test(line));
}

function differsInCandidatesOfBase({ expected, actual }: Seen): boolean {
  const [written, printed] = [splitAtTail(expected), splitAtTail(actual)];
  const candidates = printed.tail.split("\nStacktrace:", 1)[0];
  return written.message === printed.message && / @ (Base|Core)\b|\) .*at \w+\.jl:/.test(candidates);
}

export interface Scripts {
  readonly all: readonly Code[];
  /** Those in `docs/`, which do nothing but prepare for Documenter. */
  readonly docs: readonly Code[];
  /** The statements that the julia engine repeats. */
  readonly preamble: readonly string[];
  /** Whether the package's source has a name, or a string that is given with its quotes. */
  readonly isInSource: (word: string) => boolean;
}

export function caveatsOfScripts({ all, docs, preamble, isInSource }: Scripts): Caveat[] {
  const repeated = new Code(preamble);
  const effects = EFFECTS.flatMap(({ cause, ...caveat }): Caveat | [] => {
    const count = all.reduce((sum, script) => sum + script.count(cause), 0);
    return count === 0 ? [] : count > repeated.count(cause) ? caveat : { ...caveat, engine: "embedded" };
  });
  const deeds: Caveat[] = [];
  if (all.some(showsForeignType)) deeds.push({ reason: `${SCRIPT} defines how values are shown` });
  // What the package never names, such as a library that plots for the manual, has no bearing on its examples.
  const settings = factsOf(docs, CHANGES_A_PACKAGE.hint).flatMap(settingsChangedBy);
  if (settings.some(([root]) => isInSource(root))) {
    deeds.push({ reason: `${SCRIPT} changes a setting of the package`, engine: "julia" });
  }
  for (const name of variablesBeyond(repeated, all)) {
    const reason = `${SCRIPT} sets the environment variable ${name}`;
    const isRead = inSandbox(quoting(literally(name)));
    deeds.push(isInSource(`"${name}"`) ? { reason } : { reason, when: ({ code }) => isRead(code) });
  }
  const piracy = docs.flatMap((script) => piracyIn(script, SCRIPT));
  return [...effects, ...deeds, ...piracy, ...IN_ANY_RUN, ...WITHOUT_DOCUMENTER].map(namingTheFlag);
}

const factsOf = (scripts: readonly Code[], hint: RegExp) => scripts.flatMap((script) => script.factsIf(hint) ?? []);

/** The environment variables that the scripts set more often than their repeated statements do. */
function variablesBeyond(repeated: Code, scripts: readonly Code[]): string[] {
  const counts = new Map<string, number>();
  const add = (some: readonly Code[], step: number) => {
    for (const { name } of factsOf(some, MAY_SET_VARIABLES).flatMap(variablesOf)) {
      if (name) counts.set(name, (counts.get(name) ?? 0) + step);
    }
  };
  add(scripts, 1);
  add([repeated], -1);
  return [...counts].flatMap(([name, count]) => (count > 0 ? name : []));
}

/** What the embedded engine alone doubts, any Julia can tell. */
function namingTheFlag(caveat: Caveat): Caveat {
  return caveat.engine === "embedded" ? caveat : { ...caveat, ...untilMakeIsRun(caveat.reason) };
}

/** A type that the script itself declares appears in no example. */
function showsForeignType(script: Code): boolean {
  const facts = script.texts.some((text) => text.includes("show")) ? script.factsIf(MAY_EXTEND_BASE) : undefined;
  return (facts?.methods ?? []).some((method) => {
    if (!facts || functionOfBase(method, facts.aliases) !== "show") return false;
    let isOwn = false;
    walk(
      new Expr("tuple", typesOf(method.signature).types),
      (node) => void (isOwn ||= node instanceof Sym && facts.defined.has(node.name)),
    );
    return !isOwn;
  });
}

/** `print` and `string` leave out the module of a name that `Main` has. `statements` are those of a preamble. */
export function caveatsOfImports(statements: readonly string[]): Caveat[] {
  const packages = new Set(statements.flatMap((it) => (/^using |:/.test(it) && packageOf(it)) || []));
  return [...packages].map((name) => {
    const bare = (text: string) => text.replaceAll(`${name}.`, "");
    const isQualified = (text: string) => splitAtTail(text).message.includes(`${name}.`);
    return {
      reason: `${SCRIPT} loads ${name} into Main, which decides whether its names print as \`${name}.…\``,
      when: ({ expected, actual }) =>
        isQualified(actual) && bare(actual).startsWith(bare(splitAtTail(expected).message).split("\n[...]", 1)[0]),
    };
  });
}

/** A workflow may give Documenter a display size that this run lacks. */
export function caveatsOfWorkflows(
  texts: readonly string[],
  env: Readonly<Record<string, string | undefined>>,
): Caveat[] {
  const settings = texts.flatMap((text) => [...text.matchAll(/^[ \t]*(LINES|COLUMNS): *["']?(\d+)/gm)]);
  const lacking = new Set(settings.flatMap(([, name, value]) => (env[name] ? [] : `${name}=${value}`)));
  const reason = `a workflow sets the display size; run with ${[...lacking].join(" ")}`;
  return lacking.size > 0 ? [{ reason, when: /[⋮…⋯⋱]/ }] : [];
}
