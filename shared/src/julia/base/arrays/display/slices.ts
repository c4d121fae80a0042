// The matrices that an array of three or more dimensions is printed as.
import type { Output } from "../../../runtime/output";
import { coordinatesAt, countOf, type Dims, tabulate } from "../common/shapes";

/** A matrix, by its position among them all; or dots that stand for some along a dimension counted from 1. */
export type Page = { readonly index: number; readonly coordinates: Dims } | { readonly dotsAlong: number };

/** Of more than ten along a dimension, a limited stream gets the first three and the last three. */
export function pagesOf(dims: Dims, io: Output): Page[] {
  const outer = dims.slice(2);
  const isLimited = io.property("limit") === true;
  return tabulate(countOf(outer), (index): Page[] => {
    const coordinates = coordinatesAt(index, outer);
    const hidden = coordinates.flatMap((at, d) =>
      isLimited && outer[d] > 10 && at >= 3 && at < outer[d] - 3 ? [d] : [],
    );
    if (hidden.length === 0) return [{ index, coordinates }];
    const [d] = hidden;
    const isFirstHidden =
      hidden.length === 1 && coordinates[d] === 3 && coordinates.slice(0, d).every((at) => at === 0);
    return isFirstHidden ? [{ dotsAlong: d + 3 }] : [];
  }).flat();
}
