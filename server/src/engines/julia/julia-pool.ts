import { availableParallelism } from "node:os";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { findEnvironment } from "./environment";
import type { FoundJulia } from "./find-julia";
import { Lane, StartFailure, type Place } from "./lane";
import { Session, type SessionOptions, type Surveyed } from "./session";

export interface PoolOptions extends SessionOptions {
  readonly project?: string;
  /** The most processes for one environment. */
  readonly jobs?: number;
}

/** The lanes that share one Julia and one environment. */
interface Group {
  readonly identity: string;
  readonly lanes: Lane[];
  readonly laneOfFile: Map<string, Lane>;
  starting: Promise<unknown>;
  failure?: { readonly error: unknown; readonly at: number };
}

/** Spares the sandboxes of one check from each trying a Julia that does not start. */
const RETRY_START_AFTER_MS = 5000;

/** Warm Julia processes, by environment. One file's sandboxes run in order, in one process. */
export class JuliaPool {
  private readonly groups = new Map<string, Group>();

  constructor(private readonly options: PoolOptions) {}

  /** Gives the outcomes, or the reason why this Julia does not start. Rejects only when `signal` aborts. */
  run(julia: FoundJulia, place: Place, request: SandboxRequest, signal?: AbortSignal): Promise<Outcome[] | string> {
    return this.laneFor(julia, place).run(request, place, signal).catch(reasonOf);
  }

  /** Gives what the package of a file is when it is loaded, or the reason why this Julia does not start. */
  survey(julia: FoundJulia, place: Place, exact: boolean): Promise<Surveyed | string | undefined> {
    return this.laneFor(julia, place).survey(exact).catch(reasonOf);
  }

  /** Ends every process. A later `run` starts afresh. */
  async dispose(): Promise<void> {
    const lanes = [...this.groups.values()].flatMap((group) => group.lanes);
    this.groups.clear();
    await Promise.all(lanes.map((lane) => lane.dispose()));
  }

  private laneFor(julia: FoundJulia, { file, environment: wishes }: Place): Lane {
    const environment = findEnvironment(file, this.options.project, wishes);
    const { project, package: owner, script, isForTests } = environment;
    const key = JSON.stringify([julia.executable, julia.args, project, owner?.root, script, isForTests]);
    const identity = JSON.stringify(environment);
    const known = this.groups.get(key);
    const group: Group =
      known?.identity === identity
        ? known
        : { identity, lanes: [], laneOfFile: new Map(), starting: Promise.resolve() };
    if (group !== known) {
      for (const lane of known?.lanes ?? []) void lane.dispose();
      this.groups.set(key, group);
    }
    // Each further process loads the environment's packages again, which can take more time and memory than it saves.
    const jobs = this.options.jobs ?? (environment.project ? 1 : Math.min(4, availableParallelism()));
    let lane = group.laneOfFile.get(file) ?? [...group.lanes].sort((a, b) => a.pending - b.pending).at(0);
    if (!lane || (!group.laneOfFile.has(file) && lane.pending > 0 && group.lanes.length < jobs)) {
      lane = new Lane(
        () => new Session(julia, environment, this.options),
        (start) => startInTurn(group, start),
      );
      group.lanes.push(lane);
    }
    group.laneOfFile.set(file, lane);
    return lane;
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof StartFailure) return error.message;
  throw error;
}

function startInTurn<T>(group: Group, start: () => Promise<T>): Promise<T> {
  const started = group.starting.then(async () => {
    if (group.failure && performance.now() - group.failure.at < RETRY_START_AFTER_MS) throw group.failure.error;
    try {
      return await start();
    } catch (error) {
      group.failure = { error, at: performance.now() };
      throw error;
    }
  });
  group.starting = started.catch(() => {});
  return started;
}
