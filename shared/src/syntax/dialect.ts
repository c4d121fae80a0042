/** The changes to Julia's syntax that the parser knows. The interpreter's version table describes and dates them. */
export type Change =
  | "annotationsDefineNothing"
  | "beginInIndexing"
  | "bigUnsignedLiterals"
  | "constFields"
  | "dottedShortCircuit"
  | "emptyMultidimensionalLiterals"
  | "fieldDocstringsJoined"
  | "importAs"
  | "juliaSyntaxParser"
  | "juxtaposedRadicals"
  | "knownSyntaxMessages"
  | "lineAtLoopEnd"
  | "longArrowOperators"
  | "lookalikeOperators"
  | "macroAsFunctionName"
  | "malformedCharLiterals"
  | "multidimensionalLiterals"
  | "planckConstantAlias"
  | "publicKeyword"
  | "quantifiersAreLetters"
  | "rewordedSyntaxMessages"
  | "spacesAroundConditional"
  | "standaloneDottedOperators"
  | "stringLineContinuation"
  | "structKeywordOnly"
  | "tryElse"
  | "varStrings"
  | "wrappedInterpolatedLiterals";

/** The syntax of one Julia version. */
export interface Dialect {
  /** May throw where the answer is not known. */
  has(change: Change): boolean;
  /** As `has`, with `undefined` where the answer is not known. */
  mayHave(change: Change): boolean | undefined;
}
