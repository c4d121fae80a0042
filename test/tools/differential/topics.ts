import { containers } from "./containers";
import { arrays } from "./families/arrays";
import { broadcasting } from "./families/broadcasting";
import { control } from "./families/control";
import { dictionaries } from "./families/dictionaries";
import { dispatch } from "./families/dispatch";
import { expressions } from "./families/expressions";
import { functions } from "./families/functions";
import { iterators } from "./families/iterators";
import { macros } from "./families/macros";
import { misuse } from "./families/misuse";
import { numbers } from "./families/numbers";
import { overrides } from "./families/overrides";
import { printing } from "./families/printing";
import { ranges } from "./families/ranges";
import { reductions } from "./families/reductions";
import { scope } from "./families/scope";
import { searching } from "./families/searching";
import { standardLibrary } from "./families/standard-library";
import { strings } from "./families/strings";
import { structs } from "./families/structs";
import { tuples } from "./families/tuples";
import { types } from "./families/types";
import { type Family, generate, type Program } from "./grammar";
import { scalars } from "./scalars";
import { statements } from "./statements";

const language = { expressions, functions, scope, control, structs, types, dispatch, broadcasting, macros };
const library = {
  reductions,
  searching,
  dictionaries,
  arrays,
  ranges,
  iterators,
  tuples,
  strings,
  numbers,
  printing,
  standardLibrary,
};
const families: Record<string, Family> = { ...language, ...library, overrides, misuse };
const groups = { language, library, all: { ...language, ...library } };
const commonSorts = { ...scalars, ...containers, ...statements };

export const topicNames = [...Object.keys(groups), ...Object.keys(families)];

/** The topics' families take turns. A family's nth program depends on the seed alone, however it is asked for. */
export function programsOf(topics: string[], count: number, seed: string): { family: string; program: Program }[] {
  const names = topics.flatMap((topic) => (topic in groups ? Object.keys(groups[topic]) : [topic]));
  return Array.from({ length: count }, (_, index) => {
    const family = names[index % names.length];
    const turn = Math.floor(index / names.length);
    return { family, program: generate(families[family], commonSorts, `${seed} ${family} ${turn}`) };
  });
}
