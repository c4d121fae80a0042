import { containers } from "./containers";
import { arrays } from "./families/arrays";
import { dictionaries } from "./families/dictionaries";
import { expressions } from "./families/expressions";
import { iterators } from "./families/iterators";
import { numbers } from "./families/numbers";
import { printing } from "./families/printing";
import { ranges } from "./families/ranges";
import { reductions } from "./families/reductions";
import { searching } from "./families/searching";
import { standardLibrary } from "./families/standard-library";
import { strings } from "./families/strings";
import { tuples } from "./families/tuples";
import { type Family, generate, type Program } from "./grammar";
import { scalars } from "./scalars";

const language = { expressions };
const library = { reductions, searching, dictionaries, arrays, ranges, iterators, tuples, strings, numbers, printing, standardLibrary };
const families: Record<string, Family> = { ...language, ...library };
const groups = { language, library, all: families };
const commonSorts = { ...scalars, ...containers };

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
