import { Malformation, Refusal } from "./pcre/scanner";
import { type Translation, translate } from "./pcre/translator";
import { compareVersions, type JuliaVersion, NEWEST_MODELLED_VERSION } from "./version";

/** A JavaScript pattern that matches what a Julia `Regex` matches. */
export interface TranslatedPattern extends Translation {
  /**
   * The `a` flag makes PCRE match bytes. The subject must then be ASCII, or be passed through `toByteString`, and the
   * matches through `fromByteString`.
   */
  readonly bytes: boolean;
}

/** Why the pattern has no JavaScript twin, as a noun phrase such as "recursion". */
export interface RefusedPattern {
  readonly refused: string;
  /** PCRE is known to reject it too. */
  readonly malformed?: true;
  /** What PCRE says is missing at the end of it. */
  readonly lacking?: string;
}

/**
 * Translates the pattern and flags of `r"…"imsxa`, as Julia compiles them: in UTF and UCP mode, with LF for newline.
 * Compile the result with `new RegExp(source, flags + "g")` or the like, and read groups with `captureOf`.
 */
export function translatePcre(
  pattern: string,
  flags = "",
  version: JuliaVersion = NEWEST_MODELLED_VERSION,
): TranslatedPattern | RefusedPattern {
  if (/[^imsxa]/.test(flags)) return { refused: `the flags "${flags}"` };
  const bytes = flags.includes("a");
  const marksAreWord = compareVersions(version, { major: 1, minor: 12 }) >= 0;
  try {
    const translation = translate(bytes ? toByteString(pattern) : pattern, flags, { ascii: bytes, marksAreWord });
    new RegExp(translation.source, translation.flags).test("");
    return { ...translation, bytes };
  } catch (error) {
    if (error instanceof Malformation)
      return { refused: error.message, malformed: true, ...(error.lacking && { lacking: error.lacking }) };
    if (error instanceof Refusal) return { refused: error.message };
    if (error instanceof SyntaxError) return { refused: "a construct that JavaScript lacks" };
    throw error;
  }
}

/** The name in `match.groups` and `match.indices.groups` of PCRE's group `number`; JavaScript's numbers differ. */
export function groupKey(number: number): string {
  return `g${number}`;
}

/** PCRE's group `number`, where 0 is the whole match. */
export function captureOf(match: RegExpMatchArray, number: number): string | undefined {
  return number === 0 ? match[0] : match.groups?.[groupKey(number)];
}

/** One character for each byte of the UTF-8 encoding. */
export function toByteString(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

export function fromByteString(bytes: string): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes, (char) => char.charCodeAt(0)));
}
