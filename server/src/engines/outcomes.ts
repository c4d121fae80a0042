import type { Outcome, Unchecked } from "../../../shared/src/doctest/engine";

export function unchecked(reason: string): Unchecked {
  return { kind: "unchecked", reason };
}

export function timedOut(timeoutMs: number): string {
  return `timed out after ${timeoutMs / 1000} s`;
}

/** Completes a sandbox that `obstacle` cut short after the steps in `finished`. */
export function cutShort(finished: readonly Outcome[], stepCount: number, obstacle: Unchecked): Outcome[] {
  const later = { ...obstacle, reason: `the sandbox stopped earlier: ${obstacle.reason}` };
  return Array.from({ length: stepCount }, (_, i) => finished[i] ?? (i === finished.length ? obstacle : later));
}

export function hasTimedOut(outcome: Outcome): boolean {
  return outcome.kind === "unchecked" && outcome.reason.startsWith("timed out");
}
