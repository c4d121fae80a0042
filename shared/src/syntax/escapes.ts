// Backslash escapes in strings and characters.
import type { ParseError } from "./parse-error";

/** What may follow a backslash on its own, and at the same position what that stands for. */
const SIMPLE = "abefnrtv\\\"'$`";
const SIMPLE_MEANINGS = "\x07\b\x1b\f\n\r\t\v\\\"'$`";

const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|\n[ \t]*|[^])/g;
const STRAY_BYTES = /[\udc80-\udcff]+/gu;

/** A byte outside valid UTF-8, as a Julia `String` holds it here. */
const strayByte = (byte: number) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);

function codePointText(code: number): string {
  if (code < 0xd800 || code > 0xdfff) return String.fromCodePoint(code);
  return [0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)].map(strayByte).join("");
}

/** Bytes written one by one may together be a character: `"\xce\xb1"` is `"α"`. */
function joinBytes(run: string): string {
  const percentEncoded = [...run].map((char) => `%${(char.charCodeAt(0) & 0xff).toString(16)}`).join("");
  const sequence = /%[cd].%[89ab].|%e.(?:%[89ab].){2}|%f.(?:%[89ab].){3}|%../g;
  return percentEncoded.replace(sequence, (bytes) => {
    try {
      return decodeURIComponent(bytes);
    } catch {
      return bytes.replace(/%(..)/g, (_, hex: string) => strayByte(parseInt(hex, 16)));
    }
  });
}

export function unescape(written: string, joinsLines: () => boolean, invalid: () => ParseError): string {
  if (!written.includes("\\")) return written;
  const text = written.replace(ESCAPE, (escape) => {
    const kind = escape[1];
    if (kind === "\n" && joinsLines()) return "";
    if (SIMPLE.includes(kind)) return SIMPLE_MEANINGS[SIMPLE.indexOf(kind)];
    const isOctal = kind >= "0" && kind <= "7";
    const code = isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
    if ((isOctal || kind === "x") && code <= 0xff) return strayByte(code);
    if ((kind === "u" || kind === "U") && code <= 0x10ffff) return codePointText(code);
    throw invalid();
  });
  return text.replace(STRAY_BYTES, joinBytes);
}

/** The `code` of the `Char` that stray bytes make, or `undefined` if they are not one character. */
export function strayBytesAsChar(text: string): number | undefined {
  if (!/^[\udc80-\udcff]{1,4}$/u.test(text)) return undefined;
  const [lead, ...rest] = [...text].map((char) => char.charCodeAt(0) & 0xff);
  const room = lead >= 0xf8 || lead < 0xc0 ? 0 : Math.clz32(~(lead << 24)) - 1;
  if (rest.length > room || rest.some((byte) => byte >= 0xc0)) return undefined;
  if (lead === 0xed && rest.length === 2) return 0xd000 | ((rest[0] & 0x3f) << 6) | (rest[1] & 0x3f);
  const isTooHigh = lead >= 0xf4 && rest.length === 3;
  if (isTooHigh) return rest.reduce((code, byte) => (code << 6) | (byte & 0x3f), lead & 7);
  return -[lead, ...rest].reduce((bits, byte, index) => bits + byte * 2 ** (24 - 8 * index), 0);
}
