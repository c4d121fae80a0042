// The names that a sandbox knows at a place in one of its inputs.
import type { Location } from "vscode-languageserver";
import type { Example, SourceLine } from "../../../../shared/src/doctest/model";
import { NEWEST_MODELLED_VERSION } from "../../../../shared/src/version";
import { type Page, rangeOf } from "../page";
import { stepsBefore } from "../steps";
import { type Definition, namesIn } from "./definitions";
import type { PackageNames } from "./package-names";

export interface Known extends Definition {
  /** Absent for a name that a setup defines. */
  readonly location?: Location;
  /** The sandbox defines it itself. */
  readonly isLocal?: boolean;
}

const IMPORT = /\b(using|import) +((?:[^\n;()#,]|,\s*)+)/g;

/** The line of input at `offset`, if there is one. */
export function inputAt({ parsed }: Page, offset: number): { example: Example; line: SourceLine } | undefined {
  const block = parsed.blocks.find(({ span }) => span.start <= offset && offset <= span.end);
  for (const example of block?.examples ?? []) {
    const line = example.inputLines.find(({ start, end }) => start <= offset && offset <= end);
    if (line) return { example, line };
  }
  return undefined;
}

/** `qualifier` is the name before a dot. The latest of the sandbox's own definitions comes first. */
export function scopeAt(page: Page, example: Example, qualifier: string | undefined, names: PackageNames): Known[] {
  const root = page.settings?.packageRoot;
  const { name: packageName, files } = root === undefined ? { name: undefined, files: [] } : names.of(root);
  const inPackage = files.flatMap(({ document, definitions }) =>
    definitions.map((it): Known => ({ ...it, location: { uri: document.uri, range: rangeOf(document, it.span) } })),
  );
  if (qualifier !== undefined) {
    return inPackage.some(({ kind, name }) => kind === "module" && name === qualifier) ? inPackage : [];
  }

  const { steps, examples, block } = stepsBefore(page, example, NEWEST_MODELLED_VERSION);
  const setups = steps.flatMap(({ kind, code }) => (kind === "setup" ? unquoted(code) : []));
  const inputs = [...examples, example];
  const own = [
    ...setups.flatMap((code) => namesIn(code).definitions.map((it): Known => ({ ...it, isLocal: true }))),
    ...inputs.flatMap((input) => namesIn(input.input).definitions.map((it) => located(page, input, it))),
  ];
  const imported = importsFrom(packageName, [...setups, ...inputs.map(({ input }) => input)].join("\n"));
  // A setup that only running `make.jl` would show most likely loads the package.
  const usesAll = imported.all || (block?.docstring !== undefined && setups.length === 0);
  const visible = new Set([packageName, ...imported.names, ...(usesAll ? files.flatMap((it) => it.exported) : [])]);
  return [...own.reverse(), ...inPackage.filter(({ name }) => visible.has(name))];
}

function unquoted(setup: string): string {
  return /^(?:quote\b([^]*)\bend|:\(([^]*)\))$/.exec(setup.trim())?.slice(1).join("") ?? setup;
}

function importsFrom(packageName: string | undefined, code: string): { all: boolean; names: string[] } {
  const found = { all: false, names: [] as string[] };
  for (const [, keyword, list] of code.matchAll(IMPORT)) {
    const [paths, chosen] = list.split(":").map((part) => part.split(",").map((it) => it.trim().split(".")));
    for (const path of paths.filter(([first]) => first === packageName)) {
      found.names.push(...(chosen?.flat() ?? path.slice(-1)));
      found.all ||= keyword === "using" && !chosen;
    }
  }
  return found;
}

function located({ document }: Page, { input, inputLines }: Example, definition: Definition): Known {
  const before = input.slice(0, definition.span.start).split("\n");
  const line = inputLines[Math.min(before.length, inputLines.length) - 1];
  const start = Math.min(line.start + before[before.length - 1].length, line.end);
  const span = { start, end: Math.min(start + definition.span.end - definition.span.start, line.end) };
  return { ...definition, isLocal: true, location: { uri: document.uri, range: rangeOf(document, span) } };
}
