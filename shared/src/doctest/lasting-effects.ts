// Documenter runs every sandbox in one process, with the package loaded. What code does to that process outlasts its
// module, and a sandbox that runs by itself does not see it.
import { isExpr, type Node } from "../syntax/tree";
import type { Block, Caveat, ParsedDocument, Sandbox } from "./model";
import {
  CHANGES_A_PACKAGE,
  isForGood,
  LOGS,
  NAMES_IN_MAIN,
  SEEDS,
  SETS_ENVIRONMENT,
  SETS_UP_LOGGING,
  whenBig,
  whenEnvironment,
  whenRandom,
} from "./package/deeds";
import { mayHavePiracy, piracyIn } from "./package/piracy";
import { anyOf, calling, Code, inExample, inSandbox, naming, type Sign } from "./reading/julia-code";
import type { Call } from "./reading/julia-facts";
import { pathOf } from "./reading/julia-names";

const isText = (node: Node | undefined) => typeof node === "string" || isExpr(node, "string");
const isStream = (node: Node | undefined) => /^(io|stdout|stderr|buf\w*)$/.test(pathOf(node)?.[0] ?? "");

function opensToWrite({ args, keywords }: Call): boolean {
  const hasMode = args.slice(1).some((mode) => typeof mode === "string" && /^([wa]\+?|r\+)$/.test(mode));
  return hasMode || ["write", "append", "truncate"].some((name) => keywords.has(name));
}

const CHANGES_FILES = anyOf(
  calling(
    /write(?:dlm)?|touch|mv|cp|rm|mkdir|mkpath|symlink|truncate|chmod|serialize|save|download|run/,
    ({ args }) => !isStream(args[0]),
  ),
  calling(/open/, opensToWrite),
);

const WRITES_A_NAMED_FILE = anyOf(
  calling(/write|touch|mkdir|mkpath/, ({ args }) => isText(args[0])),
  calling(/open/, (call) => isText(call.args[isForGood(call) ? 0 : 1]) && opensToWrite(call)),
);

const EVALUATES_IN_MAIN: Sign = {
  hint: /\beval\b[^]{0,200}\bMain\b|\bMain\.@?eval\b|=\s*Main\b(?!\.)|\bMain +as\b/,
  count: (facts) =>
    facts.calls.filter(
      ({ name, path, args }) =>
        /^@?eval$/.test(name) && (args.length > 1 ? facts.pathOf(args[0]) : path)?.[0] === "Main",
    ).length,
};

/** A sandbox that makes such a setting itself does not rest on that of another. */
interface Setting extends Omit<Caveat, "reason"> {
  readonly cause: Sign;
  /** Completes the reason. */
  readonly deed: string;
  /** Doing it again neither undoes it nor makes up for it. */
  readonly persists?: boolean;
}

const SETTINGS: readonly Setting[] = [
  {
    cause: calling(/setprecision|setrounding/, isForGood),
    when: whenBig,
    evenIfEqual: true,
    deed: "sets how BigFloat computes",
  },
  { cause: SETS_UP_LOGGING, when: inExample(LOGS), evenIfEqual: true, deed: "sets up logging" },
  { cause: SETS_ENVIRONMENT, when: whenEnvironment, deed: "sets the environment" },
  {
    cause: calling(/cd/, isForGood),
    when: inExample(calling(/pwd|abspath|readdir|is(?:file|dir|path)/)),
    deed: "changes folder",
  },
  { cause: EVALUATES_IN_MAIN, when: inExample(NAMES_IN_MAIN, /\bMain\.\w/), deed: "defines names in Main" },
  // The embedded engine doubts random numbers and absent files by itself.
  {
    cause: SEEDS,
    when: whenRandom,
    unless: inSandbox(anyOf(SEEDS, naming(/RNG|Twister|Xoshiro/))),
    engine: "julia",
    deed: "seeds the random numbers",
  },
  {
    cause: WRITES_A_NAMED_FILE,
    when: inExample(calling(/is(?:file|dir|path)|readdir|filesize/), /No such file or directory|ENOENT/),
    engine: "julia",
    deed: "writes a file",
  },
  // The embedded engine keeps each sandbox's writes to itself.
  {
    cause: CHANGES_FILES,
    when: ({ readsFiles }) => readsFiles === true,
    evenIfEqual: true,
    persists: true,
    engine: "embedded",
    deed: "may change a file that this one reads",
  },
];

const OUT_OF_ORDER: Caveat = {
  reason: "blocks of different labels alternate, and one of them may change a setting of a package",
  engine: "julia",
};

/** A fence up to the next that is written just like it, or else to the end: never less than its block. */
const DOCTEST_FENCE = /^([^`~\n]*(?:`{3,}|~{3,}))[ \t]*(?:jldoctest|@meta)[^]*?(?:\n\1\r?\n|(?![^]))/gm;

/** A quick test that spares parsing most pages. */
export function mayHaveLastingEffects(page: string): boolean {
  const code = page.match(DOCTEST_FENCE)?.join("") ?? "";
  return mayHavePiracy(code) || SETTINGS.some(({ cause }) => cause.hint.test(code));
}

