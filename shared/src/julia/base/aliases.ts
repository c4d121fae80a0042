// Base's functions under the names of the submodules that define them.
import { constant, type Definition } from "../library/definitions";
import { builtIn } from "../runtime/calls";

/** @param names Separated by white space. */
export const aliases = (names: string): Definition[] =>
  names.split(/\s+/).map((name) => constant(name, () => builtIn(name)));
