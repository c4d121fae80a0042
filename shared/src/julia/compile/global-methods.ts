// Which function a global definition extends, and adding a method to it.
import { beginAge } from "../runtime/ages";
import { isPrimitiveFunction } from "../runtime/base-names";
import { AbstractString, FunctionType, NumberType, SelectorName, SymbolType } from "../runtime/core-types";
import { throwError } from "../runtime/errors";
import { Func, genericFunction } from "../runtime/functions";
import { borrowedName, claimGlobal, readGlobal } from "../runtime/globals";
import { mentionsUserType } from "../runtime/intern";
import { constructors, type Method, MethodTable, type Signature } from "../runtime/method-table";
import type { Binding } from "../runtime/module";
import { noteOverride } from "../runtime/overrides";
import { unsupported } from "../runtime/signals";
import { isSubtype } from "../runtime/subtype";
import { DataType, isType, type TypeLike, TypeName, TypeVar, unwrap } from "../runtime/types";
import type { Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { world } from "../runtime/world";

export function functionToExtend(binding: Binding): Value {
  const { module, name, origin } = binding;
  if (origin?.by === "import" || module.isBuiltIn) return readGlobal(binding);
  if (origin) {
    const value = readGlobal(binding);
    if (isType(value) && !has("bindingPartitions")) return value;
    if (origin.by === "using" || !has("bindingPartitions")) {
      const prefix = has("invalidMethodDefinitionMessage")
        ? `invalid method definition in ${module.name}`
        : "error in method definition";
      throwError(`${prefix}: function ${borrowedName(binding)} must be explicitly imported to be extended`);
    }
  }
  if (binding.isOwned && (binding.value !== undefined || binding.unknownBecause)) {
    const value = readGlobal(binding);
    if (binding.isConst && (value instanceof Func || isType(value))) return value;
    if (binding.isConst) unsupported("a method of a constant that is not a function");
    throwError(`cannot define function ${name}; it already has a value`);
  }
  if (/^\p{Lu}/u.test(name) && module.usings.some((used) => used.isExported(name))) {
    unsupported("a constructor of a type that was not imported");
  }
  claimGlobal(binding);
  module.defineConstant(name, genericFunction(name, module));
  return binding.value!;
}

function tableFor({ callee }: Signature): MethodTable {
  const type = unwrap(callee instanceof TypeVar ? callee.upper : callee);
  if (!(type instanceof DataType) || type === FunctionType) unsupported("a method for calling values of this type");
  if (type.name === SelectorName) return constructors;
  if (isPrimitiveFunction(type)) unsupported("the error for a method of a function that is part of the language");
  if (!type.name.methods && !type.name.isUserDefined) unsupported("making a built-in type callable");
  return (type.name.methods ??= new MethodTable());
}

/** Arithmetic on text, symbols or functions, of which Base has only the product of two strings. */
function isNovelArithmetic(callee: TypeLike, params: Signature["params"]): boolean {
  const name = callee instanceof DataType ? (callee.name.functionName ?? "") : "";
  const count = (...kinds: TypeLike[]) =>
    params.filter((param) => isType(param) && kinds.some((kind) => isSubtype(param, kind))).length;
  const others = count(AbstractString, SymbolType, FunctionType);
  if (!/^[-+*/]$/.test(name) || params.length !== 2 || others === 0) return false;
  return others + count(NumberType) === 2 && !(name === "*" && count(AbstractString) === 2);
}

/** Base calls its own methods in ways that we do not model, so replacing one has effects that we cannot know. */
function refusePiracy(table: MethodTable, { callee, params, type }: Signature): void {
  if (!table.builtIn || mentionsUserType(type) || isNovelArithmetic(callee, params)) return;
  const isExact = [callee, ...params].every(
    (each) => each instanceof DataType && (each.isConcrete || each.name === SelectorName),
  );
  const [calleeType, types] = [callee as DataType, params as DataType[]];
  if (
    isExact &&
    !table.builtIn.candidates("native", calleeType, types).some(({ signature }) => signature.match(calleeType, types))
  )
    return;
  unsupported("a method of a built-in function on built-in types alone");
}

/** The name of the built-in function, or of the built-in type that a constructor is for. */
function builtInExtendedBy({ callee }: Signature): TypeName | undefined {
  const bare = (type: TypeLike): TypeLike =>
    unwrap(type) instanceof TypeVar ? bare((unwrap(type) as TypeVar).upper) : unwrap(type);
  const type = bare(callee) as DataType;
  const subject = type.name === SelectorName ? bare(type.params[0] as TypeLike) : type;
  return subject instanceof DataType && !subject.name.isUserDefined ? subject.name : undefined;
}

export function addGlobalMethod(method: Method): void {
  const table = tableFor(method.signature);
  refusePiracy(table, method.signature);
  method.definedAt = beginAge();
  world.changedTables.add(table);
  const extended = table.builtIn && builtInExtendedBy(method.signature);
  table.add(extended ? noteOverride(method, extended) : method);
}
