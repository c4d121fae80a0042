/** `Nullable`, and what the packages built on it need of Julia 0.4 to 0.7. */
export const tablesChanges = {
  /** `get(x::Nullable{T}, default)` no longer converts the default to `T`. */
  nullableDefaultKept: "0.5",
  /** `Nullable{Int64}(1)`, and `#NULL` in an array. */
  nullableShownWithType: "0.5",
  /** `map`, `filter` and `broadcast` on a `Nullable`, whose flag is now `hasvalue` and no longer `isnull`. */
  nullableIsContainer: "0.6",
  /** A `Nullable` leaves out its type where `:typeinfo` gives it, and no longer wherever output is compact. */
  nullableShownByTypeinfo: "0.7-1.0",
  /** `Array(T, n)` prints a warning, whose text we do not model. */
  positionalElementTypeDeprecated: "0.6",
  /** `[1, 2]` and `(1, 2)` for `[1,2]` and `(1,2)` */
  spacesInShownLists: "0.6",
  /** `["a"]` for `String["a"]`, and elements that are no longer shown compactly. */
  inlineArraysReworked: "0.7",
  /** `Nothing`, `AbstractDict` and `AbstractRange` for `Void`, `Associative` and `Range` */
  baseTypesRenamed: "0.7-1.0",
  /** CSV, CategoricalArrays and DataValues have moved on to `missing` and to other interfaces than we model. */
  tablePackagesRewritten: "0.7",
} as const;
