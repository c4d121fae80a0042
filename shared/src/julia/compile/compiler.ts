// Turns a macro-expanded expression into a closure. Each family of forms has its own file.
import { lazyBuiltIn } from "../runtime/calls";
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../runtime/expr";
import { unsupported } from "../runtime/signals";
import { nothing, Sym, type Value } from "../runtime/values";
import { isUpdate } from "./analysis";
import { assignmentForms, rewriteUpdate } from "./assignment";
import { broadcastForms, rewriteDottedUpdate } from "./broadcasting";
import { BaseName } from "./building";
import { callForms } from "./calls";
import { controlForms } from "./control";
import { definitionForms } from "./definitions";
import { type Code, Jump } from "./frame";
import { literalForms } from "./literals";
import { loopForms } from "./loops";
import { moduleForms } from "./modules";
import type { Scope } from "./scope";
import { typeDefinitionForms } from "./type-definitions";
import { typeExpressionForms } from "./type-expressions";
import { compileGlobalRead, compileRead } from "./variables";

/** Compiles one kind of expression, or rewrites it into a simpler one. */
export type Form = (code: Expr, scope: Scope) => Code | Value;
export type Forms = Readonly<Record<string, Form>>;

let forms: ReadonlyMap<string, Form> | undefined;

function formFor(head: string): Form {
  forms ??= new Map(
    [
      assignmentForms,
      broadcastForms,
      callForms,
      controlForms,
      definitionForms,
      literalForms,
      loopForms,
      moduleForms,
      typeDefinitionForms,
      typeExpressionForms,
    ].flatMap(Object.entries<Form>),
  );
  const isDottedUpdate = head.startsWith(".") && isUpdate(head.slice(1));
  const form = forms.get(head) ?? (isUpdate(head) ? rewriteUpdate : isDottedUpdate ? rewriteDottedUpdate : undefined);
  return form ?? unsupported(`the syntax \`${head}\` in this place`);
}

/** Compiles code whose result may be a `Jump`, for the caller to pass on. */
export function compileStatement(code: Value, scope: Scope): Code {
  if (code instanceof Expr) {
    const result = formFor(code.head)(code, scope);
    return typeof result === "function" ? result : compileStatement(result, scope);
  }
  if (code instanceof Sym) return compileRead(code, scope);
  if (code instanceof GlobalRef) return compileGlobalRead(code.module.binding(code.name), scope);
  if (code instanceof BaseName) return lazyBuiltIn(code.path);
  const value = code instanceof QuoteNode ? code.value : code instanceof LineNumberNode ? nothing : code;
  return () => value;
}

/** As `compileStatement`, and tells whether the result can be a `Jump`. */
export function compileWatched(code: Value, scope: Scope): { run: Code; mayJump: boolean } {
  const { exit, loop } = scope.context;
  const jumps = () => exit.count + (loop?.count ?? 0);
  const before = jumps();
  return { run: compileStatement(code, scope), mayJump: jumps() > before };
}

/** Compiles an operand: code that gives a value or throws. */
export function compile(code: Value, scope: Scope): Code {
  if (!(code instanceof Expr)) return compileStatement(code, scope);
  const { run, mayJump } = compileWatched(code, scope);
  if (!mayJump) return run;
  const { exit, loop } = scope.context;
  exit.isThrownTo = true;
  if (loop) loop.isThrownTo = true;
  return (frame) => {
    const result = run(frame);
    if (result instanceof Jump) throw result;
    return result;
  };
}
