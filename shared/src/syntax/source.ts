// The text being read: positions, errors, and the version that it is read for.
import type { Change, Dialect } from "./dialect";
import { startsName } from "./identifiers";
import { ParseError } from "./parse-error";

export interface ParseOptions {
  /** For messages. The default is "none". */
  file?: string;
  /** The default is the newest syntax, with the newest trees. */
  dialect?: Dialect;
}

export class Source implements Dialect {
  private countedTo: number;
  private countedLine = 1;

  /** @param origin Where line 1 starts. */
  constructor(
    readonly text: string,
    readonly origin: number,
    readonly options: ParseOptions,
  ) {
    this.countedTo = origin;
  }

  has(change: Change): boolean {
    return this.options.dialect?.has(change) ?? true;
  }

  mayHave(change: Change): boolean | undefined {
    return !this.options.dialect || this.options.dialect.mayHave(change);
  }

  startsName(offset: number): boolean {
    return startsName(this.text.codePointAt(offset) ?? 0, this);
  }

  /** Counts from the last position asked for, which is nearly always close. */
  lineAt(offset: number): number {
    while (this.countedTo < offset) if (this.text.charCodeAt(this.countedTo++) === 10) this.countedLine++;
    while (this.countedTo > offset) if (this.text.charCodeAt(--this.countedTo) === 10) this.countedLine--;
    return this.countedLine;
  }

  /** What a sticky pattern matches at an offset, or "". */
  match(pattern: RegExp, offset: number): string {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? this.text.slice(offset, pattern.lastIndex) : "";
  }

  error(message: string, offset: number, incomplete = false): ParseError {
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    return new ParseError(message, offset, this.lineAt(offset), offset - lineStart + 1, incomplete);
  }

  /** An error whose message is word for word that of Julia 1.5. */
  exactError(message: string, offset: number): ParseError {
    const error = this.error(message, offset);
    if (this.has("knownSyntaxMessages") && !this.has("rewordedSyntaxMessages")) error.juliaText = `syntax: ${message}`;
    return error;
  }

  /** Adds the report of JuliaSyntax, where the fault spans several columns from the start of a lone line. */
  withReport(error: ParseError, length: number, message: string): ParseError {
    const line = this.text.slice(this.origin).replace(/\n$/, "");
    if (!this.has("juliaSyntaxParser") || error.offset !== this.origin || !/^[ -~]{2,40}$/.test(line)) return error;
    const box = `└${"─".repeat(length - 2)}┘`;
    error.juliaText = `ParseError:\n# Error @ ${this.options.file ?? "none"}:1:1\n${line}\n${box} ── ${message}`;
    return error;
  }

  incomplete(what: string): ParseError {
    return this.error(`incomplete: ${what}`, this.text.length, true);
  }
}
