import { tokenize } from "../../syntax/tokens";
import {
  compareVersions,
  formatVersion,
  type JuliaVersion,
  NEWEST_MODELLED_VERSION,
  parseVersion,
} from "../../version";
import type { SandboxRequest, Step } from "../engine";
import type { Block, Caveat, Docstring, Example, MainModule, Meta, Surroundings, Tolerance } from "../model";
import { CAVEATS_OF_RUNS, type PlannedRun, planRuns, stepOf } from "./run-blocks";
import { setupFor } from "./tolerance";

const FIRST_WITH_SYNTAX_VERSIONS: JuliaVersion = { major: 1, minor: 14 };

/** All that decides the verdicts of a sandbox, and no position. */
export interface Plan {
  readonly request: SandboxRequest;
  readonly blocks: readonly PlannedBlock[];
  readonly caveats: readonly Caveat[];
  readonly main?: MainModule;
  /** `Main` is as Documenter would have it, so a setup or a filter that throws here throws there. */
  readonly scriptWasRun?: boolean;
  /** It stands in a page that has no setup, though the docstrings have one. */
  readonly lacksSetupOfDocstrings?: boolean;
  /** Why Documenter never tests it, where that is to spare it any verdict but a pass. */
  readonly skipped?: string;
}

export type PlannedExample = Pick<Example, "kind" | "input" | "expected">;

/** Its steps are its setups, its examples and its teardowns, unless it has an obstacle: then it has none. */
export interface PlannedBlock {
  readonly obstacle?: string;
  readonly resumes?: boolean;
  readonly setups: readonly string[];
  readonly examples: readonly PlannedExample[];
  readonly teardowns: readonly string[];
  readonly filters: readonly string[];
  /** The one of `filters` that its fence gives, which Documenter evaluates in the sandbox rather than in `Main`. */
  readonly ownFilter?: string;
  /** The same for its setups and teardowns. */
  readonly onFence: readonly string[];
  readonly tolerance?: Tolerance;
  readonly run?: PlannedRun;
}

/** `blocks` share a sandbox, and are at least one. */
export function planSandbox(
  blocks: readonly Block[],
  surroundings: Surroundings,
  ownCaveats: readonly Caveat[],
  version: JuliaVersion,
  describeValues?: boolean,
): Plan {
  const { directory, inTemporaryFolder, workspace, timeoutMs, tolerance } = surroundings;
  const sizing = tolerance?.displaySize ? [setupFor(tolerance.displaySize)] : [];
  const [{ docstring, transcript }] = blocks;
  const runs = planRuns(blocks);
  const isRun = runs.some(Boolean);
  const inherited = inheritedBy(blocks[0], surroundings, isRun);
  const valueOf = (code: string | undefined, standsInMain: boolean) => {
    const name = code === undefined || !surroundings.main ? undefined : variableOfMain(code, standsInMain);
    return (name && surroundings.main?.constant(name)) || code;
  };
  let earlierObstacle: string | undefined;
  const planned = blocks.map((block, at): PlannedBlock => {
    const run = runs[at];
    // What is set up for doctests does not reach Documenter's other blocks.
    const meta = run && run.role !== "julia" ? {} : { ...inherited.meta, ...block.meta };
    const listed = (key: keyof Meta) =>
      [valueOf(meta[key], true), valueOf(block.options[key], false)].filter(
        (code): code is string => code !== undefined && code !== "nothing",
      );
    const obstacle =
      block.obstacle ??
      indentationObstacle(block, version) ??
      syntaxObstacle(listed("syntax").at(-1), version) ??
      earlierObstacle;
    const ownFilter = valueOf(block.options.filters, false);
    if (obstacle) earlierObstacle = "an earlier block of its sandbox could not run";
    return {
      obstacle,
      resumes: block.resumes,
      setups: [...sizing, ...listed("setup")],
      examples: block.examples.map(({ kind, input, expected }) => ({
        kind,
        input,
        expected: unnamed(expected, block),
      })),
      teardowns: listed("teardown"),
      // Only `DocTestFilters` may be `nothing`.
      filters: run
        ? []
        : [...(surroundings.filters ?? []), ...listed("filters"), ...(ownFilter === "nothing" ? [ownFilter] : [])],
      ownFilter,
      onFence: [block.options.setup, block.options.teardown].flatMap((code) => code ?? []),
      tolerance,
      run,
    };
  });
  const openWorld = Boolean(docstring || transcript || surroundings.openWorld || surroundings.isDocstring);
  const steps = planned.flatMap(stepsOf);
  const caveats = [...caveatsOfVersion(version), ...inherited.caveats, ...(surroundings.caveats ?? []), ...ownCaveats];
  const { manual, home = directory } = surroundings;
  const folder = isRun ? { directory: home, scratch: { manual } } : { directory, inTemporaryFolder };
  return {
    request: { steps, version, ...folder, workspace, timeoutMs, openWorld, describeValues },
    blocks: planned,
    main: surroundings.main,
    scriptWasRun: surroundings.scriptWasRun,
    lacksSetupOfDocstrings:
      surroundings.setsUpDocstrings &&
      !docstring &&
      !surroundings.isDocstring &&
      planned[0].setups.length === sizing.length,
    skipped: surroundings.warnsOfUntested ? inherited.untested : undefined,
    caveats: caveats.filter(({ unless }) => !unless?.(steps.map(({ code }) => code).join("\n"))),
  };
}

