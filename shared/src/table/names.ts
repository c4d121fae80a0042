/**
 * Names `width` columns as CSV.jl does: an unnamed third column is `Column3`, and a repeated `x` takes the first of
 * `x_1`, `x_2`, … that no other column has.
 */
export function columnNames(header: readonly string[], width: number): string[] {
  const wanted = Array.from({ length: width }, (_, i) => header[i] || `Column${i + 1}`);
  const taken = new Set(wanted);
  const lastSuffix = new Map<string, number>();
  return wanted.map((name) => {
    let suffix = lastSuffix.get(name);
    if (suffix === undefined) {
      lastSuffix.set(name, 0);
      return name;
    }
    while (taken.has(`${name}_${++suffix}`));
    lastSuffix.set(name, suffix);
    taken.add(`${name}_${suffix}`);
    return `${name}_${suffix}`;
  });
}
