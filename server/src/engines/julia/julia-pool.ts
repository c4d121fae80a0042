import { availableParallelism, freemem } from "node:os";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { type Environment, findEnvironment } from "./environment";
import type { FoundJulia } from "./find-julia";
import { type Place, StartFailure } from "./lane";
import { type Growth, LaneGroup, Starter } from "./lane-group";
import { type Compiling, Session, type SessionOptions, type Surveyed } from "./session";

export interface PoolOptions extends SessionOptions {
  readonly project?: string;
  /** The most processes of one kind for one environment. */
  readonly jobs?: number;
}

/** How a check wants Julia to run. */
export interface Manner {
  readonly compiling?: Compiling;
  /** Files may be spread over processes where that pays, though nobody asked for it. */
  readonly shares?: boolean;
}

/** The processes that share one Julia and one environment. */
interface Family {
  readonly identity: string;
  readonly starter: Starter;
  readonly groups: Map<string, LaneGroup>;
}

const MOST_PROCESSES = 4;
const BYTES_PER_PROCESS = 2 ** 30;

/** Warm Julia processes, by environment. One file's sandboxes run in order, in one process. */
export class JuliaPool {
  private readonly families = new Map<string, Family>();
  /** By pass, since finding one reads several files. */
  private readonly environments = new WeakMap<object, Environment>();

  constructor(private readonly options: PoolOptions) {}

  /** Gives the outcomes, or the reason why this Julia does not start. Rejects only when `signal` aborts. */
  async run(
    julia: FoundJulia,
    place: Place & Manner,
    request: SandboxRequest,
    signal?: AbortSignal,
  ): Promise<Outcome[] | string> {
    const lane = await this.groupFor(julia, place, request.scratch !== undefined).laneFor(
      place.file,
      request.steps.length,
    );
    return lane.run(request, place, signal).catch(reasonOf);
  }

  /** Gives what the package of a file is when it is loaded, or the reason why this Julia does not start. */
  survey(julia: FoundJulia, place: Place & Manner, exact: boolean): Promise<Surveyed | string | undefined> {
    return this.groupFor(julia, place).first.survey(exact).catch(reasonOf);
  }

  /** Ends every process. A later `run` starts afresh. */
  async dispose(): Promise<void> {
    const families = [...this.families.values()];
    this.families.clear();
    await Promise.all(families.map(end));
  }

  /** The blocks that are only run stay `apart`: what they load or set must reach no doctest. */
  private groupFor(julia: FoundJulia, place: Place & Manner, apart = false): LaneGroup {
    const { file, pass = {}, compiling = "always", shares = false } = place;
    const environment = this.environments.get(pass) ?? findEnvironment(file, this.options.project, place.environment);
    this.environments.set(pass, environment);
    const { project, package: owner, script, isForTests } = environment;
    const key = JSON.stringify([
      julia.executable,
      julia.args,
      project,
      owner?.root,
      script,
      isForTests && environment.imports,
    ]);
    const identity = JSON.stringify(environment);
    const known = this.families.get(key);
    const family = known?.identity === identity ? known : { identity, starter: new Starter(), groups: new Map() };
    if (known && family !== known) void end(known);
    this.families.set(key, family);

    const growth = place.inOneProcess ? { most: 1, whereItPays: false } : this.growthFor(environment, shares);
    const kind = JSON.stringify([compiling, growth.whereItPays, !growth.whereItPays && growth.most, apart]);
    const create = () => new Session(julia, environment, this.options, compiling);
    const group = family.groups.get(kind) ?? new LaneGroup(create, family.starter, growth);
    family.groups.set(kind, group);
    return group;
  }

  private growthFor({ project }: Environment, shares: boolean): Growth {
    const { jobs } = this.options;
    const cores = Math.min(MOST_PROCESSES, availableParallelism());
    if (jobs !== undefined) return { most: jobs, whereItPays: false };
    if (shares)
      return { most: Math.max(1, Math.min(cores, Math.floor(freemem() / BYTES_PER_PROCESS))), whereItPays: true };
    // Each further process loads the environment's packages again, which can take more time and memory than it saves.
    return { most: project ? 1 : cores, whereItPays: false };
  }
}

async function end({ groups }: Family): Promise<void> {
  await Promise.all([...groups.values()].map((group) => group.dispose()));
}

function reasonOf(error: unknown): string {
  if (error instanceof StartFailure) return error.message;
  throw error;
}
