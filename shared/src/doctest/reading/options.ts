import { translatePcre } from "../../pcre";
import { type Token, tokenize } from "../../syntax/tokens";
import type { Meta, MetaBlock } from "../model";
import type { BlockReader } from "./block-reader";
import {
  argumentsOf,
  assignmentOf,
  closerOf,
  type Expression,
  isSelfContainedQuote,
  isUnfinished,
  statementsOf,
  textOf,
} from "./julia-expressions";
import type { Fence } from "./markdown";
import { dropStart, type Line, spanOf } from "./source";
import { closestWord } from "./spelling";
import { decodeString } from "./string-literals";

export const DOCTEST = "jldoctest";

/** The names that `@meta` blocks and `setdocmeta!` use. */
export const META_KEYS = new Map<string, keyof Meta>([
  ["DocTestSetup", "setup"],
  ["DocTestTeardown", "teardown"],
  ["DocTestFilters", "filters"],
  ["DocTestSyntax", "syntax"],
]);

/** `output` only decides what the built page shows. */
const OPTION_KEYS = new Map<string, keyof Meta | undefined>([
  ["setup", "setup"],
  ["teardown", "teardown"],
  ["filter", "filters"],
  ["syntax", "syntax"],
  ["output", undefined],
]);

const FORM = "Write `jldoctest label; key = value, key = value`.";

/** Documenter takes all that precedes the semicolon for the label, but for one space. */
export function labelOf({ info }: Fence): string | undefined {
  return /^jldoctest ?([^;]*)/.exec(info.text)?.[1] || undefined;
}

/** Reads `jldoctest label; key = value, …`, or reports why Documenter cannot. */
export function readOptions(reader: BlockReader, fence: Fence): Meta | undefined {
  warnOfHeader(reader, fence);
  const semicolon = fence.info.text.indexOf(";");
  return semicolon < 0 ? {} : readKeywords(reader, dropStart(fence.info, semicolon));
}

function warnOfHeader(reader: BlockReader, fence: Fence): void {
  const { info } = fence;
  const head = info.text.split(";", 1)[0];
  const optionInHead = /,?\s(?:setup|teardown|filter|syntax|output)\s*=/.exec(head);
  const words = head.trim().split(/\s+/);
  const taken = `Documenter takes \`${labelOf(fence)}\` for a label`;
  if (optionInHead) {
    const place = { text: optionInHead[0].startsWith(",") ? "," : "", at: info.at + optionInHead.index };
    const mend = { title: "Put a semicolon before the options", edits: [reader.replace(place, ";")] };
    reader.report("warning", info, `${taken}, and applies no option in it. ${FORM}`, mend);
  } else if (words[0] !== DOCTEST) {
    const mend = { title: `Write ${DOCTEST}`, edits: [reader.replace({ text: words[0], at: info.at }, DOCTEST)] };
    reader.report("warning", info, `${taken}. ${FORM}`, mend);
  } else if (words.length > 2) {
    reader.report("warning", info, `${taken}. Later releases reject a label of several words. ${FORM}`);
  }
}

/** `line` starts with the semicolon. */
function readKeywords(reader: BlockReader, line: Line): Meta | undefined {
  const code = `(${line.text.slice(1)})`;
  const tokens = tokenize(code);
  const part = (start: number, end: number): Line => ({ text: line.text.slice(start, end), at: line.at + start });
  if (closerOf(tokens, 0) !== tokens.length - 1) {
    return reader.report("error", line, `A bracket or quote in the options is not closed. ${FORM}`);
  }
  const inner = tokens.slice(1, -1);
  if (inner.length === 0) {
    const mend = { title: "Remove the semicolon", edits: [reader.replace(line, "")] };
    return reader.report("error", line, "No option follows the semicolon. Remove it.", mend);
  }
  const semicolons = inner.filter((token) => token.text === ";" && token.within === inner[0].within);
  if (semicolons.length > 0) {
    const edits = semicolons.map(({ start, end }) => reader.replace(part(start, end), ","));
    return reader.report("error", line, `Commas must separate the options. ${FORM}`, { title: "Use commas", edits });
  }
  const options: { -readonly [Key in keyof Meta]: string } = {};
  for (const argument of argumentsOf(inner)) {
    const option = assignmentOf(argument);
    if (!option) return reader.report("error", line, `\`${textOf(code, argument)}\` is not an option. ${FORM}`);
    const key = OPTION_KEYS.get(option.name);
    for (const token of key === "filters" ? option.value : []) {
      const fault = faultOfPattern(code, token);
      if (fault)
        return reader.report("error", part(token.start, token.end), `Julia rejects this pattern: it has ${fault}.`);
    }
    if (key) options[key] = textOf(code, option.value);
    if (!OPTION_KEYS.has(option.name)) warnOfKey(reader, part(argument[0].start, argument[0].end), OPTION_KEYS);
  }
  return options;
}

