// Types of a program's own that override a few functions of their interface, chosen at random. Most overrides give an
// answer that Base's own method would not, so that passing over one shows.
import type { Family } from "../../grammar";
import { arrayPrograms, arraySorts } from "./arrays";
import { collectionPrograms, collectionSorts } from "./collections";
import { scalarPrograms, scalarSorts } from "./scalars";

export const overrides: Family = {
  depth: 1,
  sorts: { ...arraySorts, ...collectionSorts, ...scalarSorts },
  templates: [...arrayPrograms, ...collectionPrograms, ...scalarPrograms],
};
