// The one guard. A method in TypeScript may take a shorter way than Julia's, and so pass over a program's own methods.
// The listings say which calls each of Julia's methods makes; following them tells which of those methods are at stake.
import { builtIn, builtInFunction } from "./calls";
import { AbstractArrayName, AbstractString, Any, Int64, Integer, IntRange, SelectorName } from "./core-types";
import { findTarget } from "./dispatch";
import type { ListedCall, ListedMethod } from "./facts/listed-method";
import { type Listing, listings } from "./facts/listing";
import { valueAt } from "./facts/spelling";
import { Func } from "./functions";
import { selectorOf } from "./instantiate";
import { mentionsUserType } from "./intern";
import type { Method } from "./method-table";
import type { Extended, Override } from "./overrides";
import { JuliaError, Unknowable } from "./signals";
import { tiesArguments, typeAt } from "./specificity";
import { dispatchTypeOf, isa, isSubtype } from "./subtype";
import { DataType, VarargType } from "./types";
import { intRange, missing, Tuple, typeOf, type Value } from "./values";
import { tick } from "./world";

/** The library calls these too, if not just as often as Julia does, or they bear on no result. */
const ALWAYS_HONOURED = new Set(
  `convert promote_rule show print write unsafe_write getproperty hash size length ndims eltype IndexStyle IteratorSize
  IteratorEltype ncodeunits codeunit isvalid sizehint! isassigned dataids mightalias unalias unaliascopy`.split(/\s+/),
);

/** Below these, Julia reads and writes single elements, and makes the result with `similar`, as the library does. */
const INDEXING = new Set(["to_indices", "_unsafe_getindex", "_unsafe_setindex!", "checkbounds", "unsafe_view"]);

function isAlwaysHonoured({ method: { signature }, extended }: Override): boolean {
  const name = extended.name.functionName ?? extended.name.name;
  if (name === "iterate") return !isSubtype(typeAt(signature, 1), AbstractArrayName.wrapper);
  if (name !== "getindex" && name !== "setindex!") return ALWAYS_HONOURED.has(name);
  const indices = signature.params.map((_, at) => typeAt(signature, at + 1)).slice(name === "getindex" ? 1 : 2);
  return indices.every((index) => isSubtype(index, Integer));
}

/** The types of a call's arguments, as far as they are known. An open call may have more of them. */
interface Call {
  readonly types: readonly (DataType | undefined)[];
  readonly isOpen: boolean;
}

/** A colon is mostly the default of a keyword, which the call may have set. */
function typeNamedBy(arg: string, withKeywords: boolean): DataType | undefined {
  if (arg === "i") return Int64;
  if (arg === "r") return IntRange;
  if (arg === "s") return valueAt("BroadcastStyle") as DataType;
  const path = arg === "c" && !withKeywords ? ":" : arg[0] === "=" ? arg.slice(1) : undefined;
  const value = path && valueAt(path);
  return value ? dispatchTypeOf(value) : undefined;
}

function callFrom({ path, args }: ListedCall, given: Call, withKeywords: boolean): Call {
  const types: (DataType | undefined)[] = [];
  // An index that Julia's method has worked out is a range only where the listing says so.
  const firstIndex = path === "getindex" ? 1 : path === "setindex!" ? 2 : Infinity;
  for (const [position, arg] of args.entries()) {
    const at = parseInt(arg.replace(/^t/, "")) - 1;
    const type = Number.isNaN(at) ? typeNamedBy(arg, withKeywords) : given.types[at];
    if (arg === "_" && position >= firstIndex) types.push(Int64);
    else if (!arg.endsWith("...")) types.push(arg[0] === "t" && type ? selectorOf(type) : type);
    else if (arg[0] === "_") return { types, isOpen: true };
    else {
      types.push(...given.types.slice(at));
      if (given.isOpen) return { types, isOpen: true };
    }
  }
  return { types, isOpen: false };
}

