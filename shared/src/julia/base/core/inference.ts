// The type of a result that is never computed, which Julia takes from type inference. We follow only what is certain:
// functions without loops that call Base's type-stable functions on values of concrete types.
import { withoutLines } from "../../compile/building";
import { apply, builtIn, call } from "../../runtime/calls";
import {
  Any,
  ArrayName,
  Bool,
  CharType,
  Float32,
  Float64,
  Int64,
  Missing,
  NamedTupleName,
  Nothing,
  PairName,
  StringType,
  SymbolType,
  TupleName,
} from "../../runtime/core-types";
import { findTarget, hasUserMethod } from "../../runtime/dispatch";
import { Expr, isExpr, QuoteNode } from "../../runtime/expr";
import { Func } from "../../runtime/functions";
import { ownerOf, peekGlobal } from "../../runtime/globals";
import { fieldNamesOf, fieldTypesOf } from "../../runtime/instantiate";
import type { Method } from "../../runtime/method-table";
import type { Module } from "../../runtime/module";
import { JuliaError, unsupported } from "../../runtime/signals";
import { DataType, isType, type TypeLike, VarargType } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import {
  Char,
  Float,
  JuliaArray,
  missing,
  nothing,
  singleton,
  Struct,
  sym,
  Sym,
  Tuple,
  typeOf,
  val,
  type Value,
  vectorOf,
} from "../../runtime/values";
import { isIntegerType } from "../numbers/primitives";

/** On the sample types, the type of what these return depends on the types of their arguments alone. */
const TYPE_STABLE = `+ - * / // ^ == != < <= > >= ! & | xor abs abs2 sqrt cbrt exp log sin cos tan float div rem mod min max
  sign isodd iseven iszero isone isnan isfinite isequal isless ismissing isnothing string length uppercase lowercase isempty
  tuple zero one identity literal_pow round floor ceil first last sum maximum minimum vect parse real imag conj inv gcd lcm
  hypot isdigit isletter repr strip reverse add_sum mul_prod`;
/** These have too many methods for Julia to infer anything from an argument of unknown type. */
const ARITHMETIC = /^(?:[-+*/^]|literal_pow)$/;
/** Types alone do not decide these on numbers. */
const NUMBER_TESTS = /^(?:[<>]=?|[=!]=|[≤≥≠]|isodd|iseven|iszero)$/;
const DEEPEST_CALL = 8;

/** A value that stands for all of its type, or `undefined` where the type is not known. */
export type Sample = Value | undefined;

/** Stands for the values of `Any` or of a union. No function is ever called on it. */
class Vague {
  constructor(readonly inferred: TypeLike) {}

  get type(): DataType {
    return Any;
  }
}

const isVague = (sample: Sample): sample is Vague => sample instanceof Vague;
const areDefinite = (samples: readonly Sample[]): samples is Value[] =>
  samples.every((each) => each !== undefined && !isVague(each));
const typeIn = (sample: Value) => (isVague(sample) ? sample.inferred : typeOf(sample));

function compositeSample(type: DataType, depth: number): Sample {
  const { name } = type;
  if (name === ArrayName) {
    const element = sampleOf(type.params[0] as TypeLike, depth);
    return type.params[1] === 1 && element !== undefined && !isVague(element)
      ? vectorOf(typeOf(element), [element])
      : undefined;
  }
  const isTransparent =
    name.isUserDefined ||
    [TupleName, NamedTupleName, PairName].includes(name) ||
    /^(Rational|Complex)$/.test(name.name);
  if (!isTransparent || name.traits.bits || name.functionName !== undefined) return undefined;
  const fields = fieldTypesOf(type).map((field) => sampleOf(field, depth));
  // Nothing but its fields is ever read of a program's own struct.
  if (!name.isUserDefined && !areDefinite(fields)) return undefined;
  return name === TupleName ? new Tuple(fields as Value[]) : new Struct(type, fields as Value[]);
}

export function sampleOf(type: TypeLike, depth = 0): Sample {
  if (type === Any) return new Vague(Any);
  if (!(type instanceof DataType) || !type.isConcrete || depth > 3) return undefined;
  if (type === Int64) return 1;
  if (type === Bool) return true;
  if (type === Float64 || type === Float32 || isIntegerType(type)) return call(type, 1);
  if (type === StringType) return "1";
  if (type === CharType) return new Char(0x31);
  if (type === SymbolType) return sym("a");
  if (type === Missing || type === Nothing) return singleton(type);
  if (type.name.name === "SubString" && type.params[0] === StringType) return call(builtIn("SubString"), "1");
  return compositeSample(type, depth + 1);
}

/** Works out a method's result on samples, without running any of the program's own code. */
class BodyReader {
  private readonly locals = new Map<Sym, Sample>();

