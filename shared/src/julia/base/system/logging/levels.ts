// `LogLevel`
import { constant, method, procedure, record, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import { Int32 } from "../../../runtime/core-types";
import { Output } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bits, Struct, type Value } from "../../../runtime/values";

export const LogLevel = typeNamed("CoreLogging.LogLevel");
export const LEVELS = {
  BelowMinLevel: -1000001,
  Debug: -1000,
  Info: 0,
  Warn: 1000,
  Error: 2000,
  AboveMaxLevel: 1000001,
};

export const logLevel = (level: number): Struct => LogLevel.make(new Bits(Int32, level));

export const levelOf = (level: Value): number =>
  LogLevel.includes(level) ? toIndex((level as Struct).fields[0]) : unsupported("a log level of this type");

export const logLevels = topic("Base.CoreLogging", () => [
  record("struct LogLevel; level::Int32; end"),
  Object.entries(LEVELS).map(([name, level]) => constant(name, () => logLevel(level))),
  method("Base.convert(type::Type{LogLevel}, level::Integer)", (type, level) => call(type, level)),
  method("Base.isless(a::LogLevel, b::LogLevel)", (a, b) => levelOf(a) < levelOf(b)),
  method("Base.+(level::LogLevel, step::Int)", (level, step: number) => call(LogLevel.whole, levelOf(level) + step)),
  method("Base.-(level::LogLevel, step::Int)", (level, step: number) => call(LogLevel.whole, levelOf(level) - step)),
  procedure("Base.show(io::IO, level::LogLevel)", (io: Output, level: Value) =>
    io.write(Object.entries(LEVELS).find(([, each]) => each === levelOf(level))?.[0] ?? `LogLevel(${levelOf(level)})`),
  ),
]);
