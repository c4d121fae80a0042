// Listing, finding and invoking methods. Those of built-in functions are not Julia's, so little can be said of them.
import { BaseName, callBase, intrinsic } from "../../compile/building";
import { splitArguments } from "../../compile/calls";
import { method, opaqueType, procedure, topic } from "../../library/definitions";
import { iterable } from "../../library/iterables";
import { esc, macro } from "../../library/macros";
import { typeNamed } from "../../library/type-handles";
import { Any, TupleName } from "../../runtime/core-types";
import { targetForTypes } from "../../runtime/dispatch";
import { expr, isExpr, QuoteNode } from "../../runtime/expr";
import { Func } from "../../runtime/functions";
import { tupleType } from "../../runtime/instantiate";
import { wrapInVariables } from "../../runtime/intern";
import { cursorOver, elementsOf } from "../../runtime/iteration";
import { isForeignType, sketchCall } from "../../runtime/method-errors";
import type { Keywords, Method } from "../../runtime/method-table";
import { type Output, printed } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { dispatchTypeOf, isa, isSubtype } from "../../runtime/subtype";
import { DataType, isType, type TypeLike, unwrap, VarargType } from "../../runtime/types";
import { type JuliaObject, Struct, sym, Tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary, world } from "../../runtime/world";
import { methodHeader, methodWithPlace } from "../../show/methods";
import { permuted } from "../collections/common";

const [MethodType, MethodListType] = ["Method", "MethodList"].map(typeNamed);

/** The built-in functions whose most general method does just what Julia's does. */
const INVOCABLE = /^(show|print|summary|getproperty|setproperty!|propertynames)$/;

class MethodValue {
  constructor(
    readonly owner: Func,
    readonly method: Method,
  ) {}

  get type(): DataType {
    return MethodType.of();
  }

  getField(field: string): Value | undefined {
    const { variables, params } = this.method.signature;
    const { name, module } = this.method.origin!;
    const sig = wrapInVariables(variables, tupleType([this.owner.type, ...params]));
    const isva = params.at(-1) instanceof VarargType;
    const all = { name: sym(name), module, sig, isva };
    return new Map<string, Value>(Object.entries(all)).get(field);
  }

  isIdenticalTo(other: JuliaObject): boolean {
    return this.method === (other as MethodValue).method;
  }
}

class MethodList {
  constructor(
    readonly owner: Func,
    readonly members: readonly Method[],
  ) {}

  get type(): DataType {
    return MethodListType.of();
  }

  /** The most specific first. How Julia orders the unrelated ones is not modelled. */
  get listed(): MethodValue[] {
    const isBelow = (a: Method, b: Method) => isSubtype(a.signature.type, b.signature.type);
    const rank = (each: Method) => this.members.filter((other) => isBelow(other, each)).length;
    let sorted = this.members.toSorted((a, b) => rank(a) - rank(b));
    if (sorted.some((each, index) => index > 0 && !isBelow(sorted[index - 1], each))) {
      sorted = permuted(sorted, vary("order", "the order in which Julia lists methods"));
    }
    return sorted.map((each) => new MethodValue(this.owner, each));
  }
}

function ownFunction(f: Value): Func {
  if (!(f instanceof Func) || f.table.builtIn) unsupported("the methods of anything but a program's own function");
  if (f.table.userMethods.some(({ definedAt = 0 }) => definedAt > world.age)) unsupported("methods of a newer world");
  return f;
}

/** From `Tuple{A, B}`, `(A, B)` or `[A, B]`. */
function argumentTypes(given: Value): DataType[] {
  const isTupleType = given instanceof DataType && given.name === TupleName;
  const types = isTupleType ? given.params : isType(given) ? [] : elementsOf(given);
  if ((isType(given) && !isTupleType) || !types.every(isType)) unsupported("this form of argument types");
  return types as DataType[];
}

const accepts = ({ signature }: Method, f: Value, types: readonly TypeLike[]) =>
  isSubtype(tupleType([dispatchTypeOf(f), ...types]), signature.type);

function chosenMethod(f: Value, types: readonly DataType[]): Method | undefined {
  const fitting = ownFunction(f).table.userMethods.filter((each) => accepts(each, f, types));
  const best = fitting.find((a) => fitting.every((b) => isSubtype(a.signature.type, b.signature.type)));
  return best ?? (fitting.length ? unsupported("choosing among methods by their types alone") : undefined);
}

/** Known where a program's method fits, where ours is for just that family of types, and where Julia is known to lack one. */
function hasBuiltInMethod(f: Value, given: readonly TypeLike[]): boolean {
  const types = given.map(unwrap);
  const builtIn = f instanceof Func ? f.table.builtIn : undefined;
  if (types.every((type) => type instanceof DataType)) {
    const found = targetForTypes(f, types, [])?.method;
    if (found?.origin) return true;
    if (found && types.length === 1 && isNominal(found) && builtIn) return true;
    const areForeign = types.every((type) => type.isConcrete && isForeignType(type));
    if (
      !found &&
      areForeign &&
      builtIn?.isKnownToLack(
        f,
        types.map((type) => new Struct(type, [])),
      )
    )
      return false;
    if (!found && !builtIn && !isType(f) && typeOf(f).name.isUserDefined) return false;
  }
  return unsupported("whether a built-in function has such a method");
}

const isNominal = ({ signature }: Method) =>
  signature.params.every((param) => param !== Any && !(param instanceof VarargType));

function hasMethod(f: Value, given: Value, keywords: Tuple | undefined): boolean {
  const types = argumentTypes(given);
  if (!keywords && (!(f instanceof Func) || f.table.builtIn)) return hasBuiltInMethod(f, types);
  const taken = chosenMethod(f, types)?.origin!.keywordNames;
  if (!taken) return false;
  return (
    taken.some((name) => name.endsWith("...")) || (keywords?.items ?? []).every((name) => taken.includes(printed(name)))
  );
}

