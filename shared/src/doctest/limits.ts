/** In UTF-16 code units. The longest page of Julia's manual has under 200,000. */
export const MAX_DOCUMENT_LENGTH = 16_000_000;
export const MAX_LINES = 1_000_000;
/** Of brackets and blocks in Julia. */
export const MAX_CODE_NESTING = 1000;
/** Of lists, quotes and admonitions in Markdown, and of strings inside interpolations in Julia. */
export const MAX_NESTING = 100;

/** The document as a whole cannot be read. */
export class LimitError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
