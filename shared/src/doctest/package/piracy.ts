// What code that the embedded engine has not run may add to Base: methods, and hints to errors.
import type { Caveat, Seen } from "../model";

const BUILT_IN_TYPE = new RegExp(
  "^(?:Base\\.)?(?:Abstract)?(?:\\d+|U?Int\\d*|Float\\d*|Complex\\w*|Big(?:Int|Float)|Rational|Irrational|Bool|Number|Real" +
    "|Integer|Signed|Unsigned|(?:Sub)?String|Char|Symbol|Regex|Expr|(?:Sub|Bit)?(?:Array|Vector|Matrix)|VecOrMat|N?Tuple" +
    "|NamedTuple|(?:Unit|Step)?Range|Dict|Set|Pair|Missing|Nothing|Function|Type|DataType|Union|Vararg|Any|IO|MIME)$",
);
/** The keyword `function`, `Base.`, the name, and as much of the line as a signature needs from the opening bracket. */
const DEFINITION = /^[ \t]*(?:@\w+ +)*(function +)?(Base\.:?)?(\([^\s()]+\)|[^\s()]+)(\(.{0,500})/gm;
const IMPORT = /^[ \t]*import +Base *[:.]((?:.*,[ \t]*\r?\n)*.*)/gm;
const TYPE_NAME = /(?<=(?:::|<:|\{) *)[\w.]+|\b[A-Z][\w.]*|\$/g;

/** Caveats for each function of Base to which `code` adds a method on built-in types alone. */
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
  return [...pirated].flatMap((name) => {
    const reason = `${who} adds a method to \`Base.${name}\` for built-in types`;
    const when = /^(show|print|summary)$/.test(name) ? undefined : new RegExp(`MethodError|${escaped(name)}`);
    return [
      { reason, when },
      { reason, when: ({ actual }) => unmatchedIn(actual) === name, engine: "embedded", evenIfEqual: true },
    ];
  });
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

/** What loading a package may do to an error that the embedded engine gives. `source` is all its code. */
export function caveatsOfLoading(source: string, hasDependencies: boolean): Caveat[] {
  const who = hasDependencies ? "the package or one that it loads" : "the package";
  const mayExtend = ({ actual, code }: Seen) => {
    const name = unmatchedIn(actual);
    if (name === undefined || isOwnedBy(code, name)) return false;
    return hasDependencies || (/\bBase *[.:]/.test(source) && wordOf(name).test(source));
  };
  const mayHint = ({ expected, actual }: Seen) =>
    /^ERROR: /m.test(actual) && expected.startsWith(actual) && expected.length > actual.length;
  const givesHints = source.includes("register_error_hint");
  const hints: Caveat = {
    reason: `${who} may add a hint to this error`,
    when: (seen) => mayHint(seen) && (givesHints || (hasDependencies && HINTED.test(seen.actual))),
  };
  const methods: Caveat = { reason: `${who} may add the method that is lacking`, when: mayExtend };
  const caveats = [...piracyIn(source, "the package"), methods, ...(givesHints || hasDependencies ? [hints] : [])];
  return caveats.map((caveat) => ({ ...caveat, engine: "embedded" }));
}

/** The errors for which Julia consults `register_error_hint`. */
const HINTED = /^ERROR: (Method|UndefVar|Field|Domain|Inexact|Bounds|Type)Error\b/m;

/** The function or type for which a `MethodError` found no method; empty if the text does not name it. */
function unmatchedIn(output: string): string | undefined {
  const rest = /^ERROR: (?:LoadError: )*MethodError: (.*)/m.exec(output)?.[1];
  if (rest === undefined) return undefined;
  if (rest.startsWith("Cannot `convert`")) return "convert";
  return /^no method matching (?:\w+\.)*([^\s({]+)/.exec(rest)?.[1] ?? "";
}

/** Whether `code` makes `name` a function or type of its own, which no package can know. */
function isOwnedBy(code: string, name: string): boolean {
  const word = escaped(name);
  const defines = new RegExp(`\\b(function|struct) +${word}(?![\\w!.])|(^|; *)${word}\\(.*\\)[^=\\n]*=[^=]`, "m");
  return name !== "" && defines.test(code) && !new RegExp(`\\bimport\\b.*${word}`).test(code);
}

function wordOf(name: string): RegExp {
  return new RegExp(/^\w/.test(name) ? `\\b${escaped(name)}(?![\\w!])` : escaped(name));
}

function escaped(name: string): string {
  return name.replace(/\W/g, "\\$&");
}
