// Writing built-in macros. Their results are hygienic, as a user's are: names mean Base's, and arguments need `esc`.
import { Expr, expr, isExpr, type LineNumberNode } from "../runtime/expr";
import type { Module } from "../runtime/module";
import type { Sym, Value } from "../runtime/values";
import { method, type MethodDefinition } from "./definitions";
import { parseLibrarySource } from "./native-methods";

export interface MacroSite {
  readonly source: LineNumberNode;
  readonly module: Module;
}

/** `macro("@twice(code)", (code, site) => …)`: the arguments as for `method`, then where the macro was called. */
export function macro(signature: string, body: { run(...args: Value[]): Value }["run"]): MethodDefinition;
export function macro(signature: string, body: (...args: never[]) => Value): MethodDefinition;
export function macro(signature: string, body: (...args: never[]) => Value): MethodDefinition {
  return method(
    signature.replace("(", "(__source__, __module__, "),
    (source: LineNumberNode, module: Module, ...args: never[]) => body(...args, { source, module } as never),
  );
}

export const esc = (code: Value): Expr => expr("escape", code);

const templates = new Map<string, Value>();

/** Julia source with each `$name` replaced by a part. A list of parts is spliced in. */
export function template(source: string, parts: Readonly<Record<string, Value | readonly Value[]>>): Value {
  if (!templates.has(source)) templates.set(source, parseLibrarySource(source));
  const fill = (code: Value): Value | readonly Value[] => {
    if (isExpr(code, "$")) return parts[(code.args[0] as Sym).name];
    return code instanceof Expr ? new Expr(code.head, code.args.flatMap(fill)) : code;
  };
  return fill(templates.get(source)!) as Value;
}
