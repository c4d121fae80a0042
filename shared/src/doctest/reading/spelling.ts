/** How many letters must be added, dropped, changed or swapped to turn `a` into `b`; at most `limit + 1`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  const [x, y] = [a.slice(shared), b.slice(shared)];
  if (x === "" || y === "") return x.length + y.length;
  if (limit === 0) return 1;
  const after = (fromX: number, fromY: number) => 1 + editDistance(x.slice(fromX), y.slice(fromY), limit - 1);
  const swapped = x[0] === y[1] && x[1] === y[0] ? after(2, 2) : limit + 1;
  return Math.min(after(1, 1), after(1, 0), after(0, 1), swapped);
}

/** The candidate that `word` is most likely a misspelling of. */
export function closestWord(word: string, candidates: readonly string[]): string | undefined {
  const within = (limit: number) =>
    candidates.find((candidate) => editDistance(word.toLowerCase(), candidate.toLowerCase(), limit) <= limit);
  return within(1) ?? within(2);
}
