// The loggers that print: `ConsoleLogger` and `SimpleLogger`.
import { type Definition, internalType, method, procedure, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { Exception } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import type { Keywords } from "../../../runtime/method-table";
import { asOutput, displayed, Output, printed, render, stderr, withContext } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType } from "../../../runtime/types";
import { nothing, Tuple, tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { writeText } from "../../../show/printing";
import { withoutLineEnd } from "../../strings/patterns/affixes";
import { textOf } from "../../strings/text";
import { levelOf, LEVELS } from "./levels";

export const ConsoleLogger = typeNamed("CoreLogging.ConsoleLogger");

/** The arguments of `handle_message` after the logger. */
export interface LogRecord {
  readonly level: Value;
  readonly message: Value;
  readonly module: Value;
  readonly group: Value;
  readonly id: Value;
  readonly file: Value;
  readonly line: Value;
  readonly values: Keywords;
}

/** `handle_message` for a type of logger. */
export const handling = <T extends Value>(
  type: string,
  handle: (logger: T, record: LogRecord) => unknown,
): Definition =>
  procedure(
    `Base.CoreLogging.handle_message(logger::${type}, level, message, m, group, id, file, line; values...)`,
    (logger: T, ...[level, message, module, group, id, file, line, values]: [...Value[], Keywords]) =>
      handle(logger, { level, message, module, group, id, file, line, values } as LogRecord),
  );

/** How often each place has logged a message that has a `maxlog`. */
export class MessageLimits {
  private readonly counts = new Map<Value, number>();

  admits({ id, values }: LogRecord): boolean {
    const most = values.get("maxlog");
    if (most === undefined) return true;
    if (typeof most !== "number") unsupported("this value of `maxlog`");
    this.counts.set(id, (this.counts.get(id) ?? 0) + 1);
    return this.counts.get(id)! <= most;
  }
}

export class Printer {
  readonly limits = new MessageLimits();

  constructor(
    readonly type: DataType,
    readonly stream: Value,
    readonly least: Value,
    readonly formatter?: Value,
    readonly isLimited = true,
  ) {}

  getField(name: string): Value | undefined {
    return name === "min_level" ? this.least : undefined;
  }
}

const labelOf = (level: Value) => `${levelOf(level) === LEVELS.Warn ? "Warning" : printed(level)}:`;
const messageLines = (message: Value) => withoutLineEnd(printed(message)).split("\n");
const shownValues = ({ values }: LogRecord) => [...values].filter(([key]) => key !== "maxlog");

function placeOf({ level, module, file, line }: LogRecord): string {
  if (levelOf(level) >= LEVELS.Info && levelOf(level) < LEVELS.Warn) return "";
  const source = file === nothing ? [] : [printed(file) + (line === nothing ? "" : `:${printed(line)}`)];
  const parts = [...(module === nothing ? [] : [printed(module)]), ...source];
  return parts.length ? `@ ${parts.join(" ")}` : "";
}

function valueLines(key: string, value: Value, context: Output): string[] {
  if (value instanceof Tuple && value.items.length === 2 && isa(value.items[0], Exception)) {
    unsupported("logging a stack trace");
  }
  const text = isa(value, Exception)
    ? render((io) => builtInFunction("showerror")(io, value), context)
    : displayed(value, context);
  const lines = text.split("\n");
  return lines.length === 1 ? [`  ${key} = ${lines[0]}`] : [`  ${key} =`, ...lines.map((line) => `   ${line}`)];
}

function consoleLines({ stream, formatter, isLimited }: Printer, record: LogRecord): string[] {
  const { level, module, group, id, file, line } = record;
  const [prefix, suffix] = formatter
    ? elementsOf(call(formatter, level, module, group, id, file, line))
        .slice(1)
        .map(textOf)
    : [labelOf(level), placeOf(record)];
  const values = shownValues(record);
  const [rows, columns] = (builtInFunction("displaysize")(stream) as Tuple).items.map(toIndex);
  const displaysize = tuple(Math.max(1, Math.floor(rows / (values.length + 1))), columns - 5);
  const context = withContext(asOutput(stream), { limit: isLimited, displaysize });
  if (context.property("color") === true) unsupported("logging in colour");
  const [first, ...rest] = messageLines(record.message);
  return [
    prefix ? `${prefix} ${first}` : first,
    ...rest,
    ...values.flatMap(([key, value]) => valueLines(key, value, context)),
    ...(suffix ? [suffix] : []),
  ];
}

function simpleLines(_: Printer, record: LogRecord): string[] {
  const [first, ...rest] = messageLines(record.message);
  return [
    `${labelOf(record.level)} ${first}`,
    ...rest,
    ...shownValues(record).map(([key, value]) => `  ${key} = ${printed(value)}`),
    `@ ${printed(record.module)} ${printed(record.file)}:${printed(record.line)}`,
  ];
}

function boxed(lines: readonly string[]): string {
  const margin = (index: number) =>
    lines.length === 1 ? "[" : index === 0 ? "┌" : index === lines.length - 1 ? "└" : "│";
  return lines.map((line, index) => `${margin(index)} ${line}\n`).join("");
}

const printingLogger = (name: string, linesOf: typeof consoleLines, keywords = "") => [
  internalType(`struct ${name} <: AbstractLogger end`),
  method(
    `(type::Type{${name}})(io::IO=_, least::LogLevel=Info${keywords})`,
    (type: DataType, io: Value | undefined, least: Value, formatter?: Value, isLimited?: boolean) =>
      new Printer(type, io ?? (has("loggersFollowStderr") ? stderr : stderr.current), least, formatter, isLimited),
  ),
  since(
    "loggersFollowStderr",
    method(
      `(type::Type{${name}})(least::LogLevel${keywords})`,
      (type: DataType, least: Value, formatter?: Value, isLimited?: boolean) =>
        new Printer(type, stderr, least, formatter, isLimited),
    ),
  ),
  method(`min_enabled_level(logger::${name})`, (logger: Printer) => logger.least),
  method(`shouldlog(::${name}, level, m, group, id)`, () => true),
  handling(
    name,
    (logger: Printer, record) =>
      logger.limits.admits(record) && writeText(logger.stream, boxed(linesOf(logger, record))),
  ),
];

export const printers = topic("Base.CoreLogging", () => [
  printingLogger("ConsoleLogger", consoleLines, "; meta_formatter=_, show_limited::Bool=true"),
  printingLogger("SimpleLogger", simpleLines),
  method("catch_exceptions(::SimpleLogger)", () => false),
]);
