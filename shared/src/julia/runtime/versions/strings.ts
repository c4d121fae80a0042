/** Text, regular expressions, streams and files. */
export const stringsChanges = {
  /** `'x': ASCII/Unicode U+0078 (category Ll: Letter, lowercase)` */
  charactersDescribed: "0.6-1.5",
  /** Strings may hold any bytes, and `nextind` and its kin have today's meaning. */
  modernStrings: "0.7-1.0",
  /** "StringIndexError: invalid index [2], valid nearby indices …" */
  stringIndexErrorMessage: "1.6",
  /** "14-codeunit String" */
  stringsSummarised: "1.6",
  /** The REPL leaves out the middle of a long string. */
  longStringsElided: "1.7",
  /** It measures that string in columns, not characters. */
  stringsElidedByWidth: "1.12",
  /** `lpad` and `rpad` count columns, not characters. */
  paddingByWidth: "1.7",
  /** `islowercase` and `isuppercase` no longer go by category, and `titlecase` splits at whatever is no letter. */
  revisedLetterCase: "1.6-1.7",
  /** `escape_string(s; keep)` */
  escapingCanKeep: "1.7",
  /** `escape_string(s; ascii, fullhex)` */
  escapingToAscii: "1.12",
  /** `findfirst('a', s)`, `findall("a", s)`, `count("a", s)`, and `*` on a `Regex`. */
  widerSearching: "1.3",
  /** "use occursin(needle, haystack)" for "use occursin(x, y)" */
  containmentAdviceNamesArguments: "1.8",
  /** `startswith("a")` and its kin. */
  curriedAffixes: "1.5",
  /** `occursin(haystack)`, searching in vectors of bytes, and `view` of a string. */
  searchingBytes: "1.6",
  /** `findall('a', s)` and `count('a', s)` */
  countingCharacters: "1.7",
  /** `replace(s, a => b, c => d)` */
  severalReplacements: "1.7",
  /** `replace(io, s, a => b)` */
  replacingIntoStreams: "1.10",
  /** `hex2bytes` and `bytes2hex` take any iterator. */
  hexOfIterators: "1.7",
  /** A `RegexMatch` iterates over its captures and has `keys` and `haskey`. */
  matchesAreCollections: "1.6-1.7",
  /** `pairs(match)`, `Dict(match)` and `NamedTuple(match)` */
  matchesConvert: "1.11-1.12",
  /** "no capture group named x found in regex" */
  unknownGroupMessage: "1.6",
  /** `parent` and `parentindices` of a `SubString` */
  substringsHaveParents: "1.10",
  /** `parse(VersionNumber, text)` */
  versionsAreParsed: "1.6",
  /** `startswith(io, prefix)` */
  streamsHavePrefixes: "1.10",
  /** `isascii(bytes)` */
  asciiTestOnUnits: "1.10",
  /** `walkdir` declares the type of its elements. */
  walksAreTyped: "1.6",
  /** `RegexMatch{String}` */
  matchesHaveStringType: "1.11",
  /** `r"…"` and `s"…"` are shown as raw strings. */
  rawEscapesInLiterals: "1.6",
  /** A group that did not match is replaced by nothing, where it was an error. */
  unsetGroupsAreEmpty: "1.7",
  /** `joinpath(["a", "b"])` */
  pathsJoinedFromLists: "1.7",
  /** `unlink("a"): no such file` for `unlink: no such file`. */
  pathsInFileErrors: "1.6",
  /** An `IOBuffer` rests on `Memory`, and does not grow the vector that it was given. */
  buffersOwnMemory: "1.11",
  /** `findall(bytes, bytes)` */
  findingAllBytes: "1.9",
  /** Writing to code units throws a `CanonicalIndexError`. */
  codeUnitsRefuseCanonically: "1.8",
  /** `redirect_stdout(f, devnull)` */
  redirectingToDevnull: "1.6",
  /** `Base.AnnotatedString` */
  annotatedStrings: "1.11",
  /** A backslash before a line break continues a command literal. */
  commandsContinueLines: "1.7",

  /** `strip(isspace, s)`, and `startswith` and `endswith` with a `Regex`. */
  affixesByPattern: "1.2",
  /** `ncodeunits('é')` */
  charactersHaveUnits: "1.1",
  /** `walkdir()` */
  walksStartHere: "1.12",
  /** `peek(io, T)` */
  peekingAtTypes: "1.5",
  /** `tempname(parent)` and `unescape_string(s, keep)` */
  moreArgumentsForText: "1.4",
  /** `strip("xax", "x")` says what is wrong. */
  strippingStringsExplained: "1.9",
  /** `isreadable(path)` */
  accessToPaths: "1.11",
  /** `last(eachline(io), n)` and `Iterators.reverse(eachline(io))` */
  linesReversible: "1.8",
  /** `sprint(f; context = (:a => 1, :b => 2))` */
  contextsFromTuples: "1.7",
  /** `uppercase('ß')` is the capital sharp s. */
  sharpSHasCapital: "1.4-1.5",
  /** `s"\0"` stands for the match of any pattern. */
  substitutionsForAnyPattern: "1.7",
  /** `Base.get_bool_env` */
  flagsFromEnvironment: "1.10",
  /** `parse(UUID, text)` */
  identifiersParsed: "1.6",
  /** `Base.UUID("…")` for `UUID("…")` */
  identifiersShownQualified: "1.11",
  /** `Base.shell_escape_wincmd` */
  windowsShellEscapes: "1.6",
  /** `setenv` refuses pairs of several types. */
  variablesOfOneType: "1.6",
  /** A `StringIndexError` escapes the characters that it names. */
  escapedNeighbours: "1.8",
  /** `missing * 'a'` */
  charactersJoinMissing: "1.7",
  /** A `BoundsError` gives the length of a string. */
  stringsSummarisedInBoundsErrors: "1.6",
} as const;
