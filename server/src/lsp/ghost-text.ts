import { type InlayHint, type Range } from "vscode-languageserver";
import { shownOutput } from "../../../shared/src/doctest/difference";
import { acceptOutput } from "../../../shared/src/doctest/fix";
import type { Markup } from "./markup";
import { type CheckedPage, lacksOutput, linesOf, rangeOf, touches } from "./page";
import { excerpt, shorten } from "./wording";

/** VS Code cuts the hints of a line at 43 characters. */
const COLUMNS = 40;

/** The result of each example that has no output yet, after its input. Accepting the hint writes the output. */
export function ghostText(page: CheckedPage, range: Range, markup: Markup): InlayHint[] {
  if (!page.editorSettings.ghostText) return [];
  const { document, parsed } = page;
  const visible = linesOf(document, range);
  return page.results
    .filter((result) => lacksOutput(result) && touches(result.example.span, visible))
    .map((result) => {
      const actual = shownOutput(result);
      const edit = acceptOutput(parsed, result);
      return {
        position: document.positionAt(result.example.outputAnchor),
        label: `⇒ ${shorten(actual.replace(/\s+/g, " "), COLUMNS)}`,
        paddingLeft: true,
        tooltip: markup.join([markup.block(excerpt(actual))]),
        textEdits: edit && [{ range: rangeOf(document, edit), newText: edit.text }],
      };
    });
}
