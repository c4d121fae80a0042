/** Scope, globals, and the text of types and errors. */
export const languageChanges = {
  /** Before it, `Base` had many more names, which we do not list. */
  versionOne: "1.0",
  softScopeAtPrompt: "1.5",
  /** `a, b... = x` */
  slurpingAssignment: "1.6",
  /** `a, b..., c = x` */
  slurpingAnywhere: "1.9",
  /** `(; a, b) = x` */
  propertyDestructuring: "1.7",
  /** `global x::Int` */
  typedGlobals: "1.8",
  /** `M.x = 1` */
  globalsSetFromOutside: "1.9",
  /** Constants and types can be redefined, and using a name of `Base` no longer forbids assigning it. */
  bindingPartitions: "1.12",

  /** `Vector{Int64}` for `Array{Int64,1}`. */
  typeAliasesShown: "1.6",
  /** At the prompt, the types before "(alias for" have no modules. */
  aliasesDisplayedCompactly: "1.7",
  /** `(mean, 1)` for `(Statistics.mean, 1)`, where the name is visible. */
  visibleFunctionsUnqualified: "1.11-1.12",
  /** `@NamedTuple{a::Int64}` */
  namedTupleTypesShownAsMacro: "1.10",
  /** `typeof(f) (singleton type of function f, subtype of Function)` */
  functionTypesExplained: "1.7",
  /** `Vararg{Int64}` for `Vararg{Int64,N} where N` */
  varargIsNoType: "1.7",
  /** `Vector` for `Vector{T} where T` */
  trailingVariablesHidden: "1.7",
  /** `Tuple{String, Vararg{Int64, 4}}` */
  repeatsShownAsVararg: "1.9",
  /** `NTuple{N, T}` for `Tuple{Vararg{T, N}}` */
  varargShownAsNTuple: "1.11",
  /** `sin ∘ cos`, `!isodd` and `splat(+)` are shown so. */
  compositionsShown: "1.9",
  /** `NamedTuple(pairs)` */
  namedTupleFromPairs: "1.6",
  /** `nt[(:a, :b)]` */
  namedTupleSlices: "1.7",

  tupleMapStopsAtShortest: "1.10",
  /** "Maybe you forgot to use an operator" after calling a number. */
  operatorHint: "1.7",

  /** "cannot assign a value to imported variable" */
  importedVariableInErrors: "1.9-1.10",
  /** "invalid redefinition of constant Main.x" */
  qualifiedNamesInConstantErrors: "1.10",
  /** "invalid method definition in Main:" */
  invalidMethodDefinitionMessage: "1.10",
  /** "setfield!: immutable struct" */
  colonInSetfieldErrors: "1.7",
  writeOnlyUnderscoreMessage: "1.11-1.12",
  fieldErrors: "1.12",
  /** "UndefVarError: `x` not defined" */
  backticksInErrors: "1.9",
  /** "… not defined in `Main`", and a suggestion. */
  scopeInUndefVarError: "1.11",
  /** "The function `f` exists, but no method is defined for this combination of argument types." */
  methodErrorsExplained: "1.11",
  /** A blank line before "Closest candidates", and `@ Main none:1` under each method. */
  methodLocationsOnOwnLine: "1.9",
  /** `f(::Int64; a::Int64)` for `f(::Int64; a=1)` */
  keywordTypesInMethodError: "1.9",
  /** `no method matching var"@m"(…)` */
  macroNamesQuotedInErrors: "1.6",
  /** "DimensionMismatch: …" for `DimensionMismatch("…")` */
  dimensionMismatchMessage: "1.8",
  /** No line break before "at index" for a collection that is not an array. */
  boundsErrorOnOneLine: "1.6",
  /** "InvalidStateException: …" */
  invalidStateMessage: "1.8",
  /** "got a value of type Int64" for "got Int64" */
  valueOfTypeInTypeError: "1.5",
  /** "InexactError: Int64(2.5)" */
  shortInexactError: "1.1-1.2",
  /** `convert` stopped being the fallback of constructors, and its error stopped saying so. */
  constructorsDoNotConvert: "1.0",
  nothingIsPrintable: "1.3",
  /** "attempt to access Tuple{Int64}" for "attempt to access (1,)" */
  tupleSummaryIsType: "1.6",
  /** An InexactError has `0xff` where it had `255`. */
  inexactValueShown: "1.11-1.12",
  /** A BoundsError has `["a"]` where it had `[a]`. */
  boundsIndicesShown: "1.1-1.5",
  /** A package's type is shown without its module where that name is visible. */
  visibleNamesUnqualified: "0.7",
  /** `map` and `collect` keep `Missing` and `Nothing` in a union beside any type, not only a concrete one. */
  absencesWidenApart: "1.6",
  /** In `let a = b; b = 1 end` the first `b` is the outer one, and no longer the local of the body. */
  letValuesEvaluatedOutside: "1.6",
  /** `Pair` belongs to `Core`, which decides its place in a union. */
  pairInCore: "1.7",
  /** `isequal(Int)` and `Some(Int)` hold a `Type{Int64}`, not a `DataType`. */
  fixedTypesPrecise: "1.6-1.8",
  /** "invalid subtyping in definition of A: can only subtype abstract types." */
  invalidSubtypingExplained: "1.9",
  /** "too many parameters for type `A`" and what may follow it. */
  tooManyParametersExplained: "1.11",
  /** Of two methods that tie, the later one is listed first. */
  tiesListedNewestFirst: "1.10",
  /** `InexactError(:Int64, (Int64, 1.5))`, and a scope in an `UndefVarError`. */
  exceptionFieldsChanged: "1.11",

  /** `Docs.hasdoc` */
  docQueries: "1.11",
  /** "...and 2 more exceptions." for "...and 2 more exception(s)." */
  exceptionsCountedInPlural: "1.6",
  /** A `TextDisplay` ends what it shows with a line break. */
  displaysEndLines: "1.8",
  /** The two types of a failed `convert` stand on lines of their own, unless they are plainly unlike. */
  conversionErrorsCompare: "1.4-1.5",
  /** `macroexpand` does not wrap a macro's exception in a `LoadError`. */
  macroexpandThrowsPlainly: "1.7",
  /** `(var"a b" = 1,)` for `(a b = 1,)` */
  oddFieldNamesQuoted: "1.8",
  namedTuplesHaveKeyTypes: "1.11",
  /** `filter` takes a named tuple. */
  namedTuplesFiltered: "1.11-1.12",
  /** `current_exceptions` */
  exceptionStack: "1.7",
  /** `ifelse` can be given methods. */
  ifelseIsGeneric: "1.8",
  /** Where those two share a type without parameters, it is `String` and not `String{}`. */
  emptyBracesLeftOut: "1.10",
  /** `new{types...}` */
  newTakesSplats: "1.6",
  /** "cannot convert a value to nothing for assignment" */
  absenceConversionsExplained: "1.7-1.10",
  /** Until `bindingPartitions`, errors about what `using M: x` brought leave the modules out. */
  importsNamedAlone: "1.10",
  /** `no method matching (Matrix)(…)` */
  openCalleesInParentheses: "1.6",
  /** `Tuple{Union{}}` is an error. */
  noBottomInTuples: "1.10",
  /** As a parameter, `Tuple{<:Real}` becomes `Tuple{Real}`. */
  parametersNormalized: "1.6",
  /** A union with `where` is taken apart inside another union. */
  nestedUnionsFlattened: "1.10",
  /** `kwargs.data` and `kwargs.itr` warn. */
  keywordFieldsDeprecated: "1.7",
  /** `skipmissing` calls `ismissing`. */
  skippingAsksIsMissing: "1.11-1.12",
  /** `Array` for `Array{T,N} where N where T` */
  wholeTypesShownByName: "1.6-1.7",
  /** `summary` of a function counts its methods. */
  functionsSummarized: "1.6-1.12",
  /** A space follows each comma in a type. */
  spacesInTypes: "1.6",
  /** `where {T, N}` for `where N where T`. */
  whereClausesInBraces: "1.6",
  /** A tuple type that repeats a value is shortened otherwise. */
  longTupleTypesReworked: "1.6",
} as const;
