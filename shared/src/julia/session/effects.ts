// After an example that did not run to its end: what it may have changed, so that whatever depends on it is unchecked.
import { boundNames, definedName, isUpdate } from "../compile/analysis";
import { isFunctionDefinition } from "../compile/signature";
import { readTypeDeclaration } from "../compile/type-definitions";
import { BigIntType } from "../runtime/core-types";
import { Expr, GlobalRef, isExpr } from "../runtime/expr";
import { Func } from "../runtime/functions";
import { isExportedByBase } from "../registry/base-exports";
import { type Binding, Module } from "../runtime/module";
import { isType } from "../runtime/types";
import { JuliaArray, Struct, Sym, Tuple, typeOf, type Value } from "../runtime/values";
import { QuoteNode } from "../runtime/expr";

/** Functions and macros that change the state of Julia itself, or run code that we cannot see. */
const FAR_REACHING = new Set(
  `eval include include_string evalfile @eval cd setprecision setrounding set_zero_subnormals ENV withenv setglobal!
  redirect_stdout redirect_stderr redirect_stdio global_logger disable_logging pushdisplay atexit exit
  register_error_hint delete_method write mkdir mkpath rm mv cp touch open run unsafe_store! unsafe_copyto!
  unsafe_read chmod chown symlink hardlink download redirect_stdin`.split(/\s+/),
);

/** Macros that define nothing beyond what their arguments spell out. */
const TRANSPARENT_MACROS = new Set(
  `@show @time @timed @timev @elapsed @allocated @allocations @assert @inbounds @simd @fastmath @view @views @__dot__
  @isdefined @macroexpand @macroexpand1 @info @warn @error @debug @printf @sprintf @test @test_throws @cmd @evalpoly
  @something @coalesce @which @code_lowered @code_typed @code_warntype @code_llvm @code_native @NamedTuple @ccall
  @__MODULE__ @__FILE__ @__DIR__ @__LINE__ @inline @noinline @generated @kwdef @doc @async @sync @task @spawn @threads
  @atomic @invoke @invokelatest @lock @inferred @static @test_broken @test_skip @test_logs @test_warn @test_nowarn @logmsg`.split(
    /\s+/,
  ),
);

function walk(code: Value, visit: (part: Value) => void): void {
  visit(code);
  if (code instanceof Expr) for (const arg of code.args) walk(arg, visit);
  else if (code instanceof QuoteNode) walk(code.value, visit);
}

function partsOf(code: Value): Value[] {
  const parts: Value[] = [];
  walk(code, (part) => parts.push(part));
  return parts;
}

const isName = (part: Value) => part instanceof Sym || part instanceof GlobalRef;
const isAssignment = (part: Value): part is Expr =>
  part instanceof Expr && (part.head === "=" || part.head === ".=" || isUpdate(part.head.replace(/^\./, "")));

function writesInPlace(part: Value): boolean {
  if (isName(part)) return /\w!$/.test(part.name) || part.name === "@__dot__";
  return (
    isAssignment(part) && (part.head.startsWith(".") || partsOf(part.args[0]).some((each) => isExpr(each, "ref", ".")))
  );
}

const reachesFar = (part: Value) =>
  isName(part) &&
  (FAR_REACHING.has(part.name) || (/^@.*(?<!_str)$/.test(part.name) && !TRANSPARENT_MACROS.has(part.name)));

/** Whether a value holds, at any depth, something that satisfies `test`. */
function holds(value: Value | undefined, test: (part: Value) => boolean, seen = new Set<Value>()): boolean {
  if (typeof value !== "object" || seen.has(value)) return false;
  seen.add(value);
  if (test(value)) return true;
  const parts =
    value instanceof Tuple
      ? value.items
      : value instanceof Struct
        ? value.fields
        : value instanceof JuliaArray
          ? value.data
          : [];
  return parts.some((part) => holds(part, test, seen));
}

function isMutable(value: Value): boolean {
  if (value instanceof Func) return value.captures.length > 0;
  if (isType(value) || value instanceof Sym || (value instanceof Module && value.isBuiltIn)) return false;
  const type = typeOf(value);
  const { mutable, opaque, internal } = type.name.traits;
  return type !== BigIntType && Boolean(mutable || (!(value instanceof Struct) && (opaque ?? internal)));
}

