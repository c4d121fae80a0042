/** Of brackets and blocks. */
export const MAX_CODE_NESTING = 1000;
/** Of strings inside interpolations. */
export const MAX_STRING_NESTING = 100;

/** The document as a whole cannot be read. */
export class LimitError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
