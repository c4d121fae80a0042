// Reading moments from text.
import { textOf } from "../../../base/strings/text";
import { method, topic } from "../../../registry/definitions";
import { throwArgumentError } from "../../../runtime/errors";
import { unsupported } from "../../../runtime/signals";
import { isAscii } from "../../../runtime/utf8";
import { nothing, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { DateFormat, type Field, FIELD_NAMES, FIELD_UNITS, ISO_FORMATS, spelling } from "./formats";
import { type Locale, LOCALE, localeOf } from "./locales";
import { complaintAbout, inHalfDay, momentFrom, type Parts } from "./types";
import { type Kind, KINDS } from "./values";

/** The value of a field at the start of some text, and the length that it takes. For `p`, 12 stands for PM. */
function readField({ letter, width, isFixed }: Field, text: string, locale: Locale): [number, number] | undefined {
  if (letter === "p") return /^[ap]m/i.test(text) ? [/^p/i.test(text) ? 12 : 0, 2] : undefined;
  const names = FIELD_NAMES[letter];
  if (names) {
    const word = /^\p{L}*/u.exec(text)![0].slice(0, isFixed ? width : undefined);
    const number = word && locale.numberOf(names, word);
    return number ? [number, word.length] : undefined;
  }
  if (/^[yY][+-]/.test(letter + text) && has("datesRevised")) unsupported("a year with a sign");
  const digits = /^\d*/.exec(text)![0].slice(0, isFixed ? width : undefined);
  if (digits.length < (isFixed ? width : 1)) return undefined;
  if (digits.length > 15 || (letter === "s" && /[1-9]/.test(digits.slice(3)))) unsupported("so many digits in a date");
  return [Number(letter === "s" ? digits.padEnd(3, "0").slice(0, 3) : digits), digits.length];
}

/** The parts, or the message that says why the text does not fit. It may end before the format does. */
function readParts(text: string, { tokens, locale }: DateFormat): Parts | string {
  if (text === "" && has("emptyDatesRefused")) return "Cannot parse an empty string as a Date or Time";
  const parts: Parts = {};
  let [offset, halfDay]: [number, number?] = [0];
  for (const token of tokens) {
    if (offset === text.length) break;
    const rest = text.slice(offset);
    const isText = typeof token === "string";
    const [value, length] =
      (isText ? rest.startsWith(token) && [0, token.length] : readField(token, rest, locale)) || [];
    if (length === undefined) {
      if (!isAscii(text)) unsupported("this error in text that is not ASCII");
      const directive = `${isText ? "Delim" : "DatePart"}(${spelling(token)})`;
      return `Unable to parse date time. Expected directive ${directive} at char ${offset + 1}`;
    }
    offset += length;
    if (isText || "eE".includes(token.letter)) continue;
    if (token.letter === "p") halfDay = value;
    else parts[FIELD_UNITS[token.letter]!] = value;
  }
  if (offset < text.length) return "Found extra characters at the end of date time string";
  return halfDay === undefined ? parts : inHalfDay(parts, halfDay);
}

/** Julia reads an ISO `DateTime` by a stricter routine of its own. */
const ISO_DATE_TIME = /^\d+-(\d\d?(-(\d\d?(T(\d\d?(:(\d\d?(:(\d\d?(\.\d{0,3})?)?)?)?)?)?)?)?)?)?$/;

function parse(kind: Kind, given: Value, format = new DateFormat(ISO_FORMATS[kind])): Value {
  const text = textOf(given);
  if (kind === "DateTime" && format.source === ISO_FORMATS.DateTime && !ISO_DATE_TIME.test(text)) {
    const isLooselyValid = text === "" || /^[+-]/.test(text) || typeof readParts(text, format) !== "string";
    if (isLooselyValid && has("datesRevised")) unsupported("parsing this `DateTime` in this version");
    throwArgumentError("Invalid DateTime string");
  }
  const parts = readParts(text, format);
  return typeof parts === "string" ? throwArgumentError(parts) : momentFrom(kind, parts);
}

function tryParse(kind: Kind, text: Value, format = new DateFormat(ISO_FORMATS[kind])): Value {
  const parts = readParts(textOf(text), format);
  return typeof parts === "string" || complaintAbout(kind, parts) ? nothing : momentFrom(kind, parts);
}

export const parsing = topic("Dates", () =>
  KINDS.map((kind) => [
    method(`${kind}(text::AbstractString, format::DateFormat=_)`, (text: Value, format?: DateFormat) =>
      parse(kind, text, format),
    ),
    method(
      `${kind}(text::AbstractString, format::AbstractString; locale::${LOCALE}=_)`,
      (text: Value, format: Value, locale?: Value) =>
        parse(kind, text, new DateFormat(textOf(format), localeOf(locale))),
    ),
    Object.entries({ parse, tryparse: tryParse }).map(([name, read]) =>
      method(
        `Base.${name}(::Type{${kind}}, text::AbstractString, format::DateFormat=_)`,
        (_: Value, text: Value, format?: DateFormat) => read(kind, text, format),
      ),
    ),
  ]),
);
