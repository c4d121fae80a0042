// What code does to the whole process, and how an example shows that it depends on that.
import { isExpr, type Node } from "../../syntax/tree";
import { calling, inExample, naming, type Sign } from "../reading/julia-code";
import type { Call, Facts } from "../reading/julia-facts";
import type { Path } from "../reading/julia-names";

export const SEEDS = calling(/seed!/);
export const whenRandom = inExample(calling(/s?p?rand\w*|bitrand|shuffle!?/));

/** With `do` or a function, the setting is put back. */
export const isForGood = ({ args }: Call): boolean => !isExpr(args[0], "->", "function");
export const whenBig = inExample(naming(/[Bb]ig|BIG/), /big/i);

export const SETS_UP_LOGGING = calling(/disable_logging|global_logger/, ({ args }) => args.length > 0);
export const LOGS = calling(/@(?:debug|info|warn|error)/);

export const whenEnvironment = inExample(naming(/\bENV\b/));

const CHANGES_A_COLLECTION = /^(?:push|pop|empty|delete|merge|get|setindex)!$/;

/** A name is absent where the code computes it. */
export interface Variable {
  readonly name?: string;
  readonly value?: Node;
}

function variableOf(key: Node | undefined, value?: Node): Variable {
  return { name: typeof key === "string" ? key : undefined, value };
}

const pairsAmong = (args: readonly Node[], facts: Facts): Variable[] =>
  args.flatMap((it) =>
    isExpr(it, "call") && facts.pathOf(it.args[0])?.at(-1) === "=>" ? variableOf(it.args[1], it.args[2]) : [],
  );

/** The environment variables that code sets or removes for good. */
export function variablesSetBy(facts: Facts): Variable[] {
  const isEnvironment = (path: Path | undefined) => path?.at(-1) === "ENV";
  const changes = facts.calls.filter(
    (it) => CHANGES_A_COLLECTION.test(it.name) && isEnvironment(facts.pathOf(it.args[0])),
  );
  return [
    ...facts.assignments.flatMap(({ path, index, value }) => (isEnvironment(path) ? variableOf(index, value) : [])),
    ...changes.flatMap(({ name, args }) => {
      const pairs = pairsAmong(args, facts);
      return pairs.length > 0 ? pairs : variableOf(args[name === "setindex!" ? 2 : 1]);
    }),
  ];
}

/** Those that it sets for a while. */
export function variablesLentBy(facts: Facts): Variable[] {
  return facts.calls.flatMap(({ name, args }) => (name === "withenv" ? pairsAmong(args, facts) : []));
}

export const SETS_ENVIRONMENT: Sign = {
  hint: /\bENV(?:\[| +as\b)|(?:!\(|=)\s*(?:Base\.)?ENV\b/,
  count: (facts) => variablesSetBy(facts).length,
};

export const NAMES_IN_MAIN: Sign = {
  hint: /\bMain\b|(?:using|import|,)\s+\.\./,
  count: ({ paths, imports }) =>
    paths.filter(([root]) => root === "Main").length +
    imports.filter(({ path }) => path[0] === "Main" || (path[0] === "." && path[1] === ".")).length,
};

const SETTER =
  /(?:(?:re)?set(?!index|diff|field|prop|precision|rounding|docmeta)|(?:un)?register|(?:en|dis)able)\w*!?|(?:use|activate|configure)\w*!/;
const IS_SETTER = new RegExp(`^(?:${SETTER.source})$`);

/** The functions and variables through which code seems to change a package's settings or registries. */
export function settingsChangedBy(facts: Facts): Path[] {
  const isOfModule = (path: Path | undefined): path is Path =>
    path !== undefined && path.length > 1 && /^[A-Z]/.test(path[0]) && path[0] !== "Base";
  const changed = facts.calls.flatMap(({ name, args }) =>
    CHANGES_A_COLLECTION.test(name) ? [facts.pathOf(args[0])] : [],
  );
  return [
    ...facts.calls.flatMap(({ name, path }) => (IS_SETTER.test(name) ? [path] : [])),
    ...[...changed, ...facts.assignments.map(({ path }) => path)].filter(isOfModule),
  ];
}

const MAY_CHANGE_A_VARIABLE = /(?:\]|\.\w+)\s*[-+*/.|&]*=(?!=)|\b(?:push|pop|empty|delete|merge|get|setindex)!/;

export const CHANGES_A_PACKAGE: Sign = {
  hint: new RegExp(`${calling(SETTER).hint.source}|${MAY_CHANGE_A_VARIABLE.source}`),
  count: (facts) => settingsChangedBy(facts).length,
};
