// The small packages that examples of Transducers.jl load beside it. Each has only what those examples need.
import { intrinsic } from "../../../registry/code";
import {
  exported,
  internalType,
  method,
  type Package,
  procedure,
  record,
  topic,
  type Topic,
} from "../../../registry/definitions";
import { esc, macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import { NamedTupleName } from "../../../runtime/core-types";
import { expr, isExpr, QuoteNode } from "../../../runtime/expr";
import { fieldIndex } from "../../../runtime/fields";
import { fieldNamesOf } from "../../../runtime/instantiate";
import { type Output, shown } from "../../../runtime/output";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { namedTuple, nothing, Struct, Sym, typeOf, type Value } from "../../../runtime/values";
import { hasIdentity, Unstarted } from "../initial-values";
import { builtInName } from "../values";
import { bangBang } from "./bang-bang";

const AdjoinIdentity = typeNamed("InitialValues.AdjoinIdentity");

function showIdentity(io: Output, { op, origin }: Unstarted): void {
  if (origin !== "Init") unsupported("showing the start of a fold without `init`");
  const type = shown(typeOf(op));
  const qualifier = io.property("limit") === true ? "" : "InitialValues.";
  io.write(`${qualifier}InitialValue(${/^typeof\((.*)\)$/.exec(type)?.[1] ?? `::${type}`})`);
}

const initialValues = topic("InitialValues", () => [
  exported("InitialValue asmonoid"),
  internalType("struct InitialValue end"),
  method("InitialValue(op)", (op) => new Unstarted(op, "Init")),
  procedure("Base.show(io::IO, identity::InitialValue)", showIdentity),
  ["+", "*", "&", "|", "min", "max"].map((name) => {
    const other = ({ op }: Unstarted, x: Value) =>
      builtInName(op) === name ? x : unsupported("an identity of another function");
    return [
      method(`Base.${name}(identity::InitialValue, x)`, other),
      method(`Base.${name}(x, identity::InitialValue)`, (x: Value, identity: Unstarted) => other(identity, x)),
    ];
  }),
  method("hasinitialvalue(op)", hasIdentity),
  record("struct AdjoinIdentity{OP} <: Function; op::OP; end"),
  method("asmonoid(op)", (op) => (hasIdentity(op) ? op : new Struct(AdjoinIdentity.of(typeOf(op)), [op]))),
  method("(f::AdjoinIdentity)(left, right)", ({ fields: [op] }: Struct, left: Value, right: Value) =>
    left instanceof Unstarted ? right : right instanceof Unstarted ? left : call(op, left, right),
  ),
  procedure("Base.show(io::IO, f::AdjoinIdentity)", () => unsupported("showing the result of `asmonoid`")),
]);

const argCheck = topic("ArgCheck", () => [
  exported("@argcheck @check"),
  ["@argcheck", "@check"].map((name) =>
    macro(`${name}(condition, message=nothing)`, (condition) =>
      intrinsic((holds) => (truth(holds) ? nothing : unsupported(`the error of \`${name}\``)), esc(condition)),
    ),
  ),
]);

/** A copy of a named tuple or a struct with one field replaced. */
function withField(object: Value, name: string, value: Value): Value {
  if (!(object instanceof Struct)) unsupported("`@set` on this value");
  const fields = object.fields.with(fieldIndex(object, name), value);
  if (object.type.name === NamedTupleName) return namedTuple(fieldNamesOf(object.type), fields);
  return call(object.type.name.wrapper, ...fields);
}

/** The code that rebuilds the variable at the root of `place`, and that variable. */
function rebuilding(place: Value, value: Value): [Value, Value] {
  if (place instanceof Sym) return [value, esc(place)];
  if (!isExpr(place, ".") || !(place.args[1] instanceof QuoteNode)) unsupported("`@set` of anything but a field");
  const [object, { name }] = [place.args[0], place.args[1].value as Sym];
  return rebuilding(
    object,
    intrinsic((whole, part) => withField(whole, name, part), esc(object), value),
  );
}

const assigned = (code: Value) =>
  isExpr(code, "=") ? rebuilding(code.args[0], esc(code.args[1])) : unsupported("this use of `@set`");

const setfield = topic("Setfield", () => [
  exported("@set @set!"),
  macro("@set(assignment)", (code) => assigned(code)[0]),
  macro("@set!(assignment)", (code) => expr("=", ...assigned(code).toReversed())),
]);

const companion = (only: Topic): Package => ({ name: only.module, isStandard: false, topics: [only] });

export const companions: readonly Package[] = [bangBang, initialValues, argCheck, setfield].map(companion);
