// `struct`, `abstract type` and `primitive type`.
import { CallSite } from "../runtime/calls";
import { Any, SelectorName, TupleName } from "../runtime/core-types";
import { throwError } from "../runtime/errors";
import { Expr, expr, isExpr } from "../runtime/expr";
import { newStruct } from "../runtime/fields";
import { claimGlobal, readGlobal } from "../runtime/globals";
import { applyType, selectorOf } from "../runtime/instantiate";
import { freeVariablesOf, intern, parameterKey, wrapInVariables } from "../runtime/intern";
import { type Method, Signature } from "../runtime/method-table";
import type { Module } from "../runtime/module";
import { unsupported } from "../runtime/signals";
import {
  DataType,
  isType,
  isTypeLike,
  type TypeLike,
  TypeName,
  type TypeTraits,
  type TypeVar,
  type UnionAll,
  unwrap,
} from "../runtime/types";
import { nothing, Sym, sym, type Tuple, tuple, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { assign, block, intrinsic, throwNotAtTopLevel, throwSyntaxError, withoutLines } from "./building";
import type { Forms } from "./compiler";
import { addGlobalMethod } from "./global-methods";
import type { Scope } from "./scope";
import { isFunctionDefinition, readHeader } from "./signature";
import { withTypeVariables } from "./type-expressions";

export interface TypeDeclaration {
  readonly name: Sym;
  readonly variables: readonly Value[];
  readonly supertype: Value;
  readonly traits: TypeTraits;
  readonly fields: readonly { name: string; type: Value; isConst: boolean; isAtomic?: boolean }[];
  /** The inner constructors, and whatever else the body holds. */
  readonly definitions: readonly Value[];
}

function readField(item: Value, isConst = false): TypeDeclaration["fields"][number] | undefined {
  if (isExpr(item, "const")) return readField(item.args[0], true);
  if (isExpr(item, "atomic")) return { ...(readField(item.args[0]) ?? unsupported("this field")), isAtomic: true };
  if (item instanceof Sym) return { name: item.name, type: Any, isConst };
  const isTyped = isExpr(item, "::") && item.args[0] instanceof Sym;
  return isTyped ? { name: (item.args[0] as Sym).name, type: item.args[1], isConst } : undefined;
}

const flatten = (item: Value): Value[] => (isExpr(item, "block") ? withoutLines(item.args).flatMap(flatten) : [item]);

export function readTypeDeclaration({ head, args }: Expr): TypeDeclaration {
  const header = args[head === "struct" ? 1 : 0];
  const [applied, supertype] = isExpr(header, "<:") ? header.args : [header, Any];
  const [name, ...variables] = isExpr(applied, "curly") ? applied.args : [applied];
  if (!(name instanceof Sym)) unsupported("this form of type definition");
  const items = head === "struct" ? flatten(args[2]).filter((item) => typeof item !== "string") : [];
  const traits =
    head === "struct"
      ? { mutable: args[0] === true }
      : head === "abstract"
        ? { abstract: true }
        : { bits: args[1] as number };
  const fields = items.flatMap((item) => readField(item) ?? []);
  return { name, variables, supertype, traits, fields, definitions: items.filter((item) => !readField(item)) };
}

/**
 * Code that makes the declared type and gives it. The type may mention itself, so it is bound to its name, and passed to
 * `onNamed`, before its supertype and fields are evaluated.
 */
export function declaringType(declaration: TypeDeclaration, module: Module, onNamed?: (name: TypeName) => void): Value {
  const { name, traits, fields } = declaration;
  const nameOf = (wrapper: Value) => (unwrap(wrapper as TypeLike) as DataType).name;
  const create = (...variables: Value[]) => {
    const typeName = new TypeName(name.name, module, traits);
    typeName.variables = variables as TypeVar[];
    typeName.layout = { supertype: Any, fieldNames: [], fieldTypes: [] };
    typeName.constFields = new Set(fields.filter((field) => field.isConst).map((field) => field.name));
    typeName.atomicFields = new Set(fields.filter((field) => field.isAtomic).map((field) => field.name));
    typeName.wrapper = wrapInVariables(typeName.variables, intern(typeName, variables)) as DataType | UnionAll;
    onNamed?.(typeName);
    return typeName.wrapper;
  };
  const setSupertype = (wrapper: Value, supertype: Value) => {
    const isValid = supertype instanceof DataType && supertype.name.traits.abstract && supertype.name !== SelectorName;
    if (supertype instanceof DataType && !supertype.name.traits.abstract && supertype.name !== TupleName) {
      const reason = has("invalidSubtypingExplained") ? ": can only subtype abstract types." : "";
      throwError(`invalid subtyping in definition of ${name.name}${reason}`);
    }
    if (!isValid) unsupported("this invalid supertype");
    nameOf(wrapper).layout = { supertype, fieldNames: [], fieldTypes: [] };
    return wrapper;
  };
  const setFields = (wrapper: Value, { items }: Tuple) => {
    if (!items.every(isTypeLike)) unsupported("a field whose annotation is not a type");
    const typeName = nameOf(wrapper);
    typeName.layout = { ...typeName.layout, fieldNames: fields.map((field) => field.name), fieldTypes: items };
    if (typeName.wrapper instanceof DataType)
      typeName.wrapper.cachedFieldTypes = typeName.wrapper.cachedSupertype = undefined;
    return wrapper;
  };
  const complete = block(
    intrinsic(setSupertype, name, declaration.supertype),
    intrinsic(setFields, name, intrinsic(tuple, ...fields.map((field) => field.type))),
  );
  return withTypeVariables(declaration.variables, (names) =>
    expr("let", assign(name, intrinsic(create, ...names)), complete),
  );
}

/** The constructors that a struct has when it defines none itself. */
export function defaultConstructors(name: TypeName): Method[] {
  const { variables, wrapper, layout } = name;
  const applied = intern(name, variables);
  const origin = name.isUserDefined
    ? {
        module: name.module,
        name: name.name,
        file: sym("none"),
        line: 0,
        parameterNames: layout.fieldNames,
        keywordNames: [],
      }
    : undefined;
  const common = { acceptsKeywords: false, origin };
  const converting: Method = {
    ...common,
    signature: new Signature(
      variables,
      selectorOf(applied),
      layout.fieldTypes.map(() => Any),
    ),
    bind: () =>
      function (...args) {
        return newStruct(this as DataType, args);
      },
  };
  const mentioned = layout.fieldTypes.flatMap((type) => [...freeVariablesOf(type)]);
  const inBounds = variables.flatMap((variable) =>
    mentioned.includes(variable) ? [...freeVariablesOf(variable.upper)] : [],
  );
  if (!variables.every((variable) => mentioned.includes(variable) || inBounds.includes(variable))) return [converting];
  const inferring: Method = {
    ...common,
    signature: new Signature(variables, selectorOf(wrapper), layout.fieldTypes),
    bind: (statics) => {
      if (variables.length === 0) return (...args) => newStruct(applied, args);
      if (statics.includes(undefined)) unsupported("a constructor whose arguments leave a type parameter open");
      const type = applyType(wrapper, statics as Value[]);
      const site = new CallSite();
      return (...args) => site.apply(type, args);
    },
  };
  return variables.length === 0 && layout.fieldTypes.every((type) => type === Any)
    ? [converting]
    : [converting, inferring];
}

function definitionKey({ variables, traits, layout, id }: TypeName): string {
  const keys = [layout.supertype, ...layout.fieldTypes, ...variables.map(({ upper }) => upper)];
  return JSON.stringify([
    traits,
    layout.fieldNames,
    keys.map((type) => parameterKey(type, variables).replaceAll(`${id}`, "self")),
  ]);
}

/** Binds the new type, unless it repeats the one that has the name. */
function bindType(wrapper: Value, module: Module, hasConstructors: boolean): Value {
  const { name } = unwrap(wrapper as TypeLike) as DataType;
  const binding = module.binding(name.name);
  if (binding.isOwned && (binding.value !== undefined || binding.unknownBecause)) {
    const old = readGlobal(binding);
    const body = isType(old) ? unwrap(old) : undefined;
    if (!(body instanceof DataType) || !binding.isConst) unsupported("a type under the name of a variable");
    if (definitionKey(body.name) === definitionKey(name)) return nothing;
    if (!has("bindingPartitions")) {
      if (has("qualifiedNamesInConstantErrors")) unsupported("the error for redefining a type");
      throwError(`invalid redefinition of constant ${name.name}`);
    }
    body.name.isSuperseded = true;
  }
  claimGlobal(binding);
  module.defineConstant(name.name, wrapper);
  if (hasConstructors) defaultConstructors(name).forEach(addGlobalMethod);
  return nothing;
}

function construct(type: Value, ...values: Value[]): Value {
  return type instanceof DataType && type.isConcrete
    ? newStruct(type, values)
    : unsupported("`new` without all type parameters");
}

/** Spells out `new`. Without parameters it takes those in the constructor's own name. */
function resolveNew(code: Value, name: Sym, own: Value | undefined): Value {
  if (!(code instanceof Expr)) return code;
  const header =
    isFunctionDefinition(code) && code.head !== "->" && code.args.length > 1 ? readHeader(code.args[0]) : undefined;
  const type = isExpr(header?.name, "curly") ? header.name : isExpr(header?.name, "::") ? name : own;
  const args = code.args.map((arg) => resolveNew(arg, name, type));
  const isNew = (callee: Value) => callee instanceof Sym && callee.name === "new";
  if (code.head === "curly" && isNew(args[0])) {
    if (args.some((arg) => isExpr(arg, "...")) && !has("newTakesSplats"))
      unsupported("a splat among the parameters of `new`");
    return expr("curly", name, ...args.slice(1));
  }
  const [callee] = code.args;
  if (code.head === "call" && isNew(callee)) {
    return intrinsic(
      construct,
      type ?? throwSyntaxError('too few type parameters specified in "new{...}"'),
      ...args.slice(1),
    );
  }
  if (code.head === "call" && isExpr(callee, "curly") && isNew(callee.args[0])) return intrinsic(construct, ...args);
  return new Expr(code.head, args);
}

function rewriteTypeDefinition(code: Expr, scope: Scope): Value {
  if (!scope.context.isTopLevel) throwNotAtTopLevel(code.head);
  const declaration = readTypeDeclaration(code);
  const { definitions, fields, traits } = declaration;
  const isDefinition = (item: Value) =>
    item instanceof Expr && (isFunctionDefinition(item) || isExpr(item, "global", "let", "if"));
  const isInvalid =
    fields.some((field) => (field.isConst || field.isAtomic) && !traits.mutable) ||
    new Set(fields.map((field) => field.name)).size < fields.length;
  if (!definitions.every(isDefinition) || isInvalid) unsupported("this body of a struct");
  const isSized = typeof traits.bits === "number" && traits.bits > 0 && traits.bits % 8 === 0;
  if (code.head === "primitive" && !isSized) unsupported("this size of a primitive type");
  const namesItself = (part: Value): boolean =>
    part === declaration.name || (part instanceof Expr && part.args.some(namesItself));
  if (declaration.variables.some(namesItself) && has("bindingPartitions"))
    unsupported("a type whose parameter is bounded by the type itself");
  const hasConstructors = code.head === "struct" && definitions.length === 0;
  const bind = intrinsic(
    (wrapper) => bindType(wrapper, scope.module, hasConstructors),
    declaringType(declaration, scope.module),
  );
  // The name is the caller's even where a macro wrote it.
  const name = sym(declaration.name.name);
  const plain = (item: Value): Value =>
    item === declaration.name ? name : item instanceof Expr ? new Expr(item.head, item.args.map(plain)) : item;
  const inner = definitions.map((item) =>
    resolveNew(plain(item), name, declaration.variables.length ? undefined : name),
  );
  return block(bind, expr("let", block(), block(expr("global", name), ...inner)), nothing);
}

export const typeDefinitionForms: Forms = {
  struct: rewriteTypeDefinition,
  abstract: rewriteTypeDefinition,
  primitive: rewriteTypeDefinition,
};
