import type { Engine, Outcome, SandboxRequest } from "../../../shared/src/doctest/engine";
import type { Attempt, Runner } from "../../../shared/src/doctest/runner";

/** In characters. Past it, the oldest answers go. */
const CAPACITY = 8_000_000;

class NotAnswered extends Error {}

/**
 * What Julia printed for each sandbox. An edit of an expected output alone is judged against it, so that accepting
 * Julia's output turns the example green at once, and no keystroke has to start Julia.
 */
export class JuliaAnswers {
  private readonly answers = new Map<string, string>();
  private size = 0;

  /** Runs `attempt`, and keeps what Julia printed if Julia had the last word. */
  async record<T>(file: string, runner: Runner, attempt: Attempt<T>): Promise<T> {
    const heard = new Map<string, Outcome[]>();
    let fromJulia: T | undefined;
    const listenTo = (julia: Engine): Engine => ({
      ...julia,
      run: async (request, signal) => {
        const outcomes = await julia.run(request, signal);
        heard.set(keyOf(file, request), outcomes);
        return outcomes;
      },
    });
    const result = await runner.check({
      ...attempt,
      run: async (engine) =>
        engine.name === "julia" ? (fromJulia = await attempt.run(listenTo(engine))) : attempt.run(engine),
    });
    if (result === fromJulia) for (const [key, outcomes] of heard) this.keep(key, JSON.stringify(outcomes));
    return result;
  }

  /** Judges `attempt` by what Julia printed before; gives nothing if Julia never ran these inputs. */
  async recall<T>(file: string, attempt: Attempt<T>): Promise<T | undefined> {
    if (this.answers.size === 0) return undefined;
    const run = async (request: SandboxRequest) => {
      const answer = this.answers.get(keyOf(file, request));
      if (answer === undefined) throw new NotAnswered();
      return JSON.parse(answer) as Outcome[];
    };
    try {
      return await attempt.run({ name: "julia", run });
    } catch (error) {
      if (error instanceof NotAnswered) return undefined;
      throw error;
    }
  }

  private keep(key: string, answer: string): void {
    this.drop(key);
    this.answers.set(key, answer);
    this.size += key.length + answer.length;
    for (const oldest of this.answers.keys()) {
      if (this.size <= CAPACITY) break;
      this.drop(oldest);
    }
  }

  private drop(key: string): void {
    const answer = this.answers.get(key);
    if (answer === undefined) return;
    this.answers.delete(key);
    this.size -= key.length + answer.length;
  }
}

function keyOf(file: string, request: SandboxRequest): string {
  return JSON.stringify([file, request]);
}
