// How a fold begins: identities, initializers, and the errors for a fold that cannot begin.
import { internalType, method, procedure, record, topic, type, variable } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction, call } from "../../runtime/calls";
import { type Output, printed, shown } from "../../runtime/output";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { DataType, TypeLike } from "../../runtime/types";
import { Float, missing, nothing, singleton, type Struct, typeOf, type Value } from "../../runtime/values";
import { vary } from "../../runtime/world";
import { guessedType, isClassic, onlyIn } from "./generation";
import type { InputType } from "./reducer";
import { builtInName, construct, fieldsOf, kindOf, ownType } from "./values";

const [InitialValue, AdjoinIdentity] = ["InitialValues.InitialValue", "InitialValues.AdjoinIdentity"].map(typeNamed);
const deepcopy = builtInFunction("deepcopy");

/** Stands for an `init` that was not given. */
export const defaultInit = (): Value => singleton(ownType("DefaultInitOf").of());

/** The functions that give their second argument when the first is the identity. */
const MONOID = /^([+*&|]|min|max|add_sum|mul_prod|right|left)$/;
/** The functions whose identity stands for an empty collection. */
const GROWING = /^(push|append)!!$/;

export const hasIdentity = (op: Value): boolean =>
  AdjoinIdentity.includes(op) || [MONOID, GROWING].some((names) => names.test(builtInName(op) ?? ""));

/** An accumulator that waits for its first input. */
export class Unstarted {
  /** @param origin `"default"` if no `init` was given, or the function of an `Initializer` that needs the input. */
  constructor(
    readonly op: Value,
    readonly origin: "default" | "Init" | { readonly initializer: Value },
  ) {}

  get type(): DataType {
    return InitialValue.of();
  }

  isIdenticalTo(other: object): boolean {
    return this.op === (other as Unstarted).op && this.origin === (other as Unstarted).origin;
  }
}

/** The value that `init` stands for. */
export function initialize(init: Value, op: Value, inputType: InputType): Value {
  const kind = kindOf(init);
  if (kind === "DefaultInitOf") return new Unstarted(op, "default");
  if (kind === "Initializer") {
    const [[initializer], type] = [fieldsOf(init), inputType()];
    return type ? call(initializer, type) : new Unstarted(op, { initializer });
  }
  if (kind !== "OnInit" && kind !== "CopyInit" && kind !== "InitOf") return init;
  onlyIn("0.4");
  if (kind !== "InitOf") return kind === "OnInit" ? call(fieldsOf(init)[0]) : deepcopy(fieldsOf(init)[0]);
  if (!hasIdentity(op)) throw new JuliaError(ownType("IdentityNotDefinedError").make(op, init));
  return new Unstarted(op, "Init");
}

/** A state that is no accumulator of a function, now that an input has come. */
export function resolved(state: Value, input: Value): Value {
  if (!(state instanceof Unstarted) || typeof state.origin === "string") return state;
  return call(state.origin.initializer, guessedType(typeOf(input)));
}

/** What Transducers 0.2 starts from when it has no `init`. */
function classicIdentity(op: Value, type: () => TypeLike): Value {
  const name = builtInName(op);
  if (name === "right") return nothing;
  if (name === "min" || name === "max") return builtInFunction(name === "min" ? "typemax" : "typemin")(type());
  return builtInFunction("reduce_empty")(op, type());
}

const isUnchangedByIdentity = (input: Value) =>
  typeof input === "number" ||
  typeof input === "string" ||
  input === missing ||
  (input instanceof Float && input.value);

/** `op(accumulator, input)` */
export function firstStep(accumulator: Unstarted, input: Value, inputType: InputType): Value {
  const { op, origin } = accumulator;
  if (typeof origin === "object") return call(op, resolved(accumulator, input), input);
  const name = builtInName(op) ?? "";
  if (origin === "default" && !MONOID.test(name)) onlyIn("0.4");
  else if (origin === "default" && name !== "right" && !isUnchangedByIdentity(input) && isClassic()) {
    const identity = classicIdentity(op, () => inputType() ?? guessedType(typeOf(input)));
    return call(op, identity, input);
  }
  return GROWING.test(name) ? call(op, accumulator, input) : input;
}

/** The result of a fold whose reducing function was never called. */
export function emptyResult(accumulator: Unstarted, inputType: InputType): Value {
  const { op, origin } = accumulator;
  const inferred = () => inputType() ?? unsupported("the inferred input type of an empty fold");
  if (origin === "Init") return accumulator;
  if (origin !== "default") return call(origin.initializer, inferred());
  if (isClassic()) return classicIdentity(op, inferred);
  throw new JuliaError(ownType("EmptyResultError").make(op));
}

function showEmptyResult(io: Output, { fields: [op] }: Struct): void {
  // The message names any other function by the package's wrappers around it.
  const name = hasIdentity(op) && builtInName(op) ? printed(op) : vary("arbitrary", "how the package shows a function");
  io.write(
    `EmptyResultError: Reducing function \`${name}\` is never called. \nThe input collection is empty or the items ` +
      "are all filtered out by some transducer(s). It is recommended to specify `init` to avoid this kind of errors.",
  );
}

function showMissingIdentity(io: Output, { fields: [op] }: Struct): void {
  io.write(
    "IdentityNotDefinedError: `init = Init` is specified but the identity element `InitialValue(op)` is not defined " +
      `for\n    op = ${printed(op)}\nNote that \`op\` must be a well known binary operations like \`+\` or \`*\`.\n` +
      "See InitialValues.jl documentation for more information.",
  );
}

/** `Name(field)`, with the package's name outside the REPL. */
export function showAsCall(io: Output, value: Struct): void {
  const qualifier = io.property("limit") === true ? "" : "Transducers.";
  io.write(`${qualifier}${kindOf(value)}(${shown(value.fields[0], io)})`);
}

export const initialValues = topic("Transducers", () => [
  type("struct Initializer{F}; f::F; end"),
  method("Initializer(f)", (f) => (onlyIn("0.2"), construct("Initializer", f))),
  procedure("Base.show(io::IO, init::Initializer)", (io: Output, init: Struct) =>
    io.write(`Initializer(${shown(init.fields[0], io)})`),
  ),
  record("struct OnInit{F}; f::F; end"),
  record("struct CopyInit{T}; value::T; end"),
  ["OnInit", "CopyInit"].map((name) => procedure(`Base.show(io::IO, init::${name})`, showAsCall)),

  internalType("struct InitOf end"),
  internalType("struct DefaultInitOf end"),
  variable("Init", () => singleton(ownType("InitOf").of())),
  variable("DefaultInit", defaultInit),
  method("(::InitOf)(op)", (op) => new Unstarted(op, "Init")),
  procedure("Base.show(io::IO, ::InitOf)", (io: Output) =>
    io.write(io.property("limit") === true ? "Init" : unsupported("showing `Init` here")),
  ),
  method("initialize(init, op)", (init, op) => initialize(init, op, () => undefined)),

  internalType("struct EmptyResultError <: Exception; op; end"),
  procedure("Base.showerror(io::IO, error::EmptyResultError)", showEmptyResult),
  record("struct IdentityNotDefinedError <: Exception; op; idfactory; end"),
  procedure("Base.showerror(io::IO, error::IdentityNotDefinedError)", showMissingIdentity),
]);
