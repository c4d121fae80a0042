// What starts with a keyword.
import { Expr, isExpr } from "../../runtime/expr";
import { unsupported } from "../../runtime/signals";
import { nothing, Sym, type Value } from "../../runtime/values";
import { list } from "./lists";
import { applied } from "./operators";
import { type Form, INDENT, lineComment, type Printer, STATEMENT } from "./printer";
import { nameOrMacro, requireObserved } from "./symbols";

/** A keyword, what stands on its line, and the block under it. */
function clause(printer: Printer, keyword: string, header: Value | undefined, body: Value, indent: number): string {
  if (isExpr(header, "quote")) unsupported("printing a quotation as a condition");
  const items = header === undefined ? [] : isExpr(header, "block") ? header.args : [header];
  const headerText = list(printer, items, keyword === "elseif" ? " " : ", ", indent);
  return keyword + (items.length > 0 ? " " : "") + headerText + printer.body(body, indent);
}

const headed: Form = (printer, { head, args }, { indent }) =>
  args.length === 2 ? `${clause(printer, head, args[0], args[1], indent)}end` : undefined;

const definition: Form = (printer, expression, place) => {
  const { head, args } = expression;
  if (args.length === 1) return `${head} ${printer.code(args[0], 0)} end`;
  if (isExpr(args[0], "block", "...")) requireObserved("this anonymous function");
  const [signature, body] = args;
  if (args.length !== 2 || !isExpr(signature, "call") || signature.args.length === 0)
    return headed(printer, expression, place);
  const header = applied(printer, signature.args[0], signature.args.slice(1), "()", place.indent + INDENT);
  return `${head} ${header}${printer.body(body, place.indent)}end`;
};

const conditional: Form = (printer, expression, place) => {
  const { head, args } = expression;
  if (args.length !== 3) return headed(printer, expression, place);
  const { indent } = place;
  const rest = isExpr(args[2], "elseif") ? printer.code(args[2], indent) : `else${printer.body(args[2], indent)}end`;
  return clause(printer, head, args[0], args[1], indent) + rest;
};

const attempt: Form = (printer, { args }, { indent }) => {
  if (args.length < 3 || args.length > 5) return undefined;
  const [body, variable, handler, cleanup, otherwise] = args;
  const optional = (keyword: string, block: Value | undefined, header?: Value) =>
    isExpr(block, "block") ? clause(printer, keyword, header, block, indent) : "";
  const caught = optional("catch", handler, variable === false ? undefined : variable);
  return `try${printer.body(body, indent)}${caught}${optional("else", otherwise)}${optional("finally", cleanup)}end`;
};

const doBlock: Form = (printer, { args: [call, closure] }, { indent }) => {
  if (!isExpr(closure, "->") || !isExpr(closure.args[0], "tuple")) return undefined;
  const parameters = closure.args[0].args;
  if (parameters.length === 0 || !isExpr(call, "call")) requireObserved("this do block");
  const header = `${printer.code(call, indent, STATEMENT)} do ${list(printer, parameters, ", ", 0)}`;
  return `${header}${printer.body(closure.args[1], indent)}end`;
};

/** `A.b`, `..A`, `A as B`; `undefined` if a part is no name. */
function importPath(path: Value): string | undefined {
  if (isExpr(path, "as") && path.args[1] instanceof Sym) {
    const original = importPath(path.args[0]);
    return original && `${original} as ${nameOrMacro(path.args[1].name)}`;
  }
  if (!isExpr(path, ".") || !path.args.every((part) => part instanceof Sym)) return undefined;
  const names = path.args.map(({ name }) => name);
  const dots = names.findIndex((name) => name !== ".");
  if (dots < 0) return undefined;
  if (names.slice(dots + 1).some((name) => !/^[\p{L}_@]/u.test(name))) requireObserved("the import of an operator");
  return ".".repeat(dots) + names.slice(dots).map(nameOrMacro).join(".");
}

const importing: Form = (_, { head, args }) => {
  const hasColon = args.length === 1 && isExpr(args[0], ":");
  const paths = (hasColon ? (args[0] as Expr).args : args).map(importPath);
  if (paths.length === 0 || paths.includes(undefined)) return undefined;
  return hasColon ? `${head} ${paths[0]}: ${paths.slice(1).join(", ")}` : `${head} ${paths.join(", ")}`;
};

const exporting: Form = (printer, { head, args }, { indent }) =>
  `${head} ${args.map((name) => (name instanceof Sym ? nameOrMacro(name.name) : printer.code(name, indent + INDENT))).join(", ")}`;

const declaring: Form = (printer, { head, args }, { indent }) => `${head} ${list(printer, args, ", ", indent)}`;

const jump: Form = (_, { head, args }) => (args.length === 0 ? head : undefined);

export const blockForms: Record<string, Form> = {
  block: (printer, block, { indent }) =>
    printer.isInIndex ? unsupported("printing a block inside an index") : `begin${printer.body(block, indent)}end`,
  for: headed,
  while: headed,
  let: headed,
  function: definition,
  macro: definition,
  if: conditional,
  elseif: conditional,
  try: attempt,
  do: doBlock,
  struct: (printer, { args }, { indent }) =>
    args.length === 3
      ? `${clause(printer, args[0] === true ? "mutable struct" : "struct", args[1], args[2], indent)}end`
      : undefined,
  abstract: (printer, { args }, { indent }) =>
    args.length === 1 ? `abstract type ${list(printer, args, " ", indent)} end` : undefined,
  primitive: (printer, { args }, { indent }) =>
    args.length === 2 ? `primitive type ${list(printer, args, " ", indent)} end` : undefined,
  // The statements of a module are not indented.
  module: (printer, { args }, { indent }) => {
    if (args.length !== 3 || typeof args[0] !== "boolean" || !isExpr(args[2], "block")) return undefined;
    const lines = [...args[2].args.map((statement) => printer.code(statement, indent, STATEMENT)), "end"];
    return [`${args[0] ? "" : "bare"}module ${printer.code(args[1], indent)}`, ...lines].join(
      `\n${" ".repeat(indent)}`,
    );
  },
  return: (printer, expression, place) => {
    if (expression.args.length !== 1) return undefined;
    return expression.args[0] === nothing ? "return" : declaring(printer, expression, place);
  },
  const: (printer, expression, place) =>
    expression.args.length === 1 ? declaring(printer, expression, place) : undefined,
  local: declaring,
  global: declaring,
  break: jump,
  continue: jump,
  import: importing,
  using: importing,
  export: exporting,
  public: exporting,
  line: (_, { args: [line, file = nothing] }) => (typeof line === "number" ? lineComment(line, file) : undefined),
};
