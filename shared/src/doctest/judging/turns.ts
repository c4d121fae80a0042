import type { Engine, SandboxRequest } from "../engine";

/**
 * Examples in Julia share a process, so their order matters. This holds the sandboxes of a document back until each has
 * either finished without Julia or asked for it. Their blocks then go in the order of the text, and all at once, so that
 * no other document comes between them.
 */
export class Turns {
  private readonly undecided: Set<unknown>;
  private readonly waiting: { readonly position: number; readonly go: () => void }[] = [];

  constructor(sandboxes: Iterable<unknown>) {
    this.undecided = new Set(sandboxes);
  }

  /** `julia` as one sandbox sees it. `positions` are those of its first step, and of each step that resumes it. */
  engineFor(sandbox: unknown, positions: readonly number[], julia: Engine): Engine {
    return {
      ...julia,
      run: async (request, signal) => {
        const parts = partsOf(request).map((part, index) =>
          this.at(positions[index]).then(() => julia.run(part, signal)),
        );
        this.finish(sandbox);
        return (await Promise.all(parts))[parts.length - 1];
      },
    };
  }

  finish(sandbox: unknown): void {
    this.undecided.delete(sandbox);
    if (this.undecided.size > 0) return;
    for (const { go } of this.waiting.splice(0).sort((a, b) => a.position - b.position)) go();
  }

  private at(position: number): Promise<void> {
    return new Promise((go) => this.waiting.push({ position, go }));
  }
}

/** Each part holds the steps of those before it too, so that any process can run it. */
function partsOf(request: SandboxRequest): SandboxRequest[] {
  const { steps } = request;
  const cuts = [...steps.keys()].filter((at) => at > 0 && steps[at].resumes);
  return [...cuts.map((cut) => ({ ...request, steps: steps.slice(0, cut) })), request];
}
