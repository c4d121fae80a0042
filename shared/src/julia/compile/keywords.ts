// The first lines of a method that has keywords, which give each its value.
import { builtInFunction } from "../runtime/calls";
import { Any } from "../runtime/core-types";
import { raise, throwTypeError } from "../runtime/errors";
import { expr, isExpr } from "../runtime/expr";
import { tupleType } from "../runtime/instantiate";
import { wrapInVariables } from "../runtime/intern";
import type { Keywords } from "../runtime/method-table";
import { type JuliaError, unsupported } from "../runtime/signals";
import { dispatchTypeOf, isa, matchType } from "../runtime/subtype";
import type { TypeLike, TypeVar } from "../runtime/types";
import { namedTuple, nothing, Sym, sym, Tuple, type Value } from "../runtime/values";
import { boundNames, namesInClosures } from "./analysis";
import { assign, block, intrinsic, Temporary } from "./building";
import type { FunctionDefinition, Parameter } from "./signature";
import { readTypeVariable, withTypeVariables } from "./type-expressions";

/** The keywords of one call, as the body's first lines see them. */
export class GivenKeywords {
  readonly type = Any;

  /** @param refusal For a keyword that the method lacks. Julia evaluates the defaults before it throws this. */
  constructor(
    readonly values: Keywords,
    readonly refusal?: JuliaError,
  ) {}
}

export const NO_KEYWORDS = new GivenKeywords(new Map());
export const KEYWORDS = new Sym("#keywords");

export const keywordName = ({ target }: Parameter) =>
  target instanceof Sym ? target.name : unsupported("this form of keyword");

/** Code for one keyword's value. */
function keywordValue(keyword: Parameter, all: readonly Parameter[]): Value {
  const name = keywordName(keyword);
  if (keyword.isVariadic) {
    const gather = ({ values }: GivenKeywords) => {
      const names = [...values.keys()].filter(
        (key) => !all.some((other) => other !== keyword && keywordName(other) === key),
      );
      return builtInFunction("pairs")(
        namedTuple(
          names,
          names.map((key) => values.get(key)!),
        ),
      );
    };
    return intrinsic(gather, KEYWORDS);
  }
  const check = (value: Value, type: Value) =>
    isa(value, type as TypeLike) ? value : throwTypeError("keyword argument", name, type, value);
  const checkDefault = (value: Value, type: Value) =>
    isa(value, type as TypeLike) ? value : unsupported("a keyword's default value of the wrong type");
  const given = intrinsic(({ values }: GivenKeywords) => values.get(name)!, KEYWORDS);
  const fallback = keyword.fallback ?? intrinsic(() => raise("UndefKeywordError", sym(name)));
  return expr(
    "if",
    intrinsic(({ values }: GivenKeywords) => values.has(name), KEYWORDS),
    keyword.type ? intrinsic(check, given, keyword.type) : given,
    keyword.type ? intrinsic(checkDefault, fallback, keyword.type) : fallback,
  );
}

const namesIn = (parts: readonly (Value | undefined)[]) =>
  namesInClosures(block(...parts.filter((part) => part !== undefined)), true);

const mentions = (code: Value | undefined, names: readonly Value[]) =>
  names.some((name) => namesIn([code]).has(name as Sym));

/** The `where` variables that no positional argument settles, as in `f(; x::T = 1) where T`. */
function variablesOfKeywords({ name, params, keywords, variables }: FunctionDefinition): Value[] {
  const settled = namesIn([name, ...params.map(({ type }) => type)]);
  for (const spec of variables.toReversed()) {
    if (settled.has(readTypeVariable(spec).name)) namesInClosures(spec, true, settled);
  }
  const wanted = namesIn(keywords.map(({ type }) => type));
  return variables.filter(
    (spec) => wanted.has(readTypeVariable(spec).name) && !settled.has(readTypeVariable(spec).name),
  );
}

function solve(variables: Tuple, types: Tuple, values: Tuple): Tuple {
  const pattern = wrapInVariables(variables.items as TypeVar[], tupleType(types.items));
  const solution = matchType(tupleType(values.items.map(dispatchTypeOf)), pattern);
  return new Tuple(
    variables.items.map(
      (each) => solution?.get(each as TypeVar) ?? unsupported("keywords that do not settle a type variable"),
    ),
  );
}

/** `body`, with the variables bound to what the values of these keywords make them. */
function withVariablesFrom(keywords: readonly Parameter[], specs: readonly Value[], body: Value): Value {
  const [types, values] = [keywords.map(({ type }) => type!), keywords.map(({ target }) => target!)];
  const solving = withTypeVariables(specs, (names) =>
    intrinsic(solve, ...[names, types, values].map((parts) => expr("tuple", ...parts))),
  );
  const solution = new Temporary();
  const bindings = specs.map((spec, at) =>
    assign(
      readTypeVariable(spec).name,
      intrinsic((all: Tuple) => all.items[at], solution),
    ),
  );
  return block(assign(solution, solving), expr("let", block(...bindings), body));
}

function refuseUnknown({ refusal }: GivenKeywords): Value {
  if (refusal) throw refusal;
  return nothing;
}

export function withKeywords(definition: FunctionDefinition, body: Value): Value {
  const { params, keywords, returnType } = definition;
  const unpacked = params.flatMap(({ target }) => (isExpr(target, "tuple") ? boundNames(target) : []));
  const specs = variablesOfKeywords(definition);
  const names = specs.map((spec) => readTypeVariable(spec).name);
  const targets = keywords.map(({ target }) => target!);
  // Julia evaluates these where the names mean globals.
  const isOutOfScope = ({ fallback, type }: Parameter) => mentions(fallback, unpacked) || mentions(type, targets);
  if (keywords.some(isOutOfScope) || mentions(returnType, names))
    unsupported("this use of a parameter in a method's header");
  const settling = keywords.filter(({ type }) => mentions(type, names));
  const bindings = keywords.map((keyword) =>
    assign(
      keyword.target!,
      keywordValue(settling.includes(keyword) ? { ...keyword, type: undefined } : keyword, keywords),
    ),
  );
  const rest = settling.length ? withVariablesFrom(settling, specs, body) : body;
  return expr("let", block(...bindings), block(intrinsic(refuseUnknown, KEYWORDS), rest));
}