function faultOfPattern(code: string, { literal }: Token): string | undefined {
  if (literal?.prefix !== "r") return undefined;
  const pattern = translatePcre(decodeString(code, literal).text, literal.suffix);
  return "refused" in pattern && pattern.malformed ? pattern.refused : undefined;
}

function warnOfKey(reader: BlockReader, key: Line, known: ReadonlyMap<string, unknown>): void {
  const meant = closestWord(key.text, [...known.keys()]);
  const advice = meant ? `Did you mean \`${meant}\`?` : `It knows ${[...known.keys()].join(", ")}.`;
  const mend = meant ? { title: `Write ${meant}`, edits: [reader.replace(key, meant)] } : undefined;
  reader.report("warning", key, `Documenter ignores \`${key.text}\`. ${advice}`, mend);
}

/** What a `@meta` block says about doctests. */
export function readMeta(reader: BlockReader, { info, body }: Fence): Meta & Pick<MetaBlock, "values"> {
  const code = body.map((line) => line.text).join("\n");
  const meta: { -readonly [Key in keyof Meta]: string } = {};
  const values: MetaBlock["values"][number][] = [];
  let lineIndex = 0;
  let lineStart = 0;
  /** For tokens in the order of the text. */
  const placeOf = ({ text, start }: Token): Line => {
    while (start > lineStart + body[lineIndex].text.length) lineStart += body[lineIndex++].text.length + 1;
    return { text: text.split("\n", 1)[0], at: body[lineIndex].at + start - lineStart };
  };
  for (const statement of statementsOf(tokenize(code))) {
    const assignment = assignmentOf(statement);
    if (!assignment) continue;
    const { name, value } = assignment;
    const key = META_KEYS.get(name);
    if (!isInert(value)) {
      const place = placeOf(statement[0]);
      values.push({ code: textOf(code, value), line: reader.lineNumber(place), span: spanOf(reader.source, place) });
    }
    if (!key) {
      if (/^doctest/i.test(name)) warnOfKey(reader, placeOf(statement[0]), META_KEYS);
    } else if ((key === "setup" || key === "teardown") && isUnquotedCode(value)) {
      warnOfUnquotedCode(reader, placeOf(value[0]), name);
      meta[key] = "nothing";
    } else meta[key] = textOf(code, value);
  }
  if (isUnfinished(code)) reader.report("warning", info, "A bracket or a block in this `@meta` block is not closed.");
  return { ...meta, values };
}

/** Evaluating it can neither throw nor change anything. */
function isInert(value: Expression): boolean {
  const isLiteral = ({ kind, text, literal }: Token) =>
    kind === "word" ? /^(nothing|true|false|Regex|Any|Base|Core|Main)$/.test(text) : !literal?.interpolations.length;
  return isSelfContainedQuote(value) || value.every((token) => token.kind !== "macro" && isLiteral(token));
}

/** Documenter evaluates it in `Main`, and its value does nothing in a sandbox. */
function isUnquotedCode(value: Expression): boolean {
  const [{ text: first, literal }] = value;
  if (literal) return literal.prefix === "" && value.length === 1;
  const makesCode = value.some(
    ({ text }, at) => /^(quote|Expr|Meta)$/.test(text) || (text === ":" && value[at + 1]?.text === "("),
  );
  return /^(using|import)$/.test(first) || (first === "begin" && !makesCode);
}

function warnOfUnquotedCode(reader: BlockReader, first: Line, name: string): void {
  const mend = first.text === "begin" ? { title: "Write quote", edits: [reader.replace(first, "quote")] } : undefined;
  reader.report(
    "warning",
    first,
    `This does not reach the examples: \`${name}\` takes \`quote … end\` or \`:(…)\`.`,
    mend,
  );
}
