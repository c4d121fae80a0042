// Why an output differs from the expected one, where the two texts tell.
import type { JuliaVersion } from "../../version";
import { listedEntries, withSortedEntries } from "./entries";
import type { Pair } from "./filtering";
import { noteLookAlikes } from "./look-alikes";
import { differingNumbers, isClose, type NumberPair, valueOf } from "./numbers";
import { noteSpelling } from "./spellings";

export interface Cause {
  readonly note: string;
  /** Lists of filters that may make the example pass, best first. */
  readonly cures?: readonly (readonly string[])[];
}

const LONGEST_TEXT = 100_000;
const ROUNDING = { rtol: 1e-4, atol: 1e-12 };
const MOST_DECIMALS_KEPT = 8;
const MOST_ALTERNATIVES = 12;
const PADDING = 'r" +" => " "';
const CUT_MARK = /[⋮⋱…⋯]/;
const QUALIFIED = /(?<![\p{L}\p{N}_.])((?:\p{Lu}[\p{L}\p{N}_]*\.)+)(@?[\p{L}_][\p{L}\p{N}_!]*)/gu;

export function causesOf(pair: Pair, version: JuliaVersion): Cause[] {
  if (pair.expected === pair.actual || pair.expected.length + pair.actual.length > LONGEST_TEXT) return [];
  const notes = [noteLookAlikes(pair), noteCut(pair), noteSpelling(pair, version)];
  const curable = [...orderOrDigits(pair), prefixes(pair)];
  return [...curable, ...notes.map((note) => note && { note })].filter((cause): cause is Cause => Boolean(cause));
}

