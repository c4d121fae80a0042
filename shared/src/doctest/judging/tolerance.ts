// The differences that an author has chosen to accept, though Documenter does not.
import type { Allowance, Tolerance } from "../model";
import { withSortedEntries } from "./entries";
import type { Pair } from "./filtering";
import { differingNumbers, isClose } from "./numbers";

const DEFAULT_ROWS_SHOWN = 21;
const DEFAULT_COLUMNS = 80;

/** The keys by which two texts agree. Nothing if they do not. */
export function allowancesFor({ expected, actual }: Pair, tolerance: Tolerance): Allowance[] | undefined {
  const asTheyStand = byNumbers({ expected, actual }, tolerance);
  if (asTheyStand || !tolerance.ignoreOrder) return asTheyStand;
  const reordered = byNumbers({ expected: withSortedEntries(expected), actual: withSortedEntries(actual) }, tolerance);
  return reordered && [...reordered, "ignore-order"];
}

function byNumbers({ expected, actual }: Pair, { rtol, atol }: Tolerance): Allowance[] | undefined {
  if (expected === actual) return [];
  if (rtol === undefined && atol === undefined) return undefined;
  const pairs = differingNumbers(expected, actual);
  if (!pairs?.every((pair) => isClose(pair, rtol ?? 0, atol ?? 0))) return undefined;
  return [rtol !== undefined && pairs.every((pair) => isClose(pair, rtol, 0)) ? "rtol" : "atol"];
}

/** Whether a collection is shown otherwise than on Julia's usual display of 24 by 80. */
export function needsDisplaySize(output: string, size: Tolerance["displaySize"]): boolean {
  if (!size || size.join() === "24,80") return false;
  if (/[⋮⋱…]/.test(output)) return true;
  const lines = output.split("\n");
  const heading = lines.findIndex((line) => /^\d+(-element|×\d).*:$| with \d+ (entr|element).*:$/.test(line));
  const shown = heading < 0 ? [] : lines.slice(heading);
  return shown.length > DEFAULT_ROWS_SHOWN || shown.slice(1).some((line) => [...line].length > DEFAULT_COLUMNS);
}

/** A setup that gives Julia's display this size. */
export function setupFor([rows, columns]: NonNullable<Tolerance["displaySize"]>): string {
  return `:(Base.push!(Base.ENV, "LINES" => "${rows}"); Base.push!(Base.ENV, "COLUMNS" => "${columns}"))`;
}
