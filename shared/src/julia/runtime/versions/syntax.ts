export const syntaxChanges = {
  /** `type` and `immutable` no longer start a struct, and `abstract` needs `type … end`. */
  structKeywordOnly: "0.7",
  /** `a?b:c` is refused. */
  spacesAroundConditional: "1.0",
  /** `var"a b"` */
  varStrings: "1.3",
  /** `a[begin]` */
  beginInIndexing: "1.4",
  /** The wording of syntax errors that we know: that of 1.5. */
  knownSyntaxMessages: "1.5",
  rewordedSyntaxMessages: "1.6",
  /** How rare forms of expressions are printed, which we know for 1.5 alone. */
  knownExpressionPrinting: "1.5",
  revisedExpressionPrinting: "1.6",
  /** `a --> b` is printed so, and not as a call of `Expr`. */
  printedLongArrow: "1.6",
  /** `Meta` exports `isidentifier`, `isoperator` and their kin, and has `parseall`; `Base` has `isexpr`. */
  namePredicatesInMeta: "1.6",
  /** `import A as B` */
  importAs: "1.6",
  /** `.+` on its own is `Expr(:., :+)`, not a symbol. */
  standaloneDottedOperators: "1.6",
  /** `<--`, `<-->`, `.-->`, `¦`, `⌿`, and suffixes on `'`. */
  longArrowOperators: "1.6",
  /** Hexadecimal, octal and binary literals beyond 128 bits are `BigInt`s. */
  bigUnsignedLiterals: "1.6",
  /** `"a$("b")"` keeps the inner literal in an `Expr(:string)` of its own. */
  wrappedInterpolatedLiterals: "1.6",
  /** `.&&` and `.||` */
  dottedShortCircuit: "1.7",
  /** `2√3` */
  juxtaposedRadicals: "1.7",
  /** `[a;; b]` */
  multidimensionalLiterals: "1.7",
  /** A backslash at the end of a line in a string joins the lines. */
  stringLineContinuation: "1.7",
  /** `−` reads as `-` and `·` as `⋅`; `⫪` and `⫫` are operators. */
  lookalikeOperators: "1.7",
  /** `[;;]` */
  emptyMultidimensionalLiterals: "1.8",
  /** `try … catch … else … end` */
  tryElse: "1.8",
  /** `const x` in a mutable struct. */
  constFields: "1.8",
  /** The body of a loop ends with the line of its `end`. */
  lineAtLoopEnd: "1.8",
  /** `'\xff'` */
  malformedCharLiterals: "1.9",
  /** The parser is JuliaSyntax: other reports of errors, and small differences in line nodes and rare forms. */
  juliaSyntaxParser: "1.10",
  /** `ℏ` reads as `ħ`; `⥺` and `⥷` are operators. */
  planckConstantAlias: "1.10",
  /** `public a, b` */
  publicKeyword: "1.11",
  /** `🢲` is an operator, and `function @main(args)` a definition. */
  macroAsFunctionName: "1.12",
  /** `1 # ;` shows its value, and `1; # a; b` does not. */
  semicolonsInCommentsIgnored: "1.8",
  /** The default in `f(::typeof(a) = a)` is not wrapped in a block. */
  annotationsDefineNothing: "1.11-1.12",
  /** No line node stands between a field and its docstring. */
  fieldDocstringsJoined: "1.11-1.12",
  /** `(a == b)...`, `(a...)...` and `-((a...))` are printed with these parentheses. */
  splatsEnclosed: "1.7",
  /** `∀`, `∃` and `∄` may be in a name. */
  quantifiersAreLetters: "1.8",
} as const;
