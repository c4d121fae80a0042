/** Reflection, tasks, locks and atomics. */
export const reflectionChanges = {
  /** `ismutable` */
  mutabilityQuery: "1.5",
  /** `dump` writes `struct Point <: Any` for `Point <: Any`. */
  dumpNamesKinds: "1.11-1.12",
  /** `fieldnames` gives a tuple, and `fieldtype` and its kin have their present names. */
  fieldNamesInTuple: "0.7",
  /** "Abstract type T does not have a definite size." */
  sizeErrorsNameTheType: "1.3",
  /** `Pair` belongs to `Core`. */
  pairInCore: "1.6-1.10",
  /** `Base.Fix{N}`, of which `Fix1` and `Fix2` are aliases. */
  generalFix: "1.12",
  /** `names` lists what is `public`. */
  publicNames: "1.11",
  /** `@invoke` takes an argument without annotation at its own type, not as `Any`. */
  invokeUsesOwnTypes: "1.9",
  /** `@atomic`, and the functions behind it. */
  atomicFields: "1.7",
  /** `fetch` and `wait` wrap a task's exception in a `TaskFailedException`. */
  taskFailedException: "1.3",
  /** "nested task error:" */
  nestedTaskErrors: "1.6",
  /** `Channel{Int64}(2) (empty)` */
  channelsShownByState: "1.6",
  /** `Ptr{Nothing}(0x00…)` for `Ptr{Nothing} @0x00…` */
  pointersShownAsCalls: "1.11-1.12",
  /** `Base.ScopedValues` */
  scopedValues: "1.11",
  /** `@timed` gives a named tuple. */
  timedIsNamed: "1.5",
  /** Deprecations are silent unless asked for. */
  quietDeprecations: "1.5",
  /** Julia starts with a second, interactive thread. */
  interactiveThread: "1.12",
} as const;
