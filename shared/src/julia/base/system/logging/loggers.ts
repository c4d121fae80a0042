// The choice of the logger that messages go to.
import { method, record, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { CapturedOutput, captureState } from "../../../runtime/output";
import { sym, Tuple, tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { sandboxState, vary, world } from "../../../runtime/world";
import { scheduler } from "../../tasks/scheduler";
import { inScopeWith } from "../../tasks/scoped-values";
import { levelOf, LEVELS, logLevel } from "./levels";
import { ConsoleLogger, Printer } from "./printers";

const minEnabledLevel = builtInFunction("CoreLogging.min_enabled_level");

const state = sandboxState(() => ({ least: LEVELS.Debug, global: undefined as Value | undefined }));

const consoleLogger = () => new Printer(ConsoleLogger.of(), new CapturedOutput(), logLevel(LEVELS.Info));

/** Documenter gives each statement a logger of its own, which also hides the global one. */
const capturingLogger = captureState(consoleLogger);

/** The key, in a task's dynamic scope, of the logger and the least level that it had when it was chosen. */
const loggerKey = () => sym("#logger");

function currentLogger(): readonly Value[] {
  const chosen = world.scheduler && (scheduler().current.scope.get(loggerKey()) as Tuple | undefined);
  return chosen?.items ?? [capturingLogger(), logLevel(LEVELS.Info)];
}

/** `undefined` if messages of this level are switched off. */
export function loggerFor(level: Value): Value | undefined {
  const [logger, least] = currentLogger();
  return levelOf(level) < Math.max(state().least, levelOf(least)) ? undefined : logger;
}

export const withLogger = (f: Value, logger: Value): Value =>
  inScopeWith(f, [[loggerKey(), tuple(logger, minEnabledLevel(logger))]]);

function swapGlobalLogger(next?: Value): Value {
  const previous = (state().global ??= consoleLogger());
  state().global = next ?? previous;
  return previous;
}

function disable(level: Value): Value {
  state().least = levelOf(level) + 1;
  const isKnown = !has("loggingRevised") || vary("arbitrary", "what `disable_logging` returns in this version") === 0;
  return isKnown ? logLevel(state().least) : state().least;
}

export const loggers = topic("Base.CoreLogging", () => [
  type("abstract type AbstractLogger end"),
  method("catch_exceptions(logger)", () => true),
  record("struct NullLogger <: AbstractLogger end"),
  method("min_enabled_level(::NullLogger)", () => logLevel(LEVELS.AboveMaxLevel)),
  method("shouldlog(::NullLogger, args...)", () => false),
  method("with_logger(f::Function, logger::AbstractLogger)", withLogger),
  method("current_logger()", () => currentLogger()[0]),
  method("global_logger(logger::AbstractLogger=_)", swapGlobalLogger),
  method("disable_logging(level::LogLevel)", disable),
]);
