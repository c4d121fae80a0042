// The parser's state: one token of lookahead, and the context that decides what a space or a word means.
import type { Change } from "./dialect";
import { CLOSING_KEYWORDS, OPENING_KEYWORDS } from "./identifiers";
import { readToken, type Token } from "./lexer";
import { type ParseError, Refusal } from "./parse-error";
import { Source } from "./source";
import { LineNumberNode, type Node } from "./tree";

/** Flags. With none set, the context is that of a statement. */
export enum Context {
  Statement = 0,
  /** In `[a -b]` and `@m a -b`, a space starts the next item. */
  SpaceSeparates = 1,
  /** Inside parentheses a line break is a space. */
  IgnoresNewlines = 2,
  /** In `a ? b : c`, the colon makes no range. */
  ColonEnds = 4,
  /** In `a[end]`, `begin` and `end` are names. */
  Indexing = 8,
  /** In `[@m x for x in y]`, `for` ends the macro's arguments. */
  ForEnds = 16,
  /** In `A where B where C`, the second `where` is not part of `B`. */
  WhereEnds = 32,
}

export class Parser extends Source {
  context = Context.Statement;
  /** How many quotes surround the position: only there can a program see line nodes. */
  quoteDepth = 0;
  /** The end of the last token taken. */
  position = this.origin;
  /** A block that lacks its `end` ends with the text. */
  readonly closesBlocksAtEnd: boolean = false;
  private lookahead: Token | undefined;
  protected nesting = 0;
  protected readonly maxNesting: number = 200;

  /** Only a quotation shows line nodes, so elsewhere it does not matter whether the version is known to have the change. */
  hasLineNodeChange(change: Change): boolean | undefined {
    return this.quoteDepth > 0 ? this.has(change) : this.mayHave(change);
  }

  isIn(flag: Context): boolean {
    return (this.context & flag) !== 0;
  }

  /** Runs a parse function in another context, one level of nesting deeper. */
  within<T>(context: Context, parse: (parser: Parser) => T): T {
    if (++this.nesting > this.maxNesting)
      throw new Refusal(`the code is nested more than ${this.maxNesting} levels deep`, true);
    const outer = this.context;
    this.context = context;
    const result = parse(this);
    this.context = outer;
    this.nesting--;
    return result;
  }

  /** For recursion that keeps the context. */
  nested<T>(parse: (parser: Parser) => T): T {
    return this.within(this.context, parse);
  }

  /** Reads one statement of a block, which is where a parser may recover from an error. */
  statement(parse: (parser: Parser) => Node): Node {
    return parse(this);
  }

  peek(): Token {
    const token = (this.lookahead ??= readToken(this, this.position));
    return token.kind === "newline" && this.isIn(Context.IgnoresNewlines) ? this.skipNewlines() : token;
  }

  skipNewlines(): Token {
    let token = (this.lookahead ??= readToken(this, this.position));
    while (token.kind === "newline") token = this.lookahead = readToken(this, token.end);
    return token;
  }

  /** The next token, on whatever line, which must exist. */
  require(): Token {
    const token = this.skipNewlines();
    if (token.kind === "end of input") throw this.incomplete("premature end of input");
    return token;
  }

  /** The token after another, without moving. */
  after(token: Token): Token {
    return readToken(this, token.end);
  }

  /** The first token from one on that is no line break, without moving. */
  pastNewlines(first: Token): Token {
    let token = first;
    while (token.kind === "newline") token = this.after(token);
    return token;
  }

  take(): Token {
    const token = this.peek();
    this.moveTo(token.end);
    return token;
  }

  moveTo(offset: number): void {
    this.position = offset;
    this.lookahead = undefined;
  }

  sees(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.take();
    return true;
  }

  /** Whether a token ends the expression before it: a comma, a closing bracket, `end`. */
  isCloser(token: Token): boolean {
    if (token.kind === "punctuation") return ",;)]}".includes(token.text);
    if (token.kind !== "name") return token.kind === "end of input";
    return token.text === "end" ? !this.isIn(Context.Indexing) : CLOSING_KEYWORDS.has(token.text);
  }

  isOpeningKeyword(token: Token): boolean {
    if (token.kind !== "name" || !OPENING_KEYWORDS.has(token.text)) return false;
    return !(token.text === "begin" && this.isIn(Context.Indexing) && this.has("beginInIndexing"));
  }

  /** Whether the line or the enclosing construct ends here. */
  isAtBreak(): boolean {
    const token = this.peek();
    return token.kind === "newline" || this.isCloser(token);
  }

  /** Whether the operator ahead is a prefix of the next item, as in `[a -b]`. */
  startsNextItem(operator: Token): boolean {
    if (!this.isIn(Context.SpaceSeparates) || !operator.hasSpaceBefore) return false;
    const next = this.text[operator.end] ?? " ";
    return next === "#" ? !this.has("juliaSyntaxParser") : !/\s/.test(next);
  }

  lineNode(offset: number): LineNumberNode {
    return new LineNumberNode(this.lineAt(offset));
  }

  refuseSpaceBefore(token: Token): void {
    if (token.hasSpaceBefore) throw this.error(`space before "${token.text}" not allowed`, token.start);
  }

  /** The error for a token that is not what the construct needs. */
  expected(what: string, token = this.peek()): ParseError {
    if (token.kind === "end of input") return this.incomplete("premature end of input");
    return this.error(
      `expected ${what}, got ${token.kind === "newline" ? "a line break" : `"${token.text}"`}`,
      token.start,
    );
  }
}
