import type { Problem, TextEdit } from "../model";
import { type Line, lineEndAt, type LineIndex, type Source, spanOf } from "./source";
import { encodeLine } from "./string-literals";

export type Mend = NonNullable<Problem["mend"]>;

/** Places the lines of one page or docstring in their file, and collects its problems. */
export class BlockReader {
  readonly problems: Problem[] = [];

  constructor(
    private readonly file: string,
    private readonly index: LineIndex,
    readonly source: Source,
  ) {}

  lineNumber(line: Line): number {
    return this.index.lineAt(this.source.offsetOf(line.at));
  }

  /** What the file has before `line`, with the mark of a list item turned into its indentation. */
  prefixOf(line: Line): string {
    const start = this.source.offsetOf(line.at);
    const before = this.file.slice(this.index.startOfLineAt(start), start);
    return before.replace(this.source.isInComments ? /[-*+\d.)\uFEFF]/g : /[^\t>]/g, " ");
  }

  problemAt(severity: Problem["severity"], line: Line, message: string, mend?: Mend): Problem {
    const problem = { severity, message, line: this.lineNumber(line), span: spanOf(this.source, line) };
    const isSpelt = (edit: TextEdit) => !this.source.fills?.some((it) => it.start < edit.end && edit.start < it.end);
    const hasGeneratedLines = this.source.fills?.some(({ value }) => value.includes("\n"));
    return mend?.edits.every(isSpelt) && !hasGeneratedLines ? { ...problem, mend } : problem;
  }

  report(severity: Problem["severity"], line: Line, message: string, mend?: Mend): undefined {
    this.problems.push(this.problemAt(severity, line, message, mend));
    return undefined;
  }

  replace(line: Line, text: string): TextEdit {
    return { ...spanOf(this.source, line), text: encodeLine(text, this.source.quoting) };
  }

  /** Gives an empty line the indentation of `model`, and then `text`. */
  fill(line: Line, model: Line, text: string): TextEdit {
    const { start, end } = spanOf(this.source, line);
    return { start: this.index.startOfLineAt(start), end, text: this.prefixOf(model) + text };
  }

  remove(line: Line): TextEdit {
    const { start, end } = spanOf(this.source, line);
    return { start: this.index.startOfLineAt(start), end: end + lineEndAt(this.file, end).length, text: "" };
  }

  /** Adds lines after `line`, indented like `model`. */
  insertAfter(line: Line, model: Line, texts: readonly string[]): TextEdit {
    const { end } = spanOf(this.source, line);
    const lineEnd = lineEndAt(this.file, this.source.offsetOf(model.at));
    const text = texts.map((added) => lineEnd + (this.prefixOf(model) + added).trimEnd()).join("");
    return { start: end, end, text };
  }
}
