import type { Hover, Position } from "vscode-languageserver";
import type { Result } from "../../../shared/src/doctest/model";
import { needsPanel, showResultCommand } from "./example-blocks";
import { type Client, command } from "./lsp-client";
import { commandLink, type Markup, markupFor } from "./markup";
import { describeName } from "./names/features";
import type { PackageNames } from "./names/package-names";
import { commandFor, nextStep } from "./next-step";
import { type CheckedPage, lineSpan, rangeOf, resultAt } from "./page";
import { engineOf, excerpt, shorten } from "./wording";

/**
 * The verdict on the example under the cursor, with its value and type or the reason why it is unchecked, and then what
 * is known of the name there.
 */
export function hover(page: CheckedPage, position: Position, client: Client, names: PackageNames): Hover | null {
  const markup = markupFor(client.capabilities.textDocument?.hover?.contentFormat);
  const name = describeName(page, position, names, markup);
  const result = resultAt(page, position.line);
  if (!result) return name ? { contents: markup.join(name.paragraphs), range: name.range } : null;

  const { value, status, example } = result;
  const parts = [verdict(page, result, markup)];
  const isRunPass = result.block.run && status === "passed";
  const shown = isRunPass ? result.actual : value?.shown || (status === "unchecked" ? result.actual : undefined);
  if (shown) parts.push(markup.block(excerpt(shown)));
  if (value) parts.push(`Type: ${markup.code(shorten(value.type, 300))}`);
  if (client.options.extension && needsPanel(result)) {
    const { uri, version } = page.document;
    parts.push(commandLink(showResultCommand({ uri, version, line: position.line })));
  }
  // A failure's notes are in its diagnostic, which the editor shows alongside.
  if (status !== "failed") parts.push(...(result.notes ?? []).map(markup.prose));
  parts.push(...whatNext(page, result, position, client, markup));
  if (name) return { contents: markup.join([...parts, "---", ...name.paragraphs]), range: name.range };
  const line = lineSpan(page.document, position.line);
  const span = { start: Math.max(line.start, example.span.start), end: Math.min(line.end, example.span.end) };
  return { contents: markup.join(parts), range: rangeOf(page.document, span) };
}

function verdict(page: CheckedPage, result: Result, { strong, prose }: Markup): string {
  const engine = `(${engineOf(result, page)})`;
  if (result.status === "failed") return `${strong("Failed")} ${engine}`;
  if (result.status === "unchecked")
    return `${strong("Unchecked")} ${engine}: ${prose(result.reason ?? "no reason is known")}`;
  const limits = [
    result.partial && "Stack frames and candidate methods were not compared.",
    result.assumed && `It rests on a guess: ${prose(result.assumed)}.`,
    result.tolerated &&
      `It needed ${result.tolerated.join(" and ")} from jldoctest.toml, so Documenter would not pass it.`,
  ].filter(Boolean);
  return `${strong("Passed")} ${engine}${limits.length > 0 ? `. ${limits.join(" ")}` : ""}`;
}

function whatNext(page: CheckedPage, result: Result, { line }: Position, client: Client, markup: Markup): string[] {
  const hasLinks = client.options.extension;
  if (result.status === "failed" && hasLinks && client.trusted) {
    const { uri, version } = page.document;
    return [
      commandLink(command("Try it in a Julia terminal", "jldoctest.server.openTerminal", { uri, version, line })),
    ];
  }
  const step = nextStep(page, result, client);
  if (!step) return [];
  const link = hasLinks && commandFor(step, page, result);
  return [markup.prose(step.advice) + (link ? ` ${commandLink(link)}` : "")];
}
