// An ESLint rule: no file imports a value from a file that leads back to it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const VALUE_IMPORT = /^(?:import|export) (?!type )[^;]*? from "(\.[^"]*)";/gm;
const importsByFile = new Map();

const fileAt = (from, specifier) =>
  [".ts", "/index.ts"].map((ending) => resolve(dirname(from), specifier + ending)).find(existsSync);

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const specifiers = [...readFileSync(file, "utf8").matchAll(VALUE_IMPORT)].map((match) => match[1]);
    importsByFile.set(
      file,
      specifiers.flatMap((specifier) => fileAt(file, specifier) ?? []),
    );
  }
  return importsByFile.get(file);
}

function leadsTo(start, goal) {
  const reached = new Set([start]);
  for (const file of reached) for (const next of importsOf(file)) reached.add(next);
  return reached.has(goal);
}

export const noImportCycles = {
  create: (context) => ({
    ImportDeclaration(node) {
      const file = node.importKind === "type" ? undefined : fileAt(context.filename, node.source.value);
      if (file && leadsTo(file, context.filename)) context.report({ node, message: "This import leads back here." });
    },
  }),
};
