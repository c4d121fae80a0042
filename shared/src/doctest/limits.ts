export { LimitError } from "../syntax/limits";

/** In UTF-16 code units. The longest page of Julia's manual has under 200,000. */
export const MAX_DOCUMENT_LENGTH = 16_000_000;
export const MAX_LINES = 1_000_000;
/** Of lists, quotes and admonitions in Markdown. */
export const MAX_NESTING = 100;
