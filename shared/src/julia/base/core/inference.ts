// The type of a result that is never computed, which Julia takes from type inference. We follow only what is certain:
// functions without branches or loops that call Base's type-stable functions on plain numbers and strings.
import { withoutLines } from "../../compile/building";
import { apply, builtIn, call } from "../../runtime/calls";
import { Any, Bool, Float32, Float64, Int64, StringType } from "../../runtime/core-types";
import { findTarget } from "../../runtime/dispatch";
import { Expr, isExpr } from "../../runtime/expr";
import { Func } from "../../runtime/functions";
import { ownerOf, peekGlobal } from "../../runtime/globals";
import type { Module } from "../../runtime/module";
import { JuliaError, unsupported } from "../../runtime/signals";
import { DataType, type TypeLike, VarargType } from "../../runtime/types";
import { Float, Sym, sym, Tuple, typeOf, val, type Value } from "../../runtime/values";
import { isIntegerType } from "../numbers/primitives";

/** On the sample types, the type of what these return depends on the types of their arguments alone. */
const TYPE_STABLE =
  "+ - * / ^ == != < <= > >= ! & | abs abs2 sqrt cbrt exp log sin cos tan float div rem mod min max sign isodd iseven " +
  "iszero isone isnan isfinite isequal isless ismissing isnothing string length uppercase lowercase isempty tuple " +
  "zero one identity literal_pow round floor ceil";
const DEEPEST_CALL = 8;

/** A value that stands for all of its type, or `undefined` where the type is not known. */
export type Sample = Value | undefined;

export function sampleOf(type: TypeLike): Sample {
  if (type === Int64) return 1;
  if (type === Float32 || (type instanceof DataType && isIntegerType(type) && type !== Bool)) return call(type, 1);
  return type === Float64 ? new Float(1) : type === Bool ? true : type === StringType ? "1" : undefined;
}

/** Works out a method's result on samples, without running any of the program's own code. */
class BodyReader {
  constructor(
    private readonly module: Module,
    private readonly locals: Map<Sym, Value>,
    private readonly depth: number,
  ) {}

  result(code: Value): Sample {
    if (isExpr(code, "return")) return this.sample(code.args[0]);
    if (!isExpr(code, "block")) return this.sample(code);
    const statements = withoutLines(code.args);
    const isFollowed = statements.slice(0, -1).every((statement) => this.sample(statement) !== undefined);
    return isFollowed && statements.length ? this.result(statements.at(-1)!) : undefined;
  }

  private sample(code: Value): Sample {
    if (code instanceof Sym) return this.locals.get(code) ?? this.constant(code);
    if (!(code instanceof Expr)) return sampleOf(typeOf(code)) === undefined ? undefined : code;
    const [first, second] = code.args;
    if (code.head === "=" && first instanceof Sym) {
      const value = this.sample(second);
      if (value !== undefined) this.locals.set(first, value);
      return value;
    }
    if (code.head !== "tuple" && code.head !== "call") return undefined;
    const parts = code.args.map((part) => this.sample(part));
    if (parts.includes(undefined)) return undefined;
    if (code.head === "tuple") return new Tuple(parts as Value[]);
    const [f, ...args] = parts as Value[];
    const isLiteralPower = f === builtIn("^") && typeof code.args[2] === "number";
    return isLiteralPower
      ? sampleResult(builtIn("literal_pow"), [f, args[0], val(code.args[2])], this.depth + 1)
      : sampleResult(f, args, this.depth + 1);
  }

  /** Julia infers nothing from a global that may change. */
  private constant(name: Sym): Sample {
    if (name !== sym(name.name)) return undefined;
    const binding = this.module.binding(name.name);
    const value = peekGlobal(binding);
    const owner = ownerOf(binding);
    return owner.isConst || owner.module.isBuiltIn ? value : undefined;
  }
}

function builtInResult(f: Value, samples: readonly Value[]): Sample {
  const isStable = f instanceof Func ? TYPE_STABLE.split(" ").includes(f.name) : f === Int64 || f === Float64;
  // Only the samples' types count, so any that an earlier call has made awkward is replaced.
  const typical = samples.map((sample) => sampleOf(typeOf(sample)) ?? sample);
  const isPlain = (value: Value) => !typeOf(value).isTransient && !typeOf(value).name.name.endsWith("Array");
  try {
    return isStable && typical.every(isPlain) ? apply(f, typical) : undefined;
  } catch (error) {
    if (error instanceof JuliaError) return undefined;
    throw error;
  }
}

/** What `f` gives for samples, if that stands for all that it can give. */
export function sampleResult(f: Value, maybeSamples: readonly Sample[], depth = 0): Sample {
  if (maybeSamples.includes(undefined) || depth > DEEPEST_CALL) return undefined;
  const samples = maybeSamples as Value[];
  const { origin, signature } = findTarget(f, samples)?.method ?? {};
  if (!origin) return builtInResult(f, samples);
  const { module, parameterNames, plainBody } = origin;
  const isFixed = parameterNames.length === samples.length && !(signature!.params.at(-1) instanceof VarargType);
  if (!(f instanceof Func) || plainBody === undefined || !isFixed || parameterNames.includes("")) return undefined;
  const locals = new Map(parameterNames.map((name, index) => [sym(name), samples[index]]));
  return new BodyReader(module, locals, depth).result(plainBody);
}

export function typeOfSample(sample: Sample): TypeLike {
  return sample === undefined ? unsupported("the type that Julia infers for an empty or null result") : typeOf(sample);
}

/** `identity`, or a function that is nothing but `x -> x`. */
function isIdentity(f: Value): boolean {
  if (!(f instanceof Func)) return false;
  if (!f.type.name.isUserDefined) return f.name === "identity";
  const [method, ...others] = f.table.userMethods;
  const { plainBody, parameterNames } = method?.origin ?? {};
  const statements = isExpr(plainBody, "block") ? withoutLines(plainBody.args) : [plainBody];
  const isSoleParameter =
    parameterNames?.length === 1 && statements.length === 1 && statements[0] === sym(parameterNames[0]);
  return others.length === 0 && isSoleParameter && method.signature.params[0] === Any;
}

/** The element type of `map(f, collections...)` when they are empty. */
export function inferredType(f: Value, elementTypes: readonly TypeLike[]): TypeLike {
  const [type] = elementTypes;
  const isKept = elementTypes.length === 1 && type instanceof DataType && (type.isConcrete || type === Any);
  return isKept && isIdentity(f) ? type : typeOfSample(sampleResult(f, elementTypes.map(sampleOf)));
}
