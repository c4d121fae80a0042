// Base's generic methods, in Julia. They run for a program's own types, where each call may reach a method of its own.
import type { Topic } from "../registry/definitions";
import { genericArrays } from "./arrays";
import { genericAxes } from "./axes";
import { genericCollections } from "./collections";
import { genericNumbers } from "./numbers";
import { genericReductions } from "./reductions";
import { genericStrings } from "./strings";

export const preludeTopics: readonly Topic[] = [
  genericAxes,
  genericArrays,
  genericReductions,
  genericCollections,
  genericNumbers,
  genericStrings,
];
