import { isUtf8 } from "node:buffer";
import type { Frame, Outcome, Printed } from "../../../../shared/src/doctest/engine";
import { unchecked } from "../outcomes";
import { readValue } from "./read-value";

/** Reads the driver's answer to one step. `sandbox` is the name of the module that it ran in. */
export function readOutcome(tag: string, fields: readonly Buffer[], sandbox: string): Outcome {
  const [text = "", ...rest] = fields.map(String);
  if (tag === "filtered") return { kind: "printed", text: "", threw: false, filtered: fields.map(String) };
  if (tag === "unshowable") return unchecked(`showing the result threw ${firstLine(asCompared(text, sandbox))}`);
  if (tag === "value" && !isUtf8(fields[0])) return unchecked("the output is not valid UTF-8");
  const printed: Printed = { kind: "printed", text: asCompared(text, sandbox), threw: tag === "threw" };
  if (printed.threw && rest.length > 0) return { ...printed, frames: readFrames(rest) };
  return rest.length > 0 ? { ...printed, value: readValue(rest.map((field) => withoutName(field, sandbox))) } : printed;
}

function asCompared(text: string, sandbox: string): string {
  return trimEnd(withoutName(text, sandbox).split("\n").map(trimEnd).join("\n"));
}

function withoutName(text: string, sandbox: string): string {
  return text
    .replace(new RegExp(`(Main\\.)?(Symbol\\("${sandbox}"\\)|${sandbox})[,.]`, "g"), "")
    .replace(new RegExp(`(Main\\.)?${sandbox}`, "g"), "Main");
}

/** By Julia's `isspace`, which is not JavaScript's. */
function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && /[\t-\r\x85\p{Zs}]/u.test(text[end - 1])) end--;
  return text.slice(0, end);
}

function firstLine(text: string): string {
  return text.trim().split("\n")[0].slice(0, 300);
}

/** Each takes three fields. */
function readFrames(fields: readonly string[]): Frame[] {
  return Array.from({ length: fields.length / 3 }, (_, at) => {
    const [name, file, line] = fields.slice(3 * at);
    return { name, file, line: Number(line) };
  });
}
