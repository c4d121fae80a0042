// Characters that a reader cannot tell apart, or cannot see.
import type { Pair } from "./filtering";

/** A colour code, a run of blanks with a tab in it, or a character with its marks. */
const CLUSTER =
  /\p{Cc}\[[\d;]*m|[ \t]+|\p{Default_Ignorable_Code_Point}|\P{M}(?:(?!\p{Default_Ignorable_Code_Point})\p{M})*|\p{M}/gu;
const INVISIBLE = /^(?!\t)[\p{Default_Ignorable_Code_Point}\p{Cc}]/u;
/** Each group passes for its first member. Unicode's own normal form covers many more, such as the micro sign. */
const ALIKE =
  "-‐‑‒–—−─ '‘’′ʼ´ \"“”″ ·⋅∙•・ x×х *∗ /∕⁄ |│∣ :∶ ~∼ <⟨〈‹ >⟩〉› Δ∆ Σ∑ Π∏ εɛ °˚∘ ∅Ø⌀ aа cс eе iі jј oоο pр sѕ vν yу " +
  "AАΑ BВΒ CС EЕΕ HНΗ IІΙ KКΚ MМΜ NΝ OОΟ PРΡ TТΤ XХΧ YΥ ZΖ";
const MOST_NAMED = 3;
const MOST_CLUSTERS = 3;

function appearanceOf(cluster: string): string {
  if (INVISIBLE.test(cluster)) return "";
  if (/^[ \t]/.test(cluster)) return cluster.includes("\t") ? "\t" : cluster;
  // A superscript does not look like its digit.
  const normal = /[\p{No}\p{Lm}]/u.test(cluster) ? cluster : cluster.normalize("NFKC");
  return [...normal]
    .map((char) => (char > "~" && ALIKE.split(" ").find((it) => it.includes(char))?.[0]) || char)
    .join("");
}

function looksLike(a: string, b: string): boolean {
  return a === b || (a === "\t" && /^ +$/.test(b)) || (b === "\t" && /^ +$/.test(a));
}

/** The places where two lines differ, if they look the same. */
function slipsIn(expected: string, actual: string): Pair[] {
  const [written, printed] = [expected, actual].map((line) => line.match(CLUSTER) ?? []);
  const slips: Pair[] = [];
  for (let [i, j] = [0, 0]; i < written.length || j < printed.length;) {
    const step =
      written[i] === printed[j]
        ? [1, 1]
        : alikeAt(written.slice(i, i + MOST_CLUSTERS), printed.slice(j, j + MOST_CLUSTERS));
    if (!step) return [];
    const slip = {
      expected: written.slice(i, (i += step[0])).join(""),
      actual: printed.slice(j, (j += step[1])).join(""),
    };
    if (slip.expected !== slip.actual) slips.push(slip);
  }
  return slips;
}

/** How many clusters at the start of each side look the same: `…` is as good as `...`. */
function alikeAt(written: readonly string[], printed: readonly string[]): [number, number] | undefined {
  const look = (clusters: readonly string[], count: number) => clusters.slice(0, count).map(appearanceOf).join("");
  for (let i = 0; i <= written.length; i++) {
    for (let j = i === 0 ? 1 : 0; j <= printed.length; j++)
      if (looksLike(look(written, i), look(printed, j))) return [i, j];
  }
  return undefined;
}

function named(text: string): string {
  const chars = /^[ \t]/.test(text)
    ? [text.includes("\t") ? "\t" : " "]
    : INVISIBLE.test(text)
      ? [[...text][0]]
      : [...text];
  const points = chars.map((char) => `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`).join(" ");
  if (INVISIBLE.test(text)) return text.length > 2 ? `a colour code (${points})` : `the invisible ${points}`;
  return /^\s/.test(text) ? `${text.includes("\t") ? "a tab" : "a space"} (${points})` : `\`${text}\` (${points})`;
}

/** A sentence that names them by code point, for the lines that differ in nothing else. */
export function noteLookAlikes({ expected, actual }: Pair): string | undefined {
  const printed = actual.split("\n");
  const slips = expected
    .split("\n")
    .flatMap((line, at) => (line === printed[at] ? [] : slipsIn(line, printed[at] ?? "")));
  const findings = slips.map((slip) => {
    if (slip.actual === "") return `the page has ${named(slip.expected)}`;
    if (slip.expected === "") return `Julia prints ${named(slip.actual)}`;
    return `the page has ${named(slip.expected)} where Julia prints ${named(slip.actual)}`;
  });
  if (findings.length === 0) return undefined;
  return `The texts look alike, but ${[...new Set(findings)].slice(0, MOST_NAMED).join("; ")}.`;
}
