// Pkg, as far as asking for a package that is built in goes.
import { textOf } from "../../../base/strings/text";
import { exported, type Package, procedure, topic } from "../../../registry/definitions";
import { elementsOf } from "../../../runtime/iteration";
import { Base } from "../../../runtime/module";
import { stderr } from "../../../runtime/output";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";

/** What Pkg reports depends on the registry and the environment. Before 1.0, Documenter did not capture it. */
function add(names: readonly Value[]): void {
  for (const name of names) Base.library!.loadPackage(textOf(name));
  const run = has("versionOne") ? vary("arbitrary", "what Pkg reports") : 0;
  stderr.write(`${run}\n`.repeat(run));
}

const adding = topic("Pkg", () => [
  exported("Pkg"),
  procedure("add(name::AbstractString)", (name) => add([name])),
  procedure("add(names::Vector{String})", (names) => add(elementsOf(names))),
]);

export const pkg: Package = { name: "Pkg", isStandard: true, isPreloaded: () => !has("versionOne"), topics: [adding] };
