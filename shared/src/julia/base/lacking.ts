// Calls that are a `MethodError` in Julia too.
import { absent, type Definition } from "../library/definitions";

/** `absent` for each of several functions, whose names are separated by spaces. */
export const lacking = (names: string, parameters: string): Definition[] =>
  names.split(" ").map((name) => absent(`${name}(${parameters})`));
