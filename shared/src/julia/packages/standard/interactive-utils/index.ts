// InteractiveUtils: walking the hierarchy of types, and finding the method of a call.
import { callBase, splitArguments } from "../../../registry/code";
import { exported, method, type Package, topic } from "../../../registry/definitions";
import { esc, macro } from "../../../registry/macros";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import { isExpr } from "../../../runtime/expr";
import { Module } from "../../../runtime/module";
import { Unknowable, unsupported } from "../../../runtime/signals";
import { DataType, isType, type TypeName, unwrap } from "../../../runtime/types";
import { anyVector, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { world } from "../../../runtime/world";

const supertype = builtInFunction("supertype");

/** The families of Base that are the same in every release, and that the standard library leaves alone. */
const NUMBER_TREE = new Map([
  ["Real", "AbstractFloat AbstractIrrational Integer Rational"],
  ["Integer", "Bool Signed Unsigned"],
  ["Signed", "BigInt Int128 Int16 Int32 Int64 Int8"],
  ["Unsigned", "UInt128 UInt16 UInt32 UInt64 UInt8"],
]);

function typesDeclaredIn(module: Module): TypeName[] {
  return [...module.bindings.values()].flatMap(({ name, value, isOwned, unknownBecause }) => {
    if (unknownBecause && name !== "include" && name !== "ans") throw new Unknowable(unknownBecause);
    if (!isOwned) return [];
    if (value instanceof Module) return value.parent === module && value.name === name ? typesDeclaredIn(value) : [];
    const body = isType(value) ? unwrap(value) : undefined;
    return body instanceof DataType && body.name.module === module && body.name.name === name ? [body.name] : [];
  });
}

function subtypes({ name }: DataType): Value {
  const own = typesDeclaredIn(world.main).filter(({ layout }) => layout.supertype.name === name);
  if (name.isUserDefined && name.variables.length === 0 && own.every(({ module }) => module === own[0].module)) {
    return anyVector(own.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(({ wrapper }) => wrapper));
  }
  const isClosed = !name.isUserDefined && own.length === 0 && !world.options.openWorld && world.packages.size === 0;
  const members = (isClosed && NUMBER_TREE.get(name.name)) || unsupported("the subtypes of this type");
  return anyVector(members.split(" ").map(builtIn));
}

const chainFrom = (type: Value): Value[] => (type === Any ? [Any] : [type, ...chainFrom(supertype(type))]);

function finding(code: Value): Value {
  if (!isExpr(code, "call")) unsupported("this use of `@which`");
  const [f, ...args] = splitArguments(code.args).positional;
  return esc(callBase("which", f, callBase("map", builtIn("Core.Typeof"), callBase("tuple", ...args))));
}

const utilities = topic("InteractiveUtils", () => [
  exported(`InteractiveUtils subtypes supertypes @which apropos clipboard code_llvm code_native code_warntype edit less
    methodswith varinfo versioninfo @code_llvm @code_lowered @code_native @code_typed @code_warntype @edit @functionloc @less`),
  method("subtypes(type::DataType)", (type: DataType) =>
    type.name.traits.abstract ? subtypes(type) : unsupported("the element type of an empty list of subtypes"),
  ),
  method("supertypes(type::Union{DataType,UnionAll})", (type) => new Tuple(chainFrom(type))),
  macro("@which(call)", finding),
]);

export const interactiveUtils: Package = {
  name: "InteractiveUtils",
  isStandard: true,
  isAvailable: () => has("versionOne"),
  topics: [utilities],
};