/** The sandboxes that cause a caveat. */
interface Effect {
  readonly caveat: Caveat;
  readonly causes: Set<Sandbox>;
  /** Where the last block starts of the one that is over first. */
  firstOver: number;
  /** One of them alternates with another sandbox. */
  alternates: boolean;
}

/** What the blocks of one document may leave behind for each other. */
export class LastingEffects {
  private readonly effects = new Map<string, Effect>();
  private readonly codes: ReadonlyMap<Sandbox, Code>;
  private readonly causes = new Set<Sandbox>();
  private toRunFirst: readonly Sandbox[] | undefined;
  private readonly persisting = new Set<Caveat>();
  private readonly alternating: ReadonlySet<Sandbox>;

  /** `who` names the blocks in the reasons. */
  constructor({ sandboxes }: ParsedDocument, who = "another block") {
    this.alternating = alternatingAmong(sandboxes);
    this.codes = new Map(sandboxes.map((sandbox) => [sandbox, new Code(sandbox.blocks.flatMap(codeOf))]));
    const codes = [...this.codes.values()];
    const all = codes.flatMap(({ texts }) => texts).join("\n");
    const settings = SETTINGS.filter(({ cause }) => cause.hint.test(all)).map(({ cause, deed, persists, ...rest }) => {
      // A setting that is made twice may have been put back.
      const stays = rest.evenIfEqual && (persists || codes.reduce((sum, code) => sum + code.count(cause), 0) === 1);
      const unless = persists ? undefined : inSandbox(cause);
      const caveat = { unless, ...rest, evenIfEqual: stays, reason: `${who} ${deed}` };
      if (persists) this.persisting.add(caveat);
      return { cause, caveat };
    });
    for (const [sandbox, code] of this.codes) {
      const made = settings.filter(({ cause }) => code.shows(cause)).map(({ caveat }) => caveat);
      const isOutOfOrder = this.alternating.has(sandbox) && code.shows(CHANGES_A_PACKAGE);
      const caveats = [...made, ...piracyIn(code, who), ...(isOutOfOrder ? [OUT_OF_ORDER] : [])];
      if (caveats.length > 0) this.causes.add(sandbox);
      for (const caveat of caveats) this.note(caveat, sandbox);
    }
  }

  /** For another document, which may run before or after this one. */
  get caveats(): Caveat[] {
    return [...this.effects.values()].flatMap(({ caveat }) => inAnyOrder(caveat));
  }

  /** The sandboxes of a page that Julia has to run before this one, even if nobody asked for their verdicts. */
  before(sandbox: Sandbox): Sandbox[] {
    if (sandbox.blocks[0].docstring) return [];
    this.toRunFirst ??= [...this.codes].flatMap(([it, code]) =>
      this.causes.has(it) || code.shows(CHANGES_A_PACKAGE) ? it : [],
    );
    return this.toRunFirst.filter((other) => lastStartOf(other) < startOf(sandbox));
  }

  caveatsFor(sandbox: Sandbox): Caveat[] {
    return [...this.effects.values()].flatMap(({ caveat, causes, firstOver, alternates }): Caveat[] => {
      const isOutOfOrder = alternates && this.alternating.has(sandbox);
      if (caveat === OUT_OF_ORDER) return isOutOfOrder ? [caveat] : [];
      if (causes.has(sandbox) && (!this.persisting.has(caveat) || causes.size === 1)) return [];
      const isBetween = this.persisting.has(caveat) && isOutOfOrder;
      if (sandbox.blocks[0].docstring || isOutOfOrder) return isBetween ? [caveat] : inAnyOrder(caveat);
      // Julia has run the cause by then.
      return firstOver < startOf(sandbox) ? [{ engine: "embedded", ...caveat }] : [];
    });
  }

  private note(caveat: Caveat, sandbox: Sandbox): void {
    const key = `${caveat.reason} ${caveat.evenIfEqual}`;
    const effect = this.effects.get(key) ?? { caveat, causes: new Set(), firstOver: Infinity, alternates: false };
    this.effects.set(key, effect);
    effect.causes.add(sandbox);
    effect.firstOver = Math.min(effect.firstOver, lastStartOf(sandbox));
    effect.alternates ||= this.alternating.has(sandbox);
  }
}

const startOf = ({ blocks }: Sandbox) => blocks[0].span.start;
const lastStartOf = ({ blocks }: Sandbox) => blocks[blocks.length - 1].span.start;

/** Where their blocks take turns, no sandbox can be run whole for the sake of another. */
function alternatingAmong(sandboxes: readonly Sandbox[]): Set<Sandbox> {
  const alternating = new Set<Sandbox>();
  let longest: Sandbox | undefined;
  for (const sandbox of sandboxes) {
    if (longest && startOf(sandbox) < lastStartOf(longest)) alternating.add(sandbox).add(longest);
    if (!longest || lastStartOf(sandbox) > lastStartOf(longest)) longest = sandbox;
  }
  return alternating;
}

function codeOf({ examples, options }: Block): string[] {
  return [options.setup ?? "", ...examples.map(({ input }) => input), options.teardown ?? ""].filter(
    (text) => text !== "",
  );
}

/** No author can count on what runs in no fixed order, so it casts no doubt on a pass. */
function inAnyOrder(caveat: Caveat): Caveat[] {
  return caveat === OUT_OF_ORDER ? [] : [{ ...caveat, evenIfEqual: false }];
}
