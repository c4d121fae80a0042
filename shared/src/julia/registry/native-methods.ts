// Turns a signature and a TypeScript body into methods, by the same reading of the signature as for a user's.
import { runExpanded } from "../compile/evaluate";
import { expand } from "../compile/macros";
import { arities, type Header, type Parameter, readHeader, signatureFrom, signatureTypes } from "../compile/signature";
import { intrinsic } from "../compile/building";
import { Any } from "../runtime/core-types";
import { raise } from "../runtime/errors";
import { isExpr } from "../runtime/expr";
import { readGlobal } from "../runtime/globals";
import { selectorOf } from "../runtime/instantiate";
import { sketchCall } from "../runtime/method-errors";
import type { Entry, Keywords, Method, Statics } from "../runtime/method-table";
import type { Module } from "../runtime/module";
import { asOutput } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import { isa } from "../runtime/subtype";
import { DataType, type TypeLike, VarargType } from "../runtime/types";
import { Sym, sym, tuple, type Value } from "../runtime/values";
import { hasArrived } from "../runtime/version-table";
import { keywordArrivals } from "../runtime/versions/keywords";
import { parseExpression } from "../syntax";
import type { MethodDefinition } from "./definitions";
import type { Heading } from "./outline";

export const parseLibrarySource = (source: string): Value => parseExpression(source, { anyVersion: true });

export function evaluateIn(module: Module, code: Value): Value {
  if (code instanceof Sym) return readGlobal(module.binding(code.name));
  return code instanceof DataType ? code : runExpanded(expand(code, { module }), module);
}

const isOmitted = (code: Value | undefined) => code instanceof Sym && code.name === "_";

/** Evaluates a default value or a keyword's type when it is first needed, and once. */
function lazily(code: Value | undefined, module: Module): () => Value | undefined {
  let value: Value | undefined;
  return () => (code === undefined || isOmitted(code) ? undefined : (value ??= evaluateIn(module, code)));
}

function keywordReader(keyword: Parameter, names: readonly string[], module: Module, functionName = "") {
  const { name } = keyword.target as Sym;
  const arrival = keywordArrivals[functionName]?.[name];
  const [fallback, type] = [lazily(keyword.fallback, module), lazily(keyword.type, module)];
  return (given: Keywords | undefined) => {
    if (keyword.isVariadic) return new Map([...(given ?? [])].filter(([key]) => !names.includes(key)));
    const value = given?.get(name);
    if (value === undefined) return keyword.fallback === undefined ? raise("UndefKeywordError", sym(name)) : fallback();
    if (arrival && !hasArrived(arrival)) unsupported(`the keyword \`${name}\` in this version`);
    return isa(value, (type() ?? Any) as TypeLike)
      ? value
      : unsupported(`this type of value for the keyword \`${name}\``);
  };
}

function calleeType({ name }: Header, heading: Heading): Value {
  if (heading.name !== undefined) return Any;
  return isExpr(name, "::") ? name.args.at(-1)! : intrinsic((type) => selectorOf(type as TypeLike), name!);
}

/** Most annotations are plain names, which need no compiling. */
function evaluateTypes(header: Header, callee: Value, module: Module): Value {
  if (header.variables.length) return evaluateIn(module, signatureTypes(header, callee));
  return tuple(
    tuple(),
    ...[callee, ...header.params.map(({ type }) => type ?? Any)].map((code) => evaluateIn(module, code)),
  );
}

interface Reading {
  readonly header: Header;
  readonly types: Value;
}

const readings = new Map<string, Reading>();

/** Many functions have the same parameters. A `where` variable must be one method's own. */
export function readSignature(heading: Heading, module: Module): Reading {
  const key = `${module.name} ${heading.parsable}`;
  const known = readings.get(key);
  if (known) return known;
  const header = readHeader(parseLibrarySource(heading.parsable));
  const reading = { header, types: evaluateTypes(header, calleeType(header, heading), module) };
  if (header.variables.length === 0) readings.set(key, reading);
  return reading;
}

export function nativeMethods(
  { body, cursor, isFaithful }: MethodDefinition,
  heading: Heading,
  module: Module,
): Method[] {
  const { header, types } = readSignature(heading, module);
  const { params, keywords, name } = header;
  const passesCallee = isExpr(name, "::") && name.args.length === 2;
  const defaults = params.map(({ fallback }) => lazily(fallback, module));
  const keywordNames = keywords.filter(({ isVariadic }) => !isVariadic).map(({ target }) => (target as Sym).name);
  const readers = keywords.map((keyword) => keywordReader(keyword, keywordNames, module, heading.name));
  const isVariadic = signatureFrom(types, header, params.length).params.at(-1) instanceof VarargType;
  const fixed = params.length - Number(isVariadic);

  const bind = (count: number, statics: Statics, given?: Keywords): Entry => {
    const usesStatics = statics.length > 0 && (body.length === 0 || body.length > params.length);
    if (count === fixed && !isVariadic && !passesCallee && !keywords.length && !usesStatics) return body;
    return function (...args) {
      if (
        given &&
        keywordNames.length === keywords.length &&
        [...given.keys()].some((key) => !keywordNames.includes(key))
      ) {
        unsupported(sketchCall(this, args, given));
      }
      const all: unknown[] = passesCallee ? [this] : [];
      for (let i = 0; i < fixed; i++) all.push(i < args.length ? args[i] : defaults[i]());
      if (isVariadic) all.push(args.slice(fixed));
      for (const read of readers) all.push(read(given));
      return body(...all, ...statics);
    };
  };
  // The methods that only write text are written for our own streams.
  const isShowing = /^(show|showerror|summary)$/.test(heading.name ?? "");
  return arities(header).map((count) => ({
    signature: signatureFrom(types, header, count),
    acceptsKeywords: keywords.length > 0,
    bind: (statics, [first], given) => {
      const entry = bind(count, statics, given);
      const isForeignStream = isShowing && first?.name.isUserDefined && params.length > 1;
      return isForeignStream ? (io, ...rest) => entry.call(io, asOutput(io), ...rest) : entry;
    },
    isFaithful,
    cursor: count === 1 ? cursor : undefined,
  }));
}
