// `@info` and its kin, printed as the console logger prints them.
import { writeOutput } from "../../runtime/world";
import { intrinsic } from "../../compile/building";
import { topic } from "../../library/definitions";
import { esc, macro, type MacroSite } from "../../library/macros";
import { expr, isExpr } from "../../runtime/expr";
import { displayed, printed, redirections, stderr, stdout, withContext } from "../../runtime/output";
import { JuliaError, unsupported } from "../../runtime/signals";
import { nothing, Sym, type Tuple, tuple, type Value } from "../../runtime/values";
import { call } from "../../runtime/calls";
import { isa } from "../../runtime/subtype";
import { Exception } from "../../runtime/core-types";

const [ROWS, COLUMNS] = [24, 80];

function valueLines(key: string, value: Value, keyCount: number): string[] {
  if (isa(value, Exception) || key === "exception") unsupported("logging an exception");
  const displaysize = tuple(Math.max(1, Math.floor(ROWS / (keyCount + 1))), COLUMNS - 5);
  const lines = displayed(value, withContext(stdout, { limit: true, displaysize })).split("\n");
  return lines.length === 1 ? [`  ${key} = ${lines[0]}`] : [`  ${key} =`, ...lines.map((line) => `   ${line}`)];
}

function writeRecord(
  level: string,
  keys: readonly string[],
  [message, ...values]: readonly Value[],
  site: MacroSite,
): void {
  const lines = printed(message).replace(/\n$/, "").split("\n");
  lines[0] = `${level}: ${lines[0]}`;
  lines.push(...keys.flatMap((key, index) => valueLines(key, values[index], keys.length)));
  if (level !== "Info") lines.push(`@ ${site.module.path} ${printed(site.source.file)}:${site.source.line}`);
  if (redirections().has(stderr)) unsupported("logging while `stderr` is redirected");
  const margin = (index: number) =>
    lines.length === 1 ? "[" : index === 0 ? "┌" : index === lines.length - 1 ? "└" : "│";
  writeOutput(lines.map((line, index) => `${margin(index)} ${line}\n`).join(""));
}

const logger = (level: string) => (message: Value, items: Value[], site: MacroSite) => {
  const keyed = items.map((item) => (isExpr(item, "=", "kw") ? item.args : [item, item]));
  const keys = keyed.map(([key]) => (key instanceof Sym ? key.name : printed(key)));
  if (keys.some((key) => /^_|^maxlog$|\.\.\.$/.test(key))) unsupported("this option of a log message");
  const log = (evaluate: Value) => {
    try {
      writeRecord(level, keys, (call(evaluate) as Tuple).items, site);
    } catch (thrown) {
      throw thrown instanceof JuliaError ? unsupported("an exception inside a log message") : thrown;
    }
    return nothing;
  };
  return intrinsic(log, expr("->", expr("tuple"), esc(expr("tuple", message, ...keyed.map(([, value]) => value)))));
};

export const logging = topic("Base", () => [
  macro("@debug(message, items...)", () => nothing),
  macro("@info(message, items...)", logger("Info")),
  macro("@warn(message, items...)", logger("Warning")),
  macro("@error(message, items...)", logger("Error")),
]);
