// What a scope's text declares, found before the scope is compiled.
import { Expr, isExpr } from "../runtime/expr";
import { Sym, type Value } from "../runtime/values";
import { Temporary } from "./building";
import { isFunctionDefinition, isHeader } from "./signature";

export interface Declarations {
  readonly assigned: Set<Sym>;
  readonly locals: Set<Sym>;
  readonly globals: Set<Sym>;
  readonly types: Map<Sym, Value>;
}

const UPDATE = /^(?:[-+*/\\^%&|⊻÷$]|\/\/|<<|>>>?)=$/u;

/** `+=` and its kin. */
export const isUpdate = (head: string): boolean => UPDATE.test(head);
export const isPlaceholder = (name: Sym): boolean => /^_+$/.test(name.name);

/** The name that a function's header or `function f end` defines, if it is a plain one. */
export function definedName(header: Value): Sym | undefined {
  if (header instanceof Sym) return header;
  if (isExpr(header, "call")) return header.args[0] instanceof Sym ? header.args[0] : undefined;
  return isHeader(header) ? definedName((header as Expr).args[0]) : undefined;
}

/** The variables that assigning to a pattern binds. */
export function boundNames(target: Value, types?: Map<Sym, Value>): Sym[] {
  if (target instanceof Sym) return target instanceof Temporary || isPlaceholder(target) ? [] : [target];
  if (isHeader(target)) return [definedName(target) ?? []].flat();
  if (isExpr(target, "::") && target.args[0] instanceof Sym) types?.set(target.args[0], target.args[1]);
  if (isExpr(target, "::", "...", "curly")) return boundNames(target.args[0], types);
  return isExpr(target, "tuple", "parameters") ? target.args.flatMap((part) => boundNames(part, types)) : [];
}

function declaredBy(code: Value, types: Map<Sym, Value>): Sym[] {
  if (isExpr(code, "const", "global", "local")) return code.args.flatMap((part) => declaredBy(part, types));
  const hasTarget = code instanceof Expr && (code.head === "=" || code.head === "function" || isUpdate(code.head));
  return boundNames(hasTarget ? code.args[0] : code, types);
}

function visit(code: Value, found: Declarations): void {
  if (!(code instanceof Expr)) return;
  const { head, args } = code;
  const visitAll = (parts: readonly Value[]) => parts.forEach((part) => visit(part, found));
  const visitRightSides = (specs: Value) =>
    (isExpr(specs, "block") ? specs.args : [specs]).slice(0, 1).forEach((spec) => {
      if (isExpr(spec, "=") && !isHeader(spec.args[0])) visit(spec.args[1], found);
    });

  if (isFunctionDefinition(code)) {
    const name = head === "->" ? undefined : definedName(args[0]);
    if (name) found.assigned.add(name);
  } else if (head === "=" || isUpdate(head)) {
    for (const name of boundNames(args[0], found.types)) found.assigned.add(name);
    visitAll(args);
  } else if (head === "local" || head === "global") {
    for (const name of declaredBy(code, found.types)) found[head === "local" ? "locals" : "globals"].add(name);
    visitAll(args);
  } else if (head === "tuple" || head === "parameters") {
    // In `(a = 1,)` the name is a field's.
    visitAll(args.map((part) => (isExpr(part, "=") ? part.args[1] : part)));
  } else if (head === "for" || head === "let") visitRightSides(args[0]);
  else if (head === "while") visit(args[0], found);
  else if (!["try", "generator", "flatten", "struct", "macro", "module", "toplevel"].includes(head)) visitAll(args);
}

export function findDeclarations(body: Value): Declarations {
  const found: Declarations = { assigned: new Set(), locals: new Set(), globals: new Set(), types: new Map() };
  visit(body, found);
  return found;
}

/** The names that `global` declares without a type, anywhere in a statement, and whether it also assigns each. */
export function globalsDeclaredIn(code: Value, names = new Map<Sym, boolean>()): Map<Sym, boolean> {
  if (!(code instanceof Expr) || isExpr(code, "quote", "inert", "module", "toplevel")) return names;
  for (const part of code.args) {
    if (code.head === "global") {
      const isAssignment = part instanceof Expr && (part.head === "=" || isUpdate(part.head));
      const typed = new Map<Sym, Value>();
      for (const name of declaredBy(part, typed)) {
        if (!typed.has(name)) names.set(name, isAssignment || names.get(name) === true);
      }
    }
    globalsDeclaredIn(part, names);
  }
  return names;
}

/** Every symbol inside a nested function. A variable with such a name may be captured, so it gets a box. */
export function namesInClosures(code: Value, isInside = false, names = new Set<Sym>()): Set<Sym> {
  if (code instanceof Sym && isInside) names.add(code);
  if (code instanceof Expr) {
    const opens = isInside || isFunctionDefinition(code) || code.head === "generator" || code.head === "macro";
    for (const arg of code.args) namesInClosures(arg, opens, names);
  }
  return names;
}
