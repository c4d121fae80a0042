// π and the other mathematical constants, which take the precision of what they meet.
import { intrinsic } from "../../registry/code";
import { constant, exported, method, procedure, record, since, topic, type } from "../../registry/definitions";
import { esc, macro, template } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { Float16, Float32, Float64 } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { expr } from "../../runtime/expr";
import { promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isSubtype } from "../../runtime/subtype";
import type { Type } from "../../runtime/types";
import { Float, nothing, singleton, Sym, sym, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { sandboxState } from "../../runtime/world";
import { writeText } from "../../show/printing";
import { BigFloat, BigFloatType } from "./big-float";
import { settingsFrom } from "./big-float-arithmetic";
import { CONSTANTS } from "./constant-values";
import { concrete } from "./conversion";
import { FixedPoint } from "./fixed-point";
import { formatFloat } from "./float-text";
import { type Dyadic, fractionOfDyadic, roundToFloat } from "./fractions";
import { isEqual, isLess, isNegative, minus, over, raised, real } from "./operations";
import { makeFloat } from "./primitives";
import { simplestRational } from "./rationalize";
import { toNumber } from "./reals";
import { conversionRoundingOf } from "./rounding-modes";
import { isCompact } from "./showing";

const Irrational = typeNamed("Irrational");

const nameOf = (x: Value) => (typeOf(x).params[0] as Sym).name;
const irrational = (name: string) => () => singleton(Irrational.of(sym(name)));

/** What `@irrational` has defined: for each name, a function that computes it at the present precision. */
const defined = sandboxState(() => new Map<string, Value>());

function evaluateDefined(x: Value, precision: number): BigFloat {
  const definition = defined().get(nameOf(x)) ?? unsupported("the value of this irrational");
  const value = builtInFunction("setprecision")(definition, precision);
  return value instanceof BigFloat && value.isRegular ? value : unsupported("this definition of an irrational");
}

const isBuiltIn = (x: Value) => Object.hasOwn(CONSTANTS, nameOf(x));

function valueOf(x: Value, precision: number): Dyadic {
  if (!isBuiltIn(x)) return evaluateDefined(x, precision + 64);
  const f = new FixedPoint(precision + 64);
  return f.dyadic(f.constant(`irrational ${nameOf(x)}`, CONSTANTS[nameOf(x)]));
}

function definition(name: Sym, code: Value, approximation?: Value): Value {
  const x = irrational(name.name)();
  if (code instanceof Sym || isBuiltIn(x)) unsupported("this definition of an irrational");
  const define = (compute: Value) => {
    defined().delete(name.name);
    const subject = `$(Expr(:escape, :${name.name}))`;
    if (!(call(compute) instanceof BigFloat)) raise("AssertionError", `big(${subject}) isa BigFloat`);
    if (approximation !== undefined && !isEqual(call(Float64, call(compute)), approximation))
      raise("AssertionError", `Float64(${subject}) == Float64(big(${subject}))`);
    defined().set(name.name, compute);
    return nothing;
  };
  return template("begin; const $name = $x; $defining; end", {
    name: esc(name),
    x,
    defining: intrinsic(define, expr("->", expr("tuple"), esc(code))),
  });
}

const nearestFloats = new Map<string, Value>();

function toHardware(type: Type, x: Value, mode?: Value): Value {
  const [target, rounding] = [concrete(type), mode === undefined ? "Nearest" : conversionRoundingOf(mode)];
  const key = `${nameOf(x)} ${target.id} ${rounding}`;
  const nearest =
    nearestFloats.get(key) ?? makeFloat(target, roundToFloat(target, fractionOfDyadic(valueOf(x, 53)), rounding));
  if (isBuiltIn(x)) nearestFloats.set(key, nearest);
  return nearest;
}

const toDouble = (x: Value) => call(Float64, x);
const precise = (x: Value) => BigFloat.of(valueOf(x, 1000), { precision: 1000, rounding: "Nearest" });

const withDigits = (x: Value) => `${nameOf(x)} = ${formatFloat(toNumber(x)).slice(0, 15)}...`;

function promoteRule(other: Type): Value {
  if (other === Float16 || other === Float32) return other;
  return isSubtype(other, builtIn("AbstractIrrational") as Type) ? Float64 : promoteTypes(Float64, other);
}

const [exp, log] = ["exp", "log"].map(builtInFunction);
const EXACT_AT_PI = { sin: 0, cos: -1, tan: 0 };

export const irrationals = topic("Base", () => [
  type("abstract type AbstractIrrational <: Real end"),
  record("struct Irrational{sym} <: AbstractIrrational end"),
  constant("π", irrational("π")),
  constant("pi", irrational("π")),
  constant("ℯ", irrational("ℯ")),
  macro("@irrational(name::Symbol, value::Float64, code)", (name: Sym, value: Value, code: Value) =>
    definition(name, code, value),
  ),
  since(
    "irrationalsWithoutValue",
    macro("@irrational(name::Symbol, code)", (name: Sym, code: Value) => definition(name, code)),
  ),
  procedure("show(io::IO, x::Irrational)", (io, x) =>
    writeText(io, has("irrationalsShownByName") ? nameOf(x) : withDigits(x)),
  ),
  procedure("show(io::IO, ::PlainText, x::Irrational)", (io, _, x) =>
    writeText(io, isCompact(io) ? nameOf(x) : withDigits(x)),
  ),

  method("(type::Type{<:IEEEFloat})(x::Irrational, mode::RoundingMode=_)", toHardware),
  method("BigFloat(x::Irrational, mode::RoundingMode=_; precision::Integer=_)", (x, mode, precision) => {
    if (mode !== undefined && !/^(π|γ|catalan)$/.test(nameOf(x))) unsupported("rounding this constant in a given mode");
    const settings = settingsFrom(mode, precision);
    return isBuiltIn(x)
      ? BigFloat.of(valueOf(x, settings.precision), settings)
      : evaluateDefined(x, settings.precision);
  }),
  method("AbstractFloat(x::AbstractIrrational)", toDouble),
  method("float(::Type{<:AbstractIrrational})", () => Float64),
  method("big(x::AbstractIrrational)", (x) => call(BigFloatType.of(), x)),
  method("big(::Type{<:AbstractIrrational})", () => BigFloatType.of()),
  method("promote_rule(::Type{<:AbstractIrrational}, other::Type{<:Real})", (_, other: Type) => promoteRule(other)),
  method("promote_rule(a::Type{<:AbstractIrrational}, other::Type{<:Number})", (a: Type, other: Type) =>
    promoteTypes(promoteTypes(a, real(other) as Type), other),
  ),
  method("Rational{T}(x::Irrational) where T<:BitInteger", (x, T: Type) =>
    simplestRational(concrete(T), precise(x), 0),
  ),
  method("rationalize(type::Type{<:BitInteger}, x::Irrational; tol::Real=0)", (type: Type, x, tol) =>
    simplestRational(concrete(type), precise(x), tol),
  ),

  ["+", "-", "*", "/", "^"].map((name) =>
    method(`${name}(a::AbstractIrrational, b::AbstractIrrational)`, (a, b) =>
      builtInFunction(name)(toDouble(a), toDouble(b)),
    ),
  ),
  method("^(x::AbstractIrrational, p::Integer)", (x, p) =>
    isNegative(p) ? unsupported("a negative power of an irrational") : raised(toDouble(x), p),
  ),
  method("-(x::AbstractIrrational)", (x) => minus(toDouble(x))),
  method("inv(x::AbstractIrrational)", (x) => over(1, x)),
  ["Integer", "Rational", "Number", "AbstractIrrational"].map((kind) =>
    method(`^(::Irrational{:ℯ}, x::${kind})`, (_, x) => exp(x)),
  ),
  method("literal_pow(::typeof(^), ::Irrational{:ℯ}, p::Val)", (_, __, p) => exp(typeOf(p).params[0])),
  method("log(::Irrational{:ℯ})", () => 1),
  method("log(::Irrational{:ℯ}, x::Number)", (_, x) => log(x)),
  since(
    "exactFunctionsOfPi",
    Object.entries(EXACT_AT_PI).map(([name, value]) => method(`${name}(::Irrational{:π})`, () => new Float(value))),
  ),

  method("==(a::Irrational, b::Irrational)", (a, b) => a === b),
  method("==(::AbstractIrrational, ::Real)", () => false),
  method("==(::Real, ::AbstractIrrational)", () => false),
  ["<", "<="].map((name) => [
    method(`${name}(a::Irrational, b::Irrational)`, (a, b) => builtInFunction(name)(precise(a), precise(b))),
    method(`${name}(a::Irrational, b::Union{KnownReal,BigFloat,Rational})`, (a, b) => isLess(precise(a), b)),
    method(`${name}(a::Union{KnownReal,BigFloat,Rational}, b::Irrational)`, (a, b) => isLess(a, precise(b))),
  ]),
  method("isfinite(::AbstractIrrational)", () => true),
  ["isinteger", "iszero", "isone"].map((name) => method(`${name}(::AbstractIrrational)`, () => false)),
  since(
    "moreMethodsOnNumbers",
    ["::AbstractIrrational", "::Type{<:AbstractIrrational}"].map((argument) => [
      method(`zero(${argument})`, () => false),
      method(`one(${argument})`, () => true),
    ]),
  ),
  method("widen(type::Type{<:Irrational})", (type) => type),
  method("sign(x::Irrational)", (x) =>
    has("irrationalsHaveSigns")
      ? new Float(Math.sign(toNumber(x)))
      : unsupported("the error for the sign of an irrational"),
  ),
  method("round(x::Irrational, mode::RoundingMode)", (x, mode) => builtInFunction("round")(toDouble(x), mode)),
]);

export const mathConstants = topic("Base.MathConstants", () => [
  exported("π pi ℯ e γ eulergamma catalan φ golden"),
  Object.entries({
    π: "π",
    pi: "π",
    ℯ: "ℯ",
    e: "ℯ",
    γ: "γ",
    eulergamma: "γ",
    catalan: "catalan",
    φ: "φ",
    golden: "φ",
  }).map(([name, symbol]) => constant(name, irrational(symbol))),
]);
