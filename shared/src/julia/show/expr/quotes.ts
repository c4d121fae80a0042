// Quotes, strings and macro calls.
import { Expr, GlobalRef, isExpr, LineNumberNode, QuoteNode } from "../../runtime/expr";
import { Core } from "../../runtime/module";
import { Sym, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { argumentList, list } from "./lists";
import type { Form, Printer } from "./printer";
import { nameOrMacro, requireObserved } from "./symbols";

const quote: Form = (printer, { args }, { indent }) => {
  if (args.length !== 1) return undefined;
  const [quoted] = args;
  if (quoted instanceof Sym) return printer.quoted(quoted);
  if (!printer.writesQuotes) return undefined;
  return isExpr(quoted, "block") ? `quote${printer.body(quoted, indent)}end` : `:(${printer.code(quoted, indent + 2)})`;
};

const string: Form = (printer, { args }) => {
  const parts = args.map((part) => {
    if (typeof part === "string") return printer.values.show(part).slice(1, -1);
    const isWrapped = isExpr(part, "string") && part.args.length === 1 && typeof part.args[0] === "string";
    return `$(${printer.code(isWrapped && has("wrappedInterpolatedLiterals") ? part.args[0] : part, 0)})`;
  });
  return `"${parts.join("")}"`;
};

/** `@m`, `A.@m` */
function macroName(printer: Printer, name: Value): string {
  if (name instanceof Sym) return nameOrMacro(name.name);
  if (isExpr(name, ".") && name.args[1] instanceof QuoteNode && name.args[1].value instanceof Sym) {
    const [owner] = name.args;
    const ownerText = printer.code(owner, 0);
    const isBare = owner instanceof Sym || owner instanceof GlobalRef || isExpr(owner, ".");
    return `${isBare ? ownerText : `(${ownerText})`}.${nameOrMacro(name.args[1].value.name)}`;
  }
  return printer.code(name, 0);
}

/** The literals that the parser turns into macro calls: `` `ls` ``, `r"a"i`, integers beyond 64 bits. */
function literal(name: Value, [text, suffix, extra]: Value[]): string | undefined {
  if (typeof text !== "string" || extra !== undefined) return undefined;
  if (name instanceof GlobalRef && name.module === Core && suffix === undefined) {
    return name.name === "@cmd" ? `\`${text}\`` : /^@(u?int128|big)_str$/.test(name.name) ? text : undefined;
  }
  if (!(name instanceof Sym) || !/^@.+_str$/.test(name.name)) return undefined;
  if (suffix !== undefined && typeof suffix !== "string") return undefined;
  const escaped = text.replace(/(\\*)("|$)/g, (_, slashes: string, end: string) => slashes + slashes + (end && '\\"'));
  return `${name.name.slice(1, -4)}"${escaped}"${suffix ?? ""}`;
}

const macrocall: Form = (printer, { args: [name, line, ...args] }, { indent, precedence }) => {
  if (line === undefined) return undefined;
  const asLiteral = literal(name, args);
  if (asLiteral !== undefined) return asLiteral;
  if (args.some((arg) => isExpr(arg, "parameters"))) requireObserved("a macro call with keywords");
  if (name instanceof Sym && name.name.endsWith("_cmd")) requireObserved("a command macro");
  const isLocated = line instanceof LineNumberNode || (line instanceof Expr && line.head === "line");
  const start = (isLocated ? `${printer.code(line, indent)} ` : "") + macroName(printer, name);
  if (precedence >= 0) return `${start}(${argumentList(printer, args, indent, false)})`;
  return args.length === 0 ? start : `${start} ${list(printer, args, " ", indent)}`;
};

export const quoteForms: Record<string, Form> = { quote, string, macrocall };
