import { TableError } from "./dialect";

/** Code units in which a value below 128 always is that ASCII character, so that rows split without decoding. */
export type Units = Uint8Array | Uint16Array;

export interface Codec {
  readonly name: string;
  readonly unitSize: 1 | 2;
  readonly byteOrderMark: readonly number[];
  /** `bytes` start at a character, and may be overwritten. */
  toUnits(bytes: Uint8Array): Units;
  decode(units: Units, start: number, end: number): string;
  /** The units that spell `text`, or `undefined` where the encoding cannot. */
  encode(text: string): Units | undefined;
}

const aliases: Readonly<Record<string, string>> = {
  "utf-8-sig": "utf-8",
  "utf-8-bom": "utf-8",
  utf16: "utf-16le",
  utf16le: "utf-16le",
  utf16be: "utf-16be",
  "latin-1": "latin1",
  macroman: "macintosh",
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
};

export function canonicalEncoding(label: string): string {
  try {
    const name = label.toLowerCase();
    const { encoding } = new TextDecoder(Object.hasOwn(aliases, name) ? aliases[name] : name);
    // Its escape sequences give ASCII bytes other meanings.
    if (encoding !== "iso-2022-jp") return encoding;
  } catch {
    // Reported below.
  }
  throw new TableError(`cannot read the encoding "${label}"; try utf-8, utf-16le, windows-1252 or shift_jis`);
}

const codecs = new Map<string, Codec>();

export function codecFor(label: string): Codec {
  let codec = codecs.get(label);
  if (!codec) {
    const name = canonicalEncoding(label);
    codec = name === "utf-8" ? utf8() : name.startsWith("utf-16") ? utf16(name) : codePage(name);
    codecs.set(label, codec);
  }
  return codec;
}

/** The length of the well-formed UTF-8 character at `at`, or 0. */
export function utf8Length(bytes: Units, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > end) return 0;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  const second = bytes[at + 1];
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isNoCharacter = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return isOverlong || isNoCharacter ? 0 : length;
}

/** Where the first byte that is not UTF-8 stands, or `end`. */
export function utf8End(bytes: Units, start: number, end: number): number {
  let at = start;
  for (let length; at < end && (length = utf8Length(bytes, at, end)) > 0;) at += length;
  return at;
}

/** Calling a decoder costs more than building a short string here. */
function shortAscii(units: Units, start: number, end: number): string | undefined {
  if (end - start > 12) return undefined;
  let text = "";
  for (let i = start; i < end; i++) {
    if (units[i] > 127) return undefined;
    text += String.fromCharCode(units[i]);
  }
  return text;
}

function utf8(): Codec {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const encoder = new TextEncoder();
  const western = codePage("windows-1252");
  // A stray byte most often is a Western letter pasted in; a replacement character would lose it.
  const salvage = (units: Units, start: number, end: number) => {
    let text = "";
    for (let at = start; at < end;) {
      const stray = utf8End(units, at, end);
      text += decoder.decode(units.subarray(at, stray)) + western.decode(units, stray, Math.min(stray + 1, end));
      at = stray + 1;
    }
    return text;
  };
  return {
    name: "utf-8",
    unitSize: 1,
    byteOrderMark: [0xef, 0xbb, 0xbf],
    toUnits: (bytes) => bytes,
    encode: (text) => encoder.encode(text),
    decode(units, start, end) {
      const text = shortAscii(units, start, end) ?? decoder.decode(units.subarray(start, end));
      return text.includes("\ufffd") ? salvage(units, start, end) : text;
    },
  };
}

function utf16(name: string): Codec {
  const decoder = new TextDecoder("utf-16le", { ignoreBOM: true });
  const isBigEndian = name === "utf-16be";
  return {
    name,
    unitSize: 2,
    byteOrderMark: isBigEndian ? [0xfe, 0xff] : [0xff, 0xfe],
    toUnits(bytes) {
      const units = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1);
      if (isBigEndian) for (let i = 0; i < units.length; i++) units[i] = (units[i] << 8) | (units[i] >> 8);
      return units;
    },
    encode: (text) => Uint16Array.from(text.split(""), (character) => character.charCodeAt(0)),
    decode: (units, start, end) => shortAscii(units, start, end) ?? decoder.decode(units.subarray(start, end)),
  };
}

function codePage(name: string): Codec {
  const decoder = new TextDecoder(name);
  // Without `stream`, some releases of Node read Windows-1252 as Latin-1 and lose the euro sign.
  const decodeBytes = (bytes: Uint8Array) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  const isDoubleByte = ["shift_jis", "gbk", "gb18030", "big5", "euc-kr"].includes(name);
  let characters: string[] | undefined;
  return {
    name,
    unitSize: 1,
    byteOrderMark: [],
    toUnits: isDoubleByte ? (bytes) => maskSecondBytes(bytes, name === "shift_jis") : (bytes) => bytes,
    encode(text) {
      const known = (characters ??= Array.from({ length: 256 }, (_, byte) => decodeBytes(Uint8Array.of(byte))));
      const bytes = [...text].map((character) => known.indexOf(character));
      return bytes.includes(-1) ? undefined : Uint8Array.from(bytes);
    },
    decode: (units, start, end) =>
      shortAscii(units, start, end) ?? decodeBytes(new Uint8Array(units.subarray(start, end))),
  };
}

/** The second byte of a pair may look like `|` or `\`. A ninth bit hides it, and narrowing to bytes drops that bit. */
function maskSecondBytes(bytes: Uint8Array, isShiftJis: boolean): Uint16Array {
  const units = new Uint16Array(bytes);
  for (let i = 0; i + 1 < units.length; i++) {
    const isLead = units[i] > 0x80 && !(isShiftJis && units[i] >= 0xa0 && units[i] < 0xe0);
    if (isLead && units[i + 1] >= 0x40) units[++i] |= 0x100;
  }
  return units;
}

export function startsWith(units: Units, at: number, prefix: ArrayLike<number>): boolean {
  if (at + prefix.length > units.length) return false;
  for (let i = 0; i < prefix.length; i++) if (units[at + i] !== prefix[i]) return false;
  return true;
}
