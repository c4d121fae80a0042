import { compareVersions, formatVersion, type JuliaVersion, parseVersion } from "../../version";
import type { SandboxRequest, Step } from "../engine";
import type { Block, Caveat, Example, Meta, Surroundings } from "../model";

const FIRST_WITH_SYNTAX_VERSIONS: JuliaVersion = { major: 1, minor: 14 };

/** All that decides the verdicts of a sandbox, and no position. */
export interface Plan {
  readonly request: SandboxRequest;
  readonly blocks: readonly PlannedBlock[];
  readonly caveats: readonly Caveat[];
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
}

/** `blocks` share a sandbox, and are at least one. */
export function planSandbox(
  blocks: readonly Block[],
  surroundings: Surroundings,
  version: JuliaVersion,
  describeValues?: boolean,
): Plan {
  const { directory, workspace, timeoutMs } = surroundings;
  const [{ docstring, transcript }] = blocks;
  const inherited = inheritedBy(blocks[0], surroundings);
  let earlierObstacle: string | undefined;
  const planned = blocks.map((block): PlannedBlock => {
    const meta = { ...inherited.meta, ...block.meta };
    const listed = (key: keyof Meta) =>
      [meta[key], block.options[key]].filter((code): code is string => code !== undefined && code !== "nothing");
    const obstacle = block.obstacle ?? syntaxObstacle(listed("syntax").at(-1), version) ?? earlierObstacle;
    if (obstacle) earlierObstacle = "an earlier block of its sandbox could not run";
    return {
      obstacle,
      resumes: block.resumes,
      setups: listed("setup"),
      examples: block.examples.map(({ kind, input, expected }) => ({
        kind,
        input,
        expected: unnamed(expected, block),
      })),
      teardowns: listed("teardown"),
      filters: [...(surroundings.filters ?? []), ...listed("filters")],
    };
  });
  const openWorld = Boolean(docstring ?? transcript ?? surroundings.openWorld);
  const steps = planned.flatMap(stepsOf);
  const caveats = [...inherited.caveats, ...(surroundings.caveats ?? [])];
  return {
    request: { steps, version, directory, workspace, timeoutMs, openWorld, describeValues },
    blocks: planned,
    caveats: caveats.filter(({ unless }) => !unless || !steps.some(({ code }) => unless.test(code))),
  };
}

function stepsOf({ obstacle, resumes, setups, examples, teardowns }: PlannedBlock): Step[] {
  if (obstacle) return [];
  const setup = (code: string): Step => ({ kind: "setup", code });
  const inputs = examples.map(({ kind, input }) => ({ kind, code: input }));
  const steps = [...setups.map(setup), ...inputs, ...teardowns.map(setup)];
  return steps.map((step, index) => (resumes && index === 0 ? { ...step, resumes } : step));
}

/** Documenter takes the sandbox's name out of the expected output too. */
function unnamed(expected: string, { label }: Block): string {
  if (label === undefined) return expected;
  const name = `__doctest__named__${label}.`;
  return expected.replaceAll(`Main.${name}`, "").replaceAll(name, "");
}

function inheritedBy({ docstring, transcript }: Block, surroundings: Surroundings): { meta: Meta; caveats: Caveat[] } {
  const caveats: Caveat[] = [];
  if (transcript) caveats.push({ reason: "a block without prompts may define the name", when: /UndefVarError/ });
  const untested = surroundings.untested ?? docstring?.untested;
  if (untested) caveats.push({ reason: `the output differs, but ${untested}` });
  if (!docstring) return { meta: surroundings.meta ?? {}, caveats };
  const { modules = [] } = surroundings;
  const entries = docstring.modules.map((name) => modules.find(({ module }) => module === name));
  const own = entries.findLast((entry) => entry !== undefined);
  if (!own && modules.length > 1) caveats.push({ reason: "it is unclear which module's DocTestSetup applies" });
  return { meta: { ...surroundings.meta, ...(own ?? modules[0]) }, caveats };
}

function syntaxObstacle(code: string | undefined, version: JuliaVersion): string | undefined {
  if (code === undefined) return undefined;
  const syntax = parseVersion(/^v"(.*)"$/.exec(code)?.[1] ?? "");
  if (!syntax) return `the syntax version ${code} is not a literal`;
  const plain = [syntax, version].every((it) => compareVersions(it, FIRST_WITH_SYNTAX_VERSIONS) < 0);
  return plain ? undefined : `the block asks for the syntax of Julia ${formatVersion(syntax)}`;
}
