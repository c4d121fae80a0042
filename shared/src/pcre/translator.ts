import {
  caselessRange,
  type Dialect,
  literal,
  readCharacter,
  readClass,
  readSetEscape,
  setSource,
  VERTICAL_SPACE,
  wordMembers,
} from "./characters";
import { Malformation, Refusal, Scanner } from "./scanner";

export interface Translation {
  readonly source: string;
  readonly flags: string;
  readonly groupCount: number;
  /** The number of each named group. */
  readonly groupNames: ReadonlyMap<string, number>;
  /** False where only whole matches agree: PCRE keeps a capture from an earlier or empty round of a repetition. */
  readonly exactCaptures: boolean;
}

/** A translated part of the pattern, with the fewest and the most characters that it can match. */
interface Piece {
  readonly source: string;
  readonly min: number;
  readonly max: number;
  /** It may match nothing although it could match something. */
  readonly reluctant?: boolean;
  readonly assertion?: boolean;
}

const MAX_GROUP_DEPTH = 200;
const MAX_REPEAT = 65_535;
const one = (source: string): Piece => ({ source, min: 1, max: 1 });
const assertion = (source: string): Piece => ({ source, min: 0, max: 0, assertion: true });

export function translate(pattern: string, flags: string, dialect: Dialect): Translation {
  return new Translator(pattern, flags, dialect).translate();
}

/** JavaScript's `m` and `s` flags know more line ends than PCRE does, so anchors and dots are spelt out. */
class Translator {
  private readonly scanner: Scanner;
  private options: Set<string>;
  /** The whole pattern ignores case, by JavaScript's flag. */
  private readonly caseless: boolean;
  private readonly groupNames = new Map<string, number>();
  /** The groups that have surely matched when the present point is reached. */
  private settled = new Set<number>();
  private groupCount = 0;
  private atomicCount = 0;
  private depth = 0;
  private lookbehinds = 0;
  private exactCaptures = true;
  private refersBack = false;

