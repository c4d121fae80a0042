// Functions made of functions: composition, partial application, pipes.
import { constant, type Definition, method, procedure, topic, type } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { apply, builtIn, builtInFunction, call } from "../../runtime/calls";
import { Func } from "../../runtime/functions";
import { selectorOf } from "../../runtime/instantiate";
import { elementsOf } from "../../runtime/iteration";
import type { Keywords } from "../../runtime/method-table";
import { type Output, show, shown } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { isType } from "../../runtime/types";
import { Struct, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { isOperator } from "../../syntax/operators";

const [Composed, Fix, Returns, Splat] = ["ComposedFunction", "Fix", "Returns", "Splat"].map(typeNamed);

const preciseType = (value: Value) => (isType(value) ? selectorOf(value) : typeOf(value));
const compose = (outer: Value, inner: Value) =>
  new Struct(Composed.of(preciseType(outer), preciseType(inner)), [outer, inner]);

function fix(position: Value, f: Value, x: Value): Struct {
  if (typeof position !== "number" || position < 1) unsupported("the error for this position of a fixed argument");
  return new Struct(
    Fix.of(position, preciseType(f), isType(x) && has("fixedTypesPrecise") ? preciseType(x) : typeOf(x)),
    [f, x],
  );
}

function callFixed({ type, fields: [f, x] }: Struct, args: Value[], keywords: Keywords): Value {
  const before = (type.params[0] as number) - 1;
  const isGeneral = args.length !== 1 || keywords.size > 0;
  if (args.length < before || (isGeneral && !has("generalFix"))) unsupported("the error for this call of a `Fix`");
  return apply(f, args.toSpliced(before, 0, x), keywords);
}

/** `y -> f(y, x)` */
const fixSecond = (f: Value, x: Value): Struct => fix(2, f, x);

/** The one-argument form of a comparison, as in `filter(>(2), xs)`. */
export const curried = (name: string): Definition => method(`${name}(x)`, (x) => fixSecond(builtIn(name), x));

const isNegation = (f: Value) => Composed.includes(f) && (f as Struct).fields[0] === builtIn("!");

function operandText(f: Value, io: Output): string {
  const isEnclosed = Composed.includes(f) ? !isNegation(f) : f instanceof Func && isOperator(f.name);
  return isEnclosed ? `(${shown(f, io)})` : shown(f, io);
}

function composedText(composed: Struct, io: Output): string {
  const [outer, inner] = composed.fields;
  if (isNegation(composed)) return `!${operandText(inner, io)}`;
  return `${Composed.includes(outer) ? shown(outer, io) : operandText(outer, io)} ∘ ${operandText(inner, io)}`;
}

export const functionals = topic("Base", () => [
  method("identity(x)", (x) => x),
  method("|>(x, f)", (x, f) => call(f, x)),

  type("struct ComposedFunction{O,I} <: Function; outer::O; inner::I; end"),
  method("ComposedFunction(outer, inner)", compose),
  method("∘(f)", (f) => f),
  method("∘(f, g)", compose),
  method("∘(f, g, rest...)", (f: Value, g: Value, rest: Value[]) =>
    [g, ...rest].reduce((outer, inner) => builtInFunction("∘")(outer, inner), f),
  ),
  method("!(f::Function)", (f) => compose(builtIn("!"), f)),
  method(
    "(c::ComposedFunction)(args...; keywords...)",
    ({ fields: [outer, inner] }: Struct, args: Value[], keywords: Keywords) =>
      call(outer, apply(inner, args, keywords)),
  ),
  procedure("show(io::IO, c::ComposedFunction)", (io: Output, c: Struct) =>
    io.write(has("compositionsShown") ? composedText(c, io) : unsupported("the name of a composed function")),
  ),

  type("struct Fix{N,F,T} <: Function; f::F; x::T; end"),
  constant("Fix1", "Fix{1,F,T} where {F,T}"),
  constant("Fix2", "Fix{2,F,T} where {F,T}"),
  method("(::Type{Fix{N}})(f, x) where N", (f, x, position) => fix(position, f, x)),
  method("(g::Fix)(args...; keywords...)", callFixed),
  procedure("show(io::IO, ::PlainText, g::Fix)", (io: Output, _, g: Struct) => {
    if (io.property("compact") === true) unsupported("showing a function with a fixed argument");
    // `Fix1` and `Fix2` each have a method of their own beside the general one.
    const methods = has("generalFix") && (g.type.params[0] as number) <= 2 ? "2 methods" : "1 method";
    io.write(`(::${shown(g.type, io)}) (generic function with ${methods})`);
  }),
  ["==", "!=", "<", "<=", ">", ">=", "isequal"].map(curried),

  type("struct Returns{V} <: Function; value::V; end"),
  method("Returns(value)", (value) => new Struct(Returns.of(preciseType(value)), [value])),
  method("(r::Returns)(args...; keywords...)", (r: Struct) => r.fields[0]),
  procedure("show(io::IO, ::PlainText, r::Returns)", (io, _, r) =>
    has("compositionsShown") ? show(io, r) : unsupported("showing a `Returns`"),
  ),

  type("struct Splat{F} <: Function; f::F; end"),
  method("splat(f)", (f) => new Struct(Splat.of(preciseType(f)), [f])),
  method("(s::Splat)(args)", (s: Struct, args) => apply(s.fields[0], elementsOf(args))),
  procedure("show(io::IO, s::Splat)", (io: Output, s: Struct) =>
    io.write(
      has("compositionsShown") ? `splat(${shown(s.fields[0], io)})` : unsupported("the name of a splatting function"),
    ),
  ),
]);
