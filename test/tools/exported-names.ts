// Prints which of the names that Base and Core export the embedded engine defines, and their share.
// Usage: npx tsx test/tools/exported-names.ts [--julia-version 1.12] [--present] [LIST]
// LIST is a file with one name to a line; without it, the engine's own table of the version's exports is used.
import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { parseArgs } from "node:util";
import { allExportedNames, isExportedByBase } from "../../shared/src/julia/registry/base-exports";
import { flatten } from "../../shared/src/julia/registry/catalogue";
import { Keys } from "../../shared/src/julia/registry/keys";
import { outline } from "../../shared/src/julia/registry/outline";
import { Func } from "../../shared/src/julia/runtime/functions";
import { Base } from "../../shared/src/julia/runtime/module";
import { Unsupported } from "../../shared/src/julia/runtime/signals";
import { mayHave } from "../../shared/src/julia/runtime/version-table";
import { library } from "../../shared/src/julia/session/library";
import { Sandbox } from "../../shared/src/julia/session/sandbox";
import { host } from "../julia/engine";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { "julia-version": { type: "string", default: "1.12" }, present: { type: "boolean" } },
});
const [major, minor] = flags["julia-version"].split(".").map(Number);
const registry = library();
const options = { host, version: { major, minor }, directory: tmpdir(), openWorld: false, timeoutMs: 10_000 };
const { world } = new Sandbox(registry, options);

/** A body that does nothing but give up. */
const STUB = /^\([^)]*\)\s*=>\s*(?:\(0,\s*)?[\w.]*unsupported\)?\(/;

/** The keys of the functions that have a method in this version. A stub is none. */
function implementedFunctions(): Set<string> {
  const keys = new Keys(registry.packages);
  return new Set(
    registry.topics.flatMap(({ module, define }) =>
      flatten(define()).flatMap(({ definition, guards }) =>
        definition.kind === "method" &&
        !STUB.test(String(definition.body)) &&
        guards.every(({ change, holds }) => mayHave(change) === holds)
          ? [keys.functionKey(module, outline(definition.signature))]
          : [],
      ),
    ),
  );
}

function unlessUnsupported(test: () => boolean): boolean {
  try {
    return test();
  } catch (thrown) {
    if (thrown instanceof Unsupported) return false;
    throw thrown;
  }
}

const implemented = implementedFunctions();

function isDefined(name: string): boolean {
  const value = world.sandbox.bindings.get(name)?.value ?? Base.library.find(name);
  if (!(value instanceof Func) || !value.type.name.module.isBuiltIn) return value !== undefined;
  return implemented.has(`${value.type.name.module.path}.${value.name}`);
}

const names = positionals.length
  ? readFileSync(positionals[0], "utf8").trim().split(/\s+/)
  : [...new Set(allExportedNames())].filter((name) => unlessUnsupported(() => isExportedByBase(name)));
const present = names.filter((name) => unlessUnsupported(() => isDefined(name)));
const listed = flags.present ? present : names.filter((name) => !present.includes(name));
console.log(`${flags.present ? "Present" : "Missing"}: ${listed.join(" ")}`);
console.log(`${present.length} of ${names.length} names (${((100 * present.length) / names.length).toFixed(1)}%)`);
