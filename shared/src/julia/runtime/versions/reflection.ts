/** Reflection, tasks, locks and atomics. */
export const reflectionChanges = {
  /** `dump` writes `struct Point <: Any` for `Point <: Any`. */
  dumpNamesKinds: "1.11-1.12",
  /** "Abstract type T does not have a definite size." */
  sizeErrorsNameTheType: "1.3",

  /** `Base.Fix{N}`, of which `Fix1` and `Fix2` are aliases. */
  generalFix: "1.12",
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
  /** "This method does not support all of the given keyword arguments" */
  keywordErrorsExplained: "1.12",
  /** `using Logging` brings `Debug`, `Info`, `Warn` and `Error`. */
  logLevelsExported: "1.8",
  /** Until then, the parent of `Base` is certainly `Main`. */
  parentOfBaseInDoubt: "1.11",
  /** `push!` gives the channel, not the value. */
  pushGivesChannel: "1.6",
  /** `Base.ScopedValues` */
  scopedValues: "1.11",
  /** Deprecations are silent unless asked for. */
  quietDeprecations: "1.5",
  /** Julia starts with a second, interactive thread. */
  interactiveThread: "1.12",
  /** `@atomic memory[1]` */
  atomicIndexing: "1.12",
  /** `Module(name, false, false)` */
  modulesWithoutCore: "1.8",
  /** An empty list of methods has another heading. */
  emptyMethodListsReworded: "1.6",
  /** A `TypeName` is shown as `typename(T)`. */
  typeNamesShownAsCalls: "1.6",
} as const;
