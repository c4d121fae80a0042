// The vocabulary in which a library topic is written. docs/extending.md explains it with examples.
import type { Cursor } from "../runtime/method-table";
import { nothing, type Value } from "../runtime/values";
import type { Change } from "../runtime/version-table";

/** Parameters without an annotation are values; annotate one to say what its signature guarantees. */
type Body<Result> = { run(...args: Value[]): Result }["run"];
type AnnotatedBody<Result> = (...args: never[]) => Result;

export interface MethodDefinition {
  readonly kind: "method";
  readonly signature: string;
  readonly body: (...args: unknown[]) => Value;
  readonly cursor?: (iterable: Value) => Cursor;
  readonly isFaithful?: boolean;
}

/** A method written in Julia. */
export interface SourceDefinition {
  readonly kind: "source";
  /** Unset for one that takes its turn among the native methods. */
  readonly isGeneric?: boolean;
  readonly signature: string;
  readonly source: string;
}

export interface TypeDefinition {
  readonly kind: "type";
  readonly declaration: string;
  readonly fidelity: "record" | "faithful" | "opaque" | "internal";
}

export interface ValueDefinition {
  readonly kind: "constant" | "variable";
  readonly name: string;
  /** A string is Julia source. */
  readonly value: string | (() => Value);
}

export interface Guarded {
  readonly kind: "guarded";
  readonly change: Change;
  readonly holds: boolean;
  readonly definitions: readonly Definition[];
}

export type Leaf =
  | MethodDefinition
  | SourceDefinition
  | TypeDefinition
  | ValueDefinition
  | { readonly kind: "exported"; readonly names: string };
export type Definition = Leaf | Guarded | readonly Definition[];

export interface Topic {
  /** `Base`, `Base.Iterators`, `Dates` */
  readonly module: string;
  readonly define: () => readonly Definition[];
}

export interface Package {
  readonly name: string;
  readonly isStandard: boolean;
  readonly topics: readonly Topic[];
  /** The packages that loading it also loads, and whose names its signatures may use. */
  readonly requires?: readonly string[];
  /** Whether the target version has it as a part of `Base`, so that it needs no `using`. */
  readonly isPreloaded?: () => boolean;
  /** Whether `using` finds it in the target version. */
  readonly isAvailable?: () => boolean;
}

/** `define` runs when one of its names is first used. */
export const topic = (module: string, define: () => readonly Definition[]): Topic => ({ module, define });

/**
 * The body gets, in order: the callee if the signature names it; the positional arguments, a variadic one as an array;
 * the keywords, a variadic one as a map; and the `where` variables. A default of `_` is passed as `undefined`.
 */
export function method(signature: string, body: Body<Value>): MethodDefinition;
export function method(signature: string, body: AnnotatedBody<Value>): MethodDefinition;
export function method(signature: string, body: AnnotatedBody<Value>): MethodDefinition {
  return { kind: "method", signature, body: body as MethodDefinition["body"] };
}

/** A method that returns `nothing`. */
export function procedure(signature: string, body: Body<unknown>): MethodDefinition;
export function procedure(signature: string, body: AnnotatedBody<unknown>): MethodDefinition;
export function procedure(signature: string, body: AnnotatedBody<unknown>): MethodDefinition {
  return method(signature, (...args: never[]) => (body(...args), nothing));
}

/** For a method that makes just the calls that Julia's makes, on every path. The guard lets it through. */
export const faithful = (definition: MethodDefinition): MethodDefinition => ({ ...definition, isFaithful: true });

/** Where the `=` of a short definition stands. */
function assignmentIn(source: string): number {
  for (let at = 0, depth = 0; ; at++) {
    depth += Number(source[at] === "(") - Number(source[at] === ")");
    if (at === source.length || (depth === 0 && source.startsWith(" =", at))) return at;
  }
}

/** Methods in Julia, each from the start of a line, that compete with the native ones as if they were. */
export function inJulia(text: TemplateStringsArray, ...parts: string[]): SourceDefinition[] {
  const sources = String.raw({ raw: text }, ...parts)
    .replace(/^#.*\n/gm, "")
    .trim()
    .split(/\n+(?=\S)(?!end\b)/);
  return sources.map((source) => ({
    kind: "source",
    signature: /^function (.*)/.exec(source)?.[1] ?? source.slice(0, assignmentIn(source)),
    source,
  }));
}

/** Each stands for Julia's method of the same signature, or of a broader one, and makes the calls that it makes. */
export const generic = (text: TemplateStringsArray, ...parts: string[]): SourceDefinition[] =>
  inJulia(text, ...parts).map((definition) => ({ ...definition, isGeneric: true }));

/** A type whose fields are Julia's own, in Julia's order, with its default constructors. */
export const record = (declaration: string): TypeDefinition => ({ kind: "type", declaration, fidelity: "record" });
/** An abstract type, or one whose fields are Julia's own but whose constructors the topic writes. */
export const type = (declaration: string): TypeDefinition => ({ kind: "type", declaration, fidelity: "faithful" });
/** A type with Julia's name and parameters, whose fields a program may not see. */
export const opaqueType = (declaration: string): TypeDefinition => ({ kind: "type", declaration, fidelity: "opaque" });
/** A type of our own making. Printing it is unsupported. */
export const internalType = (declaration: string): TypeDefinition => ({
  kind: "type",
  declaration,
  fidelity: "internal",
});

/** Computed once. `constant("Vector", "Array{T,1} where T")`, `constant("%", "rem")`, `constant("im", () => …)` */
export function constant(name: string, value: ValueDefinition["value"]): ValueDefinition {
  return { kind: "constant", name, value };
}

/** Computed at each look-up, for a value that depends on the sandbox or the version. */
export function variable(name: string, value: () => Value): ValueDefinition {
  return { kind: "variable", name, value };
}

/** The names, separated by white space, that `using` brings from this topic's module. Base's are listed elsewhere. */
export const exported = (names: string): Leaf => ({ kind: "exported", names });

/** Definitions for the versions that have a change. */
export function since(change: Change, ...definitions: Definition[]): Guarded {
  return { kind: "guarded", change, holds: true, definitions };
}

export function before(change: Change, ...definitions: Definition[]): Guarded {
  return { kind: "guarded", change, holds: false, definitions };
}

/** A list of names, written with spaces or line breaks between them. */
export const words = (list: string): string[] => list.trim().split(/\s+/);
