// Clocks and counters. Their readings are made up, differently in each run, so no output that shows one is vouched for.
import { block, intrinsic } from "../../compile/building";
import { method, topic } from "../../library/definitions";
import { esc, macro } from "../../library/macros";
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
  method("time()", () => new Float(now())),
  method("time_ns()", () => new Bits(UInt64, BigInt(Math.round(now() * 1e6)))),
]);
