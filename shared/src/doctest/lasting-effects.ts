// Documenter runs every sandbox in one process, with the package loaded. What code does to that process outlasts its
// module, and a sandbox that runs by itself does not see it.
import type { Block, Caveat, ParsedDocument, Sandbox } from "./model";
import { piracyIn } from "./package/piracy";

/** These look like changes to a package's settings or registries. */
const PACKAGE_SETTINGS = [
  /(?<![\w.])(\w+\.)*((re)?set(?!index|diff|field|prop|precision|rounding|docmeta)|(un)?register|(en|dis)able)\w*!?\(/,
  /(?<![\w.])(\w+\.)*(use|activate|configure)\w*!\(/,
  /\b(push|empty|delete|merge)!\([A-Z]\w*\./,
  /(?<![\w.])(?!Base\.)[A-Z]\w*\.[\w.]+(\[[^\]\n]*\])? *=[^=]/,
];

export function changesAPackage(code: string): boolean {
  return PACKAGE_SETTINGS.some((pattern) => pattern.test(code));
}

const CHANGES_FILES =
  /(?<![\w.])(?:\w+\.)?(?:(?:write(?:dlm)?|touch|mv|cp|rm|mkdir|mkpath|symlink|truncate|chmod|serialize|save|download|run)\((?!(?:io|stdout|stderr|buf\w*)\b)|open\(.*(?:"[wa]\+?"|"r\+"|\b(?:write|append|truncate) *=))/;

/** A sandbox that makes such a setting itself does not rest on that of another. */
interface Setting extends Omit<Caveat, "reason"> {
  readonly cause: RegExp;
  /** Completes the reason. */
  readonly deed: string;
  /** Doing it again neither undoes it nor makes up for it. */
  readonly persists?: boolean;
}

const SETTINGS: readonly Setting[] = [
  // With `do` or a function, the setting is put back.
  {
    cause: /\bset(precision|rounding)\((?!.{0,500}(\bdo\b|->))/,
    when: /big/i,
    evenIfEqual: true,
    deed: "sets how BigFloat computes",
  },
  {
    cause: /\b(disable_logging|global_logger)\([^)]/,
    when: /@(debug|info|warn|error)\b/,
    evenIfEqual: true,
    deed: "sets up logging",
  },
  { cause: /\bENV\[[^\]\n]*\] *=[^=]/, when: /\bENV\b/, deed: "sets the environment" },
  {
    cause: /\bcd\((?!.{0,500}(\bdo\b|->))/,
    when: /\b(pwd|abspath|readdir|is(file|dir|path))\(/,
    deed: "changes folder",
  },
  { cause: /@eval +Main\b|eval\(Main\b|\bMain\.eval\(/, when: /\bMain\.\w|\.\.\w/, deed: "defines names in Main" },
  // The embedded engine doubts random numbers and absent files by itself.
  {
    cause: /\bseed!\(/,
    when: /\b(s?p?rand\w*|bitrand|shuffle!?)\(/,
    unless: /\bseed!\(|RNG|Twister|Xoshiro/,
    engine: "julia",
    deed: "seeds the random numbers",
  },
  {
    cause: /\b(write|touch|mkdir|mkpath)\("|\bopen\("[^"]*", *"[wa]/,
    when: /No such file or directory|ENOENT|\b(is(file|dir|path)|readdir|filesize)\(/,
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

/** A quick test that spares parsing most pages. */
export function mayHaveLastingEffects(text: string): boolean {
  return /\bBase[.:]/.test(text) || SETTINGS.some(({ cause }) => cause.test(text));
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
  private readonly causes: Sandbox[] = [];
  private readonly persisting = new Set<Caveat>();
  private readonly alternating: ReadonlySet<Sandbox>;

  /** `who` names the blocks in the reasons. */
  constructor({ sandboxes }: ParsedDocument, who = "another block") {
    this.alternating = alternatingAmong(sandboxes);
    const codes = sandboxes.map(({ blocks }) => blocks.map(codeOf).join("\n"));
    const all = codes.join("\n");
    const settings = SETTINGS.filter(({ cause }) => cause.test(all)).map(({ cause, deed, persists, ...rest }) => {
      // A setting that is made twice may have been put back.
      const stays = rest.evenIfEqual && (persists || all.match(new RegExp(cause, "g"))?.length === 1);
      const caveat = { unless: persists ? undefined : cause, ...rest, evenIfEqual: stays, reason: `${who} ${deed}` };
      if (persists) this.persisting.add(caveat);
      return { cause, caveat };
    });
    sandboxes.forEach((sandbox, at) => {
      const made = settings.filter(({ cause }) => cause.test(codes[at])).map(({ caveat }) => caveat);
      const caveats = [...made, ...piracyIn(codes[at], who), ...(changesAPackage(codes[at]) ? [OUT_OF_ORDER] : [])];
      if (caveats.length > 0) this.causes.push(sandbox);
      for (const caveat of caveats) this.note(caveat, sandbox);
    });
  }

  /** For another document, which may run before or after this one. */
  get caveats(): Caveat[] {
    return [...this.effects.values()].flatMap(({ caveat }) => inAnyOrder(caveat));
  }

  /** The sandboxes of a page that Julia has to run before this one, even if nobody asked for their verdicts. */
  before(sandbox: Sandbox): Sandbox[] {
    return sandbox.blocks[0].docstring ? [] : this.causes.filter((other) => lastStartOf(other) < startOf(sandbox));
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

function codeOf({ examples, options }: Block): string {
  return [options.setup ?? "", ...examples.map(({ input }) => input), options.teardown ?? ""].join("\n");
}

/** No author can count on what runs in no fixed order, so it casts no doubt on a pass. */
function inAnyOrder(caveat: Caveat): Caveat[] {
  return caveat === OUT_OF_ORDER ? [] : [{ ...caveat, evenIfEqual: false }];
}
