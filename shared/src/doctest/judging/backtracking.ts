/** A group that repeats, perhaps after what a pattern ignores, or an escape that stands for a group. */
const MAY_BE_EXPONENTIAL = /\)\s*([*+{#]|\\[QE])|\\[XR]/;
const FEW_STEPS = 1e7;

/**
 * Whether a search is certain to be brief. It tries each start, each length of each repetition and each side of each
 * choice. Any character that could be a repetition or a choice is counted as one.
 */
export function isBriefSearch(pattern: string, textLength: number): boolean {
  if (MAY_BE_EXPONENTIAL.test(pattern)) return false;
  const count = (characters: RegExp) => pattern.match(characters)?.length ?? 0;
  return (textLength + 2) ** (1 + count(/[*+{]/g)) * 2 ** count(/[?|]/g) <= FEW_STEPS;
}
