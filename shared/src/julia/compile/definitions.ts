// Defining functions: methods of global functions and types, closures, and macros.
import { beginAge } from "../runtime/ages";
import { LineNumberNodeType } from "../runtime/core-types";
import { type Expr, expr, GlobalRef, isExpr, QuoteNode } from "../runtime/expr";
import { type Box, Func, functionType } from "../runtime/functions";
import { selectorOf } from "../runtime/instantiate";
import { parameterKey } from "../runtime/intern";
import { type Method, MethodTable } from "../runtime/method-table";
import { unsupported } from "../runtime/signals";
import { type DataType, isTypeLike, kinds, type TypeVar, VarargType } from "../runtime/types";
import { nothing, Sym, sym, type Tuple, typeOf, type Value } from "../runtime/values";
import { world } from "../runtime/world";
import { intrinsic } from "./building";
import { compile, type Forms } from "./compiler";
import type { Code, Frame } from "./frame";
import { compileGenerated } from "./generated";
import { addGlobalMethod, functionToExtend } from "./global-methods";
import { ScopedSym } from "./hygiene";
import { compileBody, type CompiledBody, withDefaults } from "./method-body";
import type { Scope, Variable } from "./scope";
import {
  arities,
  firstLine,
  type FunctionDefinition,
  readDefinition,
  signatureFrom,
  signatureTypes,
} from "./signature";
import { compileBoxOf, compileStore } from "./variables";

/** One for each of the definition's arities. */
export function compileBodies(definition: FunctionDefinition, scope: Scope, captured: Variable[]): CompiledBody[] {
  return arities(definition).map((count) =>
    count < definition.params.length
      ? compileBody(withDefaults(definition, count), scope, captured)
      : (compileGenerated(definition, scope) ?? compileBody(definition, scope, captured)),
  );
}

/** Compiles the bodies of one definition. The result makes its methods from the evaluated types of its header. */
function compileMethods(definition: FunctionDefinition, name: string, scope: Scope, captured: Variable[]) {
  const counts = arities(definition);
  const bodies = compileBodies(definition, scope, captured);
  const nameOf = ({ target }: { target?: Value }) => (target instanceof Sym ? target.name : "");
  const line = firstLine(definition.body);
  const origin = {
    module: scope.module,
    name,
    file: line?.file ?? sym("none"),
    line: line?.line ?? 0,
    parameterNames: definition.params.map(nameOf),
    parameterTargets: definition.params.map(({ target }) => target),
    plainBody: definition.keywords.length === 0 && !definition.returnType ? definition.body : undefined,
    captured,
    keywordNames: definition.keywords.map((keyword) => nameOf(keyword) + (keyword.isVariadic ? "..." : "")),
  };
  return (types: Value, captures?: readonly Box[]): Method[] =>
    counts.map((count, index) => {
      const signature = signatureFrom(types, definition, count);
      const isVariadic = signature.params.at(-1) instanceof VarargType;
      return {
        signature,
        origin,
        acceptsKeywords: definition.keywords.length > 0,
        bind: (statics, _, keywords) => bodies[index].bind(isVariadic, statics, captures, keywords),
      };
    });
}

/** Gathers the boxes of `captured`. The list may still grow, until the enclosing function is compiled. */
function compileCapturing(captured: readonly Variable[], scope: Scope, readers: ((frame: Frame) => Box)[] = []) {
  for (const variable of captured.slice(readers.length)) readers.push(compileBoxOf(variable, scope));
  return (frame: Frame) => readers.map((read) => read(frame));
}

/** All the definitions of one local function, which share one type and one list of captured variables. */
class LocalFunction {
  private readonly captured: Variable[] = [];
  private readonly readers: ((frame: Frame) => Box)[] = [];
  private readonly parts: { types: Code; methods: (types: Value) => Method[] }[] = [];
  /** An annotation may use the enclosing call's variables, and then each value of it needs its own methods. */
  private readonly types = new Map<string, DataType>();
  private isAnnotated = false;
  private readonly branch: Value | undefined;
  /** A closure that `eval` made is as new to its caller as any other method. */
  private readonly definedAt: number;

  constructor(
    private readonly name: string,
    { module, context }: Scope,
  ) {
    this.branch = context.branch;
    this.definedAt = world.evalDepth > 0 && !module.isBuiltIn ? beginAge() : 0;
  }

  add(definition: FunctionDefinition, scope: Scope): Code {
    // Julia defines all the methods whichever branch runs, and may make the closure in just one of them.
    if (scope.context.branch !== this.branch) unsupported("a local function that is defined in several branches");
    const methods = compileMethods(definition, this.name, scope, this.captured);
    this.parts.push({ types: compile(signatureTypes(definition), scope), methods });
    this.isAnnotated ||= definition.params.some(({ type }) => type !== undefined);
    const capture = compileCapturing(this.captured, scope, this.readers);
    return (frame) => new Func(this.typeFor(frame, scope), capture(frame));
  }