function mayRun({ signature }: Method, { types, isOpen }: Call): boolean {
  const { params } = signature;
  const isVariadic = params.at(-1) instanceof VarargType;
  if (types.length > params.length ? !isVariadic : types.length < params.length - Number(isVariadic) && !isOpen) {
    return false;
  }
  const asked = types.map((_, at) => typeAt(signature, at + 1));
  // A method that is the program's own only by an argument that we cannot follow is not for this call.
  const isFollowed = (at: number) => types[at]?.isTransient && overridesBy(signature, at);
  return types.every((type, at) => !type || isSubtype(type, asked[at])) && types.some((_, at) => isFollowed(at));
}

const overridesBy = (signature: Method["signature"], at: number) => mentionsUserType(typeAt(signature, at + 1));

/** An argument that Julia's method made itself is hardly of a type of the standard library's. */
const isFarFetched = ({ head, parts }: ReturnType<ListedMethod["spelledAt"]>): boolean =>
  head === "where" ? isFarFetched(parts![2]) : /^(?:LinearAlgebra|Dates|Random|Test)\.|^IndexSCartesian/.test(head);

/** Whether a method that fits what is known of a call, and comes first, also takes all that a later one would. */
function shadows(first: ListedMethod, later: ListedMethod, { types, isOpen }: Call): boolean {
  const covers = (at: number) => first.spelledAt(at).head === "_" || isSubtype(later.typeAt(at), first.typeAt(at));
  const takesRest = first.isVariadic && first.fixedCount <= types.length && first.typeAt(types.length + 1) === Any;
  return (!isOpen || takesRest) && types.every((type, at) => type ?? covers(at + 1)) && !tiesArguments(first.signature);
}

/** Julia's methods that a call may run. */
function methodsFor(listing: Listing, path: string, call: Call): ListedMethod[] {
  const { types, isOpen } = call;
  const lineages = types.map((type) => type && listing.lineageOf(type));
  // Which of a type's constructors is meant is not listed.
  const isConstructor = listing.entry(path)?.kind === "type";
  const found: ListedMethod[] = [];
  for (const method of listing.methodsAt(path)) {
    if (!method.takes(types.length) && !(isOpen && method.fixedCount > types.length)) continue;
    const mayFit = lineages.every((lineage, at) =>
      lineage ? method.mayAccept(at + 1, lineage) : !isFarFetched(method.spelledAt(at + 1)),
    );
    if (!mayFit || !types.every((type, at) => !type || isSubtype(type, method.typeAt(at + 1)))) continue;
    if (isConstructor || !found.some((first) => shadows(first, method, call))) found.push(method);
  }
  return found;
}

const isSureToFit = ({ signature }: Method, { types, isOpen }: Call) =>
  !isOpen && types.every((type, at) => type ?? typeAt(signature, at + 1) === Any);

function isDeadEnd(path: string, { types, isOpen }: Call): boolean {
  const indices = path === "getindex" ? types.slice(1) : path === "setindex!" ? types.slice(2) : undefined;
  const isElement = indices !== undefined && (isOpen || indices.every((type) => !type || type === Int64));
  // The other operand is an element or a table of keys, on which the library calls the same.
  const isOnElement = types.includes(undefined) && /^(?:is(?:equal|less)|haskey|[-+*/<>=!]+)$/.test(path);
  const isKeyOrValue = indices !== undefined && types[0] === undefined;
  return (
    isElement ||
    isKeyOrValue ||
    isOnElement ||
    INDEXING.has(path) ||
    ALWAYS_HONOURED.has(path) ||
    types.some(isTypeOfType)
  );
}

