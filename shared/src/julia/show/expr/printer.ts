// Expressions as text. Each head has a form; a tree that no form fits is printed as the call that would build it.
import { Expr, GlobalRef, isExpr, LineNumberNode, QuoteNode } from "../../runtime/expr";
import { Unknowable } from "../../runtime/signals";
import { nothing, Sym, sym, type Value } from "../../runtime/values";
import { memberName, bareSymbol, nameOrMacro, symbolLiteral } from "./symbols";

/** How the values that are not syntax are shown. */
export interface EmbeddedValues {
  show(value: Value): string;
  /** As an operand of an operator with that precedence. */
  showUnquoted(value: Value, indent: number, precedence: number): string;
}

/** Where an expression stands. */
export interface Place {
  readonly indent: number;
  /** An operator that binds no tighter than this needs parentheses. */
  readonly precedence: number;
}

/** As a statement, where even an assignment or a macro call needs no parentheses. */
export const STATEMENT = -1;
export const INDENT = 4;
const MAX_DEPTH = 300;

/** Returns `undefined` if the arguments do not fit the head. */
export type Form = (printer: Printer, expression: Expr, place: Place) => string | undefined;

export class Printer {
  /** Inside `a[…]`, `end` and `begin` are names. */
  isInIndex = false;
  private depth = 0;

  /**
   * @param writesQuotes Whether to write `:(…)` and `$x`, as `print` does. `show` cannot, as its own quote would take
   * them for its own.
   */
  constructor(
    private readonly formOf: (head: string) => Form | undefined,
    readonly values: EmbeddedValues,
    public writesQuotes: boolean,
  ) {}

  /** As `show`: text that evaluates to the value. */
  quoted(value: Value, indent = 0): string {
    if (value instanceof Sym) return symbolLiteral(value.name) ?? `Symbol(${this.values.show(value.name)})`;
    if (!isSyntax(value)) return this.values.show(value);
    if (isExpr(value, "block")) return `quote${this.body(value, indent)}end`;
    return `:(${this.code(value, indent + 2, STATEMENT)})`;
  }

  /** As it stands in a program. */
  code(value: Value, indent: number, precedence = 0): string {
    if (value instanceof Expr) return this.expression(value, { indent, precedence });
    if (value instanceof Sym) {
      return this.isInIndex && (value.name === "end" || value.name === "begin") ? value.name : bareSymbol(value.name);
    }
    if (value instanceof LineNumberNode) return lineComment(value.line, value.file);
    if (value instanceof QuoteNode) {
      return value.value instanceof Sym ? this.quoted(value.value) : `$(QuoteNode(${this.standalone(value.value)}))`;
    }
    if (value instanceof GlobalRef) {
      const name = value.name.startsWith("@") ? nameOrMacro(value.name) : memberName(value.name);
      return `${this.values.show(value.module)}.${name}`;
    }
    return this.values.showUnquoted(value, indent, precedence);
  }

  /** The statements of a block, each on its own line, and the indentation of the keyword that follows. */
  body(block: Value, indent: number): string {
    const statements = isExpr(block, "block", "quote") ? block.args : [block];
    const lineStart = `\n${" ".repeat(indent + INDENT)}`;
    const lines = statements.map((statement) => lineStart + this.code(statement, indent + INDENT, STATEMENT));
    return `${lines.join("")}\n${" ".repeat(indent)}`;
  }

  /** `$(Expr(:head, …))` */
  construction({ head, args }: Expr): string {
    return `$(Expr(${[sym(head), ...args].map((part) => this.standalone(part)).join(", ")}))`;
  }

  private standalone(value: Value): string {
    const { writesQuotes } = this;
    this.writesQuotes = false;
    const text = this.quoted(value);
    this.writesQuotes = writesQuotes;
    return text;
  }

  private expression(expression: Expr, place: Place): string {
    if (++this.depth > MAX_DEPTH) throw new Unknowable(`the expression is nested more than ${MAX_DEPTH} levels deep`);
    const text = this.formOf(expression.head)?.(this, expression, place) ?? this.construction(expression);
    this.depth--;
    return text;
  }
}

export function isSyntax(value: Value): boolean {
  return [Expr, QuoteNode, LineNumberNode, GlobalRef].some((kind) => value instanceof kind);
}

export function lineComment(line: number, file: Value): string {
  return file === nothing ? `#= line ${line} =#` : `#= ${file instanceof Sym ? file.name : String(file)}:${line} =#`;
}
