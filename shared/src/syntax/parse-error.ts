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

/** Text that may well be Julia, of which we do not know the tree. */
export class Refusal {
  /** @param what A noun phrase, or a whole sentence if the cause is a limit. */
  constructor(
    readonly what: string,
    readonly isLimit = false,
  ) {}
}

export function unsupported(what: string): never {
  throw new Refusal(what);
}
