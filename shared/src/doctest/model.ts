import type { BlockRole, EngineName, Frame, Manual, SourceFault, ValueDescription } from "./engine";
import type { ModulePath } from "./loaded";
import type { Remedy } from "./remedy";

/** A range of the document's text, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

/** A line as Julia reads it. Its span leaves out indentation, quote marks and the line end, and covers escapes. */
export interface SourceLine extends Span {
  readonly text: string;
}

/** One `julia>` prompt with its output, or one script block. */
export interface Example {
  readonly kind: "repl" | "script";
  /** 1-based: the prompt, or a script's first line. */
  readonly line: number;
  /** From the prompt to the end of the expected output. */
  readonly span: Span;
  readonly input: string;
  /** Never empty. Without the prompt and the seven spaces that continue it. */
  readonly inputLines: readonly SourceLine[];
  readonly expected: string;
  /** One for each line of `expected`, and none when it is empty. */
  readonly expectedLines: readonly SourceLine[];
  /** The end of the line that the output follows: the last of the input, or `# output`. */
  readonly outputAnchor: number;
  /** The parts of its output that the file does not spell. */
  readonly fills?: readonly Fill[];
  /** Why its output may hold prose or another example. `text` is the line that suggests so. */
  readonly ambiguities?: readonly { readonly text?: string; readonly cause: string; readonly problem: Problem }[];
}

/** Code that stands for text: an interpolation, or a line that generates a docstring. */
export interface Fill extends Span {
  readonly value: string;
}

/** What a loaded docstring belongs to. */
export interface Attachment {
  readonly module: ModulePath;
  readonly binding: string;
}

/** How text has to be written so that Julia reads it back: as it is, or inside one of four kinds of string literal. */
export type Quoting = "none" | "string" | "triple" | "raw" | "raw-triple";

export interface Docstring {
  /** The modules that the file opens around it, outermost first, and the one that it documents. */
  readonly modules: readonly string[];
  /** Why Documenter may never test it. */
  readonly untested?: string;
  /** What loading the package showed. */
  readonly loaded?: Attachment | "absent";
  /** Its literal makes other docstrings too, with other values in them. */
  readonly isShared?: boolean;
  /** A line of spaces alone is indented less than its text, which Julia reads otherwise from 1.10 on. */
  readonly hasShortBlankLine?: boolean;
}

/** Julia expressions, as written. An absent one is inherited from the surroundings; `nothing` resets it. */
export interface Meta {
  readonly setup?: string;
  readonly teardown?: string;
  readonly filters?: string;
  readonly syntax?: string;
}

export interface Block {
  /** From the opening fence to the end of the closing one. */
  readonly span: Span;
  /** The opening fence with its options. */
  readonly fence: Span;
  /** 1-based lines of the two fences. */
  readonly line: number;
  readonly endLine: number;
  readonly label?: string;
  /** Other blocks stand between it and the one before it in its sandbox. */
  readonly resumes?: boolean;
  /** None when the block is malformed. */
  readonly examples: readonly Example[];
  /** What the fence says. */
  readonly options: Meta;
  /** What the `@meta` blocks before it say. */
  readonly meta: Meta;
  /** Why no engine can check it. */
  readonly obstacle?: string;
  readonly docstring?: Docstring;
  /** A `julia` or `julia-repl` block with prompts, which Documenter does not test. */
  readonly transcript?: boolean;
  /** It is only run, and has one example with no expected output. */
  readonly run?: {
    readonly role: BlockRole;
    /** Its code waits for the next `@example` block of its sandbox. */
    readonly continues?: boolean;
    /** The code of the `@eval` blocks just before it in its sandbox. */
    readonly after?: string;
  };
  /** What starts each of its lines in the file: indentation and quote marks. */
  readonly prefix: string;
  /** The backticks or tildes that close it. */
  readonly delimiter: string;
  readonly quoting: Quoting;
}

/** The blocks that share a module, in order. */
export interface Sandbox {
  readonly label?: string;
  readonly blocks: readonly Block[];
}

/** The assignments of a `@meta` block that take more than reading to evaluate. */
export interface MetaBlock {
  readonly span: Span;
  readonly docstring?: Docstring;
  readonly values: readonly { readonly code: string; readonly line: number; readonly span: Span }[];
}

/** Something wrong with a block's form. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** 1-based. */
  readonly line: number;
  readonly span: Span;
  readonly mend?: { readonly title: string; readonly edits: readonly TextEdit[] };
}

export type Language = "markdown" | "julia";

export interface ParsedDocument {
  readonly text: string;
  readonly language: Language;
  readonly blocks: readonly Block[];
  readonly sandboxes: readonly Sandbox[];
  readonly metaBlocks?: readonly MetaBlock[];
  /** The page is a Literate.jl script, whose Markdown stands in comments. */
  readonly literate?: boolean;
  /** How many `@example`, `@repl` and `@setup` blocks were left out. */
  readonly blocksNotRun?: number;
  readonly problems: readonly Problem[];
}

export type Status = "passed" | "failed" | "unchecked";

/** The differences that `jldoctest.toml` accepts, though Documenter does not. */
export interface Tolerance {
  readonly rtol?: number;
  readonly atol?: number;
  readonly ignoreOrder?: boolean;
  readonly displaySize?: readonly [rows: number, columns: number];
}

