// The blocks that are only run: Documenter's `@example`, `@repl` and `@setup`, and a README's plain `julia` blocks.
import type { BlockRole } from "../engine";
import type { Block, Example } from "../model";
import type { BlockReader } from "./block-reader";
import { NO_EXAMPLE } from "./examples";
import type { Fence } from "./markdown";
import { isBlank, locate } from "./source";

const KIND = /^@(example|repl|setup|eval)/;
const HEADER = /^@(?:example|repl|setup|eval)(?:\s+([^\s;]+))?\s*(;.*)?$/;
const SHARED_DEFAULT = Symbol("the sandbox of unnamed blocks under `ShareDefaultModule`");
/** It shows another prompt than Julia's, so it is no code. */
const TERMINAL_TEXT = /^\s*(?:(?:\(.*\) )?pkg|shell|help\?|julia)>/;

type Parts = Pick<Block, "label" | "examples" | "options" | "run">;

/** Follows the blocks of one page, for what each means depends on those before it. */
export class RunBlocks {
  private isDraft = false;
  private sharesDefault = false;
  /** By sandbox: the code of `@eval` blocks, which get no verdict but may define names. */
  private readonly evaluated = new Map<unknown, string[]>();
  private readonly continued = new Map<unknown, Fence>();
  private readonly keys = new Map<string, object>();

  constructor(private readonly reader: BlockReader) {}

  static takes({ info }: Fence): boolean {
    // Documenter passes over an `@eval` block that has a name.
    return KIND.test(info.text) && !/^@eval./.test(info.text);
  }

  static counts(fence: Fence): boolean {
    return RunBlocks.takes(fence) && !fence.info.text.startsWith("@eval") && !fence.body.every(isBlank);
  }

  noteMeta({ body }: Fence): void {
    for (const { text } of body) {
      const [, name, value] = /^\s*(Draft|ShareDefaultModule)\s*=\s*(true|false)\b/.exec(text) ?? [];
      if (name === "Draft") this.isDraft = value === "true";
      else if (name) this.sharesDefault = value === "true";
    }
  }

  /** The block and the key of its sandbox, unless there is nothing to run. */
  read(fence: Fence): { key: unknown; parts: Parts } | undefined {
    const kind = KIND.exec(fence.info.text)?.[1] as BlockRole | "eval";
    const [header, label, options] = HEADER.exec(fence.info.text) ?? [];
    if (!header || (kind === "setup" && options)) {
      const form = kind === "setup" ? "`@setup name`" : `\`@${kind} name; key = value\``;
      return this.reader.report("error", fence.info, `Documenter rejects this header. Write ${form}.`);
    }
    const key = label ? this.keyOf(label) : this.sharesDefault ? SHARED_DEFAULT : fence;
    const example = codeOf(this.reader, fence);
    if (this.isDraft || !example) return undefined;
    const before = this.evaluated.get(key) ?? [];
    if (kind === "eval") return void this.evaluated.set(key, [...before, example.input]);
    this.evaluated.delete(key);
    const continues = kind === "example" && /\bcontinued\s*=\s*true\b/.test(options ?? "");
    if (continues) this.continued.set(key, fence);
    else if (kind === "example") this.continued.delete(key);
    const run = { role: kind, ...(continues && { continues }), ...(before.length > 0 && { after: before.join("\n") }) };
    return { key, parts: { label, examples: [example], options: {}, run } };
  }

  finish(): void {
    for (const { info } of this.continued.values()) {
      this.reader.report(
        "warning",
        info,
        "No later `@example` block of this name continues this one, so it never runs.",
      );
    }
  }

  /** A doctest of the same label has another sandbox. */
  private keyOf(label: string): object {
    const key = this.keys.get(label) ?? {};
    this.keys.set(label, key);
    return key;
  }
}

/** A `julia` block without prompts, unless it would change the user's environment. */
export function readPlainBlock(reader: BlockReader, fence: Fence): Parts | undefined {
  const example = codeOf(reader, fence);
  const isLeftOut = fence.body.some(({ text }, at) => {
    // A bracket that closes an array may start a later line.
    const line = at === 0 ? text : text.replace(/^\s*[\];]/, "");
    return TERMINAL_TEXT.test(text) || NO_EXAMPLE.test(line);
  });
  return example && !isLeftOut ? { examples: [example], options: {}, run: { role: "julia" } } : undefined;
}

function codeOf(reader: BlockReader, { body }: Fence): Example | undefined {
  const code = body.slice(
    body.findIndex((line) => !isBlank(line)),
    body.findLastIndex((line) => !isBlank(line)) + 1,
  );
  if (code.length === 0) return undefined;
  const inputLines = code.map((line) => locate(reader.source, line));
  const { end } = inputLines[inputLines.length - 1];
  return {
    kind: "script",
    line: reader.lineNumber(code[0]),
    span: { start: inputLines[0].start, end },
    input: code.map(({ text }) => text).join("\n"),
    inputLines,
    expected: "",
    expectedLines: [],
    outputAnchor: end,
  };
}
