// Says in one sentence why a comparison of collections that hold `missing` came out as it did.
import { builtIn } from "../runtime/calls";
import { NamedTupleName, PairName } from "../runtime/core-types";
import { fieldNamesOf } from "../runtime/instantiate";
import { elementsOf } from "../runtime/iteration";
import { shown } from "../runtime/output";
import { equals, getindex } from "../runtime/protocols";
import { isa } from "../runtime/subtype";
import type { Type } from "../runtime/types";
import { JuliaArray, missing, Struct, Tuple, typeOf, type Value } from "../runtime/values";

interface Position {
  readonly label: string;
  readonly left: Value;
  readonly right: Value;
}

const MOST_POSITIONS_NAMED = 3;
const both = (a: Value, b: Value, typeName: string) => [a, b].every((value) => isa(value, builtIn(typeName) as Type));

function arrayLabel(index: number, dims: readonly number[]): string {
  let rest = index;
  const subscripts = dims.map((size) => {
    const subscript = (rest % size) + 1;
    rest = Math.floor(rest / size);
    return subscript;
  });
  return dims.length === 1 ? `position ${subscripts[0]}` : `position [${subscripts.join(", ")}]`;
}

/** The matching parts of two collections of one shape. */
function positionsOf(a: Value, b: Value): Position[] | undefined {
  const zip = (left: readonly Value[], right: readonly Value[], label: (index: number) => string) =>
    left.length === right.length
      ? left.map((item, i) => ({ label: label(i), left: item, right: right[i] }))
      : undefined;
  if (a instanceof Tuple && b instanceof Tuple) return zip(a.items, b.items, (i) => `position ${i + 1}`);
  if (a instanceof JuliaArray && b instanceof JuliaArray) {
    return String(a.dims) === String(b.dims) ? zip(a.data, b.data, (i) => arrayLabel(i, a.dims)) : undefined;
  }
  if (a instanceof Struct && b instanceof Struct && a.type.name === b.type.name) {
    const names = fieldNamesOf(a.type);
    const isComparable =
      [NamedTupleName, PairName].includes(a.type.name) && String(names) === String(fieldNamesOf(b.type));
    if (isComparable) return zip(a.fields, b.fields, (i) => `field \`${names[i]}\``);
  }
  if (!both(a, b, "AbstractDict")) return undefined;
  const pairs = elementsOf(a) as Struct[];
  return pairs.map(({ fields: [key, left] }) => ({ label: `key ${shown(key)}`, left, right: getindex(b, key) }));
}

function list(positions: readonly Position[]): string {
  const named = positions.slice(0, MOST_POSITIONS_NAMED).map(({ label }) => label);
  if (positions.length > named.length) named.push(`${positions.length - named.length} more`);
  return named.length === 1 ? named[0] : `${named.slice(0, -1).join(", ")} and ${named.at(-1)}`;
}

/** Explains `a == b`, given its result. Gives nothing where `missing` plays no part. */
export function explainEquality(a: Value, b: Value, result: Value): string | undefined {
  if (a === missing || b === missing)
    return "`==` gives `missing` when either side is `missing`; `isequal` always gives a `Bool`.";
  if (typeOf(a).isTransient || typeOf(b).isTransient) return undefined;
  if (both(a, b, "AbstractSet")) {
    const hasMissing = [a, b].some((set) => elementsOf(set).includes(missing));
    return hasMissing
      ? "Sets compare their members with `isequal`, by which `missing` equals itself, so the result is never `missing`."
      : undefined;
  }
  if (both(a, b, "Some")) {
    const hasMissing = [a, b].some((some) => (some as Struct).fields[0] === missing);
    return hasMissing ? "`Some` values are compared by identity, so the result is never `missing`." : undefined;
  }
  const positions = positionsOf(a, b) ?? [];
  const giving = (outcome: Value) => positions.filter(({ left, right }) => equals(left, right) === outcome);
  const unknown = giving(missing);
  if (unknown.length === 0) return undefined;
  if (result === missing) {
    return `The comparison is unknown at ${list(unknown)}, because of \`missing\`, and no position is unequal, so the two may or may not be equal.`;
  }
  const [{ label, left, right }] = giving(false);
  return `The two differ at ${label} (${shown(left)} and ${shown(right)}), which settles it whatever the missing values are.`;
}
