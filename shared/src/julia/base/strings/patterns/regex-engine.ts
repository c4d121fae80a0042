// Running a `Regex` on the JavaScript engine, with results in bytes.
import { groupKey, type TranslatedPattern, translatePcre } from "../../../../pcre";
import { typeNamed } from "../../../registry/type-handles";
import { throwArgumentError, throwError } from "../../../runtime/errors";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { type ByteString, decode, encode, isValidText, startOfChar } from "../../../runtime/utf8";
import type { Value } from "../../../runtime/values";
import { has, targetVersion } from "../../../runtime/version-table";
import { SubString } from "../text";

const RegexType = typeNamed("Regex");

/** Byte offsets: the first, and the one after the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface RegexHit extends Span {
  /** `undefined` for a group that took no part. */
  readonly groups: () => (Span | undefined)[];
}

const MODES = {
  anywhere: (source: string) => source,
  atStart: (source: string) => source,
  atEnd: (source: string) => `(?:${source})(?![^])`,
  // What was left before the match is still ahead only if the match was empty.
  nonEmptyAtStart: (source: string) => `(?=(?<left>[^]*))(?:${source})(?!\\k<left>)`,
};
type Mode = keyof typeof MODES;

export class Regex {
  readonly translation: TranslatedPattern;
  /** A selection of "imsxa", in that order. */
  readonly flags: string;
  private readonly compiled = new Map<Mode, RegExp>();

  constructor(
    readonly pattern: string,
    flags: string,
  ) {
    if (!isValidText(pattern)) unsupported("a regular expression that is not valid UTF-8");
    const unknown = /[^imsxa]/u.exec(flags);
    if (unknown) throwArgumentError(`unknown regex flag: ${unknown[0]}`);
    const translation = translatePcre(pattern, flags, targetVersion());
    if ("refused" in translation && translation.lacking && has("versionOne")) {
      throwError(`PCRE compilation error: ${translation.lacking} at offset ${encode(pattern).length}`);
    }
    this.translation =
      "refused" in translation ? unsupported(`a regular expression with ${translation.refused}`) : translation;
    this.flags = [..."imsxa"].filter((flag) => flags.includes(flag)).join("");
  }

  get type(): DataType {
    return RegexType.of();
  }

  getField(name: string): Value | undefined {
    return name === "pattern" ? this.pattern : undefined;
  }

  /** The name or else the number of each group. */
  get groupLabels(): (string | number)[] {
    const labels: (string | number)[] = Array.from({ length: this.translation.groupCount }, (_, index) => index + 1);
    for (const [name, number] of this.translation.groupNames) labels[number - 1] = name;
    return labels;
  }

  expression(mode: Mode): RegExp {
    if (!this.compiled.has(mode)) {
      const { source, flags } = this.translation;
      this.compiled.set(mode, new RegExp(MODES[mode](source), `${flags}d${mode.endsWith("Start") ? "y" : "g"}`));
    }
    return this.compiled.get(mode)!;
  }
}

export function requireMatchable(string: Value): void {
  if (typeof (string instanceof SubString ? string.parent : string) !== "string")
    unsupported("matching in this type of string");
}

/** One regular expression on one subject. It remembers where it was, so that successive searches are linear. */
export class Matcher {
  private readonly subject: string;
  private unit = 0;
  private offset = 0;

  constructor(
    readonly regex: Regex,
    private readonly bytes: ByteString,
  ) {
    this.subject = regex.translation.bytes ? bytes : decode(bytes);
    if (!isValidText(this.subject)) unsupported("matching a regular expression in invalid UTF-8");
  }

  private bytesAt(unit: number): number {
    const code = this.subject.charCodeAt(unit);
    return code < 0x80 ? 1 : code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 2 : 3;
  }

  private offsetOf(unit: number): number {
    if (this.subject.length === this.bytes.length) return unit;
    while (this.unit < unit) this.offset += this.bytesAt(this.unit++);
    while (this.unit > unit) this.offset -= this.bytesAt(--this.unit);
    return this.offset;
  }

  private unitOf(offset: number): number {
    if (this.subject.length === this.bytes.length) return offset;
    if (startOfChar(this.bytes, offset) !== offset) unsupported("matching from the middle of a character");
    while (this.offset < offset) this.offset += this.bytesAt(this.unit++);
    while (this.offset > offset) this.offset -= this.bytesAt(--this.unit);
    return this.unit;
  }

  private spanOf([start, end]: readonly [number, number]): Span {
    const span = { start: this.offsetOf(start), end: this.offsetOf(end) };
    const splitsChar = [span.start, span.end].some((offset) => startOfChar(this.bytes, offset) !== offset);
    return splitsChar ? unsupported("a match that splits a character") : span;
  }

  find(from: number, mode: Mode = "anywhere"): RegexHit | undefined {
    const expression = this.regex.expression(mode);
    expression.lastIndex = this.unitOf(from);
    const indices = expression.exec(this.subject)?.indices;
    if (!indices) return undefined;
    const { exactCaptures, groupCount } = this.regex.translation;
    const groups = () => {
      if (!exactCaptures) unsupported("a capture inside this repetition");
      const ends = Array.from({ length: groupCount }, (_, index) => indices.groups?.[groupKey(index + 1)]);
      return ends.map((each) => each && this.spanOf(each));
    };
    return { ...this.spanOf(indices[0]!), groups };
  }
}
