import type { JuliaVersion } from "../version";
import type { Remedy } from "./remedy";
import type { ValueDescription } from "./value-description";

export type { ValueDescription };

export type EngineName = "embedded" | "julia";

/** A block that is only run: Documenter's `@example`, `@repl` or `@setup`, or a plain `julia` block. */
export type BlockRole = "example" | "repl" | "setup" | "julia";

/** One piece of code, evaluated as Documenter evaluates that kind. */
export interface Step {
  /**
   * - `repl`: what follows one prompt. Soft scope, `ans`, and a final `;` hides the value.
   * - `script`: what precedes `# output`. Stops at the first error.
   * - `setup`: a Julia expression as written after `setup =`, `teardown =` or `DocTestSetup =`, such as `:(using A)`
   *   or `quote … end`. It is evaluated, and then its value is. `threw` tells whether either failed.
   * - `meta`: the right side of an assignment in a `@meta` block, evaluated in `Main`. Only Julia is given these.
   * - `filter`: `code` is an expression for a list of filters, applied to `texts` by Documenter's rule.
   */
  readonly kind: "repl" | "script" | "setup" | "meta" | "filter";
  readonly code: string;
  /** It is a whole block of that kind. An engine may take it for a mere `repl` or `script` step. */
  readonly role?: BlockRole;
  /** Another sandbox's block ran just before it, and may have drawn from the generator that all of them share. */
  readonly resumes?: boolean;
  /** For `setup` and `filter`: it stands on the block's fence, so the names of `Main` are out of its sight. */
  readonly onFence?: boolean;
  /** For `filter` alone: the strings to filter. */
  readonly texts?: readonly string[];
}

/** Where a page stands in the manual of a package. */
export interface Manual {
  readonly root: string;
  /** The folder of all pages. */
  readonly source: string;
  /** From there to that of the page, where it is known. */
  readonly folder?: string;
}

/** The steps that share one module. It holds no expected output that an example could see. */
export interface SandboxRequest {
  readonly steps: readonly Step[];
  readonly version: JuliaVersion;
  /** The working folder of the examples. */
  readonly directory: string;
  /** They run in a new, empty folder instead. `directory` is then one that does not exist. */
  readonly inTemporaryFolder?: boolean;
  /** Julia runs them in a scratch folder instead: a copy of the manual's source, if there is a manual. */
  readonly scratch?: { readonly manual?: Manual };
  /** The embedded engine reads nothing outside it; with none, it reads nothing at all. */
  readonly workspace?: string;
  /** A package that we have not loaded may define names and methods here, as in any docstring. */
  readonly openWorld: boolean;
  /** The time that each step may take. */
  readonly timeoutMs: number;
  /** Fill in `Printed.value`, for an editor. */
  readonly describeValues?: boolean;
}

/** A step ran, and this is what Documenter would compare. */
export interface Printed {
  readonly kind: "printed";
  /** Captured output, then the value or `ERROR: …`. Lines are right-trimmed and the sandbox's name is taken out. */
  readonly text: string;
  readonly threw: boolean;
  /**
   * Julia goes on after `text` with lines that the engine cannot produce: stack frames, or candidate methods (if it has
   * any), hints from Base, and then stack frames. A pass that rests on such lines is partial.
   */
  readonly continues?: "stacktrace" | "candidates";
  /** The message of the error ends in this many line breaks, which stand between `text` and what continues it. */
  readonly breaksAfter?: number;
  readonly doubt?: Doubt;
  /** One sentence on why the value is what it is, where the engine can derive it. */
  readonly explanation?: string;
  readonly value?: ValueDescription;
  /** For a `filter` step: its `texts`, filtered. */
  readonly filtered?: readonly string[];
  /** The packages outside the standard library that this step loaded. */
  readonly packages?: readonly string[];
  /** For an error in a whole block: the line of its code, from 1, where the expression that threw starts. */
  readonly line?: number;
  /** For an error: the calls in the user's own files that it came through, innermost first. */
  readonly frames?: readonly Frame[];
  readonly filesRead?: FilesRead;
}

/** The absolute paths that the sandbox has looked up on disk so far, where the engine can tell. */
export type FilesRead = readonly { readonly path: string; readonly exists: boolean }[];

export interface Frame {
  /** The function. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/** An error in a file that the examples depend on, such as a package's source. */
export interface SourceFault {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/**
 * The text depends on something that the engine does not model. It ran the sandbox again with that thing varied, and
 * `alternatives` are the other texts it got: it vouches only for what they all share.
 */
export interface Doubt {
  /**
   * `digits`: a last digit that depends on a library. `order`: of hashing. `guess`: an inferred type, or the release of
   * a package. `arbitrary`: a random number, an address or a timing.
   */
  readonly source: "digits" | "order" | "guess" | "arbitrary";
  readonly reason: string;
  readonly alternatives: readonly string[];
}

export interface Unchecked {
  readonly kind: "unchecked";
  /** What stood in the way, as a lower-case phrase: "timed out after 2 s", "package Orchard is not built in". */
  readonly reason: string;
  /** Set when the obstacle is a package that this engine cannot load. */
  readonly missingPackage?: string;
  readonly remedy?: Remedy;
  /** The step ran, but what became of it would stop Documenter, whatever output is expected. */
  readonly stopsDocumenter?: boolean;
  /** Set when the obstacle is a mistake in the user's own code, which stops Documenter too. */
  readonly fault?: SourceFault;
  readonly filesRead?: FilesRead;
}

export type Outcome = Printed | Unchecked;

export interface Engine {
  readonly name: EngineName;
  /** It is a Julia that compiles nothing, and gives up on a slow step. */
  readonly interprets?: boolean;
  /** Gives one outcome for each step, in order, from a fresh module. Rejects only when `signal` aborts. */
  run(request: SandboxRequest, signal?: AbortSignal): Promise<Outcome[]>;
}
