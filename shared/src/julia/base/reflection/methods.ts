// Listing and finding methods. Those of built-in functions are not Julia's, so little can be said of them.
import { method, opaqueType, procedure, topic } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { typeNamed } from "../../registry/type-handles";
import { Any, Int32, TupleName } from "../../runtime/core-types";
import { targetForTypes } from "../../runtime/dispatch";
import { Func } from "../../runtime/functions";
import { tupleType } from "../../runtime/instantiate";
import { wrapInVariables } from "../../runtime/intern";
import { cursorOver, elementsOf } from "../../runtime/iteration";
import type { Method } from "../../runtime/method-table";
import { type Output, printed } from "../../runtime/output";
import { JuliaError, unsupported } from "../../runtime/signals";
import { dispatchTypeOf, isSubtype } from "../../runtime/subtype";
import { Bottom, DataType, isType, type TypeLike, VarargType } from "../../runtime/types";
import { Bits, type JuliaObject, sym, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary, world } from "../../runtime/world";
import { methodHeader, methodWithPlace } from "../../show/methods";
import { permuted } from "../collections/common";
import { intersect } from "./intersection";

const [MethodType, MethodListType] = ["Method", "MethodList"].map(typeNamed);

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
    const { name, module, file, line } = this.method.origin!;
    const sig = wrapInVariables(variables, tupleType([this.owner.type, ...params]));
    const isva = params.at(-1) instanceof VarargType;
    const all = {
      name: sym(name),
      module,
      sig,
      isva,
      file,
      nargs: new Bits(Int32, params.length + 1),
      line: new Bits(Int32, line),
    };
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

export function ownFunction(f: Value): Func {
  if (!(f instanceof Func) || f.table.builtIn) unsupported("the methods of anything but a program's own function");
  if (f.table.userMethods.some(({ definedAt = 0 }) => definedAt > world.age)) unsupported("methods of a newer world");
  return f;
}

/** From `Tuple{A, B}`, `(A, B)` or `[A, B]`. */
export function argumentTypes(given: Value): DataType[] {
  const isTupleType = given instanceof DataType && given.name === TupleName;
  const types = isTupleType ? given.params : isType(given) ? [] : elementsOf(given);
  if ((isType(given) && !isTupleType) || !types.every(isType)) unsupported("this form of argument types");
  return types as DataType[];
}

const accepts = ({ signature }: Method, f: Value, types: readonly TypeLike[]) =>
  isSubtype(tupleType([dispatchTypeOf(f), ...types]), signature.type);

/** To Julia's reflection, an ambiguous call has no method. */
export function unlessAmbiguous<T>(find: () => T | undefined): T | undefined {
  try {
    return find();
  } catch (thrown) {
    if (thrown instanceof JuliaError) return undefined;
    throw thrown;
  }
}

export function chosenMethod(f: Value, types: readonly DataType[]): Method | undefined {
  const fitting = ownFunction(f).table.userMethods.filter((each) => accepts(each, f, types));
  const best = fitting.find((a) => fitting.every((b) => isSubtype(a.signature.type, b.signature.type)));
  if (best || fitting.length === 0) return best;
  if (!types.every((type) => type.isConcrete)) unsupported("choosing among methods by their types alone");
  return unlessAmbiguous(() => targetForTypes(f, types, types)?.method);
}

/** The methods that arguments of abstract types may reach, where those that matter are plainly ordered. */
function reachedBy(f: Func, types: readonly TypeLike[]): Method[] {
  const asked = tupleType([Any, ...types]);
  const overlap = ({ signature: { variables, params } }: Method) =>
    variables.length
      ? unsupported("the methods that abstract types may reach")
      : intersect(asked, tupleType([Any, ...params]));
  const overlapping = f.table.userMethods.filter((each) => overlap(each) !== Bottom);
  const isBelow = (a: Method, b: Method) => isSubtype(a.signature.type, b.signature.type);
  const hides = (a: Method, b: Method) => {
    if (!isSubtype(overlap(b), overlap(a)) || isBelow(b, a)) return false;
    return isBelow(a, b) || unsupported("the methods that abstract types may reach");
  };
  return overlapping.filter((each) => !overlapping.some((other) => hides(other, each)));
}

function areAmbiguous({ owner, method: a }: MethodValue, { owner: other, method: b }: MethodValue): boolean {
  if (a.signature.variables.length || b.signature.variables.length || owner !== other) unsupported("this ambiguity");
  const [x, y] = [a, b].map(({ signature }) => tupleType(signature.params));
  if (isSubtype(x, y) || isSubtype(y, x)) return false;
  const shared = intersect(x, y);
  if (shared === Bottom) return false;
  const types = (shared as DataType).params as DataType[];
  return types.every((type) => type.isConcrete)
    ? chosenMethod(owner, types) === undefined
    : unsupported("this ambiguity");
}

function listing({ owner, members, listed }: MethodList, io: Output): string {
  if (!owner.isGlobal || owner.name.startsWith("@")) unsupported("listing the methods of a closure or a macro");
  const head = `# ${members.length} method${members.length === 1 ? "" : "s"} for generic function "${owner.name}"`;
  const home = owner.type.name.module;
  if (!has("methodLocationsOnOwnLine")) {
    if (members.length === 0 && has("emptyMethodListsReworded")) unsupported("an empty list of methods");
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
    if (!types.every((type) => type.isConcrete)) return new MethodList(f as Func, reachedBy(ownFunction(f), types));
    const found = chosenMethod(f, types);
    return new MethodList(f as Func, found ? [found] : []);
  }),
  method("length(list::MethodList)", (list: MethodList) => list.members.length),
  method("isempty(list::MethodList)", (list: MethodList) => list.members.length === 0),
  method("eltype(::Type{MethodList})", () => MethodType.whole),
  iterable("MethodList", (list: MethodList) => cursorOver(list.listed)),
  procedure("show(io::IO, list::MethodList)", (io: Output, list: MethodList) => io.write(listing(list, io))),
  procedure("show(io::IO, ::PlainText, list::Vector{Method})", () => unsupported("showing a vector of methods")),
  method("==(a::Method, b::Method)", (a: MethodValue, b: MethodValue) => a.isIdenticalTo(b)),
  procedure("show(io::IO, m::Method)", (io: Output, m: MethodValue) =>
    io.write(has("methodLocationsOnOwnLine") ? unsupported("showing one method") : methodWithPlace(m.method, io)),
  ),
  procedure("show(io::IO, ::PlainText, m::Method)", (io: Output, _, m: MethodValue) =>
    io.write(
      io.property("compact") === true || io.property("typeinfo")
        ? unsupported("showing one method")
        : methodWithPlace(m.method, io).replace("\n", "\n "),
    ),
  ),
  method("parentmodule(m::Method)", (m: MethodValue) => m.method.origin!.module),

  method("which(f, types)", (f, types) => {
    const found = chosenMethod(f, argumentTypes(types)) ?? unsupported("the error of `which`");
    return new MethodValue(f as Func, found);
  }),
  method("isambiguous(a::Method, b::Method)", areAmbiguous),
]);