/** The embedded engine takes a release that it does not model for the newest that it does. */
function caveatsOfVersion(version: JuliaVersion): Caveat[] {
  if (compareVersions(version, NEWEST_MODELLED_VERSION) <= 0) return [];
  const [target, newest] = [version, NEWEST_MODELLED_VERSION].map(formatVersion);
  const reason = `the output differs for Julia ${newest}, and ${target} is newer than the embedded engine models`;
  return [{ engine: "embedded", reason, assumes: `Julia ${target} printing this as ${newest} does` }];
}

function indentationObstacle({ docstring }: Block, version: JuliaVersion): string | undefined {
  return docstring?.hasShortBlankLine && compareVersions(version, { major: 1, minor: 10 }) >= 0
    ? "a line of the docstring holds only spaces, fewer than indent its text, so Julia leaves the text indented"
    : undefined;
}

function stepsOf({ obstacle, resumes, setups, examples, teardowns, onFence, run }: PlannedBlock): Step[] {
  if (obstacle) return [];
  const setup = (code: string): Step => ({ kind: "setup", code, ...(onFence.includes(code) && { onFence: true }) });
  const inputs = run ? [stepOf(run)] : examples.map(({ kind, input }) => ({ kind, code: input }));
  const steps = [...setups.map(setup), ...inputs, ...teardowns.map(setup)];
  return steps.map((step, index) => (resumes && index === 0 ? { ...step, resumes } : step));
}

/** Documenter takes the sandbox's name out of the expected output too. */
function unnamed(expected: string, { label }: Block): string {
  if (label === undefined) return expected;
  const name = `__doctest__named__${label}.`;
  return expected.replaceAll(`Main.${name}`, "").replaceAll(name, "");
}

function contextOf(docstring: Docstring | undefined, surroundings: Surroundings) {
  const isInDocstring = docstring || surroundings.isDocstring;
  return isInDocstring ? surroundings.docstrings?.(docstring?.modules ?? [], docstring?.loaded) : undefined;
}

/** Why Documenter never tests a page, or a docstring in a file. */
export function whyUntested(
  docstring: Docstring | undefined,
  surroundings: Surroundings,
  context = contextOf(docstring, surroundings),
) {
  return surroundings.untested ?? docstring?.untested ?? context?.untested;
}

function inheritedBy({ docstring, transcript, run }: Block, surroundings: Surroundings, isRun: boolean) {
  const context = contextOf(docstring, surroundings);
  const caveats = [...(context?.caveats ?? [])];
  if (isRun) caveats.push(...CAVEATS_OF_RUNS);
  // Documenter runs these blocks of a manual even with its doctests off.
  if (run && surroundings.manual) return { meta: surroundings.meta, caveats };
  if (transcript && !isRun)
    caveats.push({ reason: "a block without prompts may define the name", when: /UndefVarError/ });
  const untested = whyUntested(docstring, surroundings, context);
  if (untested) caveats.unshift({ reason: `the output differs, but ${untested}` });
  return { meta: { ...surroundings.meta, ...context?.meta }, caveats, untested };
}

function syntaxObstacle(code: string | undefined, version: JuliaVersion): string | undefined {
  if (code === undefined) return undefined;
  const syntax = versionLiteral(code);
  if (!syntax) return `the syntax version ${code} is not a literal`;
  const plain = [syntax, version].every((it) => compareVersions(it, FIRST_WITH_SYNTAX_VERSIONS) < 0);
  return plain ? undefined : `the block asks for the syntax of Julia ${formatVersion(syntax)}`;
}

function versionLiteral(code: string): JuliaVersion | undefined {
  const [only, ...rest] = tokenize(code);
  const { prefix, content } = only?.literal ?? {};
  return prefix === "v" && content && rest.length === 0
    ? parseVersion(code.slice(content.start, content.end))
    : undefined;
}

/** The name, if `code` is just a variable of `Main`. On a fence that takes `Main.` before it. */
function variableOfMain(code: string, standsInMain: boolean): string | undefined {
  const tokens = tokenize(code);
  const isQualified = tokens.length === 3 && tokens[0].text === "Main" && tokens[1].text === ".";
  const name = isQualified || (standsInMain && tokens.length === 1) ? tokens[tokens.length - 1] : undefined;
  return name?.kind === "word" && name.text !== "nothing" ? name.text : undefined;
}
