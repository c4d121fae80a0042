// How text, an exception, or what stopped the engine is reported to the judge.
import type { Printed, Unchecked } from "../../doctest/engine";
import { builtIn, builtInFunction, call } from "../runtime/calls";
import { runsOwnMethod } from "../runtime/dispatch";
import type { Func } from "../runtime/functions";
import { MESSAGE_ONLY, type Output, render, stdout, withContext } from "../runtime/output";
import { JuliaError, Unknowable, Unsupported } from "../runtime/signals";
import { mended } from "../runtime/utf8";
import { typeOf, type Value } from "../runtime/values";
import { SANDBOX_NAME, world } from "../runtime/world";
import { ParseError } from "../syntax";

const QUALIFIER = new RegExp(`(?:Main\\.)?${SANDBOX_NAME}1*[,.]`, "g");
const MENTION = new RegExp(`(?:Main\\.)?${SANDBOX_NAME}1*`, "g");

export function asDocumenterSeesIt(text: string): string {
  const lines = mended(text)
    .split("\n")
    .map((line) => line.trimEnd());
  return lines.join("\n").trimEnd().replace(QUALIFIER, "").replace(MENTION, "Main");
}

export function uncheckedBy(thrown: unknown): Unchecked {
  if (thrown instanceof Unknowable)
    return { kind: "unchecked", reason: thrown.reason, missingPackage: thrown.missingPackage };
  let reason = `the embedded engine failed (${String(thrown)})`;
  if (thrown instanceof Unsupported) reason = thrown.reason;
  else if (thrown instanceof ParseError) reason = `the embedded engine cannot read this syntax (${thrown.message})`;
  else if (thrown instanceof JuliaError)
    reason = `showing or filtering the result threw a ${typeOf(thrown.value).name.name}`;
  else if (thrown instanceof RangeError && /call stack/.test(thrown.message))
    reason = "deeper than the limit of recursion";
  return { kind: "unchecked", reason };
}

/** What Julia prints for an input of one line that does not parse, as far as that is known. */
export function printedBy({ juliaText, incomplete, message }: ParseError, code: string): Printed | undefined {
  if (code.trim().includes("\n")) return undefined;
  const error = { kind: "printed", threw: true, continues: "stacktrace" } as const;
  if (juliaText !== undefined) return { ...error, text: `ERROR: ${juliaText}` };
  // An input that stops short is certainly an error, in words that we do not know.
  const doubt = {
    source: "arbitrary",
    reason: "the wording of a syntax error",
    alternatives: ["ERROR: ParseError:"],
  } as const;
  return incomplete
    ? { ...error, text: `ERROR: syntax: incomplete: ${message.replace(/^incomplete: /, "")}`, doubt }
    : undefined;
}

/** Documenter passes a backtrace too, for which a program may have a method of its own. */
function reportError(io: Output, error: Value): void {
  const showerror = builtIn("showerror") as Func;
  const backtrace = showerror.table.userMethods.length ? [builtInFunction("catch_backtrace")()] : [];
  call(showerror, io, error, ...(runsOwnMethod(showerror, io, error, ...backtrace) ? backtrace : []));
}

/** Exceptions after whose message Julia may list methods or give hints. */
const HINTED = /^(MethodError|UndefVarError|FieldError|LoadError)$/;

export function printedError(output: string, error: Value): Printed {
  const context = withContext(stdout, { module: world.sandbox, [MESSAGE_ONLY]: true });
  const message = render((io) => reportError(io, error), context);
  const breaksAfter = message.slice(message.trimEnd().length).split("\n").length - 1;
  return {
    kind: "printed",
    text: asDocumenterSeesIt(`${output}ERROR: ${message}`),
    threw: true,
    ...(breaksAfter > 0 && { breaksAfter }),
    continues: HINTED.test(typeOf(error).name.name) ? "candidates" : "stacktrace",
  };
}
