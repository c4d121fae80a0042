// Finds where the docstrings of a loaded package are written.
import { LimitError } from "../limits";
import type { LoadedDocstring } from "../loaded";
import type { Attachment, Language } from "../model";
import { type DocstringLiteral, findFencedLiterals } from "./docstrings";
import { findFences } from "./markdown";
import { LineIndex, pageSource, type Source, splitLines } from "./source";
import { decodeString, hasShortBlankLine, INTERPOLATED } from "./string-literals";

/** One docstring that a string literal became. */
export interface Instance extends Attachment {
  /** What each interpolation gave, by its code and then in order. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  /** Julia counted a line of spaces alone when it took the indentation off. */
  readonly countsBlankLines: boolean;
}

/** A docstring that no literal spells. */
export interface Generated extends Attachment {
  readonly text: string;
  /** The line that attaches it: its text, and how many lines with that text precede it. */
  readonly anchor: readonly [text: string, twins: number];
}

/** The loaded docstrings of one file. It holds no position, so it still applies after the docstrings are edited. */
export interface Placement {
  /** By `DocstringLiteral.key`. A literal that became no docstring has an empty list, or `part` if it lies in another. */
  readonly literals: ReadonlyMap<string, readonly Instance[] | "part">;
  readonly generated: readonly Generated[];
  /** For a page: the docstring that it is read into. */
  readonly page?: Attachment;
}

interface Draft extends Placement {
  readonly literals: Map<string, Instance[] | "part">;
  readonly generated: Generated[];
  page?: Attachment;
}

/** One way to read a literal, or a whole page. */
interface Candidate {
  readonly file: string;
  readonly line: number;
  readonly key?: string;
  /** It is no docstring where it stands, so code anywhere may make one of it. */
  readonly isValue?: boolean;
  /** The text between its interpolations, and their code. */
  readonly pieces: readonly string[];
  readonly codes: readonly string[];
  readonly countsBlankLines: boolean;
  readonly doctests: string;
}

/** How far a literal may start from the `@doc` that attaches it. */
const LINES_FROM_MACRO = 2;

export interface Files {
  /** The Julia files of the package, as they were loaded, and any other that a docstring names. */
  readonly sources: ReadonlyMap<string, string>;
  /** The pages that may have been read into a docstring. Asked for only if one is left over. */
  readonly pages: () => ReadonlyMap<string, string>;
}

/** Gives a placement for each source file, and for each page that is a docstring. */
export function placeDocstrings(docstrings: readonly LoadedDocstring[], files: Files): Map<string, Placement> {
  const drafts = new Map<string, Draft>();
  const draftOf = (file: string): Draft => {
    if (!drafts.has(file)) drafts.set(file, { literals: new Map(), generated: [] });
    return drafts.get(file) as Draft;
  };
  const literals = candidatesIn(files.sources, "julia");
  for (const file of files.sources.keys()) draftOf(file);
  for (const { file, key = "" } of literals) draftOf(file).literals.set(key, []);
  const byDoctests = groupByDoctests(literals);
  const templates = literals.filter(({ codes }) => codes.length > 0);
  let pages: Map<string, Candidate[]> | undefined;
  const unspelt: string[] = [];

  for (const docstring of docstrings) {
    const { module, binding, text } = docstring;
    const doctests = doctestsIn(pageSource(text));
    if (doctests === "" && !literals.some((it) => it.doctests === "" && it.pieces[0] === text)) continue;
    const alike = byDoctests.get(doctests)?.filter((it) => doctests !== "" || it.pieces[0] === text);
    const same = nearest(alike ?? [], docstring);
    const filled = same ? undefined : bestTemplate(templates, docstring);
    const found =
      same ??
      filled?.template ??
      (pages ??= groupByDoctests(candidatesIn(files.pages(), "markdown"))).get(doctests)?.[0];
    if (!found) {
      const anchor = anchorOf(files.sources.get(docstring.file) ?? "", docstring.line);
      draftOf(docstring.file).generated.push({ module, binding, text, anchor });
      unspelt.push(text);
    } else if (found.key === undefined) draftOf(found.file).page = { module, binding };
    else {
      const values = valuesByCode(found.codes, filled?.values ?? []);
      const instances = draftOf(found.file).literals.get(found.key) as Instance[];
      const identity = (it: Pick<Instance, "module" | "values">) => JSON.stringify([it.module, [...it.values]]);
      if (instances.some((it) => identity(it) === identity({ module, values }))) continue;
      instances.push({ module, binding, values, countsBlankLines: found.countsBlankLines });
      unspelt.push(...(filled?.values ?? []));
    }
  }
  for (const { file, key = "", pieces } of literals) {
    const own = draftOf(file).literals;
    if (own.get(key)?.length === 0 && unspelt.some((text) => valuesIn(text, pieces))) own.set(key, "part");
  }
  return drafts;
}

