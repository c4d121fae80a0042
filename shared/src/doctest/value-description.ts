export interface ValueDescription {
  readonly type: string;
  /** The value as the REPL shows it, even where a `;` hid it. */
  readonly shown: string;
  /** Present when the value is a table or a matrix. */
  readonly table?: ValueTable;
  /** What the page shows for the value of an `@example` block. `data` is Base64 for an image, and else text. */
  readonly rendering?: { readonly format: string; readonly data: string };
}

export interface ValueTable {
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** `null` is a missing cell. */
  readonly rows: readonly (readonly (string | null)[])[];
  /** The size of the value, where it has more rows or columns than these. */
  readonly cutFrom?: TableSize;
}

interface TableSize {
  readonly rows: number;
  readonly columns: number;
}

/** Marks `part` as the start of a larger table, if it is one. */
export function partOf(whole: TableSize, part: ValueTable): ValueTable {
  return whole.rows > part.rows.length || whole.columns > part.columns.length ? { ...part, cutFrom: whole } : part;
}
