import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { VerdictCache } from "../../../shared/src/doctest/check";
import type { Engine, Outcome, SandboxRequest } from "../../../shared/src/doctest/engine";
import type { Judgement } from "../../../shared/src/doctest/judging/sandbox";
import type { Seen } from "../check/results/inputs";
import { abortable } from "../engines/abort";
import { hasTimedOut, timedOut } from "../engines/outcomes";
import type { Results } from "./results";

/** Long enough for an undo, or for a half-typed fence that hides the rest of the page. */
const CHECKS_REMEMBERED = 50;
/** A run outlives the check that began it by this long, in which the check of a newer text may take it over. */
const HANDOVER_MS = 50;
/** A file's times lag behind the clock by up to one tick of the kernel's. */
const CLOCK_TICK_MS = 10;
const MOST_TRIES = 3;

interface Flight {
  readonly outcomes: Promise<Outcome[]>;
  readonly controller: AbortController;
  passengers: number;
}

/** What the embedded engine printed for the sandboxes of one file. However long the typing, it stays the size of the page. */
export class EmbeddedAnswers {
  private readonly usedAt = new Map<string, number>();
  private readonly flights = new Map<string, Flight>();
  private checks = 0;
  private memo = { era: "", judgements: new Map<string, Judgement>() };

  constructor(
    private readonly results: Results,
    private readonly scope: string,
  ) {}

  beginCheck(): void {
    this.checks++;
    this.forget(this.checks - CHECKS_REMEMBERED);
  }

  /**
   * Spares a keystroke from judging the rest of the page again, for as long as only the text changes. It is renewed
   * before the answers behind it would be forgotten.
   */
  judgements(): VerdictCache {
    const era = `${this.results.era} ${Math.floor((2 * this.checks) / CHECKS_REMEMBERED)}`;
    if (this.memo.era !== era) this.memo = { era, judgements: new Map() };
    const { judgements } = this.memo;
    return {
      get: (key) => judgements.get(key),
      set: (key, judgement) => void (judgement.filesRead || judgements.set(key, judgement)),
    };
  }

  /** Drops what no check has used since the one with this number. */
  forget(since = Infinity): void {
    for (const [key, usedAt] of this.usedAt) {
      if (usedAt >= since) continue;
      this.usedAt.delete(key);
      this.results.store.entries.delete(key);
    }
  }

  /** `engine`, asked only what the store does not hold and no other check is waiting for. */
  recalling(engine: Engine): Engine {
    return {
      name: engine.name,
      run: async (request, signal) => {
        const key = this.keyOf(request);
        return this.results.get<Outcome[]>(key) ?? this.join(key, engine, request, signal);
      },
    };
  }

  /** `engine`, always asked. */
  recording(engine: Engine): Engine {
    return {
      name: engine.name,
      run: async (request, signal) => {
        const key = this.keyOf(request);
        const earlier = this.results.store.peek(key);
        const outcomes = await this.run(key, engine, request, signal);
        // Where Julia can take over, the engine gets little time. That it needed more is no answer to the request.
        const inFull = timedOut(request.timeoutMs);
        if (outcomes.some((it) => hasTimedOut(it) && it.kind === "unchecked" && !it.reason.includes(inFull))) {
          if (earlier) this.results.store.set(key, earlier);
          else this.results.store.entries.delete(key);
        }
        return outcomes;
      },
    };
  }

  private keyOf(request: SandboxRequest): string {
    const key = this.scope + JSON.stringify(request);
    this.usedAt.set(key, this.checks);
    return key;
  }

  private join(key: string, engine: Engine, request: SandboxRequest, signal?: AbortSignal): Promise<Outcome[]> {
    signal?.throwIfAborted();
    const flight = this.flights.get(key) ?? this.takeOff(key, engine, request);
    flight.passengers++;
    return abortable(flight.outcomes, signal, HANDOVER_MS, () => {
      if (--flight.passengers > 0) return;
      this.flights.delete(key);
      flight.controller.abort();
    });
  }

  private takeOff(key: string, engine: Engine, request: SandboxRequest): Flight {
    const controller = new AbortController();
    const outcomes = this.run(key, engine, request, controller.signal).finally(() => {
      if (!controller.signal.aborted) this.flights.delete(key);
    });
    const flight = { outcomes, controller, passengers: 0 };
    this.flights.set(key, flight);
    return flight;
  }

  private async run(key: string, engine: Engine, request: SandboxRequest, signal?: AbortSignal): Promise<Outcome[]> {
    for (let tries = 1; ; tries++) {
      const began = Date.now();
      const outcomes = await engine.run(request, signal);
      const inputs = this.filesBehind(outcomes, began);
      if (inputs) this.results.store.set(key, { value: outcomes, inputs });
      if (inputs || tries === MOST_TRIES) return outcomes;
    }
  }

  /** Nothing if one of them has changed since the run began, for it may have read either text. */
  private filesBehind(outcomes: readonly Outcome[], began: number): Seen[] | undefined {
    const files = outcomes.findLast(({ filesRead }) => filesRead)?.filesRead ?? [];
    if (files.length === 0) return [];
    const now = this.results.inputs.afresh();
    const seen = files.map(({ path }) => now.see({ kind: "path", path: onDisk(path) }));
    return files.every(({ path, exists }) => isAsFound(onDisk(path), exists, began)) ? seen : undefined;
  }
}

/** The engine writes Windows' `C:/a` as `/C:/a`. */
function onDisk(path: string): string {
  return resolve(process.platform === "win32" ? path.replace(/^\/(?=[a-z]:)/i, "") : path);
}

function isAsFound(path: string, existed: boolean, since: number): boolean {
  try {
    const { ctimeMs } = statSync(path);
    return existed && (ctimeMs < since - CLOCK_TICK_MS || ctimeMs > Date.now() + CLOCK_TICK_MS);
  } catch {
    return !existed;
  }
}
