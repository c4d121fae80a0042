/** All that the embedded engine can reach outside itself. Paths are absolute and use `/`. */
export interface Host {
  /** The bytes that a sandbox may use, where that is limited. */
  readonly memory?: number;
  /** `LINES` and `COLUMNS`, as the environment has them. */
  readonly screen?: Readonly<Record<string, string | undefined>>;
  /** Milliseconds on a clock that never goes back. */
  now(): number;
  /** Resolves symbolic links, and answers `outside` for whatever then lies outside the workspace. */
  readFile(path: string): Uint8Array | "absent" | "outside";
}