  constructor(
    private readonly module: Module,
    private readonly depth: number,
  ) {}

  /** Gives a sample to a name, or its parts to a tuple of names. */
  assign(target: Value | undefined, sample: Sample): boolean {
    if (target instanceof Sym) this.locals.set(target, sample);
    if (!isExpr(target, "tuple")) return target instanceof Sym;
    const parts = partsOf(sample) ?? [];
    return target.args.length <= parts.length && target.args.every((each, at) => this.assign(each, parts[at]));
  }

  result(code: Value): Sample {
    if (isExpr(code, "return")) return this.sample(code.args[0]);
    if (!isExpr(code, "block")) return this.sample(code);
    const statements = withoutLines(code.args);
    const isFollowed = statements.slice(0, -1).every((statement) => {
      const sample = isExpr(statement, "=") ? this.sample(statement.args[1]) : undefined;
      return sample !== undefined && this.assign((statement as Expr).args[0], sample);
    });
    return isFollowed && statements.length ? this.result(statements.at(-1)!) : undefined;
  }

  private sample(code: Value): Sample {
    if (code instanceof Sym) return this.locals.has(code) ? this.locals.get(code) : this.global(code);
    if (code instanceof QuoteNode) return code.value instanceof Sym ? code.value : undefined;
    if (!(code instanceof Expr)) return sampleOf(typeOf(code)) === undefined ? undefined : code;
    if (code.head === "if") return this.branches(code.args);
    if (code.head === ".") return this.field(code.args);
    const parts = code.args.map((part) => this.sample(part));
    if (code.head === "call") return this.call(parts, code.args[2]);
    if (!areDefinite(parts)) return undefined;
    if (code.head === "ref" && parts.length === 2) return elementAt(parts[0], parts[1], code.args[1]);
    if (code.head === "&&" || code.head === "||") return parts.every((part) => typeof part === "boolean") || undefined;
    return ["tuple", "vect", "string"].includes(code.head)
      ? sampleResult(builtIn(code.head), parts, this.depth + 1)
      : undefined;
  }

  private call([f, ...args]: readonly Sample[], exponent: Value): Sample {
    if (f === undefined || isVague(f)) return undefined;
    return f === builtIn("^") && typeof exponent === "number"
      ? sampleResult(builtIn("literal_pow"), [f, args[0], val(exponent)], this.depth + 1)
      : sampleResult(f, args, this.depth + 1);
  }

  private field([object, name]: readonly Value[]): Sample {
    const owner = this.sample(object);
    if (!(owner instanceof Struct) || !(name instanceof QuoteNode) || !(name.value instanceof Sym)) return undefined;
    if (hasUserMethod(builtIn("getproperty"), owner, name.value)) return undefined;
    return owner.fields[fieldNamesOf(owner.type).indexOf(name.value.name)];
  }

  /** Two branches of one type, or a type and `missing` or `nothing` under a test that types cannot decide. */
  private branches([test, ...arms]: readonly Value[]): Sample {
    const [a, b] = arms.map((arm) =>
      isExpr(arm, "block") && withoutLines(arm.args).length > 1 ? undefined : this.result(arm),
    );
    if (a === undefined || b === undefined || mentionsControl(test)) return undefined;
    if (typeIn(a) === typeIn(b)) return isVague(a) ? undefined : a;
    const isOptional = areDefinite([a, b]) && [a, b].some((arm) => arm === missing || arm === nothing);
    return isOptional && this.isUndecided(test) ? new Vague(unionOf([typeOf(a), typeOf(b)])) : undefined;
  }

  private isUndecided(test: Value): boolean {
    if (!isExpr(test, "call") || !(test.args[0] instanceof Sym)) return false;
    const [f, ...args] = test.args.map((part) => this.sample(part));
    if (f === builtIn("rand")) return args.length === 1 && args[0] === Bool;
    const isNumber = (sample: Sample) => typeof sample === "number" || sample instanceof Float;
    const isParameter = test.args[1] instanceof Sym && this.depth === 0 && this.locals.has(test.args[1]);
    return NUMBER_TESTS.test(test.args[0].name) && isParameter && test.args[1] !== test.args[2] && args.every(isNumber);
  }

  /** Julia infers nothing from a global that may change, unless it has a declared type. */
  private global(name: Sym): Sample {
    if (name !== sym(name.name)) return undefined;
    const binding = this.module.binding(name.name);
    const [value, owner] = [peekGlobal(binding), ownerOf(binding)];
    return value === undefined || owner.isConst || owner.module.isBuiltIn ? value : sampleOf(owner.declaredType ?? Any);
  }
}

const mentionsControl = (code: Value): boolean =>
  code instanceof Expr && (/^(?:return|[^.]?=)$/.test(code.head) || code.args.some(mentionsControl));

