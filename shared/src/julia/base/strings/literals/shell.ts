// Splitting a command line into words, and quoting words for one.
import { method, since, topic } from "../../../registry/definitions";
import { throwError } from "../../../runtime/errors";
import { unsupported } from "../../../runtime/signals";
import { encode } from "../../../runtime/utf8";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { rawLiteral } from "../basics/escaping";
import { isSpace } from "../characters/unicode";
import { stringVector, textOf, viewOf } from "../text";
import { readInterpolation } from "./interpolation";

/** What a shell would act on, and a command literal therefore must quote. */
export const SHELL_SPECIALS = "#{}()[]<>|&*?~;";

const isBlank = (char: string) => isSpace(char.charCodeAt(0));

/** Each word is a list of texts and, in a literal, of interpolated code. */
export function shellWords(line: string, isLiteral: boolean): (string | { code: Value })[][] {
  const words: ReturnType<typeof shellWords> = [];
  let isInWord = false;
  let quote = "";
  const add = (piece: string | { code: Value }) => {
    if (!isInWord) words.push([]);
    isInWord = true;
    const word = words.at(-1)!;
    if (typeof piece === "string" && typeof word.at(-1) === "string") word.push((word.pop() as string) + piece);
    else word.push(piece);
  };
  for (let position = 0; position < line.length;) {
    const char = line[position++];
    if (char === quote) quote = "";
    else if (quote === "'") add(char);
    else if (char === "$" && isLiteral) {
      const { code, end } = readInterpolation(line, position);
      add({ code });
      position = end;
    } else if (char === "\\") {
      const next = line[position] ?? unsupported("a command that ends in a backslash");
      if (next === "\n" && has("commandsContinueLines")) position += /^\n[ \t]*/.exec(line.slice(position))![0].length;
      else add(quote && !'"$\\'.includes(next) ? char : line[position++]);
    } else if (quote) add(char);
    else if (char === "'" || char === '"') {
      quote = char;
      add("");
    } else if (isBlank(char)) isInWord = false;
    else if (isLiteral && SHELL_SPECIALS.includes(char)) {
      if (line !== line.trim() || !has("versionOne")) unsupported("the error for an unquoted special character");
      throwError(`parsing command \`${line}\`: special characters "${SHELL_SPECIALS}" must be quoted in commands`);
    } else add(char);
  }
  return quote ? throwError(`unterminated ${quote === "'" ? "single" : "double"} quote`) : words;
}

export function shellQuoted(word: string, specials: string): string {
  if (word !== "" && ![...word].some((char) => isBlank(char) || `\\'"$${specials}`.includes(char))) return word;
  return word.includes("'") ? `"${word.replace(/["$]/g, "\\$&")}"` : `'${word}'`;
}

/** Which marks and quotes may stand bare differs between versions, so a word that has only those is left alone. */
function posixQuoted(word: string): string {
  if (/^[\w/+-]+$/.test(word)) return word;
  return /^[\w/+.='"-]*$/.test(word) ? unsupported("quoting this word") : `'${word.replaceAll("'", "'\\''")}'`;
}

/** For `cmd.exe`, which leaves alone what stands between two quotes. */
function windowsEscaped(line: string): string {
  if (/[\0\r\n]/.test(line)) unsupported("the error for a control character in a command");
  return line.replace(/"[^"]*"|^@|["()!^<>&|]/g, (found) => (found.length > 1 ? found : `^${found}`));
}

/** For the way that Microsoft's C library splits a command line. */
const microsoftQuoted = (word: string) => (/^$|[ \t"]/.test(word) ? rawLiteral(word) : word);

/** White space goes, but for a character that a backslash protects. */
function trimmedEnd(string: Value): Value {
  const text = textOf(string);
  let end = text.length;
  while (end > 0 && isBlank(text[end - 1])) end--;
  return viewOf(string, 0, encode(text.slice(0, text[end - 1] === "\\" ? end + 1 : end)).length);
}

export const shellText = topic("Base", () => [
  method("shell_split(line::AbstractString)", (line) =>
    stringVector(shellWords(textOf(line), false).map(([word]) => word as string)),
  ),
  method('shell_escape(words::AbstractString...; special::AbstractString="")', (words: Value[], special: Value) =>
    words.map((word) => shellQuoted(textOf(word), textOf(special))).join(" "),
  ),
  method("shell_escape_posixly(words::AbstractString...)", (words: Value[]) =>
    words.map(textOf).map(posixQuoted).join(" "),
  ),
  since(
    "windowsShellEscapes",
    method("shell_escape_wincmd(line::AbstractString)", (line) => windowsEscaped(textOf(line))),
    method("escape_microsoft_c_args(words::AbstractString...)", (words: Value[]) =>
      words.map(textOf).map(microsoftQuoted).join(" "),
    ),
  ),
  method("rstrip_shell(s::AbstractString)", trimmedEnd),
]);
