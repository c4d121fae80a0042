/**
 * Examples in Julia share a process, so their order matters. This holds the sandboxes of a document back until each has
 * either finished without Julia or asked for it, and then lets them go in the order of the text, all at once, so that
 * no other document comes between them.
 */
export class Turns {
  private readonly undecided: Set<number>;
  private readonly waiting: { readonly ordinal: number; readonly go: () => void }[] = [];

  constructor(ordinals: Iterable<number>) {
    this.undecided = new Set(ordinals);
  }

  wait(ordinal: number): Promise<void> {
    // Put off until the caller awaits, or the last to ask would always go last.
    void Promise.resolve().then(() => this.finish(ordinal));
    return new Promise((go) => this.waiting.push({ ordinal, go }));
  }

  finish(ordinal: number): void {
    this.undecided.delete(ordinal);
    if (this.undecided.size > 0) return;
    for (const { go } of this.waiting.splice(0).sort((a, b) => a.ordinal - b.ordinal)) go();
  }
}
