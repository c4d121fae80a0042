// Whether a call has a method, and calling another than the most specific one.
import { splitArguments } from "../../registry/code";
import { method, topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { Any } from "../../runtime/core-types";
import { findTarget, isKnownToLack, targetForTypes } from "../../runtime/dispatch";
import { expr, GlobalRef, isExpr, QuoteNode } from "../../runtime/expr";
import { Func } from "../../runtime/functions";
import { isForeignType, sketchCall } from "../../runtime/method-errors";
import type { Keywords, Method } from "../../runtime/method-table";
import { Base, Core } from "../../runtime/module";
import { printed } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { dispatchTypeOf, isa } from "../../runtime/subtype";
import { DataType, isType, type TypeLike, unwrap, VarargType } from "../../runtime/types";
import { Struct, sym, type Tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { sampleResult } from "../core/inference";
import { sampleOf } from "../core/samples";
import { argumentTypes, chosenMethod, ownFunction, unlessAmbiguous } from "./methods";

/** The built-in functions whose most general method does just what Julia's does. */
const INVOCABLE = /^(show|print|summary|getproperty|setproperty!|propertynames)$/;

/** Known where a program's method fits, where ours is for just that family of types, and where Julia is known to lack one. */
function hasBuiltInMethod(f: Value, given: readonly TypeLike[]): boolean {
  const types = given.map(unwrap);
  const builtIn = f instanceof Func ? f.table.builtIn : undefined;
  if (types.every((type) => type instanceof DataType)) {
    const found = targetForTypes(f, types, [])?.method;
    if (found?.origin) return true;
    if (found && types.length === 1 && isNominal(found) && builtIn) return true;
    const samples = types.map((type) =>
      type.isConcrete && isForeignType(type) ? new Struct(type, []) : sampleOf(type),
    );
    if (found && sampleResult(f, samples) !== undefined) return true;
    if (!found && types.every(({ isConcrete }) => isConcrete) && isKnownToLack(f, types)) return false;
    if (!found && (isType(f) ? isForeignType(f) : typeOf(f).name.isUserDefined)) return false;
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

function isApplicable(f: Value, args: readonly Value[]): boolean {
  const target = unlessAmbiguous(() => findTarget(f, args));
  const isOwn = isType(f) ? isForeignType(f) : typeOf(f).name.isUserDefined;
  if (isOwn || target?.method.origin) return target !== undefined;
  if (!target && isKnownToLack(f, args.map(dispatchTypeOf))) return false;
  return hasBuiltInMethod(f, args.map(dispatchTypeOf));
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
  const base = (name: string) => new GlobalRef(Base, name);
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
  const inCore = (name: string) => new GlobalRef(Core, name);
  const typeOfArgument = (arg: Value) =>
    isExpr(arg, "::") ? arg.args[1] : has("invokeUsesOwnTypes") ? expr("call", inCore("Typeof"), arg) : Any;
  const types = expr("curly", sym("Tuple"), ...args.map(typeOfArgument));
  const values = args.map((arg) => (isExpr(arg, "::") ? arg.args[0] : arg));
  return esc(
    expr("call", inCore("invoke"), ...(named.length ? [expr("parameters", ...named)] : []), f, types, ...values),
  );
}

export const invocation = topic("Base", () => [
  method("hasmethod(f, types, keywords::Tuple{Vararg{Symbol}}=_)", hasMethod),
  method("applicable(f, args...)", isApplicable),
  method("invoke(f, types::DataType, args...; keywords...)", invoke),
  macro("@invoke(call)", invoking),
  method("precompile(f::Function, types::Tuple)", (f, types) => {
    const areConcrete = argumentTypes(types).every((type) => type.isConcrete);
    return areConcrete ? hasMethod(ownFunction(f), types, undefined) : unsupported("precompiling for abstract types");
  }),
]);
