// Finding the method for a call, and remembering it.
import { inAge } from "./ages";
import { Any, SelectorName } from "./core-types";
import { MethodErrorValue, sketchCall, throwNoMethod, throwTooNew } from "./method-errors";
import { constructors, type Keywords, type Method, type MethodTable, type Statics, type Target } from "./method-table";
import { JuliaError, unsupported } from "./signals";
import { compareByPosition, isMoreSpecific, isOrderCertain } from "./specificity";
import { dispatchTypeOf } from "./subtype";
import type { DataType } from "./types";
import type { Value } from "./values";
import { world } from "./world";

interface Match {
  readonly method: Method;
  readonly statics: Statics;
}

/** The tables that may hold a method for calling a value of this type, its own first. */
function tablesFor(callee: DataType): MethodTable[] {
  if (callee.name === SelectorName) return [constructors];
  const tables: MethodTable[] = [];
  for (let name = callee.name; name !== Any.name; name = name.layout.supertype.name) {
    if (name.methods) tables.push(name.methods);
  }
  return tables;
}

function matchesFor(callee: DataType, args: readonly DataType[], withKeywords: boolean): Match[] {
  return tablesFor(callee)
    .flatMap((table) => [...table.visibleMethods, ...(table.builtIn?.candidates(callee, args) ?? [])])
    .flatMap((method) => {
      const statics = withKeywords && !method.acceptsKeywords ? undefined : method.signature.match(callee, args);
      return statics ? [{ method, statics }] : [];
    });
}

function choose(matches: readonly Match[], callee: Value, args: readonly Value[]): Match {
  const beats = ({ method: a }: Match, { method: b }: Match) => isMoreSpecific(a.signature, b.signature, args.length);
  const unbeaten = matches.filter((match) => !matches.some((other) => other !== match && beats(other, match)));
  const isCertain = ({ method: a }: Match) =>
    matches.every(({ method: b }) => !a.origin || !b.origin || isOrderCertain(a.signature, b.signature, args.length));
  const refuse = () => unsupported(`choosing among the methods that fit ${sketchCall(callee, args)}`);
  if (unbeaten.length === 1) {
    const [best] = unbeaten;
    // Specificity is not transitive, and Julia wants one method that beats each of the others.
    const beatsAll =
      !best.method.origin || matches.every((other) => other === best || !other.method.origin || beats(best, other));
    return beatsAll && isCertain(best) ? best : refuse();
  }
  const tied = unbeaten.length ? unbeaten : matches;
  if (tied.every(({ method }) => !method.origin)) {
    // Our signatures are not Julia's, and each of these methods is right for the call: the leftmost argument decides.
    const order = (a: Match, b: Match) => compareByPosition(a.method.signature, b.method.signature, args.length);
    return tied.reduce((best, match) => (order(match, best).find((sign) => sign !== 0) === 1 ? match : best));
  }
  if (unbeaten.length === 0 || !tied.every((match) => match.method.origin && isCertain(match))) refuse();
  const methods = tied.map(({ method }) => method);
  throw new JuliaError(new MethodErrorValue(callee, args, undefined, methods));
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
  const matches = matchesFor(calleeType, types, withKeywords);
  if (matches.length === 0) return undefined;
  const { method, statics } = choose(matches, callee, args);

  return (node[withKeywords ? "keywordTarget" : "target"] = { method, statics, entry: method.bind(statics, types) });
}

export function targetOf(callee: Value, args: readonly Value[], keywords?: Keywords): Target {
  const target = findTarget(callee, args, keywords !== undefined);
  if (target) return target;
  if (world.age < world.latestAge && inAge(world.latestAge, () => findTarget(callee, args, keywords !== undefined))) {
    throwTooNew(callee, args, keywords);
  }
  return throwNoMethod(callee, args, tablesFor(dispatchTypeOf(callee))[0], keywords);
}

/** The method chosen for arguments of these types, as `invoke` and `which` need it. */
export function targetForTypes(callee: Value, types: readonly DataType[], args: readonly Value[]): Match | undefined {
  const matches = matchesFor(dispatchTypeOf(callee), types, false);
  return matches.length ? choose(matches, callee, args) : undefined;
}

/** Whether a call would run a method that the sandbox defined. */
export function hasUserMethod(callee: Value, ...args: Value[]): boolean {
  const tables = tablesFor(dispatchTypeOf(callee));
  return tables.some((table) => table.userMethods.length) && Boolean(findTarget(callee, args)?.method.origin);
}