/** For a pattern between the quotes of `r"…"` on a fence. */
function escaped(text: string): string {
  return text.replace(/[$()*+.?[\]^{|}]|["`~\\]/g, (char) =>
    /["`~\\]/.test(char) ? `\\x${char.charCodeAt(0).toString(16)}` : `\\${char}`,
  );
}

function orderOrDigits(pair: Pair): (Cause | undefined)[] {
  const asTheyStand = digits(pair);
  if (asTheyStand) return [asTheyStand];
  const sorted = { expected: withSortedEntries(pair.expected), actual: withSortedEntries(pair.actual) };
  if (sorted.expected === sorted.actual) return [order(pair)];
  const alongside = digits(sorted);
  return alongside ? [{ note: order(pair).note }, { note: alongside.note }] : [otherOrder(pair)];
}

function order({ actual }: Pair): Cause {
  const entries = listedEntries(actual).map((line) => escaped(line.slice(2)));
  return {
    note:
      "The entries are the same, in another order. That of a dictionary or a set follows from hashing, which " +
      "changes between Julia's releases. Sort them in the example, or set `ignore-order = true` in jldoctest.toml.",
    cures: entries.length > 0 && entries.length <= MOST_ALTERNATIVES ? [[`r"^  (${entries.join("|")})$"m`]] : [],
  };
}

function otherOrder({ expected, actual }: Pair): Cause | undefined {
  const itemsOf = (text: string) =>
    text
      .split(/\n|, |[()[\]]/)
      .sort()
      .join("\n");
  if (itemsOf(expected) !== itemsOf(actual) || expected.replace(/[^()[\]]/g, "") !== actual.replace(/[^()[\]]/g, ""))
    return undefined;
  return {
    note: "The items are the same, in another order. If they come from a dictionary or a set, sort them first.",
  };
}

function digits({ expected, actual }: Pair): Cause | undefined {
  const pairs = differingNumbers(expected, actual);
  if (!pairs?.length || !pairs.every((it) => isClose(it, ROUNDING.rtol, ROUNDING.atol))) return undefined;
  const relative = pairs.filter((it) => isClose(it, ROUNDING.rtol, 0));
  const nearZero = pairs.filter((it) => !isClose(it, ROUNDING.rtol, 0));
  const keys = [
    ...(relative.length > 0
      ? [`\`rtol = ${tightest((bound) => relative.every((it) => isClose(it, bound, 0)))}\``]
      : []),
    ...(nearZero.length > 0 ? [`\`atol = ${ROUNDING.atol}\``] : []),
  ];
  const [first] = pairs;
  const cuts = Array.from(
    { length: MOST_DECIMALS_KEPT - 2 },
    (_, at) => `r"(?<=\\.\\d{${MOST_DECIMALS_KEPT - at}})\\d+"`,
  );
  const lists = [
    ...cuts.map((cut) => [cut]),
    ...(pairs.length <= MOST_ALTERNATIVES ? [[...new Set(pairs.map(eitherOf))]] : []),
  ];
  return {
    note:
      `Only the last digits differ (${first.expected} and ${first.actual}), as they may between machines. ` +
      `Round in the example, add a filter, or set ${keys.join(" and ")} in jldoctest.toml.`,
    cures: lists.flatMap((list) => [list, [...list, PADDING]]),
  };
}

/** A power of ten that leaves a little room. */
function tightest(accepts: (bound: number) => boolean): string {
  return ["1e-12", "1e-9", "1e-6"].find((bound) => accepts(Number(bound))) ?? ROUNDING.rtol.toExponential();
}

/** No cut makes 0.8 of 0.7999999999999999, so this filter takes the one for the other. */
function eitherOf({ expected, actual }: NumberPair): string {
  const shorter = [expected, actual].sort((a, b) => a.length - b.length || valueOf(a) - valueOf(b))[0];
  return `r"\\b(${escaped(expected)}|${escaped(actual)})(?!\\d)" => "${shorter}"`;
}

function noteCut({ expected, actual }: Pair): string | undefined {
  const [isPrintedCut, isWrittenCut] = [actual, expected].map((text) => CUT_MARK.test(text));
  const wordsOf = (text: string) => text.split(/[\s,[\]]+/).filter((word) => word !== "" && !CUT_MARK.test(word));
  const [written, printed] = [wordsOf(expected), wordsOf(actual)];
  if (isPrintedCut && printed.length < written.length && isPartOf(printed, written)) {
    return (
      "Julia cut this output to fit its display, which has 24 rows and 80 columns where there is no terminal. The " +
      'expected text comes from a larger one. Accept the cut output, or set `ENV["LINES"]` and `ENV["COLUMNS"]` in ' +
      "docs/make.jl, or `displaysize` in jldoctest.toml."
    );
  }
  if (!isWrittenCut || written.length >= printed.length || !isPartOf(written, printed)) return undefined;
  return "The expected text is cut shorter than Julia cuts it, by hand or by a smaller terminal.";
}

function isPartOf(part: readonly string[], whole: readonly string[]): boolean {
  let next = 0;
  return part[0] === whole[0] && part.every((word) => (next = whole.indexOf(word, next) + 1) > 0);
}

function prefixes({ expected, actual }: Pair): Cause | undefined {
  const bare = (text: string) => text.replace(QUALIFIED, "$2").replace(/ +/g, " ");
  if (bare(expected) !== bare(actual)) return undefined;
  const [written, printed] = [expected, actual].map((text) => [...text.matchAll(QUALIFIED)]);
  const beyond = (some: RegExpExecArray[], others: RegExpExecArray[]) => {
    const count = (all: RegExpExecArray[], name: string) => all.filter(([it]) => it === name).length;
    return some.filter(([name]) => count(some, name) > count(others, name));
  };
  const [added, dropped] = [beyond(printed, written), beyond(written, printed)];
  const differing = [...added, ...dropped];
  if (differing.length === 0) return undefined;
  const distinct = (found: RegExpExecArray[], group: number) => [...new Set(found.map((it) => it[group]))];
  const modules = distinct(added, 1).map((prefix) => prefix.slice(0, -1));
  const advice =
    modules.length > 0
      ? `Julia leaves it out only for the names that \`Main\` has. If they are exported, add \`using ${modules.join(", ")}\` to docs/make.jl.`
      : "Julia leaves it out for the names that are in scope, as after a `using` in docs/make.jl.";
  const [before, names] = [1, 2].map((group) => distinct(differing, group).map(escaped).join("|"));
  const filter = `r"(?:${before})?(${names})" => s"\\1"`;
  return {
    note: `Only a module's prefix differs, in \`${differing[0][0]}\`. ${advice}`,
    cures: [[filter], [filter, PADDING]],
  };
}
