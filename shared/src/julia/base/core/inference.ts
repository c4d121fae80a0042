// The type of a result that is never computed, which Julia takes from type inference. We follow only what is certain:
// functions without loops that call Base's type-stable functions on values of concrete types.
import { withoutLines } from "../../registry/code";
import { method, topic } from "../../registry/definitions";
import { apply, builtIn } from "../../runtime/calls";
import {
  Any,
  Bool,
  Float64,
  Int64,
  Missing,
  Nothing,
  NumberType,
  PairName,
  SymbolType,
} from "../../runtime/core-types";
import { findTarget, runsOwnMethod } from "../../runtime/dispatch";
import { Expr, isExpr, QuoteNode } from "../../runtime/expr";
import { Func } from "../../runtime/functions";
import { ownerOf, peekGlobal } from "../../runtime/globals";
import { fieldNamesOf } from "../../runtime/instantiate";
import type { Method } from "../../runtime/method-table";
import type { Module } from "../../runtime/module";
import { JuliaError, unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { DataType, isType, type TypeLike, unionMembers, VarargType } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import {
  anyVector,
  Float,
  JuliaArray,
  missing,
  Struct,
  Sym,
  sym,
  Tuple,
  typeOf,
  val,
  type Value,
} from "../../runtime/values";
import { areDefinite, isVague, partsOf, type Sample, sampleOf, standInFor, typeIn, Vague } from "./samples";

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
    if (runsOwnMethod(builtIn("getproperty"), owner, name.value)) return undefined;
    return owner.fields[fieldNamesOf(owner.type).indexOf(name.value.name)];
  }

  /** Two branches of one type, or of two types under a test that types cannot decide. */
  private branches([test, ...arms]: readonly Value[]): Sample {
    const [a, b] = arms.map((arm) =>
      isExpr(arm, "block") && withoutLines(arm.args).length > 1 ? undefined : this.result(arm),
    );
    if (a === undefined || b === undefined || mentionsControl(test)) return undefined;
    if (typeIn(a) === typeIn(b)) return isVague(a) ? undefined : a;
    return areDefinite([a, b]) && this.isUndecided(test) ? new Vague(unionOf([typeOf(a), typeOf(b)])) : undefined;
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
    return value === undefined || owner.isConst || owner.module.isBuiltIn
      ? value
      : standInFor(owner.declaredType ?? Any);
  }
}

const mentionsControl = (code: Value): boolean =>
  code instanceof Expr && (/^(?:return|[^.]?=)$/.test(code.head) || code.args.some(mentionsControl));

function elementAt(collection: Value, index: Value, written: Value): Sample {
  if (collection instanceof JuliaArray) return typeof index === "number" ? sampleOf(collection.elementType) : undefined;
  return typeof written === "number" ? partsOf(collection)?.[written - 1] : undefined;
}

const holdsMissing = (sample: Value): boolean =>
  sample === missing || (sample instanceof JuliaArray ? sample.data : (partsOf(sample) ?? [])).some(holdsMissing);

/** Three-valued logic, and a choice between arguments of different types. */
function dependsOnValues(name: string, samples: readonly Value[]): boolean {
  if (/^(?:min|max)(?:imum)?$/.test(name)) {
    const choices = samples.length === 1 ? (partsOf(samples[0]) ?? samples) : samples;
    return new Set(choices.map(typeOf)).size > 1 && !choices.every((choice) => isa(choice, NumberType));
  }
  return /^[&|<>=!]/.test(name) && samples.some(holdsMissing);
}

function builtInResult(f: Value, samples: readonly Value[]): Sample {
  if (f instanceof Func && dependsOnValues(f.name, samples)) return undefined;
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
  const { module, parameterTargets, plainBody, captured = [] } = found.origin;
  if (!parameterTargets) return f instanceof DataType ? sampleOf(f) : undefined;
  const isFixed = parameterTargets.length === samples.length && !(found.signature.params.at(-1) instanceof VarargType);
  if (!(f instanceof Func) || plainBody === undefined || !isFixed || found.signature.variables.length > 0)
    return undefined;
  const reader = new BodyReader(module, depth);
  captured.forEach(({ name, isHeldByValue }, at) =>
    reader.assign(name, isHeldByValue ? sampleLike(f.captures[at]?.value) : undefined),
  );
  return parameterTargets.every((target, at) => reader.assign(target, samples[at]))
    ? reader.result(plainBody)
    : undefined;
}

const sampleLike = (value: Value | undefined): Sample =>
  value === undefined || value instanceof Func ? value : sampleOf(typeOf(value));

function soleMethodOnAnything(f: Value): Method | undefined {
  const [method, ...others] = f instanceof Func ? f.table.userMethods : [];
  return others.length === 0 && method?.signature.params.every((param) => param === Any) ? method : undefined;
}

/** The element type of an empty result. What becomes of a union there differs between releases, but for an optional value. */
export function typeOfSample(sample: Sample): TypeLike {
  const type = sample === undefined ? undefined : typeIn(sample);
  const isSteady =
    type !== undefined && unionMembers(type).filter((member) => member !== Missing && member !== Nothing).length <= 1;
  return isSteady ? type : unsupported("the type that Julia infers for an empty or null result");
}

export const concreteTypeOfSample = (sample: Sample): TypeLike => typeOfSample(isVague(sample) ? undefined : sample);

/** `identity`, or a function that is nothing but `x -> x`. */
export function isIdentity(f: Value): boolean {
  if (!typeOf(f).name.isUserDefined) return f === builtIn("identity");
  const { plainBody, parameterNames } = soleMethodOnAnything(f)?.origin ?? {};
  const statements = isExpr(plainBody, "block") ? withoutLines(plainBody.args) : [plainBody];
  return parameterNames?.length === 1 && statements.length === 1 && statements[0] === sym(parameterNames[0]);
}

function resultFor(f: Value, types: readonly TypeLike[]): Sample {
  const [type] = types;
  const isKept = types.length === 1 && type instanceof DataType && (type.isConcrete || type === Any) && isIdentity(f);
  return isKept
    ? new Vague(type)
    : sampleResult(
        f,
        types.map((each) => standInFor(each)),
      );
}

/** What Julia infers that `f` gives for arguments of these types, if we can tell. */
export function returnType(f: Value, types: readonly TypeLike[]): TypeLike | undefined {
  const sample = resultFor(f, types);
  return sample === undefined ? undefined : typeIn(sample);
}

/** The element type of `map(f, collections...)` when they are empty. */
export const inferredType = (f: Value, elementTypes: readonly TypeLike[]): TypeLike =>
  typeOfSample(resultFor(f, elementTypes));

const certainReturnType = (f: Value, types: readonly TypeLike[]) =>
  returnType(f, types) ?? unsupported("the type that Julia infers for this call");

export const inference = topic("Base", () => [
  method("promote_op(f, types::Type...)", certainReturnType),
  method("return_types(f::Function, types::Union{Tuple{Vararg{DataType}},Type{<:Tuple}})", (f, given) => {
    const types = given instanceof Tuple ? given.items : (given as DataType).params;
    const areConcrete = types?.every((type) => type instanceof DataType && type.isConcrete);
    return areConcrete
      ? anyVector([certainReturnType(f, types as TypeLike[])])
      : unsupported("the methods that may fit these types");
  }),
]);
