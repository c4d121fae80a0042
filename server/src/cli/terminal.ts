import type { InputError } from "../check/input-error";
import { shownPath } from "../check/paths";

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

/** Follows the conventions of `NO_COLOR` and `FORCE_COLOR`. */
export function paintFor(stream: { readonly isTTY?: boolean }, env = process.env): Paint {
  const wanted = env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : stream.isTTY && env.TERM !== "dumb";
  return wanted && !env.NO_COLOR ? (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : (_, text) => text;
}

/** Spells out the control characters in users' text, so that they neither vanish nor drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function printError(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function printInputError({ file, line, message }: InputError): void {
  printError(
    `${file === undefined ? "jldoctest" : shownPath(file)}${line === undefined ? "" : `:${line}`}: ${message}`,
  );
}
