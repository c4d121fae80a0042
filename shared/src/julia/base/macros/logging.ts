// `@info` and its kin, printed as the console logger prints them.
import { intrinsic } from "../../compile/building";
import { constant, method, procedure, record, topic } from "../../library/definitions";
import { esc, macro, type MacroSite } from "../../library/macros";
import { typeNamed } from "../../library/type-handles";
import { builtIn, call } from "../../runtime/calls";
import { Exception, Int32 } from "../../runtime/core-types";
import { expr, isExpr } from "../../runtime/expr";
import { fieldNamesOf } from "../../runtime/instantiate";
import type { Keywords } from "../../runtime/method-table";
import {
  capture,
  displayed,
  type Output,
  printed,
  redirections,
  render,
  stderr,
  stdout,
  withContext,
} from "../../runtime/output";
import { toIndex } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType } from "../../runtime/types";
import { Bits, nothing, type Struct, Sym, sym, type Tuple, tuple, typeOf, type Value } from "../../runtime/values";
import { sandboxState, world } from "../../runtime/world";
import { scheduler } from "../tasks/scheduler";

const LogLevel = typeNamed("CoreLogging.LogLevel");
const LEVELS = { BelowMinLevel: -1000001, Debug: -1000, Info: 0, Warn: 1000, Error: 2000, AboveMaxLevel: 1000001 };
const LABELS = new Map([
  [LEVELS.Debug, "Debug"],
  [LEVELS.Info, "Info"],
  [LEVELS.Warn, "Warning"],
  [LEVELS.Error, "Error"],
]);
const [ROWS, COLUMNS] = [24, 80];

export const levelOf = (level: Struct): number => toIndex(level.fields[0]);

export class Logger {
  /** @param isSimple It prints its values plainly, and names the place of every message. */
  constructor(
    readonly type: DataType,
    readonly stream: Output,
    readonly least: number,
    readonly isSimple: boolean,
  ) {}
}

/** The key of the logger in a task's dynamic scope. */
export const currentLoggerKey = (): Sym => sym("#logger");
const currentLogger = () =>
  world.scheduler && (scheduler().current.scope.get(currentLoggerKey()) as Logger | undefined);

function valueLines(key: string, value: Value, keyCount: number): string[] {
  const displaysize = tuple(Math.max(1, Math.floor(ROWS / (keyCount + 1))), COLUMNS - 5);
  const context = withContext(stdout, { limit: true, displaysize });
  const text = isa(value, Exception)
    ? render((io) => call(builtIn("showerror"), io, value), context)
    : displayed(value, context);
  const lines = text.split("\n");
  return lines.length === 1 ? [`  ${key} = ${lines[0]}`] : [`  ${key} =`, ...lines.map((line) => `   ${line}`)];
}

function writeRecord(level: number, message: Value, items: Keywords, site: MacroSite): void {
  const [keys, values] = [[...items.keys()], [...items.values()]];
  const { stream = stderr, isSimple = false } = currentLogger() ?? {};
  const lines = printed(message).replace(/\n$/, "").split("\n");
  lines[0] = `${LABELS.get(level) ?? unsupported("a message of this level")}: ${lines[0]}`;
  lines.push(
    ...keys.flatMap((key, index) =>
      isSimple ? `  ${key} = ${printed(values[index])}` : valueLines(key, values[index], keys.length),
    ),
  );
  if (level !== LEVELS.Info || isSimple)
    lines.push(`@ ${site.module.path} ${printed(site.source.file)}:${site.source.line}`);
  if (redirections().has(stream)) unsupported("logging while the stream is redirected");
  const margin = (index: number) =>
    lines.length === 1 ? "[" : index === 0 ? "┌" : index === lines.length - 1 ? "└" : "│";
  stream.write(lines.map((line, index) => `${margin(index)} ${line}\n`).join(""));
}

/** How often each message was logged, and to which logger. */
const logged = sandboxState(() => new Map<object, { logger: Logger | number; count: number }>());

function isWithinLimit(site: MacroSite, limit: Value | undefined): boolean {
  if (limit === undefined) return true;
  const [logger, earlier] = [currentLogger() ?? capture().count, logged().get(site)];
  const count = earlier?.logger === logger ? earlier.count + 1 : 1;
  logged().set(site, { logger, count });
  return count <= toIndex(limit);
}

/** An item of a message as a keyword: an expression without a name is its own. */
function asKeyword(item: Value): Value {
  if (isExpr(item, "...")) return item;
  const [key, value] = isExpr(item, "=", "kw") ? item.args : [item, item];
  return expr("kw", key instanceof Sym ? key : sym(printed(key)), value);
}

/** @param level Code that gives a `LogLevel`. */
export function logMessage(level: Value, message: Value, items: Value[], site: MacroSite): Value {
  const write = (given: Struct, { items: [text, named] }: Tuple) => {
    const values = new Map(fieldNamesOf(typeOf(named)).map((name, at) => [name, (named as Struct).fields[at]]));
    const limit = values.get("maxlog");
    if (values.has("_id") && limit !== undefined) unsupported("a limit on messages of one `_id`");
    for (const name of ["maxlog", "_id", "_group"]) values.delete(name);
    if ([...values.keys()].some((key) => /^_(?:module|file|line)$/.test(key)))
      unsupported("this option of a log message");
    if (isWithinLimit(site, limit)) writeRecord(levelOf(given), text, values, site);
  };
  const log = (given: Struct, evaluate: Value) => {
    if (!LogLevel.includes(given)) unsupported("a log level of this type");
    if (levelOf(given) < (currentLogger()?.least ?? LEVELS.Info)) return nothing;
    try {
      write(given, call(evaluate) as Tuple);
    } catch (thrown) {
      throw thrown instanceof JuliaError ? unsupported("an exception inside a log message") : thrown;
    }
    return nothing;
  };
  const keywords = items.map(asKeyword);
  const names = keywords.flatMap((each) => (isExpr(each, "kw") ? [each.args[0]] : []));
  if (new Set(names).size < names.length) unsupported("a repeated key in a log message");
  const parts = expr("tuple", message, expr("tuple", expr("parameters", ...keywords)));
  return intrinsic(log, esc(level), expr("->", expr("tuple"), esc(parts)));
}

const logLevel = (level: number) => LogLevel.make(new Bits(Int32, level));

export const logging = topic("Base", () =>
  (["Debug", "Info", "Warn", "Error"] as const).map((name) =>
    macro(`@${name.toLowerCase()}(message, items...)`, (message: Value, items: Value[], site: MacroSite) =>
      logMessage(logLevel(LEVELS[name]), message, items, site),
    ),
  ),
);

export const logLevels = topic("Base.CoreLogging", () => [
  record("struct LogLevel; level::Int32; end"),
  Object.entries(LEVELS).map(([name, level]) => constant(name, () => logLevel(level))),
  method("Base.isless(a::LogLevel, b::LogLevel)", (a: Struct, b: Struct) => levelOf(a) < levelOf(b)),
  method("Base.+(level::LogLevel, step::Int)", (level: Struct, step: number) =>
    call(level.type, levelOf(level) + step),
  ),
  method("Base.-(level::LogLevel, step::Int)", (level: Struct, step: number) =>
    call(level.type, levelOf(level) - step),
  ),
  procedure("Base.show(io::IO, level::LogLevel)", (io: Output, level: Struct) =>
    io.write(Object.entries(LEVELS).find(([, each]) => each === levelOf(level))?.[0] ?? `LogLevel(${levelOf(level)})`),
  ),
]);
