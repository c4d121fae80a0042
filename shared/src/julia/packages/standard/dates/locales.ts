// The names of months and days.
import { stringVector, textOf } from "../../../base/strings/text";
import { constant, exported, method, opaqueType, topic, variable } from "../../../registry/definitions";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { StringType } from "../../../runtime/core-types";
import { throwBoundsError } from "../../../runtime/errors";
import { applyType } from "../../../runtime/instantiate";
import { elementsOf } from "../../../runtime/iteration";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { nothing, pair, tuple, type Value } from "../../../runtime/values";
import { sandboxState } from "../../../runtime/world";
import { dayOfWeek } from "./calendar";
import { DATED, dateOf, datesType, daysOf } from "./values";

const DateLocale = datesType("DateLocale");

const LISTS = ["monthname", "monthabbr", "dayname", "dayabbr"] as const;
const FIELDS = ["months", "months_abbr", "days_of_week", "days_of_week_abbr"];
export type NameList = (typeof LISTS)[number];

export class Locale {
  constructor(private readonly lists: readonly (readonly string[])[]) {}

  get type(): DataType {
    return DateLocale.of();
  }

  nameOf(list: NameList, number: number): string {
    const names = this.lists[LISTS.indexOf(list)];
    return names[number - 1] ?? throwBoundsError(stringVector([...names]), tuple(number));
  }

  getField(name: string): Value | undefined {
    const names = this.lists[FIELDS.indexOf(name)];
    return names && stringVector([...names]);
  }

  /** 0 if the word is no name. */
  numberOf(list: NameList, word: string): number {
    return this.lists[LISTS.indexOf(list)].findIndex((name) => name.toLowerCase() === word.toLowerCase()) + 1;
  }
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const NAMES = [MONTHS, DAYS].flatMap((names) => [names, names.map((name) => name.slice(0, 3))]);

export const english = new Locale(NAMES);

const known = sandboxState(() =>
  call(applyType(builtIn("Dict"), [StringType, DateLocale.of()]), pair("english", english)),
);

export function localeOf(given: Value | undefined): Locale {
  if (given === undefined || given instanceof Locale) return given ?? english;
  const found = builtInFunction("get")(known(), given, nothing);
  return found instanceof Locale ? found : unsupported("a locale that this example has not defined");
}

export const LOCALE = "Union{AbstractString,DateLocale}";

export const numberIn = (list: NameList, moment: Value): number =>
  list.startsWith("month") ? dateOf(moment).month : dayOfWeek(daysOf(moment));

export const locales = topic("Dates", () => [
  exported([...LISTS, ...NAMES.flat()].join(" ")),
  NAMES.map((names) => names.map((name, index) => constant(name, () => index + 1))),
  opaqueType("struct DateLocale end"),
  method(
    "DateLocale(months::Vector, monthsAbbreviated::Vector, days::Vector, daysAbbreviated::Vector)",
    (...lists) => new Locale(lists.map((list) => elementsOf(list).map(textOf))),
  ),
  constant("ENGLISH", () => english),
  variable("LOCALES", known),
  LISTS.map((list) => [
    method(`${list}(n::Int; locale::${LOCALE}=_)`, (n: number, locale?: Value) => localeOf(locale).nameOf(list, n)),
    method(`${list}(n::Int, locale::DateLocale)`, (n: number, locale: Locale) => locale.nameOf(list, n)),
    method(`${list}_to_value(word::AbstractString, locale::DateLocale)`, (word, locale: Locale) =>
      locale.numberOf(list, textOf(word)),
    ),
    method(`${list}(x::${DATED}; locale::${LOCALE}=_)`, (x: Value, locale?: Value) =>
      localeOf(locale).nameOf(list, numberIn(list, x)),
    ),
  ]),
  DAYS.map((name, index) => method(`is${name.toLowerCase()}(x::${DATED})`, (x) => dayOfWeek(daysOf(x)) === index + 1)),
]);
