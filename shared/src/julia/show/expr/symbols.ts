// Symbols as text: quoted, as `show` prints them, and bare, as they stand in code.
import { unsupported } from "../../runtime/signals";
import { has } from "../../runtime/version-table";
import { isIdentifier, isKeyword } from "../../syntax/identifiers";
import { isOperator, isSyntacticOperator } from "../../syntax/operators";

/** Makes the example unchecked unless the target is the version whose printing of this form was observed. */
export function requireObserved(form: string): void {
  if (!has("knownExpressionPrinting") || has("revisedExpressionPrinting")) unsupported(`printing ${form}`);
}

const NEEDS_PARENTHESES = new Set([":", "::", ":=", "=", "==", "===", "=>"]);

/** `:a`, `:+`, `:(==)`; `undefined` for a symbol that has no literal. */
export function symbolLiteral(name: string): string | undefined {
  if (NEEDS_PARENTHESES.has(name)) return `:(${name})`;
  return isIdentifier(name) || (isOperator(name) && name !== "'") ? `:${name}` : undefined;
}

/** `a`, `+`, `var"a b"` */
export function bareSymbol(name: string): string {
  if (isIdentifier(name) || (isOperator(name) && name !== "'")) {
    if (isKeyword(name) || isSyntacticOperator(name)) requireObserved(`the symbol ${name} as a variable`);
    return name;
  }
  if (!has("varStrings") || /["\\$\p{C}]/u.test(name)) unsupported("printing a variable with such a name");
  return `var"${name}"`;
}

/** As `bareSymbol`, where `@m` is a name too. */
export function nameOrMacro(name: string): string {
  return name.startsWith("@") ? `@${bareSymbol(name.slice(1))}` : bareSymbol(name);
}

/** What follows the dot in `Base.sin`, `Base.:+` and `Base.:(==)`. */
export function memberName(name: string): string {
  if (isIdentifier(name)) return name;
  return symbolLiteral(name) ?? `:(${bareSymbol(name)})`;
}
