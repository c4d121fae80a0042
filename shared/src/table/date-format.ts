import { defaultDialect, TableError } from "./dialect";
import { cite } from "./warning";

const months = "january february march april may june july august september october november december".split(" ");

const shortYear = /^(yy|YY)$/;
const tokensOf = (format: string) => format.match(/\\.|([a-zA-Z])\1*|./gs) ?? [];

export const hasShortYear = (format: string) => tokensOf(format).some((token) => shortYear.test(token));

const patterns: Readonly<Record<string, string>> = {
  y: "(\\d{4})",
  Y: "(\\d{4})",
  m: "(\\d{1,2})",
  u: "([a-z]{3})",
  U: "([a-z]{3,9})",
  d: "(\\d{1,2})",
  H: "(\\d{1,2})",
  I: "(\\d{1,2})",
  M: "(\\d{1,2})",
  S: "(\\d{1,2})",
  s: "(\\d{1,3})",
  p: "([ap]m)",
};

/**
 * Compiles a format of Julia's `Dates`, such as `dd/mm/yyyy HH:MM`, to a function that rewrites matching text in
 * ISO form. As in Julia, the text may stop before the format's last fields. A year has four digits, unless its field is
 * `yy`: two digits then are a year among the hundred from `firstYear`.
 */
export function compileDateFormat(
  format: string,
  firstYear = defaultDialect.firstYear,
): (text: string) => string | undefined {
  const fields: string[] = [];
  let pattern = "";
  let literal = "";
  let optional = 0;
  for (const token of tokensOf(format)) {
    const code = token[0];
    if (!Object.hasOwn(patterns, code)) {
      literal += (code === "\\" ? token.slice(1) : token).replace(/[^\w\s]/g, "\\$&");
      continue;
    }
    const mayEndHere = "Ss".includes(code) || ("HI".includes(code) && fields.length > 0);
    if (mayEndHere && !format.includes("p")) {
      pattern += "(?:";
      optional++;
    }
    pattern += literal + (shortYear.test(token) ? "(\\d{2}|\\d{4})" : patterns[code]);
    literal = "";
    fields.push(code);
  }
  const fault = faultOf(fields);
  if (fault) throw new TableError(`the date format ${cite(format)} ${fault}`);
  const expression = new RegExp(`^${pattern}${")?".repeat(optional)}${literal}$`, "i");
  const hasTime = fields.includes("H") || fields.includes("I");
  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    return toIso(Object.fromEntries(fields.map((code, i) => [code, match[i + 1]])), hasTime, firstYear);
  };
}

function faultOf(fields: readonly string[]): string | undefined {
  if (fields.length === 0) return "has no field such as y, m, d or H";
  return fields.some((code) => "yYHI".includes(code)) ? undefined : "has neither a year (y) nor an hour (H)";
}

function fullYear(digits: string, firstYear: number): string {
  if (digits.length > 2) return digits;
  return String(firstYear + ((Number(digits) - (firstYear % 100) + 100) % 100)).padStart(4, "0");
}

function toIso(parts: Partial<Record<string, string>>, hasTime: boolean, firstYear: number): string {
  const name = (parts.u ?? parts.U)?.toLowerCase();
  const month = name ? months.findIndex((full) => (parts.u ? full.slice(0, 3) : full) === name) + 1 : (parts.m ?? 1);
  const year = parts.y ?? parts.Y;
  const date = year && `${fullYear(year, firstYear)}-${month}-${parts.d ?? 1}`;
  let hour = Number(parts.H ?? parts.I ?? 0);
  if (parts.p && hour <= 12) hour = (hour % 12) + (parts.p.toLowerCase() === "pm" ? 12 : 0);
  const pad = (part = "0") => part.padStart(2, "0");
  const time = hasTime && `${hour}:${pad(parts.M)}:${pad(parts.S)}.${parts.s ?? 0}`;
  return [date, time].filter(Boolean).join("T");
}
