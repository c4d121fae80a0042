import { setMaxListeners } from "node:events";

/**
 * Settles as `work` does, or rejects as soon as `signal` aborts. Abandoned work gets `graceMs` to end by itself before
 * `stop` is called, because a warm worker or process is worth a short wait.
 */
export function abortable<T>(
  work: Promise<T>,
  signal: AbortSignal | undefined,
  graceMs: number | (() => number),
  stop: () => void,
) {
  if (!signal) return work;
  // All the sandboxes of a file wait on one signal.
  setMaxListeners(0, signal);
  return new Promise<T>((resolve, reject) => {
    let grace: NodeJS.Timeout | undefined;
    const abandon = () => {
      grace = setTimeout(stop, typeof graceMs === "number" ? graceMs : graceMs());
      reject(signal.reason);
    };
    if (signal.aborted) abandon();
    else signal.addEventListener("abort", abandon, { once: true });
    void work.then(resolve, reject).finally(() => {
      clearTimeout(grace);
      signal.removeEventListener("abort", abandon);
    });
  });
}
