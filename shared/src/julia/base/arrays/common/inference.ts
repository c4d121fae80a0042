// The element type of an empty result, which Julia takes from type inference. We give it only where it is certain.
import { apply } from "../../../runtime/calls";
import { Bool, Float64, Int64, StringType } from "../../../runtime/core-types";
import { hasUserMethod } from "../../../runtime/dispatch";
import { Func } from "../../../runtime/functions";
import { JuliaError, unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { Float, typeOf, type Value } from "../../../runtime/values";

/** On the sample types, the type of what these return depends on the types of their arguments alone. */
const TYPE_STABLE =
  "+ - * / ^ == != < <= > >= ! & | abs abs2 sqrt exp log sin cos tan float div rem mod min max sign isodd iseven " +
  "iszero isone isnan isfinite isequal isless ismissing isnothing string length uppercase lowercase isempty tuple " +
  "zero one identity literal_pow round floor ceil";

/** A value that stands for all of its type. */
export function sampleOf(type: TypeLike): Value | undefined {
  if (type === Int64) return 1;
  return type === Float64 ? new Float(1) : type === Bool ? true : type === StringType ? "1" : undefined;
}

/** What `f` gives for samples, if that stands for all that it can give. */
export function sampleResult(f: Value, samples: readonly (Value | undefined)[]): Value | undefined {
  const isStable =
    f instanceof Func
      ? !f.type.name.isUserDefined && TYPE_STABLE.split(" ").includes(f.name)
      : f === Int64 || f === Float64;
  if (!isStable || samples.includes(undefined) || hasUserMethod(f, ...(samples as Value[]))) return undefined;
  try {
    return apply(f, samples as Value[]);
  } catch (error) {
    if (error instanceof JuliaError) return undefined;
    throw error;
  }
}

export function typeOfSample(sample: Value | undefined): TypeLike {
  return sample === undefined ? unsupported("the element type that Julia infers for an empty result") : typeOf(sample);
}

/** The element type of `map(f, collections...)` when they are empty. */
export function inferredType(f: Value, elementTypes: readonly TypeLike[]): TypeLike {
  const isIdentity = f instanceof Func && f.name === "identity" && !f.type.name.isUserDefined;
  if (isIdentity && "isConcrete" in elementTypes[0] && elementTypes[0].isConcrete) return elementTypes[0];
  return typeOfSample(sampleResult(f, elementTypes.map(sampleOf)));
}
