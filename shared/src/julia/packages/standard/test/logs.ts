// Tests of what code logs, and of what it writes to `stderr`.
import { Regex } from "../../../base/strings/patterns/regex-engine";
import { sentTo } from "../../../base/strings/streams/redirecting";
import { levelOf, LEVELS, LogLevel } from "../../../base/system/logging/levels";
import { withLogger } from "../../../base/system/logging/loggers";
import { thunk } from "../../../base/system/logging/messages";
import { handling, type LogRecord, MessageLimits } from "../../../base/system/logging/printers";
import { callBase, intrinsic } from "../../../registry/code";
import { exported, method, opaqueType, since, topic, type } from "../../../registry/definitions";
import { esc, macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { FunctionType } from "../../../runtime/core-types";
import { Expr, expr, isExpr } from "../../../runtime/expr";
import { elementsOf } from "../../../runtime/iteration";
import { render, stderr } from "../../../runtime/output";
import { equals, truth } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType } from "../../../runtime/types";
import { JuliaArray, namedTuple, nothing, Struct, Sym, Tuple, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { countResult, Result } from "./results";

const [TestLoggerType, LogRecordType] = ["Test.TestLogger", "Test.LogRecord"].map(typeNamed);

class TestLogger {
  readonly logs = vectorOf(LogRecordType.of(), []);
  readonly limits = new MessageLimits();

  constructor(
    readonly least: Value,
    readonly respectsLimits = true,
  ) {}

  get type(): DataType {
    return TestLoggerType.of();
  }

  getField(name: string): Value | undefined {
    return name === "logs" ? this.logs : name === "min_level" ? this.least : undefined;
  }
}

function keep(logger: TestLogger, entry: LogRecord): void {
  if (logger.respectsLimits && has("testLoggerExported") && !logger.limits.admits(entry)) return;
  const { level, message, module, group, id, file, line, values } = entry;
  const keywords = builtInFunction("pairs")(namedTuple([...values.keys()], [...values.values()]));
  logger.logs.data.push(LogRecordType.make(level, message, module, group, id, file, line, keywords));
}

const SYMBOLIC_LEVELS = new Map(Object.entries(LEVELS).map(([name, level]) => [name.toLowerCase(), level]));

function fieldMatches(field: Value, pattern: Value): boolean {
  if (pattern instanceof Regex)
    return truth(builtInFunction("occursin")(pattern, field instanceof Sym ? field.name : field));
  if (LogLevel.includes(field) && pattern instanceof Sym) return levelOf(field) === SYMBOLIC_LEVELS.get(pattern.name);
  return truth(equals(field, pattern));
}

function recordMatches(pattern: Value, { fields }: Struct): boolean {
  if (!(pattern instanceof Tuple) || pattern.items.length >= fields.length)
    unsupported("this pattern for a log message");
  return pattern.items.every((part, index) => fieldMatches(fields[index], part));
}

function testLogs(f: Value, patterns: Value[], mode: Sym, least: Value): Value {
  const logger = new TestLogger(least);
  const value = withoutErrors(() => withLogger(f, logger));
  const logs = logger.logs.data as Struct[];
  const holds =
    mode.name === "any"
      ? patterns.every((pattern) => logs.some((entry) => recordMatches(pattern, entry)))
      : mode.name === "all" &&
        logs.length === patterns.length &&
        patterns.every((pattern, i) => recordMatches(pattern, logs[i]));
  return passedIf(holds, value);
}

function withoutErrors(run: () => Value): Value {
  try {
    return run();
  } catch (thrown) {
    throw thrown instanceof JuliaError ? unsupported("the report of an error in a test") : thrown;
  }
}

function passedIf(holds: boolean, value: Value): Value {
  if (!holds) unsupported("the report of this test's failure");
  countResult(new Result(false));
  return value;
}

export function warningMatches(text: string, pattern: Value): boolean {
  if (pattern instanceof Tuple || pattern instanceof JuliaArray)
    return elementsOf(pattern).every((each) => warningMatches(text, each));
  return truth(isa(pattern, FunctionType) ? call(pattern, text) : builtInFunction("occursin")(pattern, text));
}

function testWarning(f: Value, pattern?: Value): Value {
  let value: Value = nothing;
  const text = render((sink) => (value = withoutErrors(() => sentTo(stderr, sink, () => call(f)))));
  return passedIf(pattern === undefined ? text === "" : warningMatches(text, pattern), value);
}

const defines = (code: Value): boolean =>
  code instanceof Expr && (/^(=|return|function|struct)$/.test(code.head) || code.args.some(defines));

/** Whether the code runs in a function of its own differs between releases. */
const warningTest = (code: Value, ...pattern: Value[]) =>
  defines(code)
    ? unsupported("a definition inside this test")
    : intrinsic(testWarning, thunk(code), ...pattern.map(esc));

function logsTest(args: Value[]): Value {
  const options = args
    .slice(0, -1)
    .map((arg) => (isExpr(arg, "=") ? expr("kw", arg.args[0], esc(arg.args[1])) : esc(arg)));
  return callBase("Test.test_logs", thunk(args.at(-1) ?? unsupported("a test of nothing")), ...options);
}

export const logTests = topic("Test", () => [
  since("testLoggerExported", exported("TestLogger LogRecord")),
  opaqueType("mutable struct TestLogger <: Base.CoreLogging.AbstractLogger end"),
  type("struct LogRecord; level; message; _module; group; id; file; line; kwargs; end"),
  method(
    "TestLogger(; min_level=Base.CoreLogging.Info, catch_exceptions::Bool=false, respect_maxlog::Bool=true)",
    (least: Value, _: Value, respectsLimits: boolean) => new TestLogger(least, respectsLimits),
  ),
  method("Base.CoreLogging.min_enabled_level(logger::TestLogger)", (logger: TestLogger) => logger.least),
  method("Base.CoreLogging.shouldlog(::TestLogger, level, m, group, id)", () => true),
  handling("TestLogger", keep),
  method("test_logs(f, patterns...; match_mode::Symbol=:all, min_level=Base.CoreLogging.Info)", testLogs),
  macro("@test_logs(args...)", (args: Value[]) => logsTest(args)),
  macro("@test_nowarn(code)", (code) => warningTest(code)),
  macro("@test_warn(pattern, code)", (pattern, code) => warningTest(code, pattern)),
]);
