export interface ValueDescription {
  readonly type: string;
  /** The value as the REPL shows it, even where a `;` hid it. */
  readonly shown: string;
  /** Present when the value is a table or a matrix. `null` is a missing cell. */
  readonly table?: {
    readonly columns: readonly { readonly name: string; readonly type: string }[];
    readonly rows: readonly (readonly (string | null)[])[];
  };
}
