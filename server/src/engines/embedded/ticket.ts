// A request is sent to every thread at once, so that none waits for the main thread between two sandboxes.
// Its ticket, in shared memory, lets exactly one of them have it.

/** Holds `UNCLAIMED`, `WITHDRAWN` or the id of the thread that has the request. */
export type Ticket = Int32Array;

export const UNCLAIMED = 0;
export const WITHDRAWN = -1;

export const newTicket = (): Ticket => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export function claim(ticket: Ticket, claimant: number): boolean {
  return Atomics.compareExchange(ticket, 0, UNCLAIMED, claimant) === UNCLAIMED;
}