/** All the docstrings that a file gave. */
export function attachmentsIn({ literals, generated, page }: Placement): Attachment[] {
  const instances = [...literals.values()].flatMap((some) => (some === "part" ? [] : some));
  return [...instances, ...generated, ...(page ? [page] : [])];
}

/** Where `anchor` is in a text now. */
export function lineOfAnchor(code: string, [text, twins]: Generated["anchor"]) {
  return splitLines(code).filter((line) => line.text === text)[twins];
}

function anchorOf(code: string, line: number): Generated["anchor"] {
  const lines = splitLines(code).slice(0, Math.max(1, line));
  const text = lines.pop()?.text ?? "";
  return [text, lines.filter((it) => it.text === text).length];
}

/** All of a text that bears on doctests, so that texts which differ in their prose alone count as the same. */
function doctestsIn(source: Source): string {
  const fences = findFences(source).filter(({ info, closing }) => closing && /^(jldoctest|@meta)/.test(info.text));
  return fences
    .map(({ info, body }) =>
      [info, ...body]
        .map(({ text }) => text)
        .join("\n")
        .trimEnd(),
    )
    .join("\0");
}

function candidatesIn(texts: ReadonlyMap<string, string>, language: Language): Candidate[] {
  return [...texts].flatMap(([file, code]): Candidate[] => {
    if (!code.includes("jldoctest")) return [];
    try {
      if (language === "julia") {
        const index = new LineIndex(code);
        return findFencedLiterals(code).flatMap((it) => readingsOf(it, code, file, index.lineAt(it.span.start)));
      }
      const doctests = doctestsIn(pageSource(code));
      return [{ file, line: 1, pieces: [code], codes: [], countsBlankLines: false, doctests }];
    } catch (error) {
      if (error instanceof LimitError) return [];
      throw error;
    }
  });
}

function readingsOf(found: DocstringLiteral, code: string, file: string, line: number): Candidate[] {
  const { literal, key, span } = found;
  const isValue = found.isPlainString || /=\s*$/.test(code.slice(Math.max(0, span.start - 80), span.start));
  const codes = literal.interpolations.map(({ start, end }) => code.slice(start, end));
  return (hasShortBlankLine(code, literal) ? [false, true] : [false]).map((countsBlankLines) => {
    const source = decodeString(code, literal, { countsBlankLines });
    const pieces = source.text.split(INTERPOLATED);
    return { file, line, key, isValue, pieces, codes, countsBlankLines, doctests: doctestsIn(source) };
  });
}

function groupByDoctests(candidates: readonly Candidate[]): Map<string, Candidate[]> {
  const groups = new Map<string, Candidate[]>();
  for (const it of candidates) if (!groups.get(it.doctests)?.push(it)) groups.set(it.doctests, [it]);
  return groups;
}

function nearest(candidates: readonly Candidate[], { file, line }: LoadedDocstring): Candidate | undefined {
  const distance = (it: Candidate) => (it.file === file ? Math.abs(it.line - line) : Number.MAX_SAFE_INTEGER);
  return candidates.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** Of the literals that the docstring may have been made from, the one that spells most of it. */
function bestTemplate(templates: readonly Candidate[], docstring: LoadedDocstring) {
  const fitting = templates.flatMap((template) => {
    const isThere = template.file === docstring.file && Math.abs(template.line - docstring.line) <= LINES_FROM_MACRO;
    const values = isThere || template.isValue ? valuesIn(docstring.text, template.pieces) : undefined;
    const whole = values && template.pieces.map((piece, at) => piece + (values[at] ?? "")).join("");
    // Text around it may be prose alone, as a template for all docstrings adds.
    const fits = whole !== undefined && doctestsIn(pageSource(whole)) === doctestsIn(pageSource(docstring.text));
    return values && fits ? { template, values, spelt: template.pieces.join("").length } : [];
  });
  const most = Math.max(...fitting.map(({ spelt }) => spelt));
  const best = fitting.filter(({ spelt }) => spelt === most);
  const chosen = nearest(
    best.map(({ template }) => template),
    docstring,
  );
  return best.find(({ template }) => template === chosen);
}

/** What stands between `pieces` in `text`, if they are all there in order. */
function valuesIn(text: string, pieces: readonly string[]): string[] | undefined {
  const values: string[] = [];
  let done = 0;
  for (const [index, piece] of pieces.entries()) {
    const endsText = index > 0 && index === pieces.length - 1 && text.endsWith(piece);
    const at = endsText ? text.length - piece.length : text.indexOf(piece, done);
    if (at < done) return undefined;
    if (index > 0) values.push(text.slice(done, at));
    done = at + piece.length;
  }
  return values;
}

function valuesByCode(codes: readonly string[], values: readonly string[]): Map<string, string[]> {
  const byCode = new Map<string, string[]>();
  values.forEach((value, at) => byCode.set(codes[at], [...(byCode.get(codes[at]) ?? []), value]));
  return byCode;
}
