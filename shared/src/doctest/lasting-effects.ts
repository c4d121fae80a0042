// Documenter runs every sandbox in one process, with the package loaded. What code does to that process outlasts its
// module, and a sandbox that runs by itself does not see it.
import type { Block, Caveat, ParsedDocument, Sandbox } from "./model";

/** `deed` completes the reason. A sandbox that makes such a setting itself does not rest on that of another. */
const SETTINGS: readonly (Omit<Caveat, "reason"> & { readonly cause: RegExp; readonly deed: string })[] = [
  // With `do` or a function, the setting is put back.
  { cause: /\bset(precision|rounding)\((?!.{0,500}(\bdo\b|->))/, when: /big/i, deed: "sets how BigFloat computes" },
  { cause: /\b(disable_logging|global_logger)\([^)]/, when: /@(debug|info|warn|error)\b/, deed: "sets up logging" },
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
];

const BUILT_IN_TYPE = new RegExp(
  "^(?:Base\\.)?(?:Abstract)?(?:\\d+|U?Int\\d*|Float\\d*|Complex\\w*|Big(?:Int|Float)|Rational|Irrational|Bool|Number|Real" +
    "|Integer|Signed|Unsigned|(?:Sub)?String|Char|Symbol|Regex|Expr|(?:Sub|Bit)?(?:Array|Vector|Matrix)|VecOrMat|N?Tuple" +
    "|NamedTuple|(?:Unit|Step)?Range|Dict|Set|Pair|Missing|Nothing|Function|Type|DataType|Union|Vararg|Any|IO|MIME)$",
);
/** The keyword `function`, `Base.`, the name, and as much of the line as a signature needs from the opening bracket. */
const DEFINITION = /^[ \t]*(?:@\w+ +)*(function +)?(Base\.:?)?(\([^\s()]+\)|[^\s()]+)(\(.{0,500})/gm;
const IMPORT = /^[ \t]*import +Base *[:.]((?:.*,[ \t]*\r?\n)*.*)/gm;
const TYPE_NAME = /(?<=(?:::|<:|\{) *)[\w.]+|\b[A-Z][\w.]*|\$/g;

export interface LastingEffect {
  readonly caveat: Caveat;
  readonly causedBy: Set<Sandbox>;
  /** Where the first of those starts. */
  readonly start: number;
}

/** A quick test that spares parsing most pages. */
export function mayHaveLastingEffects(text: string): boolean {
  return /\bBase[.:]/.test(text) || SETTINGS.some(({ cause }) => cause.test(text));
}

/** What the blocks of a document may leave behind. `who` names them in the reasons. */
export function effectsIn({ sandboxes }: ParsedDocument, who = "another block"): LastingEffect[] {
  const effects = new Map<string, LastingEffect>();
  for (const sandbox of sandboxes) {
    for (const block of sandbox.blocks) {
      for (const caveat of caveatsAfter(block, who)) {
        const effect = effects.get(caveat.reason) ?? {
          caveat,
          causedBy: new Set(),
          start: sandbox.blocks[0].span.start,
        };
        effect.causedBy.add(sandbox);
        effects.set(caveat.reason, effect);
      }
    }
  }
  return [...effects.values()];
}

/** The effects that other sandboxes may have on this one. A page runs in order; docstrings run in no fixed order. */
export function caveatsFor(sandbox: Sandbox, effects: readonly LastingEffect[]): Caveat[] {
  const last = sandbox.blocks[sandbox.blocks.length - 1];
  return effects
    .filter(({ causedBy, start }) => !causedBy.has(sandbox) && (last.docstring || start < last.span.start))
    .map(({ caveat }) => caveat);
}

function caveatsAfter({ examples, options }: Block, who: string): Caveat[] {
  const code = [options.setup ?? "", ...examples.map(({ input }) => input)].join("\n");
  const settings = SETTINGS.filter(({ cause }) => cause.test(code));
  return [
    ...settings.map(({ cause, deed, ...rest }) => ({ unless: cause, ...rest, reason: `${who} ${deed}` })),
    ...piracyIn(code, who),
  ];
}

/** One caveat for each function of Base to which `code` adds a method on built-in types alone. */
export function piracyIn(code: string, who: string): Caveat[] {
  if (!code.includes("Base")) return [];
  const bare = (name: string) => name.replace(/^(Base\.)?:?\(?|\)$/g, "");
  const imported = new Set([...code.matchAll(IMPORT)].flatMap(([, list]) => list.split(/[\s,]+/).map(bare)));
  const pirated = new Set<string>();
  for (const [, keyword, qualifier, written, rest] of code.matchAll(DEFINITION)) {
    const name = bare(written);
    if (!qualifier && !(imported.has(name) && rest.includes("::"))) continue;
    const signature = signatureIn(rest, keyword !== undefined);
    // Examples are shown as plain text only.
    if (signature && hasBuiltInTypesAlone(signature) && !/MIME"(?!text\/plain)/.test(signature)) pirated.add(name);
  }
  return [...pirated].map((name) => ({
    reason: `${who} adds a method to \`Base.${name}\` for built-in types`,
    when: /^(show|print|summary)$/.test(name) ? undefined : new RegExp(`MethodError|${name.replace(/\W/g, "\\$&")}`),
  }));
}

/** The arguments and `where` clause that `line` starts with, if they end on it and belong to a definition. */
function signatureIn(line: string, afterKeyword: boolean): string | undefined {
  let depth = 0;
  const closer = [...line.matchAll(/[()]/g)].find(([bracket]) => (depth += bracket === "(" ? 1 : -1) === 0);
  if (!closer) return undefined;
  const [, clause = "", equals] = /^( +where [^=]*)? *(=(?![=>]))?/.exec(line.slice(closer.index + 1)) ?? [];
  return afterKeyword || equals ? line.slice(0, closer.index + 1) + clause : undefined;
}

function hasBuiltInTypesAlone(signature: string): boolean {
  const variables = new Set(signature.match(/(?<=\bwhere (?:.*[{,] *)?)\w+/g));
  const types = signature.replace(/"[^"]*"/g, "").match(TYPE_NAME) ?? [];
  return types.every((type) => variables.has(type) || BUILT_IN_TYPE.test(type));
}
