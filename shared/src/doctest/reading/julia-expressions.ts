import { Level, operatorSpelled } from "../../syntax/operators";
import { type Token, tokenize } from "../../syntax/tokens";

/** The tokens of one expression. Never empty. */
export type Expression = readonly Token[];

const CONTINUING_OPERATORS = new Set([",", "->", "=>", "&&", "||", "?", ":", "::"]);

export function textOf(code: string, expression: Expression): string {
  return code.slice(expression[0].start, expression[expression.length - 1].end);
}

/** Whether the line end at `index` leaves an expression unfinished, as after `x =`. */
export function continuesAfter(tokens: readonly Token[], index: number): boolean {
  let last = index;
  while (tokens[last]?.kind === "newline") last--;
  const text = tokens[last]?.text;
  const assigns = operatorSpelled(text ?? "")?.level === Level.Assignment && text.endsWith("=");
  return assigns || CONTINUING_OPERATORS.has(text) || (text === "*" && tokens[last - 1]?.kind === "string");
}

/** Whether `code` leaves a bracket or a block open. */
export function isUnfinished(code: string): boolean {
  return tokenize(`${code}\n`).at(-1)?.within !== undefined;
}

function split(tokens: readonly Token[], separates: (token: Token, part: Expression) => boolean): Expression[] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    const part = parts[parts.length - 1];
    const outermost = token.within === tokens[0].within;
    if (outermost && separates(token, part)) parts.push([]);
    else if (!outermost || token.kind !== "newline") part.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

export function statementsOf(tokens: readonly Token[]): Expression[] {
  return split(
    tokens,
    (token, part) => token.text === ";" || (token.kind === "newline" && !continuesAfter(part, part.length - 1)),
  );
}

export function argumentsOf(tokens: readonly Token[]): Expression[] {
  return split(tokens, (token) => token.text === "," || token.text === ";");
}

/** The index of the token that closes the bracket or block opened at `index`, or the number of tokens. */
export function closerOf(tokens: readonly Token[], index: number): number {
  let end = index + 1;
  while (end < tokens.length && tokens[end].within !== tokens[index].within) end++;
  return end;
}

/** Reads `name = value`. */
export function assignmentOf(expression: Expression): { name: string; value: Expression } | undefined {
  const [name, equals, ...value] = expression;
  return name.kind === "word" && equals?.text === "=" && value.length > 0 ? { name: name.text, value } : undefined;
}

/** Whether it is `:(…)` or `quote … end` and takes nothing from the program around it. */
export function isSelfContainedQuote(expression: Expression): boolean {
  const opener =
    expression[0].text === "quote" ? 0 : expression[0].text === ":" && expression[1]?.text === "(" ? 1 : -1;
  if (opener < 0 || closerOf(expression, opener) !== expression.length - 1) return false;
  return expression.every((token) => token.text !== "$" && token.text !== "Main");
}
