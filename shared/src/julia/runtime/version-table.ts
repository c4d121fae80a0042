// All that differs between Julia versions. No other code compares version numbers.
import { compareVersions, formatVersion, type JuliaVersion } from "../../version";
import { Context, setContext, world } from "./context";
import { Unknowable } from "./signals";
import { arraysChanges } from "./versions/arrays";
import { collectionsChanges } from "./versions/collections";
import { languageChanges } from "./versions/language";
import { numbersChanges } from "./versions/numbers";
import { reflectionChanges } from "./versions/reflection";
import { standardLibraryChanges } from "./versions/standard-library";
import { stringsChanges } from "./versions/strings";
import { syntaxChanges } from "./versions/syntax";
import { tablesChanges } from "./versions/tables";
import { transducersChanges } from "./versions/transducers";

type Release = `${number}.${number}`;

/**
 * The release that brought a change. `"1.6-1.10"` says that it came in one of those, we do not know which: 1.5 lacks it,
 * 1.10 has it, and in between whatever depends on it is unchecked.
 */
export type Arrival = Release | `${Release}-${Release}`;

const changes = {
  ...syntaxChanges,
  ...languageChanges,
  ...numbersChanges,
  ...stringsChanges,
  ...arraysChanges,
  ...collectionsChanges,
  ...reflectionChanges,
  ...standardLibraryChanges,
  ...tablesChanges,
  ...transducersChanges,
} satisfies Record<string, Arrival>;

export type Change = keyof typeof changes;

export const targetVersion = (): JuliaVersion => world.version;

/** For parsing and printing outside any sandbox. */
export const setTargetVersion = (version: JuliaVersion): void => setContext(new Context(version));

/** Whether the target version comes at or after an arrival, or `undefined` if it lies within its span. */
export function hasArrived(arrival: Arrival): boolean | undefined {
  const { arrivals: answers, version: target } = world;
  if (!answers.has(arrival)) {
    const reached = arrival.split("-").map((release) => {
      const [major, minor] = release.split(".").map(Number);
      return compareVersions(target, { major, minor }) >= 0;
    });
    answers.set(arrival, reached[0] === reached.at(-1) ? reached[0] : undefined);
  }
  return answers.get(arrival);
}

export const isTarget = (release: Release): boolean => formatVersion(world.version) === release;

/** As `has`, with `undefined` where that would make the example unchecked. */
export function mayHave(change: Change): boolean | undefined {
  return hasArrived(changes[change]);
}

/** Whether the target version has a change. Where that is not known, the example is unchecked. */
export function has(change: Change): boolean {
  const answer = mayHave(change);
  if (answer !== undefined) return answer;
  throw new Unknowable(
    `this differs between Julia versions, and how ${formatVersion(world.version)} behaves is not modelled`,
  );
}
