import { existsSync } from "node:fs";

/**
 * Splits a Julia command such as `/opt/my julia/bin/julia +1.10 --code-coverage=user` into the program and its
 * arguments. Quotes are optional around a program, which ends where an argument starts. A channel alone is juliaup's.
 */
export function commandWords(command: string): [program: string, ...args: string[]] {
  const text = command.trim();
  if (existsSync(text)) return [text];
  if (/^[+-]/.test(text)) return ["julia", ...wordsOf(text)];
  if (/^["']/.test(text)) {
    const [program = "", ...args] = wordsOf(text);
    return [program, ...args];
  }
  const ends = [...text.matchAll(/\s+(?=["']?[+-])/g)].map(({ index }) => index);
  const end = ends.find((at) => existsSync(text.slice(0, at))) ?? ends.at(0) ?? text.length;
  return [text.slice(0, end), ...wordsOf(text.slice(end))];
}

/** As a shell would, except that a backslash is a path separator unless a quote follows it. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:'[^']*'|"[^"]*"|\\['"]|\S)+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(['"])/g, "$1$2$3"));
}
