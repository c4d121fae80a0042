// Calling Julia values from TypeScript.
import { Float64, Int64 } from "./core-types";
import { targetOf } from "./dispatch";
import { Func } from "./functions";
import type { Entry, Keywords } from "./method-table";
import { Base } from "./module";
import { BINARY, binaryShortcut } from "./shortcuts";
import { unsupported } from "./signals";
import { dispatchTypeOf } from "./subtype";
import type { DataType } from "./types";
import { Float, JuliaArray, Struct, type Value } from "./values";
import { epochs } from "./world";

/** Beyond this, spreading arguments would overflow JavaScript's stack. */
const MOST_ARGUMENTS = 50_000;

export function apply(callee: Value, args: readonly Value[], keywords?: Keywords, isOurChoice = false): Value {
  if (args.length > MOST_ARGUMENTS) unsupported(`a call with more than ${MOST_ARGUMENTS} arguments`);
  if (!keywords?.size) return targetOf(callee, args, undefined, isOurChoice).entry.apply(callee, args as Value[]);
  const { method, statics } = targetOf(callee, args, keywords, isOurChoice);
  return method.bind(statics, args.map(dispatchTypeOf), keywords).apply(callee, args as Value[]);
}

export const call = (callee: Value, ...args: Value[]): Value => apply(callee, args);

function keyOf(value: Value): DataType {
  if (typeof value === "number") return Int64;
  if (value instanceof Float) return Float64;
  return value instanceof Struct || value instanceof JuliaArray ? value.type : dispatchTypeOf(value);
}

/** Remembers the last method that one place called. A loop over a user's function keeps one. */
export class CallSite {
  private epoch = -1;
  private count = -1;
  private callee?: Value;
  private first?: DataType;
  private second?: DataType;
  private third?: DataType;
  private entry!: Entry;

  /** @param isOurChoice As for `targetOf`. */
  constructor(private readonly isOurChoice = false) {}

  private isFor(callee: Value, count: number): boolean {
    if (this.epoch !== epochs.calls || this.count !== count) return false;
    return callee === this.callee || (callee instanceof Func && callee.type === (this.callee as Func).type);
  }

  private refill(callee: Value, args: Value[]): void {
    this.entry = targetOf(callee, args, undefined, this.isOurChoice).entry;
    [this.first, this.second, this.third] = args.map(keyOf);
    this.callee = callee;
    this.count = args.length;
    this.epoch = epochs.calls;
  }

  call1(callee: Value, a: Value): Value {
    if (!this.isFor(callee, 1) || keyOf(a) !== this.first) this.refill(callee, [a]);
    return this.entry.call(callee, a);
  }

  call2(callee: Value, a: Value, b: Value): Value {
    if (!this.isFor(callee, 2) || keyOf(a) !== this.first || keyOf(b) !== this.second) this.refill(callee, [a, b]);
    return this.entry.call(callee, a, b);
  }

  call3(callee: Value, a: Value, b: Value, c: Value): Value {
    if (!this.isFor(callee, 3) || keyOf(a) !== this.first || keyOf(b) !== this.second || keyOf(c) !== this.third) {
      this.refill(callee, [a, b, c]);
    }
    return this.entry.call(callee, a, b, c);
  }

  apply(callee: Value, args: readonly Value[]): Value {
    if (args.length === 1) return this.call1(callee, args[0]);
    if (args.length === 2) return this.call2(callee, args[0], args[1]);
    if (args.length === 3) return this.call3(callee, args[0], args[1], args[2]);
    return apply(callee, args, undefined, this.isOurChoice);
  }
}

/** A Julia callable as a one-argument function with its own call site. */
export function unary(callee: Value): (a: Value) => Value {
  const site = new CallSite();
  return (a) => site.call1(callee, a);
}

export function binary(callee: Value): (a: Value, b: Value) => Value {
  const site = new CallSite();
  const operation = callee instanceof Func && callee.type.name.module === Base ? BINARY.get(callee.name) : undefined;
  if (operation === undefined) return (a, b) => site.call2(callee, a, b);
  return (a, b) => binaryShortcut(operation, a, b) ?? site.call2(callee, a, b);
}

/** A value of the library by its path from `Base` (`"sum"`, `"Iterators.zip"`) or from a package (`"Dates.Day"`). */
export function builtIn(path: string): Value {
  return Base.library!.find(path) ?? unsupported(`\`${path}\``);
}

/** For a value that is the same in every version: looks it up at the first call. */
export function lazyBuiltIn(path: string): () => Value {
  let found: Value | undefined;
  return () => (found ??= builtIn(path));
}

export interface BuiltInFunction {
  (...args: Value[]): Value;
  with(args: readonly Value[], keywords?: Keywords): Value;
  /** The function itself. */
  value(): Value;
}

/**
 * The library calls these just where Julia does, so a `MethodError` for one of them is Julia's too. Of any other
 * function, Julia's error might name one that it calls earlier, or in its place.
 */
const CALLED_AS_IN_JULIA = new Set(
  `convert iterate length size getindex setindex! + - * / ^ isless < zero one abs abs2 ! & | push! resize! get keys
  lastindex firstindex axes Int64 Float64 sqrt log adjoint transpose real conj float AbstractFloat`.split(/\s+/),
);

const builtInFunctions = new Map<string, BuiltInFunction>();

/** The one way for TypeScript to call a function of the library by its name. A program's methods of it are honoured. */
export function builtInFunction(path: string): BuiltInFunction {
  const known = builtInFunctions.get(path);
  if (known) return known;
  const isOurChoice = !CALLED_AS_IN_JULIA.has(path);
  const sites = [0, 1, 2, 3].map(() => new CallSite(isOurChoice));
  let [found, epoch]: [Value?, number?] = [];
  const value = () => (epoch === epochs.tables ? found! : ((found = builtIn(path)), (epoch = epochs.tables), found));
  const made = Object.assign((...args: Value[]) => (sites[args.length] ?? sites[0]).apply(value(), args), {
    with: (args: readonly Value[], keywords?: Keywords) => apply(value(), args, keywords, isOurChoice),
    value,
  });
  builtInFunctions.set(path, made);
  return made;
}
