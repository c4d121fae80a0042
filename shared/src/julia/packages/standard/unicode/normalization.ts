// `Unicode.normalize`, on top of JavaScript's normal forms.
import { categoryOf, hasProperty } from "../../../base/strings/characters/unicode";
import { textOf } from "../../../base/strings/text";
import { exported, method, since, topic } from "../../../registry/definitions";
import { call } from "../../../runtime/calls";
import { UInt32 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { convert, toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isScalar } from "../../../runtime/utf8";
import { Bits, Char, type Sym, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";

type Options = ReadonlyMap<string, Value>;

/** The text, if every version of Unicode treats its characters alike. */
export function settledText(value: Value): string {
  const text = textOf(value);
  const isDoubtful = [...text].some((char) => /^C[ns]$/.test(categoryOf(char.codePointAt(0)!)));
  return isDoubtful ? unsupported("Unicode's rules for an unassigned or invalid character") : text;
}

/** Full case folding is the lower case of the upper case, but for these. */
const IRREGULAR_FOLDING = /[ıẞ\u13a0-\u13fd\uab70-\uabbf]/;

function folded(char: string): string {
  return IRREGULAR_FOLDING.test(char)
    ? unsupported("folding the case of this letter")
    : char.toUpperCase().toLowerCase();
}

/** The characters that Julia's parser takes for others in a name. */
const LOOKALIKES = new Map([
  [0x25b, 0x3b5],
  [0xb5, 0x3bc],
  [0xb7, 0x22c5],
  [0x387, 0x22c5],
  [0x2212, 0x2d],
]);
const PLANCK_CONSTANT = 0x210f;

function lookalike(codePoint: Value): Value {
  const code = toIndex(codePoint);
  if (code === PLANCK_CONSTANT) unsupported("how this version of Julia reads `ℏ`");
  return LOOKALIKES.has(code) ? convert(UInt32, LOOKALIKES.get(code)!) : codePoint;
}

function transformed(text: string, transform: Value | undefined): string {
  if (transform === undefined) return text;
  if (!has("normalizedComparison")) unsupported("the option `chartransform`");
  const codes = [...text].map((char) => toIndex(call(transform, new Bits(UInt32, char.codePointAt(0)!))));
  return codes.every(isScalar)
    ? settledText(codes.map((code) => String.fromCodePoint(code)).join(""))
    : unsupported("such a code point");
}

const NEWLINES = { newline2ls: "\u2028", newline2ps: "\u2029", newline2lf: "\n" };
const OPTIONS = [
  "stable",
  "compat",
  "compose",
  "decompose",
  "stripignore",
  "stripmark",
  "casefold",
  "stripcc",
  "rejectna",
  "chartransform",
];

function normalized(value: Value, options: Options): string {
  const unknown = [...options.keys()].find((name) => !OPTIONS.includes(name) && !(name in NEWLINES));
  if (unknown) unsupported(`the option \`${unknown}\``);
  const isOn = (name: string) => truth(options.get(name) ?? name === "compose");
  const newlines = Object.entries(NEWLINES).flatMap(([name, newline]) => (isOn(name) ? [newline] : []));
  if (newlines.length > 1) throwArgumentError("only one newline conversion may be specified");
  if (!isOn("compose") && !isOn("decompose")) unsupported("these options together");

  const decomposition = isOn("compat") ? "NFKD" : "NFD";
  let chars = [...transformed(settledText(value), options.get("chartransform")).normalize(decomposition)];
  const without = (property: string) => chars.filter((char) => !hasProperty(char.codePointAt(0)!, property));
  if (isOn("stripignore")) chars = without("Default_Ignorable_Code_Point");
  if (isOn("stripmark")) chars = without("M");
  let text = (isOn("casefold") ? chars.map(folded) : chars).join("").normalize(decomposition);
  if (isOn("stripcc")) {
    text = text.replace(/\r\n|[\n\r\v\f\x85]/g, newlines[0] ?? " ").replace(/\t/g, " ");
    text = [...text].filter((char) => char === "\n" || categoryOf(char.codePointAt(0)!) !== "Cc").join("");
  } else if (newlines.length) text = text.replace(/\r\n|[\n\r\x85]/g, newlines[0]);
  return isOn("decompose") ? text : text.normalize("NFC");
}

export const normalization = topic("Unicode", () => [
  method("normalize(s::AbstractString; options...)", normalized),
  method("normalize(s::AbstractString, form::Symbol)", (s, { name }: Sym) =>
    /^NFK?[CD]$/.test(name)
      ? settledText(s).normalize(name)
      : throwArgumentError(`:${name} is not one of :NFC, :NFD, :NFKC, :NFKD`),
  ),
  since(
    "normalizedComparison",
    exported("isequal_normalized"),
    method("julia_chartransform(codepoint::Integer)", lookalike),
    method(
      "isequal_normalized(a::AbstractString, b::AbstractString; options...)",
      (a: Value, b: Value, options: Options) => {
        if ([...options.keys()].some((name) => !["casefold", "stripmark", "chartransform"].includes(name)))
          unsupported("this option");
        return normalized(a, options) === normalized(b, options);
      },
    ),
  ),
  method("isassigned(c::Union{Char,BitInteger})", (c) => {
    const code = c instanceof Char ? c.code : toIndex(c);
    return code < 0 && !(c instanceof Char)
      ? unsupported("a negative code point")
      : !/^(Cn|In|Ma)$/.test(categoryOf(code));
  }),
]);
