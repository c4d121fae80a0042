import { defaultDialect, type Dialect, overridden } from "../../../../shared/src/table/dialect";
import type { TableState } from "../../../../shared/src/table/protocol";
import { button, choice, element, field, redrawer } from "./dom";
import type { Model } from "./model";

type Detection = NonNullable<TableState["detection"]>;

const options = (byLabel: Record<string, string>) => Object.entries(byLabel);
const delimiters = options({ Comma: ",", Semicolon: ";", Tab: "\t", Pipe: "|", Space: " ", Colon: ":" });
const encodings = options({
  "UTF-8": "utf-8",
  "UTF-16 LE": "utf-16le",
  "UTF-16 BE": "utf-16be",
  "Western (1252)": "windows-1252",
  "Western (Mac)": "macintosh",
  "Western (ISO 8859-15)": "iso-8859-15",
  "Central European (1250)": "windows-1250",
  "Central European (ISO 8859-2)": "iso-8859-2",
  "Cyrillic (1251)": "windows-1251",
  "Cyrillic (KOI8-R)": "koi8-r",
  "Greek (1253)": "windows-1253",
  "Turkish (1254)": "windows-1254",
  "Hebrew (1255)": "windows-1255",
  "Arabic (1256)": "windows-1256",
  "Baltic (1257)": "windows-1257",
  "Vietnamese (1258)": "windows-1258",
  "Thai (874)": "windows-874",
  "Japanese (Shift JIS)": "shift_jis",
  "Japanese (EUC-JP)": "euc-jp",
  "Chinese (GB 18030)": "gb18030",
  "Chinese (Big5)": "big5",
  "Korean (EUC-KR)": "euc-kr",
});

export function describeDialect({ dialect, lineEnds }: Detection): string {
  const labelOf = (list: string[][], value: string) => list.find((option) => option[1] === value)?.[0] ?? value;
  const parts = [labelOf(delimiters, dialect.delimiter), labelOf(encodings, dialect.encoding), lineEnds.join(" + ")];
  return [...parts, dialect.decimal === "," && "decimal comma"].filter(Boolean).join(" · ");
}

/** Shows what was detected, and lets each part be overridden. */
export function createFormatForm(model: Model): HTMLElement {
  const root = element("div", { className: "format", hidden: true, role: "group", ariaLabel: "How the file is read" });
  const redraw = redrawer(root);
  model.onChange(() => {
    const { overrides, readings } = model.choices;
    const detected = (model.follower.latest?.state ?? model.state)?.detection?.dialect;
    const dialect = detected ?? overridden(defaultDialect, overrides);
    redraw([dialect, overrides, readings], () => controls(model, dialect));
  });
  return root;
}

function controls(model: Model, dialect: Dialect): HTMLElement[] {
  type Keys<T> = { [K in keyof Dialect]: Dialect[K] extends T ? K : never }[keyof Dialect];
  const list = (label: string, key: Keys<string>, choices: [string, string][]) =>
    field(
      label,
      choice(choices, dialect[key], (value) => model.override({ [key]: value })),
    );
  const input = (label: string, value: string, change: (text: string) => unknown, type = "text") => {
    const control = element("input", { type, value, min: "0", onchange: () => change(control.value) });
    return field(label, control);
  };
  const line = (label: string, key: Keys<number>) =>
    input(
      label,
      `${dialect[key]}`,
      (text) => model.override({ [key]: Math.max(0, Math.floor(Number(text))) }),
      "number",
    );
  const check = (label: string, checked: boolean, change: (checked: boolean) => unknown) => {
    const box = element("input", { type: "checkbox", checked, onchange: () => change(box.checked) });
    return element("label", { className: "check" }, box, label);
  };
  const flag = (label: string, key: Keys<boolean>) => check(label, dialect[key], (on) => model.override({ [key]: on }));
  const markers = dialect.missingStrings.filter(Boolean);
  const emptyIsMissing = dialect.missingStrings.includes("");
  const setMissing = (empty: boolean, texts: string[]) =>
    model.override({ missingStrings: empty ? ["", ...texts] : texts });
  return [
    list("Separator", "delimiter", delimiters),
    input("Other separator", "", (delimiter) => delimiter && model.override({ delimiter })),
    list("Quote", "quote", options({ 'Double "': '"', "Single '": "'", None: "" })),
    list("Quote in quotes", "escape", options({ Doubled: dialect.quote, "After \\": "\\" })),
    list("Encoding", "encoding", encodings),
    list("Line ends", "lineEnd", options({ Any: "any", "LF or CRLF": "lf", CR: "cr" })),
    list("Decimal mark", "decimal", options({ Point: ".", Comma: "," })),
    list("Thousands mark", "groupMark", options({ None: "", Comma: ",", Point: ".", Space: " ", Apostrophe: "'" })),
    line("Header line (0: none)", "header"),
    line("No data before line", "skipTo"),
    line("Lines to skip at the end", "footerSkip"),
    line("Two-digit years start at", "firstYear"),
    input("Comments start with", dialect.comment, (comment) => model.override({ comment })),
    input("Missing, as in NA, NULL", markers.join(", "), (text) =>
      setMissing(
        emptyIsMissing,
        text
          .split(",")
          .map((marker) => marker.trim())
          .filter(Boolean),
      ),
    ),
    check("Empty is missing", emptyIsMissing, (on) => setMissing(on, markers)),
    flag("Strip spaces", "stripWhitespace"),
    flag("Skip blank lines", "ignoreEmptyRows"),
    flag("Merge repeated separators", "ignoreRepeated"),
    button("Detect again", () => model.choose({ overrides: {}, readings: [] }), {
      disabled: Object.keys(model.choices.overrides).length + model.choices.readings.length === 0,
    }),
  ];
}