function invoke(f: Value, given: DataType, args: Value[], keywords: Keywords): Value {
  const types = argumentTypes(given);
  if (args.length !== types.length || !args.every((arg, index) => isa(arg, types[index]))) {
    unsupported("the error for `invoke` with arguments of other types");
  }
  const isOwn = f instanceof Func && !f.table.builtIn;
  const canLookUp = types.every((type) => type instanceof DataType);
  const found = isOwn ? chosenMethod(f, types) : canLookUp ? targetForTypes(f, types, args)?.method : undefined;
  const isFaithful = found?.origin ?? (f instanceof Func && INVOCABLE.test(f.name));
  if (!found || !isFaithful || (keywords.size && !found.acceptsKeywords))
    unsupported(`invoking ${sketchCall(f, args)}`);
  const actual = args.map(dispatchTypeOf);
  const statics = found.signature.match(dispatchTypeOf(f), actual)!;
  return found.bind(statics, actual, keywords.size ? keywords : undefined).apply(f, args);
}

/** Property and index syntax as the call that it stands for. */
export function asCall(code: Value): Value[] {
  const [target, ...value] = isExpr(code, "=") ? code.args : [code];
  const base = (name: string) => new BaseName(name);
  if (isExpr(target, ".") && target.args[1] instanceof QuoteNode) {
    return [base(value.length ? "setproperty!" : "getproperty"), ...target.args, ...value];
  }
  if (isExpr(target, "ref")) {
    return [base(value.length ? "setindex!" : "getindex"), target.args[0], ...value, ...target.args.slice(1)];
  }
  return isExpr(code, "call") ? code.args : unsupported("this form of call in a macro");
}

function invoking(code: Value): Value {
  const {
    positional: [f, ...args],
    named,
  } = splitArguments(asCall(code));
  const typed = args.map((arg) => (isExpr(arg, "::") ? callBase("tuple", ...arg.args) : callBase("tuple", arg)));
  const run = (callee: Value, ...pairs: Value[]) => {
    const items = (pairs as Tuple[]).map((pair) => pair.items);
    const types = items.map(([value, type]) => type ?? (has("invokeUsesOwnTypes") ? dispatchTypeOf(value) : Any));
    return new Tuple([callee, tupleType(types), ...items.map(([value]) => value)]);
  };
  return esc(callBase("invoke", expr("parameters", ...named), expr("...", intrinsic(run, f, ...typed))));
}

function listing({ owner, members, listed }: MethodList, io: Output): string {
  if (!owner.isGlobal || owner.name.startsWith("@")) unsupported("listing the methods of a closure or a macro");
  const head = `# ${members.length} method${members.length === 1 ? "" : "s"} for generic function "${owner.name}"`;
  const home = owner.type.name.module;
  if (!has("methodLocationsOnOwnLine")) {
    if (members.length === 0) unsupported("an empty list of methods");
    return `${head}:${listed.map((each, index) => `\n[${index + 1}] ${methodWithPlace(each.method, io)}`).join("")}`;
  }
  if (members.length > 9) unsupported("the alignment of a long list of methods");
  const entries = listed.map(({ method: each }, index) => {
    const { module, file, line } = each.origin!;
    const place = `${module === home ? "" : `${module.path} `}${printed(file)}:${line}`;
    return `\n [${index + 1}] ${methodHeader(each, io)}\n     @ ${place}`;
  });
  return `${head} from ${home.path}${members.length ? ":" : ""}${entries.join("")}`;
}

export const methods = topic("Base", () => [
  opaqueType("struct Method end"),
  opaqueType("mutable struct MethodList end"),
  method("methods(f)", (f) => new MethodList(ownFunction(f), ownFunction(f).table.userMethods)),
  method("methods(f, types)", (f, given) => {
    const types = argumentTypes(given);
    if (!types.every((type) => type.isConcrete)) unsupported("the methods that abstract types may reach");
    const found = chosenMethod(f, types);
    return new MethodList(f as Func, found ? [found] : []);
  }),
  method("length(list::MethodList)", (list: MethodList) => list.members.length),
  method("isempty(list::MethodList)", (list: MethodList) => list.members.length === 0),
  method("eltype(::Type{MethodList})", () => MethodType.whole),
  iterable("MethodList", (list: MethodList) => cursorOver(list.listed)),
  procedure("show(io::IO, list::MethodList)", (io: Output, list: MethodList) => io.write(listing(list, io))),
  method("==(a::Method, b::Method)", (a: MethodValue, b: MethodValue) => a.isIdenticalTo(b)),
  procedure("show(io::IO, m::Method)", (io: Output, m: MethodValue) =>
    io.write(has("methodLocationsOnOwnLine") ? unsupported("showing one method") : methodWithPlace(m.method, io)),
  ),
  method("parentmodule(m::Method)", (m: MethodValue) => m.method.origin!.module),

  method("hasmethod(f, types, keywords::Tuple{Vararg{Symbol}}=_)", hasMethod),
  method("which(f, types)", (f, types) => {
    const found = chosenMethod(f, argumentTypes(types)) ?? unsupported("the error of `which`");
    return new MethodValue(f as Func, found);
  }),
  method("invoke(f, types::DataType, args...; keywords...)", invoke),
  method("precompile(f::Function, types::Tuple)", (f, types) => {
    const areConcrete = argumentTypes(types).every((type) => type.isConcrete);
    return areConcrete ? hasMethod(ownFunction(f), types, undefined) : unsupported("precompiling for abstract types");
  }),
  macro("@invoke(call)", invoking),
]);
