// Reading and writing one variable.
import { raise } from "../runtime/errors";
import type { Box } from "../runtime/functions";
import { assignGlobal, peekGlobal, readGlobal } from "../runtime/globals";
import type { Binding } from "../runtime/module";
import { convert } from "../runtime/protocols";
import { unsupported } from "../runtime/signals";
import { isTypeLike } from "../runtime/types";
import { type Sym, sym, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { isPlaceholder } from "./analysis";
import { throwSyntaxError } from "./building";
import { compile } from "./compiler";
import { CAPTURES, type Code, type Frame } from "./frame";
import type { Scope, Variable } from "./scope";

export type Store = (frame: Frame, value: Value) => void;

export function compileBoxOf(variable: Variable, { context }: Scope): (frame: Frame) => Box {
  const { slot } = variable;
  if (variable.owner === context) return (frame) => frame[slot] as Box;
  const index = context.captureIndex(variable);
  return (frame) => (frame[CAPTURES] as Box[])[index];
}

const isInSlot = (variable: Variable, scope: Scope) => variable.owner === scope.context && !variable.isBoxed;

export function compileGlobalRead(binding: Binding, scope: Scope): Code {
  if (!scope.context.isTopLevel) binding.isReadByFunction = true;
  if (!binding.module.isBuiltIn) return () => binding.value ?? readGlobal(binding);
  let found: Value | undefined;
  return () => (found ??= readGlobal(binding));
}

export function compileRead(name: Sym, scope: Scope): Code {
  if (name.name.startsWith("_") && isPlaceholder(name)) {
    throwSyntaxError(
      has("writeOnlyUnderscoreMessage")
        ? "all-underscore identifiers are write-only and their values cannot be used in expressions"
        : "all-underscore identifier used as rvalue",
    );
  }
  const variable = scope.lookUp(name);
  if (!variable) return compileGlobalRead(scope.globalBinding(name), scope);
  const fail = () =>
    name === sym(name.name)
      ? raise("UndefVarError", name, sym(variable.isStaticParameter ? "static_parameter" : "local"))
      : unsupported("the name of an undefined variable of a macro");
  const { slot } = variable;
  if (isInSlot(variable, scope)) return (frame) => (frame[slot] as Value | undefined) ?? fail();
  const box = compileBoxOf(variable, scope);
  const failCaptured = () => (variable.isOfBlock ? unsupported("the name of this undefined variable") : fail());
  return (frame) => box(frame).value ?? failCaptured();
}

export function compileIsDefined(name: Sym, scope: Scope): Code {
  const variable = scope.lookUp(name);
  if (!variable) return () => peekGlobal(scope.globalBinding(name)) !== undefined;
  if (isInSlot(variable, scope)) return (frame) => frame[variable.slot] !== undefined;
  const box = compileBoxOf(variable, scope);
  return (frame) => box(frame).value !== undefined;
}

/** The slot of a variable that can be written with no more ado. */
export function plainSlotOf(name: Sym, scope: Scope): number | undefined {
  const variable = isPlaceholder(name) ? undefined : scope.lookUp(name);
  return variable && isInSlot(variable, scope) && !variable.declaredType ? variable.slot : undefined;
}

export function compileStore(name: Sym, scope: Scope): Store {
  if (isPlaceholder(name)) return () => {};
  const variable = scope.lookUp(name);
  if (!variable) {
    const binding = scope.globalBinding(name);
    return (_, value) => assignGlobal(binding, value);
  }
  variable.isAssigned = true;
  const { slot, declaredType } = variable;
  const box = isInSlot(variable, scope) ? undefined : compileBoxOf(variable, scope);
  const store: Store = box ? (frame, value) => (box(frame).value = value) : (frame, value) => (frame[slot] = value);
  if (!declaredType) return store;
  const typeCode = compile(declaredType, scope);
  return (frame, value) => {
    const type = typeCode(frame);
    store(
      frame,
      isTypeLike(type) ? convert(type, value) : unsupported("a declaration with something that is not a type"),
    );
  };
}
