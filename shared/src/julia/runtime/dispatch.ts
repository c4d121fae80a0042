// Finding the method for a call, and remembering it.
import { inAge } from "./ages";
import { Any, SelectorName } from "./core-types";
import { isCertainlyAbsent, MethodErrorValue, sketchCall, throwTooNew } from "./method-errors";
import { constructors, type Keywords, type MethodTable, type Target } from "./method-table";
import { type Match, select, type Selection } from "./selection";
import { JuliaError, unsupported } from "./signals";
import { dispatchTypeOf } from "./subtype";
import type { DataType } from "./types";
import type { Value } from "./values";
import { world } from "./world";

/** The tables that may hold a method for calling a value of this type, its own first. */
function tablesFor(callee: DataType): MethodTable[] {
  if (callee.name === SelectorName) return [constructors];
  const tables: MethodTable[] = [];
  for (let name = callee.name; name !== Any.name; name = name.layout.supertype.name) {
    if (name.methods) tables.push(name.methods);
  }
  return tables;
}

function selectFor(value: Value, types: readonly DataType[], args: readonly Value[], withKeywords = false): Selection {
  const callee = dispatchTypeOf(value);
  return select({ tables: tablesFor(callee), callee, types, withKeywords, sketch: () => sketchCall(value, args) });
}

function matchOf(selection: Selection, callee: Value, args: readonly Value[]): Match | undefined {
  if (selection.kind === "doubtful") unsupported(`choosing among the methods that fit ${sketchCall(callee, args)}`);
  if (selection.kind === "ambiguous")
    throw new JuliaError(new MethodErrorValue(callee, args, undefined, selection.tied));
  return selection.kind === "found" ? selection.match : undefined;
}

/** The method that a call would run, or `undefined` if we have none. */
export function findTarget(callee: Value, args: readonly Value[], withKeywords = false): Target | undefined {
  const calleeType = dispatchTypeOf(callee);
  const table = calleeType.name.methods ?? tablesFor(calleeType)[0];
  if (!table) return undefined;
  let node = table.cache;
  for (let i = -1; i < args.length; i++) {
    const type = i < 0 ? calleeType : dispatchTypeOf(args[i]);
    let next = (node.next ??= new WeakMap()).get(type);
    if (!next) node.next.set(type, (next = {}));
    node = next;
  }
  const cached = withKeywords ? node.keywordTarget : node.target;
  if (cached) return cached;

  const types = args.map(dispatchTypeOf);
  const match = matchOf(selectFor(callee, types, args, withKeywords), callee, args);
  if (!match) return undefined;
  const { method, statics } = match;
  return (node[withKeywords ? "keywordTarget" : "target"] = { method, statics, entry: method.bind(statics, types) });
}

/** Whether the listings say that Julia has no method for arguments of these types. */
export function isKnownToLack(callee: Value, types: readonly DataType[], withKeywords = false): boolean {
  return selectFor(callee, types, types, withKeywords).kind === "none";
}

/** @param isOurChoice The library makes this call, where Julia may make another one and name that in its error. */
export function targetOf(callee: Value, args: readonly Value[], keywords?: Keywords, isOurChoice = false): Target {
  const withKeywords = keywords !== undefined;
  const target = findTarget(callee, args, withKeywords);
  if (target) return target;
  if (world.age < world.latestAge && inAge(world.latestAge, () => findTarget(callee, args, withKeywords))) {
    throwTooNew(callee, args, keywords);
  }
  const isAbsent =
    isCertainlyAbsent(callee) || (!isOurChoice && isKnownToLack(callee, args.map(dispatchTypeOf), withKeywords));
  if (!isAbsent) unsupported(sketchCall(callee, args, keywords));
  throw new JuliaError(new MethodErrorValue(callee, args, keywords));
}

/** The method chosen for arguments of these types, as `invoke` and `which` need it. */
export function targetForTypes(callee: Value, types: readonly DataType[], args: readonly Value[]): Match | undefined {
  return matchOf(selectFor(callee, types, args), callee, args);
}

/** For a hook whose default is no method of ours. Keeping a fast path from a program's methods is the guard's work. */
export function runsOwnMethod(callee: Value, ...args: Value[]): boolean {
  const tables = tablesFor(dispatchTypeOf(callee));
  return tables.some((table) => table.isExtended) && Boolean(findTarget(callee, args)?.method.origin);
}
