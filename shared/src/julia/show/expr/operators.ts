// Calls and operators, with the parentheses that precedence asks for.
import { Float32 } from "../../runtime/core-types";
import { Expr, GlobalRef, isExpr, QuoteNode } from "../../runtime/expr";
import { Bits, Float, Sym, sym, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { isIdentifier } from "../../syntax/identifiers";
import { isOperator, Level, operatorPrecedence } from "../../syntax/operators";
import { argumentList, list } from "./lists";
import { type Form, INDENT, isSyntax, type Place, type Printer } from "./printer";
import { bareSymbol, memberName, requireObserved } from "./symbols";

const PREFIXES = new Set(["+", "-", "!", "¬", "~", "<:", ">:", "√", "∛", "∜"]);

const enclosedIf = (isNeeded: boolean, text: string) => (isNeeded ? `(${text})` : text);
const isOperatorSymbol = (value: Value) => value instanceof Sym && isOperator(value.name);
const isQuote = (value: Value) => value instanceof QuoteNode || isExpr(value, "quote", "inert");

/** Whether `^` or `::` after it would bind to less than all of it. */
function startsWithSign(printer: Printer, value: Value): boolean {
  if (isExpr(value, "call")) return value.args[0] instanceof Sym && PREFIXES.has(value.args[0].name);
  if (value instanceof Float) return value.value < 0;
  return !isSyntax(value) && !(value instanceof Sym) && /^-\S+$/.test(printer.values.show(value));
}

function infix(printer: Printer, operands: Value[], separator: string, level: number, place: Place): string {
  const texts = operands.map((operand, index) => {
    const isEnclosed =
      isOperatorSymbol(operand) || (index === 0 && level >= Level.Power && startsWithSign(printer, operand));
    return enclosedIf(isEnclosed, printer.code(operand, place.indent + INDENT, isEnclosed ? 0 : level));
  });
  return enclosedIf(level <= place.precedence, texts.join(separator));
}

/** `f(a)`, `a[i]`, `A{T}`, `f.(a)` */
export function applied(printer: Printer, callee: Value, args: Value[], brackets: string, indent: number): string {
  const isBare =
    callee instanceof Sym
      ? callee.name !== ":" && !(brackets === ".()" && isOperator(callee.name))
      : callee instanceof GlobalRef || isExpr(callee, ".", "curly", "macroname");
  const { isInIndex } = printer;
  printer.isInIndex ||= brackets === "[]";
  const calleeText = enclosedIf(!isBare, printer.code(callee, indent));
  const items = argumentList(printer, args, indent, brackets !== "{}");
  printer.isInIndex = isInIndex;
  return calleeText + brackets.slice(0, -1) + items + brackets.at(-1);
}

/** `2x`, but not `2e`, which could start a number. */
function isCoefficientForm([coefficient, variable, extra]: Value[]): boolean {
  const isPlain = typeof coefficient === "number" || typeof coefficient === "bigint" || coefficient instanceof Float;
  if (!isPlain && !(coefficient instanceof Bits && coefficient.type === Float32)) return false;
  return extra === undefined && variable instanceof Sym && !/^[eEf]/.test(variable.name);
}

function prefix(printer: Printer, operator: string, operand: Value, indent: number): string {
  if (operand instanceof Expr || isOperatorSymbol(operand)) {
    return `${operator}(${list(printer, [operand], "", indent, operatorPrecedence(operator))})`;
  }
  if (!(operand instanceof Sym) && (operator === "-" || operator === "+")) requireObserved("a sign before a value");
  return operator + printer.code(operand, indent, operatorPrecedence(operator));
}

const call: Form = (printer, { args: [written, ...args] }, place) => {
  if (written === undefined) return undefined;
  const { indent } = place;
  const name = written instanceof Sym || written instanceof GlobalRef ? written.name : "";
  const level = operatorPrecedence(name);
  // An operator is shown without its module.
  const callee = level !== Level.None || PREFIXES.has(name) ? sym(name) : written;
  if (name.startsWith("'") && name.length > 1 && args.length === 1) return postfix(printer, args[0], name);
  if (args.some((arg) => isExpr(arg, "parameters", "kw"))) return applied(printer, callee, args, "()", indent);
  if (name === "*" && isCoefficientForm(args)) {
    return enclosedIf(level <= place.precedence, list(printer, args, "", indent, level));
  }
  if (args.length === 1 && PREFIXES.has(name) && isExpr(args[0], "...") && has("splatsEnclosed"))
    return `${name}((${printer.code(args[0], indent)}))`;
  if (args.length === 1 && PREFIXES.has(name)) return prefix(printer, name, args[0], indent);
  if (level === Level.None) return applied(printer, callee, args, "()", indent);
  const isChain = ["+", "++", "*"].includes(name) ? args.length > 2 : name === ":" && args.length === 3;
  if ((args.length === 2 || isChain) && !args.some((arg) => isExpr(arg, "..."))) {
    return infix(printer, args, name === ":" ? ":" : ` ${name} `, level, place);
  }
  if (args.length !== 1) return applied(printer, callee, args, "()", indent);
  return `(${printer.code(callee, indent)})(${list(printer, args, "", indent)})`;
};

function postfix(printer: Printer, operand: Value, operator: string): string {
  return enclosedIf(!(operand instanceof Sym), printer.code(operand, 0)) + operator;
}

const fieldName = (name: string) =>
  isOperator(name) ? memberName(name) : isIdentifier(name) ? name : bareSymbol(name);

const dot: Form = (printer, { args }, { indent }) => {
  const [owner, field] = args;
  if (args.length === 1 && isOperatorSymbol(owner) && has("standaloneDottedOperators")) {
    return `(.${(owner as Sym).name})`;
  }
  if (args.length !== 2) return undefined;
  if (isExpr(field, "tuple")) return applied(printer, owner, field.args, ".()", indent);
  if (!isQuote(field)) return undefined;
  const name = field instanceof QuoteNode ? field.value : (field as Expr).args[0];
  const isBare = owner instanceof Sym ? isIdentifier(owner.name) : isQuote(owner) || isExpr(owner, ".");
  const ownerText = enclosedIf(!isBare, printer.code(owner, indent));
  return `${ownerText}.${name instanceof Sym ? fieldName(name.name) : `:(${printer.code(name, indent)})`}`;
};

const spaced: Form = (printer, { head, args }, place) =>
  args.length === 2 ? infix(printer, args, ` ${head} `, operatorPrecedence(head), place) : undefined;

const tight: Form = (printer, { head, args }, place) =>
  args.length === 2 ? infix(printer, args, head, operatorPrecedence(head), place) : undefined;

/** `<:T`, `::T`, `&x`, `$x` */
const sigil: Form = (printer, { head, args }, { indent }) => {
  if (args.length !== 1) return undefined;
  const [operand] = args;
  if (head === "::" || head === "<:" || head === ">:") return head + printer.code(operand, indent);
  const isBare = operand instanceof Expr ? isExpr(operand, "tuple", "$", "vect", "braces") : !isOperatorSymbol(operand);
  return head + enclosedIf(!isBare, printer.code(operand, 0));
};

const subtyping: Form = (printer, expression, place) =>
  (expression.args.length === 1 ? sigil : spaced)(printer, expression, place);

const comparison: Form = (printer, { args }, { indent, precedence }) => {
  if (args.length < 3 || args.length % 2 === 0) return undefined;
  const levels = args
    .filter((_, index) => index % 2)
    .map((op) => (op instanceof Sym ? operatorPrecedence(op.name) : 0));
  const level = Math.min(...levels);
  return enclosedIf(level <= precedence, list(printer, args, " ", indent, level));
};

const where: Form = (printer, { args: [body, ...variables] }, { indent, precedence }) => {
  if (variables.length === 0) return undefined;
  const bound =
    variables.length === 1 ? printer.code(variables[0], indent, 1) : `{${list(printer, variables, ", ", indent)}}`;
  return enclosedIf(precedence >= 1, `${printer.code(body, indent, Level.Declaration)} where ${bound}`);
};

const ASSIGNMENTS = "= += -= *= /= \\= ^= &= |= ÷= %= >>>= >>= <<=".split(" ");

export const operatorForms: Record<string, Form> = {
  ...Object.fromEntries([...ASSIGNMENTS, ...ASSIGNMENTS.map((head) => `.${head}`)].map((head) => [head, spaced])),
  "$=": spaced,
  "⊻=": spaced,
  "&&": spaced,
  "||": spaced,
  ".&&": spaced,
  ".||": spaced,
  "=>": spaced,
  "-->": (printer, expression, place) => (has("printedLongArrow") ? spaced(printer, expression, place) : undefined),
  "<:": subtyping,
  ">:": subtyping,
  ":": tight,
  "->": tight,
  "::": (printer, expression, place) => (expression.args.length === 1 ? sigil : tight)(printer, expression, place),
  "&": sigil,
  $: (printer, expression, place) => (printer.writesQuotes ? sigil(printer, expression, place) : undefined),
  "'": (printer, { args }) => (args.length === 1 ? postfix(printer, args[0], "'") : undefined),
  "...": (printer, { args }, { indent, precedence }) => {
    if (args.length !== 1) return undefined;
    const level = has("splatsEnclosed") ? Level.PipeRight : 0;
    return enclosedIf(level > 0 && level <= precedence, `${printer.code(args[0], indent, level)}...`);
  },
  ".": dot,
  ref: (printer, { args }, { indent }) =>
    args.length ? applied(printer, args[0], args.slice(1), "[]", indent) : undefined,
  curly: (printer, { args }, { indent }) =>
    args.length ? applied(printer, args[0], args.slice(1), "{}", indent) : undefined,
  call,
  comparison,
  where,
};
