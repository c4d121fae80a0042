// The element type of an empty result, which Julia takes from type inference. We give it only where it is certain.
import { apply, builtIn, call } from "../../../runtime/calls";
import { Any, Bool, Float32, Float64, Int64, StringType } from "../../../runtime/core-types";
import { findTarget, hasUserMethod } from "../../../runtime/dispatch";
import { Expr, isExpr, LineNumberNode } from "../../../runtime/expr";
import { Func } from "../../../runtime/functions";
import { peekGlobal } from "../../../runtime/globals";
import type { MethodOrigin } from "../../../runtime/method-table";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { DataType, type TypeLike, VarargType } from "../../../runtime/types";
import { Float, Sym, Tuple, typeOf, val, type Value } from "../../../runtime/values";
import { isIntegerType } from "../../numbers/primitives";

/** On the sample types, the type of what these return depends on the types of their arguments alone. */
const TYPE_STABLE =
  "+ - * / ^ == != < <= > >= ! & | abs abs2 sqrt exp log sin cos tan float div rem mod min max sign isodd iseven " +
  "iszero isone isnan isfinite isequal isless ismissing isnothing string length uppercase lowercase isempty tuple " +
  "zero one identity literal_pow round floor ceil";

type Sample = Value | undefined;

/** A value that stands for all of its type. */
export function sampleOf(type: TypeLike): Sample {
  if (type === Int64) return 1;
  if (type === Float32 || (type instanceof DataType && isIntegerType(type) && type !== Bool)) return call(type, 1);
  return type === Float64 ? new Float(1) : type === Bool ? true : type === StringType ? "1" : undefined;
}

/** The one expression that is all of a method's body. */
function soleExpression(code: Sample): Sample {
  if (!isExpr(code, "block", "return")) return code;
  const statements = code.args.filter((statement) => !(statement instanceof LineNumberNode));
  return statements.length === 1 ? soleExpression(statements[0]) : undefined;
}

/** Follows an expression made of parameters, literals and calls of Base's functions. */
function sampleOfCode(code: Sample, origin: MethodOrigin, samples: readonly Value[]): Sample {
  const follow = (part: Value) => sampleOfCode(soleExpression(part), origin, samples);
  if (code instanceof Sym) {
    if (origin.parameterNames.includes(code.name)) return samples[origin.parameterNames.indexOf(code.name)];
    const binding = origin.module.binding(code.name);
    const value = peekGlobal(binding);
    return value instanceof Func && !value.type.name.isUserDefined && !binding.isOwned ? value : undefined;
  }
  if (!(code instanceof Expr)) return code !== undefined && sampleOf(typeOf(code)) !== undefined ? code : undefined;
  const parts = code.args.map(follow);
  if (parts.includes(undefined)) return undefined;
  if (code.head === "tuple") return new Tuple(parts as Value[]);
  if (code.head !== "call") return undefined;
  const isLiteralPower = parts[0] === builtIn("^") && typeof code.args[2] === "number";
  return isLiteralPower
    ? sampleResult(builtIn("literal_pow"), [parts[0], parts[1], val(code.args[2])])
    : sampleResult(parts[0]!, parts.slice(1));
}

const isPlainMethod = (origin: MethodOrigin, count: number) =>
  origin.parameterNames.length === count && !origin.parameterNames.includes("");

/** What `f` gives for samples, if that stands for all that it can give. */
export function sampleResult(f: Value, maybeSamples: readonly Sample[]): Sample {
  if (maybeSamples.includes(undefined)) return undefined;
  const samples = maybeSamples as Value[];
  if (f instanceof Func && f.type.name.isUserDefined) {
    const method = findTarget(f, samples)?.method;
    const isFollowable = method?.origin && isPlainMethod(method.origin, samples.length);
    const isFixed = method?.signature.params.every((param) => !(param instanceof VarargType));
    return isFollowable && isFixed
      ? sampleOfCode(soleExpression(method.origin.plainBody), method.origin, samples)
      : undefined;
  }
  const isStable = f instanceof Func ? TYPE_STABLE.split(" ").includes(f.name) : f === Int64 || f === Float64;
  if (!isStable || hasUserMethod(f, ...samples)) return undefined;
  try {
    return apply(f, samples);
  } catch (error) {
    if (error instanceof JuliaError) return undefined;
    throw error;
  }
}

export function typeOfSample(sample: Sample): TypeLike {
  return sample === undefined ? unsupported("the element type that Julia infers for an empty result") : typeOf(sample);
}

/** `identity`, or a function that is nothing but `x -> x`. */
function isIdentity(f: Value): boolean {
  if (!(f instanceof Func)) return false;
  if (!f.type.name.isUserDefined) return f.name === "identity";
  const [{ origin, signature }, ...others] = f.table.userMethods;
  const body = soleExpression(origin?.plainBody);
  return (
    others.length === 0 &&
    signature.params[0] === Any &&
    body instanceof Sym &&
    isPlainMethod(origin!, 1) &&
    body.name === origin!.parameterNames[0]
  );
}

/** The element type of `map(f, collections...)` when they are empty. */
export function inferredType(f: Value, elementTypes: readonly TypeLike[]): TypeLike {
  const [type] = elementTypes;
  if (elementTypes.length === 1 && type instanceof DataType && (type.isConcrete || type === Any) && isIdentity(f))
    return type;
  return typeOfSample(sampleResult(f, elementTypes.map(sampleOf)));
}
