// `@info` and its kin, printed as the console logger prints them.
import { intrinsic } from "../../compile/building";
import { constant, method, procedure, record, topic } from "../../library/definitions";
import { esc, macro, type MacroSite } from "../../library/macros";
import { typeNamed } from "../../library/type-handles";
import { call } from "../../runtime/calls";
import { Exception, Int32 } from "../../runtime/core-types";
import { expr, isExpr } from "../../runtime/expr";
import { displayed, type Output, printed, redirections, stderr, stdout, withContext } from "../../runtime/output";
import { toIndex } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType } from "../../runtime/types";
import { Bits, nothing, type Struct, Sym, sym, type Tuple, tuple, type Value } from "../../runtime/values";
import { world } from "../../runtime/world";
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
  if (isa(value, Exception) || key === "exception") unsupported("logging an exception");
  const displaysize = tuple(Math.max(1, Math.floor(ROWS / (keyCount + 1))), COLUMNS - 5);
  const lines = displayed(value, withContext(stdout, { limit: true, displaysize })).split("\n");
  return lines.length === 1 ? [`  ${key} = ${lines[0]}`] : [`  ${key} =`, ...lines.map((line) => `   ${line}`)];
}

function writeRecord(
  level: number,
  keys: readonly string[],
  [message, ...values]: readonly Value[],
  site: MacroSite,
): void {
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

/** @param level Code that gives a `LogLevel`. */
export function logMessage(level: Value, message: Value, items: Value[], site: MacroSite): Value {
  const keyed = items.map((item) => (isExpr(item, "=", "kw") ? item.args : [item, item]));
  const keys = keyed.map(([key]) => (key instanceof Sym ? key.name : printed(key)));
  const log = (given: Struct, evaluate: Value) => {
    if (!LogLevel.includes(given)) unsupported("a log level of this type");
    if (levelOf(given) < (currentLogger()?.least ?? LEVELS.Info)) return nothing;
    if (keys.some((key) => /^_|^maxlog$|\.\.\.$/.test(key))) unsupported("this option of a log message");
    try {
      writeRecord(levelOf(given), keys, (call(evaluate) as Tuple).items, site);
    } catch (thrown) {
      throw thrown instanceof JuliaError ? unsupported("an exception inside a log message") : thrown;
    }
    return nothing;
  };
  const parts = expr("tuple", message, ...keyed.map(([, value]) => value));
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
