import { type Command, type MarkupContent, MarkupKind } from "vscode-languageserver";

/** Writes pop-ups in Markdown, or in plain text for an editor that cannot show it. Users' text stays text in both. */
export interface Markup {
  strong(text: string): string;
  code(text: string): string;
  block(text: string, language?: string): string;
  prose(text: string): string;
  /** Text that is meant as Markdown. */
  docstring(text: string): string;
  join(paragraphs: readonly string[]): MarkupContent;
}

/** `formats` are the editor's, in its order of preference. */
export function markupFor(formats: readonly MarkupKind[] = []): Markup {
  return formats[0] === MarkupKind.Markdown ? MARKDOWN : PLAIN;
}

const same = (text: string) => text;

const PLAIN: Markup = {
  strong: same,
  code: same,
  block: same,
  prose: same,
  docstring: same,
  join: (paragraphs) => ({ kind: MarkupKind.PlainText, value: paragraphs.join("\n\n") }),
};

const MARKDOWN: Markup = {
  strong: (text) => `**${text}**`,
  code(text) {
    const ticks = backticksAround(text, 1);
    const pad = ticks.length > 1 ? " " : "";
    return `${ticks}${pad}${text.replace(/\s+/g, " ")}${pad}${ticks}`;
  },
  block(text, language = "text") {
    const fence = backticksAround(text, 3);
    return `${fence}${language}\n${text}\n${fence}`;
  },
  prose: (text) =>
    text
      .replace(/\s+/g, " ")
      .replace(/`([^`]+)`(?!`)|[\\`*_[\]<>&~#|$]/g, (match, inner?: string) => (inner ? match : `\\${match}`)),
  // Documenter's references lead nowhere here, and a docstring must not link to a command of the editor.
  docstring: (text) =>
    text
      .replace(/\[([^\]\n]*)\]\(@(?:ref|id|extref|cite)\b[^)\n]*\)/g, "$1")
      .replace(/(\]\(\s*|\]:\s*|<)command:/gi, "$1command "),
  join: (paragraphs) => ({ kind: MarkupKind.Markdown, value: paragraphs.join("\n\n") }),
};

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

/** A Markdown link that VS Code follows by running the command. */
export function commandLink({ title, command, arguments: given }: Command): string {
  const query = encodeURIComponent(JSON.stringify(given)).replaceAll("(", "%28").replaceAll(")", "%29");
  return `[${title}](command:${command}?${query})`;
}
