// A string as Julia sees it: bytes of UTF-8, which need not be valid.
import { Char } from "./values";

/** One JavaScript character for each byte. An ASCII text is its own byte string. */
export type ByteString = string;

const NOT_ASCII = /[\x80-\uffff]/;
const STRAY_BYTE = /[\udc80-\udcff]/u;
const STRAY_BASE = 0xdc00;
const SHORTEST_CACHED = 24;
const CACHE_SIZE = 4;
const recent: { text: string; bytes: ByteString }[] = [];

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);
export const isValidText = (text: string): boolean => !STRAY_BYTE.test(text);
const isContinuation = (byte: number) => (byte & 0xc0) === 0x80;
/** How many bytes a character that starts with this one may have. */
export const announcedLength = (lead: number): number => (lead < 0xc0 || lead > 0xf7 ? 1 : Math.clz32(~(lead << 24)));
export const isScalar = (code: number): boolean => code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);

function encodeCodePoint(code: number): ByteString {
  const tail = (shift: number) => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

function encodeAfresh(text: string): ByteString {
  if (isAscii(text)) return text;
  return text.replace(/[\x80-\u{10ffff}]/gu, (char) =>
    STRAY_BYTE.test(char)
      ? String.fromCharCode(char.charCodeAt(0) - STRAY_BASE)
      : encodeCodePoint(char.codePointAt(0)!),
  );
}

/** The last few long texts are remembered, which keeps a loop over the indices of one linear. */
export function encode(text: string): ByteString {
  if (text.length < SHORTEST_CACHED) return encodeAfresh(text);
  for (const entry of recent) if (entry.text === text) return entry.bytes;
  const bytes = encodeAfresh(text);
  if (recent.unshift({ text, bytes }) > CACHE_SIZE) recent.pop();
  return bytes;
}

export function decode(bytes: ByteString): string {
  if (isAscii(bytes)) return bytes;
  let text = "";
  for (let start = 0, end; start < bytes.length; start = end) {
    end = endOfChar(bytes, start);
    const code = codeOfBytes(bytes, start, end);
    if (isScalar(code)) text += String.fromCodePoint(code);
    else for (let i = start; i < end; i++) text += String.fromCharCode(STRAY_BASE + bytes.charCodeAt(i));
  }
  return text;
}

/** After texts were joined, their stray bytes may together be characters. */
export const mended = (text: string): string => (isValidText(text) ? text : decode(encodeAfresh(text)));

/** The offset after the character that starts at `start`. */
export function endOfChar(bytes: ByteString, start: number): number {
  const limit = start + announcedLength(bytes.charCodeAt(start));
  let end = start + 1;
  while (end < limit && isContinuation(bytes.charCodeAt(end))) end++;
  return end;
}

/** The offset of the character that holds the byte at `offset`. */
export function startOfChar(bytes: ByteString, offset: number): number {
  let start = offset;
  while (start > 0 && offset - start < 3 && isContinuation(bytes.charCodeAt(start))) start--;
  return start + announcedLength(bytes.charCodeAt(start)) > offset ? start : offset;
}

/** The number that a complete sequence spells, even an overlong one. */
export function spelledNumber(bytes: ByteString, start = 0, end = bytes.length): number | undefined {
  const lead = bytes.charCodeAt(start);
  if (lead < 0x80) return end - start === 1 ? lead : undefined;
  if (end - start === 1 || end - start !== announcedLength(lead)) return undefined;
  let code = lead & (0x7f >> (end - start));
  for (let i = start + 1; i < end; i++) {
    if (!isContinuation(bytes.charCodeAt(i))) return undefined;
    code = (code << 6) | (bytes.charCodeAt(i) & 0x3f);
  }
  return code;
}

const SMALLEST_OF_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

function leftAligned(bytes: ByteString): number {
  let bits = 0;
  for (let i = 0; i < 4; i++) bits = bits * 256 + (bytes.charCodeAt(i) || 0);
  return bits;
}

function codeOfBytes(bytes: ByteString, start: number, end: number): number {
  const code = spelledNumber(bytes, start, end);
  return code !== undefined && code >= SMALLEST_OF_LENGTH[end - start] ? code : -leftAligned(bytes.slice(start, end));
}

export const charAt = (bytes: ByteString, start: number): Char =>
  new Char(codeOfBytes(bytes, start, endOfChar(bytes, start)));

function bytesOfBits(bits: number): ByteString {
  let bytes = String.fromCharCode(bits >>> 24);
  for (let rest = bits << 8; rest !== 0; rest <<= 8) bytes += String.fromCharCode(rest >>> 24);
  return bytes;
}

export const bytesOfChar = ({ code }: Char): ByteString => (code < 0 ? bytesOfBits(-code) : encodeCodePoint(code));
export const textOfChar = (char: Char): string =>
  isScalar(char.code) ? String.fromCodePoint(char.code) : decode(bytesOfChar(char));

/** The 32 bits of Julia's `Char`, by which characters are ordered. */
export const bitsOfChar = (char: Char): number => leftAligned(bytesOfChar(char));

export function charOfBits(bits: number): Char {
  const bytes = bytesOfBits(bits);
  return new Char(codeOfBytes(bytes, 0, bytes.length));
}

export function charsOf(text: string): Char[] {
  const bytes = encode(text);
  const chars: Char[] = [];
  for (let start = 0; start < bytes.length; start = endOfChar(bytes, start)) chars.push(charAt(bytes, start));
  return chars;
}

export const textOfChars = (chars: readonly Char[]): string => mended(chars.map(textOfChar).join(""));

export function byteStringOf(bytes: Iterable<number>): ByteString {
  let result = "";
  for (const byte of bytes) result += String.fromCharCode(byte);
  return result;
}

export const byteArrayOf = (bytes: ByteString): Uint8Array => Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