/** Reading some values changes them, as it does a stream or a channel. */
const isStateful = (value: Value) =>
  isMutable(value) && !/^(Array|BitArray|Dict|Set|Expr|BigFloat|Regex)$/.test(typeOf(value).name.name);

const isUserCode = (value: Value) =>
  isType(value) || value instanceof Module ? !(value instanceof Module && value.isBuiltIn) : typeOf(value).isTransient;

export class Effects {
  /** Some function of the sandbox may write to what it did not make. */
  private hasImpureFunctions = false;

  constructor(private readonly module: Module) {}

  /** Takes note of the functions that a statement defines, whether or not it runs. */
  note(statement: Value): void {
    const isImpure = (part: Value) => isExpr(part, "global") || writesInPlace(part) || reachesFar(part);
    const parts = partsOf(statement);
    const functions = parts.filter(
      (part) => part instanceof Expr && (isFunctionDefinition(part) || part.head === "macro"),
    );
    const mayShareLocals = functions.length > 1 || parts.some((part) => isExpr(part, "let"));
    this.hasImpureFunctions ||= functions.some((each) =>
      partsOf((each as Expr).args.at(-1)!).some((part) => isImpure(part) || (mayShareLocals && isAssignment(part))),
    );
  }

  /** Marks what the statements may have changed. Returns false if that could be anything. */
  forget(statements: readonly Value[], reason: string): boolean {
    const parts = statements.flatMap(partsOf);
    if (parts.some((part) => reachesFar(part) || isExpr(part, "using", "import", "macro"))) return false;
    const defined = parts.flatMap((part) => this.namesDefinedBy(part));
    if (defined.includes(undefined)) return false;

    const names = parts.filter(isName).map(({ name }) => name);
    const mentioned = names
      .flatMap((name) => this.module.bindings.get(name) ?? [])
      .filter((binding) => binding.isOwned || binding.origin);
    const mentions = (test: (value: Value) => boolean) =>
      mentioned.some(
        ({ value, unknownBecause, origin }) =>
          unknownBecause || (origin && !origin.binding.module.isBuiltIn) || holds(value, test),
      );
    if (this.hasImpureFunctions && mentions(isUserCode)) return false;
    const callsUnknown = parts.some(
      (part) => isExpr(part, "call") && part.args[0] instanceof Sym && !this.isKnown(part.args[0].name),
    );
    if (mentions(isStateful) || ((callsUnknown || parts.some(writesInPlace)) && mentions(isMutable))) {
      for (const binding of this.module.bindings.values()) {
        if (binding.isOwned && !(binding.value instanceof Module) && holds(binding.value, isMutable))
          markUnknown(binding, reason);
      }
    }
    for (const name of [...(defined as string[]), "ans"]) markUnknown(this.module.binding(name), reason);
    return true;
  }

  private isKnown(name: string): boolean {
    try {
      return this.module.bindings.get(name)?.value !== undefined || isExportedByBase(name.replace(/^\./, ""));
    } catch {
      return false;
    }
  }

  /** `undefined` stands for a definition that changes something other than one name. */
  private namesDefinedBy(part: Value): (string | undefined)[] {
    if (isExpr(part, "struct", "abstract", "primitive")) return [readTypeDeclaration(part).name.name];
    if (isExpr(part, "module")) return [(part.args[1] as Sym).name];
    if (part instanceof Expr && isFunctionDefinition(part)) {
      if (part.head === "->" || isExpr(part.args[0], "tuple")) return [];
      const name = definedName(part.args[0])?.name;
      const binding = name === undefined ? undefined : this.module.binding(name);
      return [binding?.value !== undefined || binding?.origin ? undefined : name];
    }
    if (!isAssignment(part)) return [];
    const isThroughModule =
      isExpr(part.args[0], ".") &&
      part.args[0].args[0] instanceof Sym &&
      this.module.bindings.get(part.args[0].args[0].name)?.value instanceof Module;
    return isThroughModule ? [undefined] : boundNames(part.args[0]).map(({ name }) => name);
  }
}

function markUnknown(binding: Binding, reason: string): void {
  binding.unknownBecause = reason;
  binding.value = binding.origin = undefined;
  binding.isOwned = true;
}
