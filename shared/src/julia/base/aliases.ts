// Names of Base under a second module, such as the submodule in which Julia defines them.
import { constant, type Definition } from "../registry/definitions";
import { builtIn } from "../runtime/calls";

/** @param names Separated by white space. */
export const aliases = (names: string, qualifier = ""): Definition[] =>
  names.split(/\s+/).map((name) => constant(name, () => builtIn(qualifier + name)));