/** The key of such a tolerance. */
export type Allowance = "rtol" | "atol" | "ignore-order" | "displaysize";

/** What became of an example. It holds no position, so it outlives edits elsewhere. */
export interface Verdict {
  readonly status: Status;
  readonly engine: EngineName;
  /** What the engine printed, if it ran. */
  readonly actual?: string;
  /** Why it is unchecked. */
  readonly reason?: string;
  readonly remedy?: Remedy;
  /** The pass took stack frames or candidate methods on trust. */
  readonly partial?: boolean;
  /** It comes from the cache of an earlier run. */
  readonly cached?: boolean;
  /** The pass rests on this guess of the engine's. */
  readonly assumed?: string;
  /** The pass needed these keys, so Documenter would not give it. */
  readonly tolerated?: readonly Allowance[];
  /** For a failure: filters, as Julia expressions, with which it passes. */
  readonly cure?: readonly string[];
  /** Sentences that help to understand a failure. */
  readonly notes?: readonly string[];
  /** For a failure: an expected output that passes, where one can be known and written. */
  readonly replacement?: string;
  /** For a block that is only run: the index of the input line where the expression that threw starts. */
  readonly thrownAt?: number;
  /** For a failure by an error: the calls in the user's own files that it came through. */
  readonly frames?: readonly Frame[];
  readonly value?: ValueDescription;
}

export interface Result extends Verdict {
  readonly example: Example;
  readonly block: Block;
}

export interface SandboxResult {
  readonly sandbox: Sandbox;
  readonly results: readonly Result[];
  /** Problems that only running shows, such as a setup that throws. */
  readonly problems: readonly Problem[];
  /** Errors in other files that kept its examples from running. */
  readonly sourceFaults?: readonly SourceFault[];
}

/** An example that has run, and all the `code` of its sandbox. */
export interface Seen {
  readonly input: string;
  readonly expected: string;
  readonly actual: string;
  readonly code: string;
  /** The sandbox has looked at a file that is on disk. */
  readonly readsFiles?: boolean;
}

/**
 * A reason why Documenter may judge otherwise. It turns a failure into "unchecked". One that holds for the embedded
 * engine alone also gives Julia the last word on a pass.
 */
export interface Caveat {
  readonly reason: string;
  readonly remedy?: Remedy;
  /** Where it holds. A pattern is tried on the expected and the actual output. */
  readonly when?: RegExp | ((seen: Seen) => boolean);
  /** A pass stands, but says that it rests on this. */
  readonly assumes?: string;
  /** It makes a pass unchecked too. */
  readonly evenIfEqual?: boolean;
  /** It does not hold for a sandbox with such code. */
  readonly unless?: (code: string) => boolean;
  /** It holds for this engine alone. */
  readonly engine?: EngineName;
}

/** What the docstrings of a module get from the package's scripts. */
export interface DocstringContext {
  readonly meta?: Meta;
  readonly caveats?: readonly Caveat[];
  /** Why Documenter does not test them. */
  readonly untested?: string;
}

/** What reading a package's scripts tells of the names that they give `Main`. */
export interface MainModule {
  mayDefine(name: string): boolean;
  /** They include files, or use packages that we do not load for them. */
  readonly mayImport: boolean;
  /** A Julia expression for the value of a name, where one is known that needs nothing else. */
  constant(name: string): string | undefined;
}

/** What a document's examples depend on outside its own text. */
export interface Surroundings {
  /** The working folder of the examples. */
  readonly directory: string;
  /** They run in a new, empty folder instead, as under `doctest`. `directory` is then one that does not exist. */
  readonly inTemporaryFolder?: boolean;
  /** The embedded engine reads nothing outside it; with none, it reads nothing at all. */
  readonly workspace?: string;
  readonly timeoutMs: number;
  /** Holds until a `@meta` block or a module says otherwise. */
  readonly meta?: Meta;
  /** What a docstring inherits, by the modules that its file opens around it and by what loading showed. */
  readonly docstrings?: (modules: readonly string[], loaded?: Docstring["loaded"]) => DocstringContext;
  /** The scripts give docstrings a setup, which a page does not get. */
  readonly setsUpDocstrings?: boolean;
  /** `docs/make.jl` was run, so Julia holds all that Documenter would, and no other engine does. */
  readonly scriptWasRun?: boolean;
  /** The script has prepared something that all files draw on in turn, such as a seed. */
  readonly inOneProcess?: boolean;
  /** The package lets the compiler add up its numbers in another order. */
  readonly reordersArithmetic?: boolean;
  /** What Documenter never tests gets a warning where it does not pass, and no verdict. */
  readonly warnsOfUntested?: boolean;
  /** The page is read into a docstring. */
  readonly isDocstring?: boolean;
  readonly main?: MainModule;
  /** Julia expressions for filters that apply to every block, as `doctestfilters` do. */
  readonly filters?: readonly string[];
  readonly tolerance?: Tolerance;
  /** Present for a page of the manual, and for a script that becomes one. */
  readonly manual?: Manual;
  /** The folder of the document itself. */
  readonly home?: string;
  /** A setup that we could not read may define names. */
  readonly openWorld?: boolean;
  readonly caveats?: readonly Caveat[];
  /** Why Documenter never reads the document. Its failures are then unchecked, and its errors of form warnings. */
  readonly untested?: string;
}
