import { Malformation, Refusal, type Scanner } from "./scanner";

export interface Dialect {
  /** The `a` flag: bytes, and classes that know ASCII alone. */
  readonly ascii: boolean;
  /** From PCRE2 10.43 on, `\w` takes combining marks and connectors. */
  readonly marksAreWord: boolean;
}

/** `members` is the inside of a JavaScript class. */
export interface CharacterSet {
  readonly members: string;
  readonly negated: boolean;
}

const HORIZONTAL_SPACE = String.raw`\t \xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`;
export const VERTICAL_SPACE = String.raw`\n-\r\x85\u2028\u2029`;
const UNICODE_SPACE = String.raw`\p{Z}` + HORIZONTAL_SPACE + VERTICAL_SPACE;

/** What marks the page: of the format characters, all but six. */
const VISIBLE = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\xad\u0600-\u0605\u06dd\u070f\u08e2\u200b-\u200f\u202a-\u202e\u2060-\u2064\u206a-\u206f\ufeff\ufff9-\ufffb\u{110bd}\u{110cd}\u{13430}-\u{13438}\u{1bca0}-\u{1bca3}\u{1d173}-\u{1d17a}\u{e0001}\u{e0020}-\u{e007f}`;

/** Each POSIX class in ASCII, and with Unicode properties. */
const POSIX_CLASSES = new Map<string, readonly [string, string]>([
  ["alnum", ["0-9A-Za-z", String.raw`\p{L}\p{N}`]],
  ["alpha", ["A-Za-z", String.raw`\p{L}`]],
  ["ascii", [String.raw`\x00-\x7f`, String.raw`\x00-\x7f`]],
  ["blank", [String.raw`\t `, HORIZONTAL_SPACE]],
  ["cntrl", [String.raw`\x00-\x1f\x7f`, String.raw`\p{Cc}`]],
  ["digit", ["0-9", String.raw`\p{Nd}`]],
  ["graph", ["!-~", VISIBLE]],
  ["lower", ["a-z", String.raw`\p{Ll}`]],
  ["print", [" -~", String.raw`${VISIBLE}\p{Zs}\u180e`]],
  ["punct", [String.raw`!-\/:-@\[-\x60\{-~`, String.raw`\p{P}\x24+<=>\x5e\x60\x7c~`]],
  ["space", [String.raw`\t-\r `, UNICODE_SPACE]],
  ["upper", ["A-Z", String.raw`\p{Lu}`]],
  ["xdigit", ["0-9A-Fa-f", "0-9A-Fa-f"]],
]);
const SPECIAL_PROPERTIES = new Map([
  ["Any", String.raw`\p{Any}`],
  ["L&", String.raw`\p{LC}`],
  ["Xan", String.raw`\p{L}\p{N}`],
  ["Xsp", UNICODE_SPACE],
  ["Xps", UNICODE_SPACE],
]);
const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const DEPENDS_ON_CASE = /\\p\{L[lutC]\}/;

export function wordMembers({ ascii, marksAreWord }: Dialect): string {
  if (ascii) return "0-9A-Za-z_";
  return marksAreWord ? String.raw`\p{L}\p{N}\p{Mn}\p{Pc}` : String.raw`\p{L}\p{N}_`;
}

export function literal(point: number): string {
  const char = String.fromCodePoint(point);
  return /[0-9A-Za-z_ ]/.test(char) ? char : `\\u{${point.toString(16)}}`;
}

export function setSource({ members, negated }: CharacterSet, caseless: boolean): string {
  // PCRE's versions disagree on whether `i` reaches into properties.
  if (caseless && DEPENDS_ON_CASE.test(members)) throw new Refusal("a case property in a caseless pattern");
  return `[${negated ? "^" : ""}${members}]`;
}

function posixMembers(name: string, dialect: Dialect): string {
  const members = name === "word" ? wordMembers(dialect) : POSIX_CLASSES.get(name)?.[dialect.ascii ? 0 : 1];
  if (members === undefined) throw new Refusal(`the class [:${name}:]`);
  return members;
}

function propertyMembers(name: string): string {
  const special = SPECIAL_PROPERTIES.get(name);
  if (special) return special;
  if (/^[CLMNPSZ][a-z]?$/.test(name)) return `\\p{${name}}`;
  if (/^[A-Z][A-Za-z_]+$/.test(name)) return `\\p{Script=${name}}`;
  throw new Refusal(`the property ${name}`);
}

/** Reads `\d`, `\p{L}` and their kin. */
export function readSetEscape(scanner: Scanner, dialect: Dialect): CharacterSet | undefined {
  const property = scanner.match(/\\([pP])(?:\{(\^?)([^}]*)\}|([A-Z]))/y);
  if (property) {
    return { members: propertyMembers(property[3] ?? property[4]), negated: (property[1] === "P") !== !!property[2] };
  }
  const letter = scanner.match(/\\([dswhv])/iy)?.[1];
  if (!letter) return undefined;
  const kind = letter.toLowerCase();
  const posixName = kind === "d" ? "digit" : kind === "s" ? "space" : "word";
  const members = kind === "h" ? HORIZONTAL_SPACE : kind === "v" ? VERTICAL_SPACE : posixMembers(posixName, dialect);
  return { members, negated: letter !== kind };
}

/** Reads one character, escaped or not. Julia asks PCRE for JavaScript's `\x` and `\u`. */
export function readCharacter(scanner: Scanner): number {
  if (scanner.quoting || !scanner.take("\\")) return scanner.next();
  const hexadecimal = scanner.match(/x[\da-fA-F]{2}|u[\da-fA-F]{4}/y);
  if (hexadecimal) return parseInt(hexadecimal[0].slice(1), 16);
  const octal = scanner.match(/(0[0-7]{0,2}|[1-3][0-7]{2})|o\{([0-7]{1,6})\}/y);
  if (octal) return parseInt(octal[1] ?? octal[2], 8);
  const control = scanner.match(/c([ -~])/y);
  if (control) return control[1].toUpperCase().charCodeAt(0) ^ 0x40;
  const point = scanner.next();
  const char = String.fromCodePoint(point);
  if (char in CONTROL_ESCAPES) return CONTROL_ESCAPES[char];
  if (/[0-9A-Za-z]/.test(char)) throw new Refusal(`the escape \\${char}`);
  return point;
}

/** Spells out both cases of the ASCII letters from `low` to `high`, for where JavaScript's `i` flag cannot serve. */
export function caselessRange(low: number, high: number, { ascii }: Dialect): string {
  if (high > 0x7f && !ascii) throw new Refusal("letters outside ASCII in a partly caseless pattern");
  let members = "";
  for (let upper = 0x41; upper <= 0x5a; upper++) {
    if (![upper, upper + 0x20].some((point) => low <= point && point <= high)) continue;
    members += String.fromCharCode(upper, upper + 0x20);
    // The Kelvin sign and the long s are further cases of k and s.
    if (!ascii) members += upper === 0x4b ? "\u212a" : upper === 0x53 ? "\u017f" : "";
  }
  return `${literal(low)}-${literal(high)}${members}`;
}

/** Reads a class from after its `[`. With `spellCases` the result ignores case by itself. */
export function readClass(scanner: Scanner, dialect: Dialect, caseless: boolean, spellCases: boolean): string {
  if (scanner.match(/:[a-z]+:\]|\[:[<>]:\]/y)) throw new Refusal("a POSIX class outside brackets");
  const negated = scanner.take("^");
  const complements: string[] = [];
  let members = "";
  for (let first = true; ; first = false) {
    scanner.skipQuoteMarks();
    if (scanner.done) throw new Malformation("an unfinished construct", "missing terminating ] for character class");
    if (!first && !scanner.quoting && scanner.take("]")) break;
    const set = scanner.quoting ? undefined : readClassSet(scanner, dialect, caseless);
    if (set) {
      if (scanner.sees("-") && !scanner.sees("-]")) throw new Refusal("a range that starts with a class");
      if (set.negated) complements.push(setSource(set, caseless));
      else members += set.members;
      continue;
    }
    const low = readClassCharacter(scanner);
    scanner.skipQuoteMarks();
    const isRange = !scanner.quoting && !scanner.sees("-]") && scanner.take("-");
    if (isRange && scanner.sees("[:")) throw new Refusal("a range that ends with a class");
    const high = isRange ? readClassCharacter(scanner) : low;
    if (high < low) throw new Refusal("a range out of order");
    members += spellCases ? caselessRange(low, high, dialect) : `${literal(low)}-${literal(high)}`;
  }
  if (complements.length === 0) return setSource({ members, negated }, caseless);
  const union = [setSource({ members, negated: false }, caseless), ...complements].join("|");
  return `(?:(?${negated ? "!" : "="}${union})[^])`;
}

function readClassSet(scanner: Scanner, dialect: Dialect, caseless: boolean): CharacterSet | undefined {
  const posix = scanner.match(/\[:(\^?)([a-z]+):\]/y);
  if (!posix) return readSetEscape(scanner, dialect);
  const name = caseless && dialect.ascii && /^(upper|lower)$/.test(posix[2]) ? "alpha" : posix[2];
  return { members: posixMembers(name, dialect), negated: posix[1] === "^" };
}

function readClassCharacter(scanner: Scanner): number {
  return !scanner.quoting && scanner.take("\\b") ? 8 : readCharacter(scanner);
}
