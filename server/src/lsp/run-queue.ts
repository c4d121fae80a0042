interface Run {
  /** Settles the caller's promise, unless `signal` aborts for another run's sake. */
  readonly attempt: (signal: AbortSignal) => Promise<void>;
  readonly cancel: (reason: unknown) => void;
}

/**
 * The runs that were asked for, one at a time, as they share a Julia. An urgent one goes first: the run under way is
 * aborted, and begun again after it.
 */
export class RunQueue {
  private waiting: Run[] = [];
  private current?: { readonly run: Run; readonly controller: AbortController };

  /** `work` may be called several times. */
  add<T>(work: (signal: AbortSignal) => Promise<T>, signal: AbortSignal, urgent: boolean): Promise<T> {
    signal.throwIfAborted();
    const abort = () => run.cancel(signal.reason);
    let run: Run;
    const result = new Promise<T>((resolve, reject) => {
      run = {
        attempt: (turn) => work(turn).then(resolve, (error: unknown) => void (turn.aborted || reject(error))),
        cancel: (reason) => {
          this.waiting = this.waiting.filter((other) => other !== run);
          if (this.current?.run === run) this.current.controller.abort();
          reject(reason);
        },
      };
      if (urgent) this.interrupt(run);
      else this.waiting.push(run);
    });
    signal.addEventListener("abort", abort);
    void this.work();
    return result.finally(() => signal.removeEventListener("abort", abort));
  }

  /** Begins the run under way afresh, after `first`. */
  interrupt(...first: Run[]): void {
    const { current } = this;
    if (current && !current.controller.signal.aborted) {
      current.controller.abort();
      this.waiting.unshift(current.run);
    }
    this.waiting.unshift(...first);
  }

  cancelAll(): void {
    const reason = new DOMException("The run was stopped.", "AbortError");
    for (const run of [...this.waiting, ...(this.current ? [this.current.run] : [])]) run.cancel(reason);
  }

  private async work(): Promise<void> {
    if (this.current) return;
    for (let run; (run = this.waiting.shift());) {
      this.current = { run, controller: new AbortController() };
      await run.attempt(this.current.controller.signal);
    }
    this.current = undefined;
  }
}
