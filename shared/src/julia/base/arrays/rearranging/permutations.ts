// Permutations, as lists of positions.
import { method, topic } from "../../../registry/definitions";
import { throwArgumentError } from "../../../runtime/errors";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Tuple, type Value } from "../../../runtime/values";
import { storeAll, valuesOf } from "../common/access";
import { arrayLike } from "../common/results";
import { integersIn } from "../common/shapes";
import { elementTypeOf } from "../common/types";

/** For each position, where it stands in the list; or `undefined` if the list is no permutation. */
function inverseOf(permutation: Value): number[] | undefined {
  const positions = integersIn(permutation);
  const inverse = positions.map(() => 0);
  positions.forEach(
    (position, at) => position >= 1 && position <= positions.length && (inverse[position - 1] = at + 1),
  );
  return inverse.includes(0) ? undefined : inverse;
}

const inverted = (permutation: Value) => inverseOf(permutation) ?? throwArgumentError("argument is not a permutation");

function permute(vector: Value, permutation: Value, isInverse: boolean): Value {
  const [values, inverse] = [valuesOf(vector), inverseOf(permutation)];
  if (inverse?.length !== values.length) unsupported("permuting by what is no permutation of the vector");
  return storeAll(
    vector,
    (isInverse ? inverse : integersIn(permutation)).map((position) => values[position - 1]),
  );
}

export const permutations = topic("Base", () => [
  method("isperm(p::Union{AbstractVector,Tuple})", (p) => inverseOf(p) !== undefined),
  method("invperm(p::AbstractVector)", (p) =>
    arrayLike(
      p,
      inverted(p).map((position) => convert(elementTypeOf(p), position)),
    ),
  ),
  method("invperm(p::Dims)", (p) => new Tuple(inverted(p))),
  method("permute!(v::AbstractVector, p::AbstractVector)", (v, p) => permute(v, p, false)),
  method("invpermute!(v::AbstractVector, p::AbstractVector)", (v, p) => permute(v, p, true)),
]);
