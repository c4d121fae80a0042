/** A Julia release by its major and minor number. Patch releases are taken to print alike. */
export interface JuliaVersion {
  readonly major: number;
  readonly minor: number;
}

export const OLDEST_MODELLED_VERSION: JuliaVersion = { major: 0, minor: 4 };
export const NEWEST_MODELLED_VERSION: JuliaVersion = { major: 1, minor: 12 };

/** Reads `1.10`, `1.10.4` or `v1.13.0-DEV`. */
export function parseVersion(text: string): JuliaVersion | undefined {
  const match = /^v?(\d+)\.(\d+)(?:\.\d+(?:[-+][\w.+-]*)?)?$/.exec(text.trim());
  return match ? { major: Number(match[1]), minor: Number(match[2]) } : undefined;
}

export function formatVersion({ major, minor }: JuliaVersion): string {
  return `${major}.${minor}`;
}

export function compareVersions(a: JuliaVersion, b: JuliaVersion): number {
  return a.major - b.major || a.minor - b.minor;
}
