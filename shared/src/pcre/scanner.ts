/** The pattern uses something whose meaning JavaScript cannot keep. */
export class Refusal extends Error {}

/** PCRE rejects the pattern too. */
export class Malformation extends Refusal {
  /** @param lacking PCRE's words for what is missing at the end of the pattern, which are the same in every release. */
  constructor(
    message: string,
    readonly lacking?: string,
  ) {
    super(message);
  }
}

export class Scanner {
  private at = 0;
  /** Between `\Q` and `\E`. */
  quoting = false;

  constructor(private readonly pattern: string) {}

  get done(): boolean {
    return this.at >= this.pattern.length;
  }

  sees(text: string): boolean {
    return this.pattern.startsWith(text, this.at);
  }

  take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  /** `pattern` must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.pattern);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }

  next(): number {
    const point = this.pattern.codePointAt(this.at);
    if (point === undefined) throw new Malformation("an unfinished construct");
    this.at += point > 0xffff ? 2 : 1;
    return point;
  }

  /** Steps over any `\Q` and `\E`. */
  skipQuoteMarks(): void {
    for (;;) {
      if (this.take("\\E")) this.quoting = false;
      else if (!this.quoting && this.take("\\Q")) this.quoting = true;
      else return;
    }
  }
}
