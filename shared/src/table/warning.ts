import type { Overrides } from "./dialect";

export type RowFlag = "unclosed-quote" | "stray-quote" | "long-row" | "short-row" | "empty-row" | "stray-bytes";

export interface Warning {
  readonly kind:
    | RowFlag
    | "encoding"
    | "separator"
    | "preamble"
    | "header"
    | "units"
    | "quoted-rows"
    | "blank-line"
    | "total-row"
    | "empty-column"
    | "missing-marker"
    | "dates"
    | "date-format"
    | "century"
    | "numbers"
    | "mixed-types"
    | "padded-text"
    | "unreadable-cell"
    | "unused-option"
    | "part-of-value";
  /** The first line that it is about. */
  readonly line?: number;
  /** The name of the one column that it is about. */
  readonly column?: string;
  /** A whole sentence, which names the line itself. */
  readonly message: string;
  /** Other ways to read the file, each one click away. */
  readonly fixes?: readonly Fix[];
}

export interface Fix {
  readonly label: string;
  /** `dateFormats` and `types` add to those in force; other fields replace. */
  readonly overrides: Overrides;
}

/** A user's text, short and on one line, for a message. */
export function cite(text: string): string {
  const characters = [...text.slice(0, 100)];
  return JSON.stringify(characters.length > 40 ? `${characters.slice(0, 39).join("")}…` : text);
}
