// What a package's Documenter scripts do to the process before the first doctest runs.
import { splitAtTail } from "../judging/error-tails";
import { changesAPackage } from "../lasting-effects";
import type { Caveat, Seen } from "../model";
import { untilMakeIsRun } from "../remedy";
import { piracyIn } from "./piracy";
import { packageOf } from "./preamble";

const SCRIPT = "the package's Documenter script";

type Effect = Caveat & { readonly cause: RegExp };

export const SEEDED: Caveat = {
  when: /\b(s?p?rand\w*|bitrand|shuffle!?)\(/,
  unless: /\bseed!\(/,
  reason: `${SCRIPT} seeds the random numbers`,
};

const EFFECTS: readonly Effect[] = [
  { cause: /"(LINES|COLUMNS)"/, when: /[⋮…⋯⋱]/, evenIfEqual: true, reason: `${SCRIPT} sets the display size` },
  { cause: /\bsetprecision\(/, when: /big/i, evenIfEqual: true, reason: `${SCRIPT} sets the precision` },
  { cause: /\bENV\[[^\]\n]*\]\s*=[^=]/, when: /\bENV\b/, reason: `${SCRIPT} sets the environment` },
  {
    cause: /\b(disable_logging|global_logger)\([^)]|"JULIA_DEBUG"\]\s*=(?!\s*"?Documenter)/,
    when: /@(debug|info|warn|error)\b|^[┌[] (Debug|Info|Warning|Error):/m,
    reason: `${SCRIPT} sets up logging`,
  },
  { cause: /\bseed!\(/, ...SEEDED },
];

/** These hold whatever the scripts say. */
const IN_ANY_RUN: readonly Caveat[] = [
  {
    when: ({ code }) => /\bMain\.\w|(using|import) (Main|\.\.)/.test(code),
    reason: `${SCRIPT} may define names in Main`,
  },
  { when: /\bsubtypes\(/, engine: "embedded", reason: "the packages that Documenter loads may add subtypes" },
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
  /** The text of all of them. */
  readonly all: string;
  /** The text of those in `docs/`, which do nothing but prepare for Documenter. */
  readonly docs: string;
  /** The statements that the julia engine repeats. */
  readonly preamble: readonly string[];
  /** Whether the package's source has a word. */
  readonly isInSource: (word: string) => boolean;
}

export function caveatsOfScripts({ all, docs, preamble, isInSource }: Scripts): Caveat[] {
  const unrepeated = preamble.reduce((text, statement) => text.replace(statement, ""), all);
  const effects = EFFECTS.filter(({ cause }) => cause.test(all)).map(({ cause, ...caveat }): Caveat => {
    return cause.test(unrepeated) ? caveat : { ...caveat, engine: "embedded" };
  });
  const deeds: Caveat[] = [];
  if (showsForeignType(all)) deeds.push({ reason: `${SCRIPT} defines how values are shown` });
  // What the package never names, such as a library that plots for the manual, has no bearing on its examples.
  const statements = [
    ...docs.matchAll(/^(?!function |using |import |for |if )(?:(?:push|empty|delete|merge)!\()?(\w+!?).*/gm),
  ];
  if (statements.some(([line, word]) => changesAPackage(line) && isInSource(word))) {
    deeds.push({ reason: `${SCRIPT} changes a setting of the package`, engine: "julia" });
  }
  for (const [, name] of unrepeated.matchAll(VARIABLE_SET)) {
    const reason = `${SCRIPT} sets the environment variable ${name}`;
    deeds.push(isInSource(`"${name}"`) ? { reason } : { reason, when: ({ code }) => code.includes(`"${name}"`) });
  }
  return [...effects, ...deeds, ...piracyIn(docs, SCRIPT), ...IN_ANY_RUN, ...WITHOUT_DOCUMENTER].map(namingTheFlag);
}

/** In `ENV["A"] = …` and `withenv("A" => …)`. */
const VARIABLE_SET = /"(\w+)"(?:(?<=\bENV\["\w+")\] *=(?!=)|(?<=\bwithenv\([^]{0,500}) *=>)/g;

/** What the embedded engine alone doubts, any Julia can tell. */
function namingTheFlag(caveat: Caveat): Caveat {
  return caveat.engine === "embedded" ? caveat : { ...caveat, ...untilMakeIsRun(caveat.reason) };
}

/** A type that the script itself declares appears in no example. */
function showsForeignType(script: string): boolean {
  const own = [...script.matchAll(/\bstruct +(\w+)/g)].map(([, name]) => name);
  const definitions = script.match(/^[ \t]*(function\s+)?Base\.show\(.*/gm) ?? [];
  return definitions.some((line) => !line.split(/\W+/).some((word) => own.includes(word)));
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
