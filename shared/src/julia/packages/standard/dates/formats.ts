// `DateFormat`, and writing moments and periods.
import { textOf } from "../../../base/strings/text";
import { constant, exported, internalType, method, procedure, topic } from "../../../registry/definitions";
import { macro } from "../../../registry/macros";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { asOutput, type Output, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { termsOf } from "./compound";
import { english, type Locale, LOCALE, localeOf, type NameList, numberIn } from "./locales";
import { PARTS } from "./types";
import {
  CLOCK_UNITS,
  clockPart,
  countOf,
  dateOf,
  datesType,
  type Kind,
  kindOf,
  KINDS,
  type Unit,
  unitOf,
} from "./values";

const DateFormatType = datesType("DateFormat");

/** A run of one code letter. It is fixed in width if another follows at once. */
export interface Field {
  readonly letter: string;
  readonly width: number;
  isFixed: boolean;
}

export const FIELD_UNITS: Readonly<Record<string, Unit | undefined>> = {
  y: "Year",
  Y: "Year",
  m: "Month",
  u: "Month",
  U: "Month",
  d: "Day",
  H: "Hour",
  I: "Hour",
  M: "Minute",
  S: "Second",
  s: "Millisecond",
  p: "Hour",
  e: "Day",
  E: "Day",
};
export const FIELD_NAMES: Readonly<Record<string, NameList | undefined>> = {
  u: "monthabbr",
  U: "monthname",
  e: "dayabbr",
  E: "dayname",
};

const isCode = (letter: string) => letter in FIELD_UNITS && (!"Ip".includes(letter) || has("twelveHourClock"));

export const spelling = (token: Field | string): string =>
  typeof token === "string"
    ? token.replace(/[a-zA-Z]/g, (letter) => (isCode(letter) ? `\\${letter}` : letter))
    : token.letter.repeat(token.width);

export class DateFormat {
  readonly tokens: (Field | string)[] = [];

  constructor(
    readonly source: string,
    readonly locale: Locale = english,
  ) {
    if (/\\\\|\\$/.test(source)) unsupported("a backslash as text in a date format");
    for (const [run, escaped, letter] of source.matchAll(/\\(.)|(.)\2*/gs)) {
      const last = this.tokens.at(-1);
      if (escaped === undefined && isCode(letter)) {
        if (typeof last === "object") last.isFixed = true;
        this.tokens.push({ letter, width: run.length, isFixed: false });
      } else this.tokens.push((typeof last === "string" ? this.tokens.pop() : "") + (escaped ?? run));
    }
  }

  get type(): DataType {
    return DateFormatType.of();
  }

  isIdenticalTo(other: object): boolean {
    return this.source === (other as DateFormat).source && this.locale === (other as DateFormat).locale;
  }
}

export const ISO_FORMATS: Readonly<Record<Kind, string>> = {
  Date: "yyyy-mm-dd",
  DateTime: "yyyy-mm-dd\\THH:MM:SS.s",
  Time: "HH:MM:SS.s",
};

const padded = (number: number, width: number) =>
  (number < 0 ? "-" : "") + String(Math.abs(number)).padStart(width, "0");

function fieldText({ letter, width }: Field, moment: Value, locale: Locale): string {
  const [unit, names] = [FIELD_UNITS[letter]!, FIELD_NAMES[letter]];
  if (!PARTS[kindOf(moment)].includes(unit)) unsupported(`the code \`${letter}\` for a \`${kindOf(moment)}\``);
  if (names) return locale.nameOf(names, numberIn(names, moment));
  if (letter === "y") return padded(dateOf(moment).year, width).slice(-width);
  if ("Ymd".includes(letter)) return padded(dateOf(moment)[unit.toLowerCase() as "year" | "month" | "day"], width);
  const reading = clockPart(moment, unit);
  if (letter === "s")
    return padded(reading, 3)
      .replace(/0{1,2}$/, "")
      .padEnd(width, "0");
  return letter === "p" ? (reading < 12 ? "AM" : "PM") : padded(letter === "I" ? reading % 12 || 12 : reading, width);
}

const formatted = (moment: Value, { tokens, locale }: DateFormat) =>
  tokens.map((token) => (typeof token === "string" ? token : fieldText(token, moment, locale))).join("");

function clockText(moment: Value): string {
  const readings = CLOCK_UNITS.map((unit) => clockPart(moment, unit));
  const clock = readings.slice(0, 3).map((reading) => padded(reading, 2));
  let fraction = readings
    .slice(3)
    .map((reading) => padded(reading, 3))
    .join("")
    .replace(/0+$/, "");
  if (/^..?$/.test(fraction) && kindOf(moment) === "DateTime" && has("millisecondsPadded"))
    fraction = fraction.padEnd(3, "0");
  return clock.join(":") + (fraction && `.${fraction}`);
}

function momentText(moment: Value): string {
  if (kindOf(moment) === "Time") return clockText(moment);
  const { year, month, day } = dateOf(moment);
  const date = `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
  return kindOf(moment) === "Date" ? date : `${date}T${clockText(moment)}`;
}

function periodText(period: Value): string {
  const terms = termsOf(period).map((term) => {
    const count = countOf(term);
    return `${count} ${unitOf(term).toLowerCase()}${count === 1n || count === -1n ? "" : "s"}`;
  });
  return terms.join(", ") || "empty period";
}

function clockArguments(time: Value): string {
  const readings = CLOCK_UNITS.map((unit) => clockPart(time, unit));
  return readings.slice(0, Math.max(1, readings.findLastIndex(Boolean) + 1)).join(", ");
}

/** `print` and the prompt give the text; `show` gives a call of the constructor. */
function writing(type: string, text: (x: Value) => string, argumentsOf: (x: Value, io: Output) => string | undefined) {
  return [
    procedure(`Base.print(io::IO, x::${type})`, (io, x) => asOutput(io).write(text(x))),
    procedure(`Base.show(io::IO, ::PlainText, x::${type})`, (io, _, x) => asOutput(io).write(text(x))),
    procedure(`Base.show(io::IO, x::${type})`, (stream, x) => {
      const io = asOutput(stream);
      const written = has("datesShownAsCalls") ? argumentsOf(x, io) : undefined;
      io.write(written === undefined ? text(x) : `${shown(typeOf(x), io)}(${written})`);
    }),
  ];
}

export const formats = topic("Dates", () => [
  exported("DateFormat @dateformat_str ISODateTimeFormat ISODateFormat ISOTimeFormat RFC1123Format"),
  internalType("struct DateFormat end"),
  method(
    `DateFormat(source::AbstractString, locale::${LOCALE}=_)`,
    (source: Value, locale?: Value) => new DateFormat(textOf(source), localeOf(locale)),
  ),
  macro("@dateformat_str(source)", (source: string) => new DateFormat(source)),
  Object.entries(ISO_FORMATS).map(([kind, source]) => constant(`ISO${kind}Format`, () => new DateFormat(source))),
  KINDS.map((kind) => method(`default_format(::Type{${kind}})`, () => builtIn(`Dates.ISO${kind}Format`))),
  constant("RFC1123Format", () => new DateFormat("e, dd u yyyy HH:MM:SS")),
  method("Base.Broadcast.broadcastable(format::DateFormat)", (format) => builtInFunction("Ref")(format)),
  procedure("Base.show(io::IO, format::DateFormat)", (io, { tokens, source }: DateFormat) =>
    asOutput(io).write(`dateformat"${has("formatsShownAsWritten") ? source : tokens.map(spelling).join("")}"`),
  ),

  method("format(x::TimeType, format::DateFormat)", formatted),
  method(
    `format(x::TimeType, format::AbstractString; locale::${LOCALE}=_)`,
    (x: Value, format: Value, locale?: Value) => formatted(x, new DateFormat(textOf(format), localeOf(locale))),
  ),
  procedure("format(io::IO, x::TimeType, format::DateFormat)", (io, x, format: DateFormat) =>
    asOutput(io).write(formatted(x, format)),
  ),

  ["Date", "DateTime"].map((kind) => writing(kind, momentText, (x) => `"${momentText(x)}"`)),
  writing("Time", momentText, (x, io) => (io.property("compact") === true ? undefined : clockArguments(x))),
  writing("Period", periodText, (x) => String(countOf(x))),
  writing("CompoundPeriod", periodText, () => undefined),
]);
