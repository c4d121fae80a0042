/** Text that is not Julia. Not an `Error`: a prompt that tries every line should not pay for a stack. */
export class ParseError {
  /** What Julia prints after `ERROR: `, where we are certain of it. */
  juliaText?: string;

  /**
   * @param offset Into the text, in UTF-16 code units.
   * @param line 1-based, from where parsing began.
   * @param column 1-based, in UTF-16 code units.
   * @param incomplete More text could make it valid.
   */
  constructor(
    readonly message: string,
    readonly offset: number,
    readonly line: number,
    readonly column: number,
    readonly incomplete: boolean,
  ) {}
}
