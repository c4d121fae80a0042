// Clocks and counters. Their readings are made up, differently in each run, so no output that shows one is vouched for.
import { block, intrinsic } from "../../registry/code";
import { internalType, method, topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { builtIn } from "../../runtime/calls";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { UInt64 } from "../../runtime/core-types";
import { printed, stdout } from "../../runtime/output";
import { Bits, Float, type Value } from "../../runtime/values";
import { sandboxState, vary } from "../../runtime/world";

const SECONDS = [0.000012, 0.000001, 1.352071, 0.024968, 12.700345, 0.000204];
const DETAILS = [
  "",
  " (1 allocation: 16 bytes)",
  " (1.20 M allocations: 61.035 MiB, 4.31% gc time)",
  " (2.41 k allocations: 163.188 KiB, 99.52% compilation time)",
  " (7 allocations: 256 bytes)",
  " (4 allocations: 7.953 KiB)",
];

const reading = <T>(choices: readonly T[]) => choices[vary("arbitrary", "a timing") % choices.length];
const clock = sandboxState(() => ({ seconds: 1.7e9 + 1e7 * reading(SECONDS) }));
const now = () => (clock().seconds += reading(SECONDS));

function reportTime(label: string, value: Value): Value {
  const seconds = reading(SECONDS).toFixed(6);
  stdout.write(`${label ? `${label}: ${seconds}` : seconds.padStart(10)} seconds${reading(DETAILS)}\n`);
  return value;
}

/** The first is a count that no program gets, so that a documented one never passes by luck. */
const BYTE_COUNTS = [4289, 0, 64000080, 16, 96, 8144];

/** What `@timed` gives, with the fields that every release has. */
class Measurement {
  constructor(private readonly value: Value) {}

  get type(): DataType {
    return builtIn("Measurement") as DataType;
  }

  getField(name: string): Value | undefined {
    if (name === "time" || name === "gctime") return new Float(reading(SECONDS));
    return name === "value" ? this.value : name === "bytes" ? reading(BYTE_COUNTS) : undefined;
  }
}

function formatBytes(bytes: number, isBinary: boolean): string {
  const [step, units] = isBinary ? [1024, ["KiB", "MiB", "GiB", "TiB", "PiB"]] : [1000, ["kB", "MB", "GB", "TB", "PB"]];
  const rank = units.findLastIndex((_, index) => bytes > step ** (index + 1));
  if (rank < 0) return `${bytes} byte${bytes === 1 ? "" : "s"}`;
  const scaled = bytes / step ** (rank + 1);
  // JavaScript rounds an exact tie up, and Julia to even.
  return (scaled * 16) % 2 === 1 ? unsupported("rounding this size") : `${scaled.toFixed(3)} ${units[rank]}`;
}

export const timing = topic("Base", () => [
  macro("@time(code)", (code) => intrinsic((value) => reportTime("", value), esc(code))),
  macro("@time(label, code)", (label, code) =>
    intrinsic((text, value) => reportTime(printed(text), value), esc(label), esc(code)),
  ),
  macro("@elapsed(code)", (code) =>
    block(
      esc(code),
      intrinsic(() => new Float(reading(SECONDS))),
    ),
  ),
  macro("@showtime(code)", (code) => intrinsic((value) => reportTime(printed(code), value), esc(code))),
  ["@allocated", "@allocations"].map((name) =>
    macro(`${name}(code)`, (code) => intrinsic(() => reading(BYTE_COUNTS), esc(code))),
  ),
  internalType("struct Measurement end"),
  macro("@timed(code)", (code) => intrinsic((value) => new Measurement(value), esc(code))),
  method("format_bytes(bytes::Int; binary::Bool=true)", formatBytes),
  method("time()", () => new Float(now())),
  method("time_ns()", () => new Bits(UInt64, BigInt(Math.round(now() * 1e6)))),
]);
