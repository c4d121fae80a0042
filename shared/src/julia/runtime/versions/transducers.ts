/** Transducers.jl, whose releases follow Julia's only loosely: packages/transducers/generation.ts has the whole rule. */
export const transducersChanges = {
  /** Nobody pairs this Julia with a Transducers.jl before 0.4. */
  modernTransducersAssumed: "1.6",
  /** The summary of a dictionary of unknown size ends in "(...)". */
  dictionariesMayLackLength: "1.6",
} as const;
