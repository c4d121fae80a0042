// What Julia printed, and what it told of a package. An edit of an expected output alone is judged against these, so
// that accepting Julia's output turns the example green at once, and no keystroke has to start Julia.
import type { Engine, Outcome, SandboxRequest } from "../../../shared/src/doctest/engine";
import type { Attempt, Position, Runner } from "../../../shared/src/doctest/runner";
import { filesNamedIn, type JuliaInputs } from "../check/results/dependencies";
import { digestOf } from "../check/results/digests";
import type { Input, Seen } from "../check/results/inputs";
import { SHOWS_SOURCE } from "../check/results/verdicts";
import type { FileSettings } from "../check/settings";
import type { Page } from "./page";
import type { Results } from "./results";

/** Julia's latest run of a file. */
export interface LastRun extends Pick<FileSettings, "loaded" | "scriptObstacle"> {
  /** The file, the Julia and its environment. */
  readonly scope: string;
}

interface Answer {
  readonly outcomes: Outcome[];
  /** The earlier sandboxes that may have changed the process. */
  readonly context: string;
}

type Part = "code" | "source";

class NotAnswered extends Error {}

export const keyOfLastRun = (file: string) => `last run ${file}`;
export const scopeOf = (file: string, julia: JuliaInputs | undefined) => digestOf(JSON.stringify([file, julia]));
const keyOf = (scope: string, request: SandboxRequest) => scope + JSON.stringify(request);
const contextOf = ({ earlier }: Position) => digestOf(JSON.stringify(earlier?.().map(([, it]) => it) ?? []));

/** Judges `attempt` by what Julia printed before. Gives nothing unless Julia ran these very inputs. */
export async function recall<T>(results: Results, scope: string, attempt: Attempt<T>): Promise<T | undefined> {
  const run = async (request: SandboxRequest) => {
    const answer = results.get<Answer>(keyOf(scope, request));
    if (!answer || answer.context !== contextOf(attempt)) throw new NotAnswered();
    return answer.outcomes;
  };
  try {
    return await attempt.run({ name: "julia", run });
  } catch (error) {
    if (error instanceof NotAnswered) return undefined;
    throw error;
  }
}

/** Stores what Julia says in one run of a file. It is made before Julia is asked anything, so that any later edit counts. */
export class JuliaRecorder {
  readonly scope: string;
  private readonly before: Readonly<Record<Part, readonly Seen[]>>;
  /** The files that the examples may write themselves. They count as the run leaves them. */
  private readonly outputs: readonly Input[];
  private readonly kept = new Map<string, { readonly value: unknown; readonly part: Part }>();
  private settings?: FileSettings;

  constructor(
    private readonly results: Results,
    private readonly file: string,
    { parsed, settings }: Page,
    private readonly julia: JuliaInputs | undefined,
  ) {
    this.scope = scopeOf(file, julia);
    const { paths, outputs } = filesNamedIn(parsed, settings?.surroundings ?? { directory: "" });
    const named = paths.map((path): Input => ({ kind: "path", path }));
    const inputs = results.lookAgain();
    const root = julia?.packageRoot;
    const seenWith = (part: Part) => {
      const own: Input[] = root ? [{ kind: "package", root, part, except: outputs }] : [];
      return [...own, ...(julia?.inputs ?? []), ...(outputs.length > 0 ? [] : named)].map((it) => inputs.see(it));
    };
    this.before = { code: seenWith("code"), source: seenWith("source") };
    this.outputs = outputs.length > 0 ? named : [];
  }

  surveyed(settings: FileSettings): void {
    this.settings = settings;
    // The file is no longer outdated, even if it turns out to need nothing of Julia.
    const replacesOne = this.julia && this.results.store.peek(keyOfLastRun(this.file));
    if (settings.loaded || settings.scriptObstacle || replacesOne) this.keepRun();
  }

  /** Runs `attempt`, and keeps what Julia printed if Julia had the last word. */
  async record<T>(runner: Runner, attempt: Attempt<T>): Promise<T> {
    const heard = new Map<string, Outcome[]>();
    let fromJulia: T | undefined;
    const listenTo = (julia: Engine): Engine => ({
      ...julia,
      run: async (request, signal) => {
        const outcomes = await julia.run(request, signal);
        heard.set(keyOf(this.scope, request), outcomes);
        return outcomes;
      },
    });
    const result = await runner.check({
      ...attempt,
      run: async (engine) =>
        engine.name === "julia" ? (fromJulia = await attempt.run(listenTo(engine))) : attempt.run(engine),
    });
    if (result !== fromJulia) return result;
    const context = contextOf(attempt);
    for (const [key, outcomes] of heard) {
      this.keep(key, { outcomes, context } satisfies Answer, SHOWS_SOURCE.test(key) ? "source" : "code");
    }
    this.keepRun();
    return result;
  }

  /** Ends the run. True if its inputs changed under it: Julia may have seen either state, so its answers hold for none. */
  end(): boolean {
    const { store } = this.results;
    const now = this.results.lookAgain();
    let isOvertaken = false;
    for (const [key, { value, part }] of this.kept) {
      const holds = now.areUnchanged(this.before[part]);
      const seen = this.before[part].map(([input, digest]): Seen => [input, holds ? digest : "overtaken"]);
      store.set(key, { value, inputs: [...seen, ...this.outputs.map((it) => now.see(it))] });
      isOvertaken ||= !holds;
    }
    return isOvertaken;
  }

  private keepRun(): void {
    const { loaded, scriptObstacle, placement } = this.settings ?? {};
    const run: LastRun = { scope: this.scope, loaded, scriptObstacle };
    // A generated docstring may be made of another one.
    this.keep(keyOfLastRun(this.file), run, placement?.generated.length ? "source" : "code");
  }

  private keep(key: string, value: unknown, part: Part): void {
    this.kept.set(key, { value, part });
    this.results.store.set(key, { value, inputs: this.before[part] });
  }
}
