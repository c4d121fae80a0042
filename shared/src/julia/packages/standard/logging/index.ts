// Logging: the levels, and the loggers that print.
import { currentLoggerKey, levelOf, Logger, logMessage } from "../../../base/macros/logging";
import { inScopeWith } from "../../../base/tasks/scoped-values";
import { constant, exported, internalType, method, type Package, since, topic } from "../../../library/definitions";
import { macro } from "../../../library/macros";
import { asOutput, type Output, stderr } from "../../../runtime/output";
import type { DataType } from "../../../runtime/types";
import type { Struct } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";

const printingLogger = (name: string, isSimple: boolean) => [
  internalType(`struct ${name} <: AbstractLogger end`),
  method(
    `(type::Type{${name}})(io::IO=stderr, least::LogLevel=Info)`,
    (type: DataType, io: Output, least: Struct) => new Logger(type, asOutput(io), levelOf(least), isSimple),
  ),
  method(
    `(type::Type{${name}})(least::LogLevel)`,
    (type: DataType, least: Struct) => new Logger(type, stderr, levelOf(least), isSimple),
  ),
];

const loggers = topic("Logging", () => [
  exported(`Logging LogLevel AbstractLogger ConsoleLogger SimpleLogger NullLogger with_logger current_logger global_logger
    disable_logging @logmsg`),
  since("logLevelsExported", exported("Debug Info Warn Error")),
  ["LogLevel", "BelowMinLevel", "Debug", "Info", "Warn", "Error", "AboveMaxLevel"].map((name) =>
    constant(name, `Base.CoreLogging.${name}`),
  ),
  internalType("abstract type AbstractLogger end"),
  printingLogger("ConsoleLogger", false),
  printingLogger("SimpleLogger", true),
  internalType("struct NullLogger <: AbstractLogger end"),
  method("(type::Type{NullLogger})()", (type: DataType) => new Logger(type, stderr, Infinity, false)),
  method("with_logger(f::Function, logger::Union{ConsoleLogger,SimpleLogger,NullLogger})", (f, logger) =>
    inScopeWith(f, [[currentLoggerKey(), logger]]),
  ),
  macro("@logmsg(level, message, items...)", logMessage),
]);

export const logging: Package = {
  name: "Logging",
  isStandard: true,
  isAvailable: () => has("versionOne"),
  topics: [loggers],
};
