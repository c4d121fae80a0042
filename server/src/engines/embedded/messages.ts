import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import type { Loaders } from "./optimiser";
import type { Ticket } from "./ticket";

export interface WorkerData {
  /** In bytes. */
  readonly memory: number;
  readonly loaders?: Loaders;
}

export type ReplOptions = Pick<SandboxRequest, "version" | "directory" | "workspace" | "timeoutMs">;

export type WorkerRequest =
  | { readonly kind: "sandbox"; readonly request: SandboxRequest }
  /** Evaluates in the worker's one REPL session. With `mayContinue`, unfinished code gets no outcome. */
  | { readonly kind: "repl"; readonly options: ReplOptions; readonly code: string; readonly mayContinue: boolean };

export interface Offer {
  readonly id: number;
  readonly ticket: Ticket;
  readonly request: WorkerRequest;
}

export type WorkerReply =
  /** A later report for the same index replaces an earlier one. */
  | { readonly kind: "outcome"; readonly id: number; readonly index: number; readonly outcome: Outcome }
  | { readonly kind: "done"; readonly id: number };
