// Doctest filters that are more than literals, and so need evaluating.
import { builtIn, builtInFunction } from "../runtime/calls";
import { AbstractString, PairName } from "../runtime/core-types";
import { throwError } from "../runtime/errors";
import { elementsOf } from "../runtime/iteration";
import { printed, shown } from "../runtime/output";
import { isa } from "../runtime/subtype";
import type { Type } from "../runtime/types";
import { pair, Struct, type Value } from "../runtime/values";

/** A doctest filter as `pattern => replacement`. */
function asFilterRule(filter: Value): Struct {
  const isRegex = (value: Value) => isa(value, builtIn("Regex") as Type);
  if (isRegex(filter) || isa(filter, AbstractString)) return pair(filter, "");
  const isPair = filter instanceof Struct && filter.type.name === PairName;
  if (isPair && isRegex(filter.fields[0]) && isa(filter.fields[1], AbstractString)) return filter;
  return throwError(`Invalid doctest filter: ${shown(filter)}`);
}

/** Documenter's rule: each filter in turn applies only if it matches all the texts. */
export function applyFilters(filters: Value, texts: readonly string[]): readonly string[] {
  return elementsOf(filters).reduce((filtered, each) => {
    const rule = asFilterRule(each);
    const applies = filtered.every((text) => builtInFunction("occursin")(rule.fields[0], text) === true);
    return applies ? filtered.map((text) => printed(builtInFunction("replace")(text, rule))) : filtered;
  }, texts);
}