function reachedIn(
  listing: Listing,
  first: ListedMethod,
  types: readonly DataType[],
  withKeywords: boolean,
  open: readonly Override[],
) {
  const byPath = new Map<string | undefined, Override[]>();
  for (const override of open) {
    const path = listing.pathOf(override.extended.name);
    byPath.set(path, [...(byPath.get(path) ?? []), override]);
  }
  const reached = new Set<Extended>();
  const seen = new Set<string>();
  const pending: [ListedMethod, Call][] = [[first, { types, isOpen: false }]];
  for (const [method, given] of pending) {
    for (const listed of method.calls) {
      tick();
      const call = callFrom(listed, given, withKeywords);
      const isOwn = (type?: DataType) => type?.isTransient && type.name.functionName === undefined;
      const key = `${listed.path} ${call.types.map((type) => type?.id)} ${call.isOpen}`;
      if (!call.types.some(isOwn) || call.types.length > types.length + MOST_ADDED_ARGUMENTS || seen.has(key)) continue;
      seen.add(key);
      const own = (byPath.get(listed.path) ?? []).filter(({ method }) => mayRun(method, call));
      for (const { extended } of own) reached.add(extended);
      if (isDeadEnd(listed.path, call)) continue;
      const sure = own.filter(({ method }) => isSureToFit(method, call)).map(({ method }) => method.signature.type);
      for (const next of methodsFor(listing, listed.path, call)) {
        if (!sure.some((type) => isSubtype(type, next.signature.type))) pending.push([next, call]);
      }
    }
  }
  return reached;
}

/** These two end the search where a method calls itself with ever more arguments, or with the types of its own. */
const MOST_ADDED_ARGUMENTS = 6;
const isTypeOfType = (type?: DataType) =>
  type?.name === SelectorName && type.params[0] instanceof DataType && type.params[0].name === SelectorName;

/** The functions of which Julia, on its way through this call, may run one of these methods. */
export function functionsAtStake(
  callee: DataType,
  types: readonly DataType[],
  withKeywords: boolean,
  overrides: readonly Override[],
): Extended[] {
  const open = overrides.filter((override) => !isAlwaysHonoured(override));
  if (open.length === 0) return [];
  const reached = listings().flatMap((listing) => {
    const first = listing.matching(callee, types, withKeywords)?.[0];
    return first ? [...reachedIn(listing, first, types, withKeywords, open)] : [];
  });
  return [...new Set(reached)];
}

const sizesOf = (array: Value) => builtInFunction("size")(array) as Tuple;

/** What Base derives for these queries from the basic interface. Passing over a method that agrees changes nothing. */
const DERIVED: Readonly<Record<string, ((value: Value) => Value | undefined) | undefined>> = {
  isempty: (value) => findTarget(builtIn("length"), [value]) && builtInFunction("length")(value) === 0,
  axes: (value) =>
    isa(value, AbstractArrayName.wrapper)
      ? new Tuple(sizesOf(value).items.map((size) => intRange(1, Number(size))))
      : undefined,
  lastindex: (value) =>
    isa(value, AbstractString)
      ? builtInFunction("thisind")(value, builtInFunction("ncodeunits")(value))
      : isa(value, AbstractArrayName.wrapper)
        ? builtInFunction("length")(value)
        : undefined,
  String: (value) => (isa(value, AbstractString) ? builtInFunction("join")(value) : undefined),
};

function isRedundant(name: string, args: readonly Value[]): boolean {
  const derive = DERIVED[name];
  const agrees = (arg: Value) => builtInFunction("==")(builtInFunction(name)(arg), derive!(arg) ?? missing) === true;
  const own = args.filter((arg) => typeOf(arg).isTransient && !(arg instanceof Func));
  return derive !== undefined && own.every((arg) => derive(arg) !== undefined && agrees(arg));
}

/** The same method, whose result stands only if it has run the program's methods of each function at stake. */
export function guarded(method: Method, atStake: readonly Extended[], call: string): Method {
  function requireAllRan(before: readonly number[], args: readonly Value[]): void {
    const passed = atStake.filter(({ runs }, index) => runs === before[index]);
    const name = passed.map(({ name }) => name.functionName ?? name.name).find((each) => !isRedundant(each, args));
    if (name === undefined) return;
    throw new Unknowable(`${call} may call the program's own \`${name}\`, which the embedded engine would pass over`);
  }
  return {
    ...method,
    cursor: undefined,
    bind(statics, types, keywords) {
      const entry = method.bind(statics, types, keywords);
      return function (...args) {
        const before = atStake.map(({ runs }) => runs);
        try {
          const result = entry.apply(this, args);
          requireAllRan(before, args);
          return result;
        } catch (thrown) {
          if (thrown instanceof JuliaError) requireAllRan(before, args);
          throw thrown;
        }
      };
    },
  };
}
