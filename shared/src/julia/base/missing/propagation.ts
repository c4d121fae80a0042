// `missing` passes through arithmetic and comparisons, sorts last, and follows three-valued logic.
import { constant, method, procedure, since, topic, words } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { Any, Missing } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { type Output, shown } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { isSubtype } from "../../runtime/subtype";
import { type TypeLike, unionMembers } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { missing, type Value } from "../../runtime/values";

const UNARY = words(`
  ! ~ + - zero one oneunit isfinite isinf isodd iseven isinteger isreal isnan iszero isone transpose adjoint
  float conj abs abs2 ispow2 real imag sign inv sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh
  sec csc cot sech csch coth exp exp2 exp10 expm1 log log2 log10 log1p sqrt exponent`);
const ARITHMETIC = words("+ - * / ^ div mod fld rem");

export const nonMissingType = (type: TypeLike): TypeLike =>
  unionOf(unionMembers(type).filter((member) => member !== Missing));

/** `name` gives `missing` if one operand is, and the other is too or has the type `other`. */
const propagating = (other: string) => (name: string) =>
  [`::Missing, ::Missing`, `::Missing, ::${other}`, `::${other}, ::Missing`].map((operands) =>
    method(`${name}(${operands})`, () => missing),
  );

/** `true | missing` is `true`, whatever the missing value is; `false & missing` is `false`. */
const decidedBy = (name: string, decisive: boolean) => [
  propagating("Integer")(name),
  method(`${name}(::Missing, known::Bool)`, (_, known) => (known === decisive ? known : missing)),
  method(`${name}(known::Bool, ::Missing)`, (known) => (known === decisive ? known : missing)),
];

function roundInto(type: TypeLike): Value {
  if (isSubtype(Missing, type)) return missing;
  const text = shown(type);
  return raise(
    "MissingException",
    `cannot convert a missing value to type ${text}: use Union{${text}, Missing} instead`,
  );
}

export const propagation = topic("Base", () => [
  constant("missing", () => missing),
  method("Missing()", () => missing),
  procedure("show(io::IO, ::Missing)", (io: Output) => io.write("missing")),
  method("ismissing(x)", (x) => x === missing),
  method("coalesce(xs...)", (xs: Value[]) => xs.find((x) => x !== missing) ?? missing),
  method("nonmissingtype(type::Type)", nonMissingType),

  UNARY.map((name) => method(`${name}(::Missing)`, () => missing)),
  since(
    "cubeRootOfMissing",
    method("cbrt(::Missing)", () => missing),
  ),
  since(
    "halfTurnsOfMissing",
    words("sinpi cospi").map((name) => method(`${name}(::Missing)`, () => missing)),
  ),
  ARITHMETIC.map(propagating("Number")),
  propagating("AbstractString")("*"),
  since("charactersJoinMissing", propagating("AbstractChar")("*")),
  ["==", "<", "min", "max"].map(propagating("Any")),
  ["::Missing, ::Missing", "::Missing, ::Any", "::Any, ::Missing"].map((operands) => [
    method(`isapprox(${operands}; options...)`, () => missing),
    method(`isequal(${operands})`, (a, b) => a === b),
    method(`isless(${operands})`, (a) => a !== missing),
  ]),
  method("clamp(::Missing, low, high)", () => missing),

  decidedBy("|", true),
  decidedBy("&", false),
  propagating("Integer")("xor"),

  ["zero", "one", "oneunit"].map((name) =>
    method(`${name}(type::Type{>:Missing})`, (type: TypeLike) =>
      type === Missing
        ? missing
        : type === Any
          ? unsupported(`\`${name}(Any)\``)
          : builtInFunction(name)(nonMissingType(type)),
    ),
  ),
  ["round", "floor", "ceil", "trunc"].map((name) => [
    method(`${name}(::Missing, mode::RoundingMode...; options...)`, () => missing),
    method(`${name}(type::Type, ::Missing, mode...)`, (type: TypeLike) => roundInto(type)),
    method(`${name}(type::Union, x::Real)`, (type: TypeLike, x) =>
      nonMissingType(type) === type
        ? unsupported("rounding to a union")
        : builtInFunction(name)(nonMissingType(type), x),
    ),
  ]),
]);
