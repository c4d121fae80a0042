import { isUtf8 } from "node:buffer";
import type { Frame, Outcome, Printed } from "../../../../shared/src/doctest/engine";
import { unchecked } from "../outcomes";
import { readValue } from "./read-value";

/** Reads the driver's answer to one step. `sandbox` is the name of the module that it ran in. */
export function readOutcome(tag: string, fields: readonly Buffer[], sandbox: string): Outcome {
  const [text = "", ...rest] = fields.map(String);
  if (tag === "filtered") return { kind: "printed", text: "", threw: false, filtered: fields.map(String) };
  if (tag === "ran" || tag === "stopped") return readBlock(tag, fields, sandbox);
  if (tag === "unshowable") {
    return { ...unchecked(`showing the result threw ${firstLine(asCompared(text, sandbox))}`), stopsDocumenter: true };
  }
  if (tag === "value" && !isUtf8(fields[0])) return unchecked("the output is not valid UTF-8");
  const printed: Printed = { kind: "printed", text: asCompared(text, sandbox), threw: tag === "threw" };
  if (printed.threw && rest.length > 0) return { ...printed, frames: readFrames(rest) };
  return rest.length > 0 ? { ...printed, value: readValue(rest.map((field) => withoutName(field, sandbox))) } : printed;
}

/** The answer for a block that is only run. */
function readBlock(tag: "ran" | "stopped", [output, ...fields]: readonly Buffer[], sandbox: string): Printed {
  const printed: Printed = { kind: "printed", text: asCompared(String(output), sandbox), threw: tag === "stopped" };
  if (printed.threw)
    return { ...printed, line: Number(String(fields[0])), frames: readFrames(fields.slice(1).map(String)) };
  const [format, bytes, described] = [String(fields[0]), fields[1], fields.slice(2)];
  if (described.length === 0) return printed;
  const value = readValue(described.map((field) => withoutName(String(field), sandbox)));
  const data = bytes.toString(format.startsWith("image/") ? "base64" : "utf8");
  return { ...printed, value: format ? { ...value, rendering: { format, data } } : value };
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