  constructor(
    pattern: string,
    flags: string,
    private readonly dialect: Dialect,
  ) {
    this.scanner = new Scanner(pattern);
    this.options = new Set(flags + (this.scanner.match(/\(\?([imsx]+)\)/y)?.[1] ?? ""));
    this.caseless = this.options.has("i") && !dialect.ascii && !/\(\?[a-z]*-[a-z]*i/.test(pattern);
  }

  translate(): Translation {
    const { source } = this.alternatives();
    if (!this.scanner.done) throw new Malformation("an unmatched parenthesis");
    if (this.refersBack && !this.exactCaptures) throw new Refusal("a reference to a repeated group");
    const { groupCount, groupNames, exactCaptures } = this;
    return { source, flags: this.caseless ? "iu" : "u", groupCount, groupNames, exactCaptures };
  }

  private get spellsCases(): boolean {
    return this.options.has("i") && !this.caseless;
  }

  private alternatives(fixedLength = false): Piece {
    const before = this.settled;
    const branches: Piece[] = [];
    do {
      this.settled = new Set(before);
      branches.push(this.sequence());
    } while (this.scanner.take("|"));
    if (branches.length > 1) this.settled = before;
    if (fixedLength && branches.some(({ min, max }) => min !== max))
      throw new Refusal("a lookbehind of varying length");
    return {
      source: branches.map((branch) => branch.source).join("|"),
      min: branches.reduce((least, branch) => Math.min(least, branch.min), Infinity),
      max: branches.reduce((most, branch) => Math.max(most, branch.max), 0),
      reluctant: branches.some(
        (branch, index) => branch.reluctant || (branch.min === 0 && index < branches.length - 1),
      ),
    };
  }

  private sequence(): Piece {
    const { scanner } = this;
    const whole = { source: "", min: 0, max: 0, reluctant: false };
    for (this.skipIgnored(); !scanner.done; this.skipIgnored()) {
      if (!scanner.quoting && (scanner.sees("|") || scanner.sees(")"))) break;
      const piece = this.repetition();
      whole.source += piece.source;
      whole.min += piece.min;
      whole.max += piece.max;
      whole.reluctant ||= piece.reluctant ?? false;
    }
    return { ...whole, reluctant: whole.reluctant && whole.min === 0 };
  }

  private skipIgnored(): void {
    const { scanner } = this;
    do scanner.skipQuoteMarks();
    while (
      !scanner.quoting &&
      (scanner.match(/\(\?#[^)]*\)/y) || (this.options.has("x") && scanner.match(/[\t-\r ]+|#[^\n]*/y)))
    );
  }

  private repetition(): Piece {
    const firstGroup = this.groupCount + 1;
    const piece = this.atom();
    this.skipIgnored();
    const bounds = this.scanner.quoting ? undefined : this.quantifier();
    if (!bounds) return piece;
    const [low, high] = bounds;
    if (piece.assertion) throw new Refusal("a repeated assertion");
    if (low === 0 && high === 1 && piece.min === 0) return this.optional(piece, firstGroup);
    // After an empty round PCRE moves on, whereas JavaScript looks for a longer one.
    if (piece.reluctant && high > low) throw new Refusal("a repeated group that prefers to match nothing");
    for (let group = firstGroup; group <= this.groupCount; group++) {
      if (piece.min === 0 || (high > 1 && !this.settled.has(group))) this.exactCaptures = false;
      if (low === 0) this.settled.delete(group);
    }
    const lazy = this.scanner.take("?");
    const repeated = {
      source: `${piece.source}{${low},${high === Infinity ? "" : high}}${lazy ? "?" : ""}`,
      min: piece.min * low,
      max: piece.max === 0 || high === 0 ? 0 : piece.max * high,
      reluctant: piece.reluctant || (lazy && piece.min * low === 0),
    };
    return !lazy && this.scanner.take("+") ? this.atomic(repeated) : repeated;
  }

  /** JavaScript's `?` refuses an empty round, which an alternation does not. */
  private optional(piece: Piece, firstGroup: number): Piece {
    for (let group = firstGroup; group <= this.groupCount; group++) this.settled.delete(group);
    const lazy = this.scanner.take("?");
    const either = {
      ...piece,
      source: lazy ? `(?:|${piece.source})` : `(?:${piece.source}|)`,
      reluctant: lazy || piece.reluctant,
    };
    return !lazy && this.scanner.take("+") ? this.atomic(either) : either;
  }

  private quantifier(): [number, number] | undefined {
    const { scanner } = this;
    if (scanner.take("*")) return [0, Infinity];
    if (scanner.take("+")) return [1, Infinity];
    if (scanner.take("?")) return [0, 1];
    const counted = scanner.match(/\{(\d+)(,(\d*))?\}/y);
    if (!counted) {
      if (scanner.match(/\{[ ,]*\d[ ,\d]*\}/y)) throw new Refusal("a count that PCRE's versions read differently");
      return undefined;
    }
    const low = Number(counted[1]);
    const high = counted[2] === undefined ? low : counted[3] === "" ? Infinity : Number(counted[3]);
    if (high < low || (high === Infinity ? low : high) > MAX_REPEAT) throw new Refusal("a count out of range");
    return [low, high];
  }

  /** A lookahead never gives back what it matched. */
  private atomic(piece: Piece): Piece {
    if (this.lookbehinds > 0) throw new Refusal("an atomic group in a lookbehind");
    const name = `a${++this.atomicCount}`;
    return { ...piece, source: `(?:(?=(?<${name}>${piece.source}))\\k<${name}>)` };
  }

  private atom(): Piece {
    const { scanner, options } = this;
    if (scanner.quoting) return this.character();
    if (this.quantifier()) throw new Refusal("a quantifier with nothing to repeat");
    if (scanner.take("(")) return this.group();
    if (scanner.take("[")) return one(readClass(scanner, this.dialect, options.has("i"), this.spellsCases));
    if (scanner.take(".")) return one(options.has("s") ? "[^]" : "[^\\n]");
    if (scanner.take("^")) return assertion(options.has("m") ? "(?:^|(?<=\\n)(?!$))" : "^");
    if (scanner.take("$")) return assertion(options.has("m") ? "(?=\\n|$)" : "(?=\\n?$)");
    return (scanner.sees("\\") ? this.escape() : undefined) ?? this.character();
  }

  private character(): Piece {
    const point = readCharacter(this.scanner);
    if (point >= 0xd800 && point <= 0xdfff) throw new Refusal("a surrogate code point");
    return one(this.spellsCases ? `[${caselessRange(point, point, this.dialect)}]` : literal(point));
  }

  private escape(): Piece | undefined {
    const { scanner } = this;
    const set = readSetEscape(scanner, this.dialect);
    if (set) return one(setSource(set, this.options.has("i")));
    const word = `[${wordMembers(this.dialect)}]`;
    if (scanner.take("\\b")) return assertion(`(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`);
    // The last alternative rules out the middle of a surrogate pair, where V8 would try an empty match.
    if (scanner.take("\\B")) return assertion(`(?:(?<=${word})(?=${word})|(?<!${word})(?!${word})(?:^|(?<=[^])))`);
    if (scanner.take("\\A")) return assertion("^");
    if (scanner.take("\\z")) return assertion("$");
    if (scanner.take("\\Z")) return assertion("(?=\\n?$)");
    if (scanner.match(/\\N(?!\{[^\d])/y)) return one("[^\\n]");
    if (scanner.take("\\R")) return { source: `(?:\\r\\n|(?!\\r\\n)[${VERTICAL_SPACE}])`, min: 1, max: 2 };
    const numbered = scanner.match(/\\([1-9]\d?)(?!\d)|\\g(-?\d+)|\\g\{(-?\d+)\}/y);
    if (numbered) {
      const number = Number(numbered[1] ?? numbered[2] ?? numbered[3]);
      return this.reference(number < 0 ? this.groupCount + 1 + number : number);
    }
    const named = scanner.match(/\\k<(\w+)>|\\k'(\w+)'|\\[kg]\{(\w+)\}/y);
    return named && this.reference(this.groupNames.get(named[1] ?? named[2] ?? named[3]));
  }

  /** A reference to a group that took no part fails in PCRE, and matches nothing in JavaScript. */
  private reference(group: number | undefined): Piece {
    if (group === undefined || !this.settled.has(group)) throw new Refusal("a reference to a group that may be unset");
    if (this.spellsCases || this.lookbehinds > 0) throw new Refusal("a reference in a caseless part or a lookbehind");
    this.refersBack = true;
    return { source: `\\k<g${group}>`, min: 0, max: Infinity };
  }

  private group(): Piece {
    const { scanner } = this;
    const reference = scanner.match(/\?P=(\w+)\)/y);
    if (reference) return this.reference(this.groupNames.get(reference[1]));
    const setting = scanner.match(/\?([imsx]*)(?:-([imsx]*))?([:)])/y);
    if (setting) {
      if (setting[1].includes("xx")) throw new Refusal("the option xx");
      const options = new Set([...this.options, ...setting[1]].filter((option) => !setting[2]?.includes(option)));
      if (setting[3] === ":") return this.enclosed("(?:", options);
      this.options = options;
      return assertion("");
    }
    if (scanner.take("?>")) return this.atomic(this.enclosed("(?:"));
    const lookaround = scanner.match(/\?<?[=!]/y);
    if (lookaround) return this.lookaround(`(${lookaround[0]}`);
    const named = scanner.match(/\?P?<([A-Za-z_]\w{0,31})>|\?'([A-Za-z_]\w{0,31})'/y);
    if (!named && (scanner.sees("?") || scanner.sees("*"))) throw new Refusal("recursion, a condition or a verb");
    const number = ++this.groupCount;
    const name = named?.[1] ?? named?.[2];
    if (name !== undefined && this.groupNames.has(name)) throw new Refusal("two groups of one name");
    if (name !== undefined) this.groupNames.set(name, number);
    if (this.lookbehinds > 0) this.exactCaptures = false;
    const piece = this.enclosed(`(?<g${number}>`);
    this.settled.add(number);
    return piece;
  }

  private lookaround(opener: string): Piece {
    const behind = Number(opener.includes("<"));
    const before = new Set(this.settled);
    this.lookbehinds += behind;
    const { source } = this.enclosed(opener, this.options, behind === 1);
    this.lookbehinds -= behind;
    if (opener.endsWith("!")) this.settled = before;
    return assertion(source);
  }

  private enclosed(opener: string, options = this.options, fixedLength = false): Piece {
    if (++this.depth > MAX_GROUP_DEPTH) throw new Refusal(`groups nested over ${MAX_GROUP_DEPTH} deep`);
    const outer = this.options;
    this.options = options;
    const inner = this.alternatives(fixedLength);
    if (!this.scanner.take(")")) throw new Malformation("an unmatched parenthesis", "missing closing parenthesis");
    this.options = outer;
    this.depth--;
    return { ...inner, source: `${opener}${inner.source})` };
  }
}
