import { setTimeout as delay } from "node:timers/promises";

export const PATIENCE_MS = Number(process.env.JLDOCTEST_TEST_PATIENCE_MS ?? 120_000);

/** Polls until `probe` gives something truthy without throwing, so it may be a condition or a set of assertions. */
export async function until<T>(what: string, probe: () => T | PromiseLike<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    let cause: unknown;
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}${cause ? `: ${cause}` : ""}`, { cause });
    await delay(100);
  }
}