  private typeFor(frame: Frame, { module }: Scope): DataType {
    const evaluate = () => this.parts.map(({ types }) => types(frame));
    const key = this.isAnnotated ? evaluate().map(annotationsKey).join() : "";
    let type = this.types.get(key);
    if (!type) {
      const table = new MethodTable();
      const { definedAt } = this;
      for (const method of evaluate().flatMap((types, index) => this.parts[index].methods(types))) {
        table.add({ ...method, definedAt });
      }
      if (definedAt) world.changedTables.add(table);
      this.types.set(key, (type = functionType(this.name, module, table, this.captured.length > 0)));
    }
    return type;
  }
}

function annotationsKey(evaluated: Value): string {
  const [variables, ...types] = (evaluated as Tuple).items;
  return types.map((type) => parameterKey(type, (variables as Tuple).items as TypeVar[])).join();
}

const localFunctions = new WeakMap<Variable, LocalFunction>();

function compileLocalDefinition(definition: FunctionDefinition, name: Sym, variable: Variable, scope: Scope): Code {
  if (variable.owner !== scope.context) unsupported("adding a method to a local function from inside another");
  if (!localFunctions.has(variable)) localFunctions.set(variable, new LocalFunction(name.name, scope));
  const [make, store] = [localFunctions.get(variable)!.add(definition, scope), compileStore(name, scope)];
  return (frame) => {
    const closure = make(frame);
    store(frame, closure);
    return closure;
  };
}

const calleeTypeOf = (callee: Value) => (isTypeLike(callee) ? selectorOf(callee) : typeOf(callee));

function compileExtended(name: Sym | GlobalRef, scope: Scope): () => Value {
  if (name instanceof ScopedSym && name.hiddenName) unsupported("a global function that a macro names without `esc`");
  const binding = name instanceof Sym ? scope.globalBinding(name) : name.module.binding(name.name);
  return () => functionToExtend(binding);
}

function spelling(name: Value): string {
  if (name instanceof QuoteNode) return spelling(name.value);
  if (isExpr(name, ".")) return spelling(name.args[1]);
  return name instanceof Sym || name instanceof GlobalRef ? name.name : "";
}

function compileGlobalDefinition(definition: FunctionDefinition, name: Value, scope: Scope): Code {
  if (!scope.context.isTopLevel) unsupported("a global method defined inside a function");
  const extended = name instanceof Sym || name instanceof GlobalRef ? compileExtended(name, scope) : undefined;
  const callee = isExpr(name, "::")
    ? name.args.at(-1)!
    : intrinsic(calleeTypeOf, extended ? intrinsic(extended) : name);
  const types = compile(signatureTypes(definition, callee), scope);
  const captured: Variable[] = [];
  const methods = compileMethods(definition, spelling(name), scope, captured);
  const capture = compileCapturing(captured, scope);
  return (frame) => {
    for (const method of methods(types(frame), capture(frame))) addGlobalMethod(method);
    return name instanceof Sym ? extended!() : nothing;
  };
}

function compileDefinition(code: Expr, scope: Scope): Code {
  if (code.args.length === 1) {
    const [name] = code.args;
    if (!(name instanceof Sym) || scope.lookUp(name)) unsupported("this form of `function … end`");
    return compileExtended(name, scope);
  }
  const definition = readDefinition(code);
  const { name } = definition;
  if (name === undefined) return new LocalFunction("", scope).add(definition, scope);
  const variable = name instanceof Sym ? scope.lookUp(name) : undefined;
  if (variable) return compileLocalDefinition(definition, name as Sym, variable, scope);
  return compileGlobalDefinition(definition, name, scope);
}

/** A macro is a function named `@name` whose first two arguments say where it was called. */
function rewriteMacro({ args: [header, ...body] }: Expr, scope: Scope): Value {
  const [name, ...params] = isExpr(header, "call") ? header.args : [header];
  if (!(name instanceof Sym) || scope.kind !== "global") unsupported("this form of macro definition");
  const macro = sym(`@${name.name}`);
  if (body.length === 0) return expr("function", macro);
  const site = [expr("::", sym("__source__"), LineNumberNodeType), expr("::", sym("__module__"), kinds.module)];
  return expr("function", expr("call", macro, ...site, ...params), ...body);
}

export const definitionForms: Forms = { function: compileDefinition, "->": compileDefinition, macro: rewriteMacro };
