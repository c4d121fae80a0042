// What an engine learns about a package by loading it. Text is read only to find where these things are written.
import type { Unchecked } from "./engine";
import type { Meta } from "./model";

/** The names of a module and of those around it, outermost first. */
export type ModulePath = readonly string[];

/** A docstring that mentions doctests, as the running program has it. */
export interface LoadedDocstring {
  /** Where the program attaches it. */
  readonly file: string;
  readonly line: number;
  readonly module: ModulePath;
  /** The name that it documents. */
  readonly binding: string;
  /** Markdown, with every interpolation done. */
  readonly text: string;
}

export interface LoadedModule {
  readonly path: ModulePath;
  /** What `DocMeta.setdocmeta!` has given it. */
  readonly meta: Meta;
  /** The script gave it, or a module around it, to Documenter. */
  readonly listed: boolean;
}

/** What `docs/make.jl` passed to `makedocs` or `doctest`. Values are Julia expressions. */
export interface DocumenterCall {
  /** The real Documenter is loaded, and so is all that it depends on. */
  readonly isReal: boolean;
  readonly runsDoctests: boolean;
  /** The working folder of doctests. Empty for a temporary one. */
  readonly directory: string;
  /** The folder of the pages. */
  readonly source: string;
  /** Absolute, in the order in which Documenter takes them. */
  readonly pages: readonly string[];
  readonly filters: readonly string[];
  readonly meta: Meta;
}

export interface Survey {
  readonly docstrings: readonly LoadedDocstring[];
  readonly modules: readonly LoadedModule[];
  /** Present where the script was run, and came to Documenter. */
  readonly call?: DocumenterCall;
  /** Why the package could not be loaded, so that its docstrings are unknown. */
  readonly obstacle?: Unchecked;
  /** Why the script was asked for, but is only read. */
  readonly scriptObstacle?: Unchecked;
}
