// A package's source, which may be too large to parse for every check. The lexer reads only as far as a question needs.
import { type Token, tokensOf } from "../../syntax/tokens";
import { LimitError } from "../limits";

function* tokensWithinLimits(text: string): Generator<Token, void> {
  try {
    yield* tokensOf(text);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

export class CodeFile {
  /** Where the tokens start that have been read so far. */
  private readonly starts = new Set<number>();
  private reached = -1;
  private tokens: Iterator<Token, void> | undefined;

  constructor(readonly text: string) {}

  /** Whether a token starts there, as none does in a comment or a string. */
  isCode(offset: number): boolean {
    this.tokens ??= tokensWithinLimits(this.text);
    while (this.reached < offset) this.starts.add((this.reached = this.tokens.next().value?.start ?? Infinity));
    return this.starts.has(offset);
  }

  mentions(word: string): boolean {
    const { text } = this;
    const last = text.lastIndexOf(word);
    for (const token of last < 0 ? [] : tokensWithinLimits(text)) {
      if (token.start > last) break;
      const interpolated = token.literal?.interpolations ?? [];
      if (token.text === word || interpolated.some((it) => text.slice(it.start, it.end).includes(word))) return true;
    }
    return false;
  }
}

export class PackageCode {
  readonly files: readonly CodeFile[];
  private readonly mentioned = new Map<string, boolean>();

  constructor(texts: Iterable<string>) {
    this.files = [...texts].map((text) => new CodeFile(text));
  }

  /** Whether it has a name, an operator, or a string that is given with its quotes. */
  mentions(word: string): boolean {
    const answer = this.mentioned.get(word) ?? this.files.some((file) => file.mentions(word));
    this.mentioned.set(word, answer);
    return answer;
  }
}
