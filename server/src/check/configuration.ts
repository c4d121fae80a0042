import { dirname, resolve } from "node:path";
import picomatch from "picomatch";
import { parse, TomlError } from "smol-toml";
import type { Tolerance } from "../../../shared/src/doctest/model";
import { closestWord } from "../../../shared/src/doctest/reading/spelling";
import { type JuliaVersion, parseVersion } from "../../../shared/src/version";
import { InputError } from "./input-error";
import { kindOf, pathWithin } from "./paths";
import { ENGINE_MODES, type EngineMode, MAX_TIMEOUT_SECONDS } from "./settings";
import { readSource } from "./source-file";

/** What `jldoctest.toml` says about one file. `setup` and `filters` are Julia expressions. */
export interface Configured {
  readonly version?: JuliaVersion;
  readonly engine?: EngineMode;
  readonly timeout?: number;
  readonly "repl-blocks"?: boolean;
  readonly "julia-blocks"?: boolean;
  readonly "example-blocks"?: boolean;
  readonly literate?: boolean;
  readonly strict?: boolean;
  readonly "run-make"?: boolean;
  /** Absolute, once it has been read. */
  readonly project?: string;
  readonly setup?: string;
  readonly filters?: readonly string[];
  readonly rtol?: number;
  readonly atol?: number;
  readonly "ignore-order"?: boolean;
  readonly displaysize?: Tolerance["displaySize"];
}

export interface Configuration {
  /** Passes are kept between runs. */
  readonly cache?: boolean;
  for(file: string): Configured;
  excludes(file: string): boolean;
}

type Table = Readonly<Record<string, unknown>>;

/** What a key must hold, and how to read it; `read` gives nothing for a wrong value. */
type Rules<T> = {
  readonly [Key in keyof T]-?: readonly [wanted: string, read: (value: unknown) => T[Key] | undefined];
};

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string";

function listOf<T>(read: (item: unknown) => T | undefined) {
  return (value: unknown) => {
    const items = (Array.isArray(value) ? value : [value]).map(read);
    return items.every((item) => item !== undefined) ? items : undefined;
  };
}

/** Inside a raw string, only backslashes that precede a quote need doubling. */
function literal(prefix: string, text: string): string {
  return `${prefix}"${text.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + (quote && '\\"'))}"`;
}

function readFilter(value: unknown): string | undefined {
  if (isText(value)) return literal("r", value);
  if (!isTable(value)) return undefined;
  const { pattern, replace = "", ...others } = value;
  const wellFormed = isText(pattern) && isText(replace) && Object.keys(others).length === 0;
  return wellFormed ? `${literal("r", pattern)} => ${literal("s", replace)}` : undefined;
}

function numberBelow(limit: number) {
  return (value: unknown) => (typeof value === "number" && value >= 0 && value < limit ? value : undefined);
}

const MAX_DISPLAY_SIZE = 100_000;

function readDisplaySize(value: unknown): Configured["displaysize"] {
  const isSize = (it: number) => Number.isInteger(it) && it >= 1 && it <= MAX_DISPLAY_SIZE;
  return Array.isArray(value) && value.length === 2 && value.every(isSize) ? [value[0], value[1]] : undefined;
}

const GLOBS = ['a list of globs, such as ["docs/**"]', listOf((it) => (isText(it) && it ? it : undefined))] as const;
const FLAG = ["true or false", (it: unknown) => (typeof it === "boolean" ? it : undefined)] as const;
const PER_FILE: Rules<Configured> = {
  version: ['a Julia version in quotes, such as "1.10"', (it) => (isText(it) ? parseVersion(it) : undefined)],
  engine: ['"auto", "embedded" or "julia"', (it) => ENGINE_MODES.find((mode) => mode === it)],
  timeout: [
    `a number of seconds, above 0 and up to ${MAX_TIMEOUT_SECONDS}`,
    (it) => (typeof it === "number" && it > 0 && it <= MAX_TIMEOUT_SECONDS ? it : undefined),
  ],
  "repl-blocks": FLAG,
  "julia-blocks": FLAG,
  "example-blocks": FLAG,
  literate: FLAG,
  strict: FLAG,
  "run-make": FLAG,
  project: ['a folder in quotes, such as "docs"', (it) => (isText(it) && it ? it : undefined)],
  setup: ['Julia code in quotes, such as "using Dates"', (it) => (isText(it) ? `quote\n${it}\nend` : undefined)],
  filters: ["a list of patterns, or of { pattern = '…', replace = '…' }", listOf(readFilter)],
  rtol: ["a number from 0 to below 1, such as 1e-9", numberBelow(1)],
  atol: ["a number from 0 up, such as 1e-12", numberBelow(Infinity)],
  "ignore-order": FLAG,
  displaysize: [`rows and columns, such as [40, 120], each from 1 to ${MAX_DISPLAY_SIZE}`, readDisplaySize],
};
const OVERRIDE: Rules<Configured & { files?: string[] }> = { ...PER_FILE, files: GLOBS };
const TOP: Rules<Configured & { include?: string[]; exclude?: string[]; overrides?: Table[]; cache?: boolean }> = {
  ...PER_FILE,
  cache: FLAG,
  include: GLOBS,
  exclude: GLOBS,
  overrides: ["tables headed [[overrides]]", listOf((it) => (isTable(it) ? it : undefined))],
};

