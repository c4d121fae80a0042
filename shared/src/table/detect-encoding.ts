import { analyse } from "chardet";
import { evidentEncoding } from "../unicode";
import { canonicalEncoding, startsWith, utf8Length } from "./codec";
import { TableError } from "./dialect";

const foreignFormats: [signature: number[], what: string][] = [
  [[0x50, 0x4b, 3, 4], "a zip archive or a spreadsheet such as .xlsx; save it as CSV first"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an .xls spreadsheet; save it as CSV first"],
  [[0x1f, 0x8b], "compressed with gzip; decompress it first"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "a PDF document"],
];

/** The encoding of a file that starts with `head`. Only a legacy code page is a guess. */
export function detectEncoding(head: Uint8Array): { encoding: string; isGuess: boolean } {
  const foreign = foreignFormats.find(([signature]) => startsWith(head, 0, signature));
  if (foreign) throw new TableError(`the file is ${foreign[1]}`);
  const unicode = evidentEncoding(head);
  if (unicode?.startsWith("utf-32")) throw new TableError("the file is in UTF-32; save it as UTF-8 first");
  if (unicode) return { encoding: unicode, isGuess: false };
  let [valid, stray, controls] = [0, 0, 0];
  for (let at = 0; at < head.length;) {
    const length = utf8Length(head, at, head.length);
    if (length > 1) valid++;
    // The head may cut its last character.
    else if (length === 0 && (head.length < 1024 || at < head.length - 3)) stray++;
    else if (head[at] < 9 && head[at] !== 1) controls++;
    at += length || 1;
  }
  if (controls > 8 && stray > 0 && controls > head.length / 100) throw new TableError("the file is binary, not text");
  return stray <= valid ? { encoding: "utf-8", isGuess: false } : { encoding: guessCodePage(head), isGuess: true };
}

const enoughLetters = 40;

/** Statistics need more text than a small file has, so accents strewn among ASCII letters are taken as Western. */
function guessCodePage(head: Uint8Array): string {
  const words: number[] = [];
  let [high, paired] = [0, 0];
  for (let start = 0, end = 0; start < head.length && words.length < 8192; start = ++end) {
    while (end < head.length && head[end] >= 0x40) end++;
    const word = head.subarray(start, Math.min(end, start + 256));
    if (!word.some((byte) => byte > 127)) continue;
    words.push(...word, 32);
    high += word.filter((byte) => byte > 127).length;
    paired += word.filter((byte, i) => byte > 127 && word[i + 1] > 127).length;
  }
  const isLatin = paired < high / 3;
  if (high < (isLatin ? enoughLetters : 4)) return "windows-1252";
  const best = analyse(Uint8Array.from(words)).find(({ name }) => {
    const encoding = codePages[name];
    return encoding && isLatin === latinPages.includes(encoding);
  });
  const likeliest = best && best.confidence >= 30 && codePages[best.name];
  if (likeliest) return canonicalEncoding(likeliest);
  return isLatin ? "windows-1252" : scriptByRange(words);
}

/** With too little text for statistics, the range that its bytes keep to is the best sign. */
function scriptByRange(bytes: readonly number[]): string {
  const high = bytes.filter((byte) => byte > 127);
  if (high.some((byte) => byte < 0xa0)) return "shift_jis";
  if (high.every((byte) => byte >= 0xc0 || byte === 0xa8 || byte === 0xb8)) return "windows-1251";
  if (high.length % 2 === 1) return "windows-1252";
  return high.every((byte, i) => i % 2 === 1 || (byte >= 0xb0 && byte <= 0xc8)) ? "euc-kr" : "gb18030";
}

const latinPages = ["windows-1252", "windows-1250", "windows-1254"];

/** Spreadsheets write the Windows page where the statistics cannot tell it from its ISO sibling. */
const codePages: Readonly<Partial<Record<string, string>>> = {
  "ISO-8859-1": "windows-1252",
  "ISO-8859-2": "windows-1250",
  "ISO-8859-7": "windows-1253",
  "ISO-8859-8": "windows-1255",
  "ISO-8859-9": "windows-1254",
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6].map((digit) => [`windows-125${digit}`, `windows-125${digit}`])),
  ...Object.fromEntries(["KOI8-R", "Shift_JIS", "EUC-JP", "EUC-KR", "GB18030", "Big5"].map((name) => [name, name])),
};
