// Checking, completing and explaining the keys of `jldoctest.toml`.
import { basename } from "node:path";
import {
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Hover,
  MarkupKind,
  type Position,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { parseConfiguration } from "../check/configuration";
import { KEY_NOTES, type KeyNote } from "../check/configuration-keys";
import { InputError } from "../check/input-error";
import { CONFIGURATION_FILE } from "../check/projects";
import { pathOf } from "./lsp-client";
import { lineSpan, rangeOf } from "./page";

const HEADING = /^\s*\[/;
const KEY = /^(\s*)([\w-]+)\s*=/;

export function isConfigurationFile(uri: string): boolean {
  return basename(pathOf(uri) ?? "") === CONFIGURATION_FILE;
}

/** The first fault, as a check would name it. */
export function checkConfiguration(document: TextDocument): Diagnostic[] {
  try {
    parseConfiguration(document.getText(), pathOf(document.uri) ?? CONFIGURATION_FILE);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const range = rangeOf(document, lineSpan(document, (error.line ?? 1) - 1));
    return [{ range, severity: DiagnosticSeverity.Error, source: "jldoctest", message: error.message }];
  }
}

export function completeConfiguration(document: TextDocument, { line, character }: Position): CompletionItem[] {
  const lines = document.getText().split(/\r\n?|\n/);
  const before = lines[line].slice(0, character);
  const replacing = (typed: string, newText: string) => ({
    range: { start: { line, character: character - typed.length }, end: { line, character } },
    newText,
  });
  const [, key, value] = /^\s*([\w-]+)\s*=\s*("?\w*)$/.exec(before) ?? [];
  if (key !== undefined) {
    const choices = noteOn(key)?.choices ?? [];
    // The editor may have closed the quote already.
    const isClosed = value.startsWith('"') && lines[line][character] === '"';
    return choices.map((label) => ({
      label,
      kind: CompletionItemKind.Value,
      textEdit: replacing(value, isClosed ? label.slice(0, -1) : label),
    }));
  }
  const typed = /^\s*([\w-]*)$/.exec(before)?.[1];
  if (typed === undefined) return [];
  const start = lines.findLastIndex((text, at) => at < line && HEADING.test(text));
  const end = lines.findIndex((text, at) => at > line && HEADING.test(text));
  const others = lines.filter((_, at) => at > start && at !== line && (end < 0 || at < end));
  const taken = new Set(others.map((text) => KEY.exec(text)?.[2]));
  return Object.entries<KeyNote>(KEY_NOTES)
    .filter(([name, { only }]) => !taken.has(name) && only !== (start < 0 ? "override" : "top"))
    .map(([name, { meaning, example }]) => ({
      label: name,
      kind: CompletionItemKind.Property,
      documentation: meaning,
      textEdit: replacing(
        typed,
        lines[line].includes("=") ? name : name === "overrides" ? example : `${name} = ${example}`,
      ),
    }));
}

export function hoverInConfiguration(document: TextDocument, { line }: Position): Hover | null {
  const note = noteOn(KEY.exec(document.getText(rangeOf(document, lineSpan(document, line))))?.[2] ?? "");
  return note ? { contents: { kind: MarkupKind.PlainText, value: note.meaning } } : null;
}

function noteOn(key: string): KeyNote | undefined {
  return Object.hasOwn(KEY_NOTES, key) ? KEY_NOTES[key as keyof typeof KEY_NOTES] : undefined;
}