function partsOf(sample: Sample): readonly Value[] | undefined {
  if (sample instanceof Tuple) return sample.items;
  return sample instanceof Struct && [PairName, NamedTupleName].includes(sample.type.name) ? sample.fields : undefined;
}

function elementAt(collection: Value, index: Value, written: Value): Sample {
  if (collection instanceof JuliaArray) return typeof index === "number" ? sampleOf(collection.elementType) : undefined;
  return typeof written === "number" ? partsOf(collection)?.[written - 1] : undefined;
}

function builtInResult(f: Value, samples: readonly Value[]): Sample {
  if (f instanceof DataType && f.name.isUserDefined) return sampleOf(f);
  const isConstructor = f === Int64 || f === Float64 || f === SymbolType || f === PairName.wrapper;
  const isStable = f instanceof Func ? TYPE_STABLE.split(/\s+/).includes(f.name) : isConstructor;
  // Only the samples' types count, so any that an earlier call has made awkward is replaced.
  const typical = samples.map((sample) => sampleOf(typeOf(sample)) ?? sample);
  const isPlain = (value: Value) =>
    !typeOf(value).isTransient &&
    (isType(value) || sampleOf(typeOf(value)) !== undefined || f === builtIn("literal_pow"));
  try {
    return isStable && typical.every(isPlain) ? apply(f, typical) : undefined;
  } catch (error) {
    if (error instanceof JuliaError) return undefined;
    throw error;
  }
}

function vagueResult(f: Value, samples: readonly Sample[]): Sample {
  const isArithmetic = f instanceof Func && !f.type.name.isUserDefined && ARITHMETIC.test(f.name);
  const operands = f === builtIn("literal_pow") ? samples.slice(1, 2) : samples;
  const isOpen = (sample: Sample) =>
    typeof sample === "number" || sample instanceof Float || (isVague(sample) && sample.inferred === Any);
  return isArithmetic && operands.every(isOpen) ? new Vague(Any) : undefined;
}

/** What `f` gives for samples, if that stands for all that it can give. */
export function sampleResult(f: Value, samples: readonly Sample[], depth = 0): Sample {
  if (samples.includes(undefined) || depth > DEEPEST_CALL) return undefined;
  const isDefinite = areDefinite(samples);
  if (!isDefinite && !typeOf(f).name.isUserDefined) return vagueResult(f, samples);
  const found = isDefinite ? findTarget(f, samples)?.method : soleMethodOnAnything(f);
  if (!found?.origin) return found && builtInResult(f, samples as Value[]);
  const { module, parameterNames, plainBody } = found.origin;
  const parameterTargets = parameterNames.map((name) => (name ? sym(name) : undefined));
  const isFixed = parameterTargets.length === samples.length && !(found.signature.params.at(-1) instanceof VarargType);
  if (!(f instanceof Func) || plainBody === undefined || !isFixed || found.signature.variables.length > 0)
    return undefined;
  const reader = new BodyReader(module, depth);
  return parameterTargets.every((target, at) => reader.assign(target, samples[at]))
    ? reader.result(plainBody)
    : undefined;
}

function soleMethodOnAnything(f: Value): Method | undefined {
  const [method, ...others] = f instanceof Func ? f.table.userMethods : [];
  return others.length === 0 && method?.signature.params.every((param) => param === Any) ? method : undefined;
}

export function typeOfSample(sample: Sample): TypeLike {
  return sample === undefined ? unsupported("the type that Julia infers for an empty or null result") : typeIn(sample);
}

export const concreteTypeOfSample = (sample: Sample): TypeLike => typeOfSample(isVague(sample) ? undefined : sample);

/** `identity`, or a function that is nothing but `x -> x`. */
export function isIdentity(f: Value): boolean {
  if (!typeOf(f).name.isUserDefined) return f === builtIn("identity");
  const { plainBody, parameterNames } = soleMethodOnAnything(f)?.origin ?? {};
  const statements = isExpr(plainBody, "block") ? withoutLines(plainBody.args) : [plainBody];
  return parameterNames?.length === 1 && statements.length === 1 && statements[0] === sym(parameterNames[0]);
}

/** What Julia infers that `f` gives for arguments of these types, if we can tell. */
export function returnType(f: Value, types: readonly TypeLike[]): TypeLike | undefined {
  const [type] = types;
  if (types.length === 1 && type instanceof DataType && (type.isConcrete || type === Any) && isIdentity(f)) return type;
  const sample = sampleResult(
    f,
    types.map((each) => sampleOf(each)),
  );
  return sample === undefined ? undefined : typeIn(sample);
}

/** The element type of `map(f, collections...)` when they are empty. */
export const inferredType = (f: Value, elementTypes: readonly TypeLike[]): TypeLike =>
  returnType(f, elementTypes) ?? typeOfSample(undefined);
