// Completion, hover and definitions for the names in an example's input.
import { type CompletionItem, CompletionItemKind, type Location, type Position } from "vscode-languageserver";
import { baseExportsByArrival, coreExports } from "../../../../shared/src/julia/runtime/versions/exported-names";
import {
  compareVersions,
  type JuliaVersion,
  NEWEST_MODELLED_VERSION,
  parseVersion,
} from "../../../../shared/src/version";
import type { Markup } from "../markup";
import { type Page, rangeOf } from "../page";
import { shorten } from "../wording";
import type { PackageNames } from "./package-names";
import { inputAt, type Known, scopeAt } from "./scope";

const LETTER = String.raw`[\p{L}\p{N}\p{M}\p{So}_′!]`;
const NAME_BEFORE = new RegExp(`(?:(${LETTER}*)\\.)?(@?${LETTER}*)$`, "u");
const NAME_AFTER = new RegExp(`^(?:(?!!=)${LETTER})*`, "u");
const LONGEST_NAME = 100;
const MOST_DOCSTRINGS = 3;

const KINDS: Readonly<Record<Known["kind"], CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  macro: CompletionItemKind.Function,
  type: CompletionItemKind.Struct,
  module: CompletionItemKind.Module,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
};

/** The name around a position, if that is in an input, and all that the sandbox knows there. */
function lookAt(page: Page, position: Position, names: PackageNames) {
  const offset = page.document.offsetAt(position);
  const place = inputAt(page, offset);
  if (!place) return undefined;
  const { text } = page.parsed;
  const [, qualifier, written] = NAME_BEFORE.exec(
    text.slice(Math.max(place.line.start, offset - LONGEST_NAME), offset),
  )!;
  const before = written.replace(/^[\d!]+/, "");
  const [after] = NAME_AFTER.exec(text.slice(offset, place.line.end))!;
  const span = { start: offset - before.length, end: offset + after.length };
  return { name: before + after, span, offset, qualifier, scope: scopeAt(page, place.example, qualifier, names) };
}

/** A name of the sandbox's own hides the package's. */
function definitionsOf(name: string, scope: readonly Known[]): Known[] {
  const all = scope.filter((it) => it.name === name);
  return all[0]?.isLocal ? all.filter((it, at) => at === 0 || (it.isLocal && it.kind === "function")) : all;
}

function describe(definitions: readonly Known[], markup: Markup): string[] {
  const docstrings = definitions.flatMap(({ docstring }) => docstring ?? []).slice(0, MOST_DOCSTRINGS);
  if (docstrings.length > 0) return docstrings.map((it) => markup.docstring(it.trimEnd()));
  return [
    markup.block(
      definitions
        .map(({ header }) => shorten(header, 120))
        .slice(0, 8)
        .join("\n"),
      "julia",
    ),
  ];
}

export function describeName(page: Page, position: Position, names: PackageNames, markup: Markup) {
  const found = lookAt(page, position, names);
  const definitions = found ? definitionsOf(found.name, found.scope) : [];
  if (!found || definitions.length === 0) return undefined;
  const range = rangeOf(page.document, found.span);
  const isHere = ({ location }: Known) =>
    JSON.stringify(location) === JSON.stringify({ uri: page.document.uri, range });
  return definitions.every(isHere) ? undefined : { range, paragraphs: describe(definitions, markup) };
}

export function definitionsAt(page: Page, position: Position, names: PackageNames): Location[] {
  const found = lookAt(page, position, names);
  return found ? definitionsOf(found.name, found.scope).flatMap(({ location }) => location ?? []) : [];
}

export function completions(
  page: Page,
  position: Position,
  names: PackageNames,
  markup: Markup,
  version: JuliaVersion,
): CompletionItem[] | null {
  const found = lookAt(page, position, names);
  if (!found) return null;
  const range = rangeOf(page.document, { start: found.span.start, end: found.offset });
  const item = (label: string, rank: number) => ({
    label,
    sortText: rank + label,
    textEdit: { range, newText: label },
  });
  const items = new Map<string, CompletionItem>();
  for (const { name, kind, header, isLocal } of found.scope) {
    if (items.has(name) || !/^@?[\p{L}\p{So}_]/u.test(name)) continue;
    const documented = definitionsOf(name, found.scope).filter(({ docstring }) => docstring);
    const documentation = documented.length > 0 ? markup.join(describe(documented, markup)) : undefined;
    items.set(name, { ...item(name, isLocal ? 0 : 1), kind: KINDS[kind], detail: shorten(header, 120), documentation });
  }
  for (const name of found.qualifier === undefined || found.qualifier === "Base" ? namesOfBase(version) : []) {
    if (!items.has(name)) items.set(name, { ...item(name, 2), detail: "Base" });
  }
  return [...items.values()];
}

function namesOfBase(version: JuliaVersion): string[] {
  const arrived = Object.entries(baseExportsByArrival).flatMap(([since, list]) =>
    compareVersions(parseVersion(since) ?? NEWEST_MODELLED_VERSION, version) <= 0 ? list : [],
  );
  return [coreExports, ...arrived].flatMap((list) => list.split(/\s+/)).filter((name) => /^@?\p{L}/u.test(name));
}
