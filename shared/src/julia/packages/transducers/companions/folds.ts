// The reductions of Folds.jl whose results do not depend on the executor.
import { constant, exported, method, type Package, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { onlyIn } from "../generation";
import { EXECUTORS } from "../folds";

/** Rounding and the widening of small integers do depend on it, and an empty fold has an error of its own. */
function asInBase(name: string, args: Value[]): Value {
  onlyIn("0.4");
  const result = builtInFunction("isempty")(args.at(-1)!) === false ? builtInFunction(name)(...args) : undefined;
  return typeof result === "number" || typeof result === "boolean" ? result : unsupported(`this \`Folds.${name}\``);
}

const reductions = topic("Folds", () => [
  exported(EXECUTORS.join(" ")),
  EXECUTORS.map((name) => constant(name, `Transducers.${name}`)),
  ["sum", "prod", "maximum", "minimum", "count", "any", "all"].map((name) => [
    method(`${name}(source, executor::Executor=_)`, (source) => asInBase(name, [source])),
    method(`${name}(f::Function, source, executor::Executor=_)`, (f, source) => asInBase(name, [f, source])),
  ]),
]);

export const foldsPackage: Package = {
  name: "Folds",
  isStandard: false,
  requires: ["Transducers"],
  topics: [reductions],
};