export async function readConfiguration(path: string): Promise<Configuration> {
  return parseConfiguration((await readSource(path)).text, path);
}

export function parseConfiguration(written: string, path: string): Configuration {
  const text = written.replace(/^\uFEFF/, "");
  const lines = text.split("\n");
  const read = <T extends Configured>(table: Table, rules: Rules<T>, firstLine: number): Partial<T> => {
    const fault = (key: string, message: string) => new InputError(message, path, lineOfKey(lines, key, firstLine));
    const configured = readTable(table, rules, fault);
    if (configured.project === undefined) return configured;
    const project = resolve(dirname(path), configured.project.replaceAll("\\", "/"));
    if (!kindOf(project)) throw fault("project", `There is no Julia environment at ${project}.`);
    return { ...configured, project };
  };
  const { include, exclude = [], overrides = [], cache, ...base } = read(parseToml(text, path), TOP, 0);

  const headings = [...lines.keys()].filter((at) => /^\s*\[\[\s*overrides\s*\]\]/.test(lines[at]));
  const matcher = (globs: readonly string[]) => {
    // A backslash is taken for a Windows separator, not for an escape.
    const tidied = globs.map((glob) => glob.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
    const withContents = tidied.flatMap((glob) => [glob, `${glob}/**`]);
    const matches = picomatch(withContents.filter(Boolean), { dot: true });
    return (file: string) => matches(pathWithin(dirname(path), file) ?? "");
  };
  const layers = overrides.map((table, index) => {
    const firstLine = headings[index] ?? 0;
    const { files, ...configured } = read(table, OVERRIDE, firstLine);
    if (!files) throw new InputError('An override needs `files`, such as ["docs/old/**"].', path, firstLine + 1);
    return { matches: matcher(files), configured };
  });
  const [included, excluded] = [include && matcher(include), matcher(exclude)];
  return {
    cache,
    for: (file) => layers.reduce((sum, it) => (it.matches(file) ? { ...sum, ...it.configured } : sum), base),
    excludes: (file) => included?.(file) === false || excluded(file),
  };
}

function parseToml(text: string, path: string): Table {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(`${error.message.split("\n", 1)[0]}.`, path, error.line);
  }
}

function readTable<T>(table: Table, rules: Rules<T>, fault: (key: string, message: string) => Error): Partial<T> {
  const result: Partial<T> = {};
  const known = Object.keys(rules);
  for (const [key, written] of Object.entries(table)) {
    if (!known.includes(key)) {
      const meant = closestWord(key, known) ?? known.find((it) => key.includes(it));
      const advice = meant ? `Did you mean \`${meant}\`?` : `The keys are ${known.join(", ")}.`;
      throw fault(key, `Unknown key \`${key}\`. ${advice}`);
    }
    const [wanted, read] = rules[key as keyof T];
    const value = read(written);
    if (value === undefined) throw fault(key, `\`${key}\` must be ${wanted}.`);
    result[key as keyof T] = value;
  }
  return result;
}

/** The TOML library keeps no positions. */
function lineOfKey(lines: readonly string[], key: string, firstLine: number): number {
  const name = key.replace(/[^\w-]/g, "\\$&");
  const written = new RegExp(`(^\\s*\\[*|[{,])\\s*["']?${name}["']?\\s*[=.\\]]`);
  const found = lines.findIndex((line, at) => at >= firstLine && written.test(line));
  return Math.max(found, firstLine) + 1;
}
