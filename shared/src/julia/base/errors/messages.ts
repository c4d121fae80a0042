// The message of each exception, as `showerror` gives it.
import { type Definition, procedure, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { AbstractArrayName, AbstractRangeName, Bool, TupleName } from "../../runtime/core-types";
import { exportedBindings } from "../../runtime/globals";
import { fieldNamesOf } from "../../runtime/instantiate";
import { elementsOf } from "../../runtime/iteration";
import { Module } from "../../runtime/module";
import { MESSAGE_ONLY, type Output, printed, render, show, shown, withContext } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { type DataType, isType, type Type } from "../../runtime/types";
import { nothing, type Struct, Sym, Tuple, typeOf, type Value } from "../../runtime/values";
import { type Change, has } from "../../runtime/version-table";
import { showDefault } from "../../show/values";

type Message = (fields: Value[], io: Output, error: Struct) => string;

/** Defines `showerror` for one type by the text that it gives. */
export const message = (type: string, text: Message): Definition =>
  procedure(`Base.showerror(io::IO, e::${type})`, (io: Output, e: Struct) => io.write(text(e.fields, io, e)));

const labelled = (type: string) => message(type, ([text]) => `${type}: ${printed(text)}`);
const inCode = (name: string) => (has("backticksInErrors") ? `\`${name}\`` : name);
const errorText = (error: Value, io: Output) => render((sink) => builtInFunction("showerror")(sink, error), io);
const defaultText = (error: Struct, io: Output) => render((sink) => showDefault(sink, error), io);

/** For a message that goes on with what only Julia knows. A program that asks for the text needs it whole. */
export function requireOpenEnd(io: Output, what: string): void {
  if (io.property(MESSAGE_ONLY) !== true) unsupported(`the full text of ${what}`);
}

/** A value that messages `print` before a change, and `show` after it. */
function valueText(value: Value, change: Change, io: Output): string {
  const [plain, exact] = [printed(value, io), shown(value, io)];
  return plain !== exact && has(change) ? exact : plain;
}

function indexText(index: Value, io: Output): string {
  if (index === builtIn(":") && has("boundsIndicesShown")) return ":";
  if (index instanceof Sym) unsupported("a BoundsError at a symbol");
  return valueText(index, "boundsIndicesShown", io);
}

function boundsMessage([collection, index]: (Value | undefined)[], io: Output): string {
  if (collection === undefined) return "BoundsError";
  const summary =
    typeof collection === "string" && !has("stringsSummarisedInBoundsErrors")
      ? "String"
      : render((sink) => builtInFunction("summary")(sink, collection), io);
  const attempt = `BoundsError: attempt to access ${summary}`;
  if (index === undefined) return attempt;
  const isSpread =
    !(index instanceof Tuple) && isa(index, AbstractArrayName.wrapper) && !isa(index, AbstractRangeName.wrapper);
  const parts = index instanceof Tuple ? index.items : isSpread ? elementsOf(index) : [index];
  const isOnNewLine = !isa(collection, AbstractArrayName.wrapper) && !has("boundsErrorOnOneLine");
  const indices = parts.map((part) => indexText(part, io)).join(", ");
  return `${attempt}${isOnNewLine ? "\n " : ""} at index [${indices}]`;
}

function typeErrorMessage([func, context, expected, got]: Value[], io: Output): string {
  if (expected === Bool) return `TypeError: non-boolean (${shown(typeOf(got), io)}) used in boolean context`;
  const [place, detail] = [printed(func), printed(context)];
  const where =
    detail === ""
      ? `in ${place}`
      : place === "keyword argument"
        ? `in keyword argument ${detail}`
        : `in ${place}, in ${detail}`;
  const value = isType(got)
    ? `Type{${shown(got, io)}}`
    : `${has("valueOfTypeInTypeError") ? "a value of type " : ""}${shown(typeOf(got), io)}`;
  return `TypeError: ${where}, expected ${shown(expected, io)}, got ${value}`;
}

function undefinedMessage([name, scope]: Value[], io: Output): string {
  const text = `UndefVarError: ${inCode((name as Sym).name)} not defined`;
  if (!has("scopeInUndefVarError") || scope === nothing) return text;
  requireOpenEnd(io, "an UndefVarError");
  if (!(scope instanceof Module)) {
    return (scope as Sym).name === "local"
      ? `${text} in local scope\nSuggestion: check for an assignment to a local variable that shadows a global of the same name.`
      : `${text} in static parameter matching\nSuggestion: run Test.detect_unbound_args to detect method arguments that do not fully constrain a type parameter.`;
  }
  const binding = scope.binding((name as Sym).name);
  let advice = "Suggestion: check for spelling errors or missing imports.";
  if (binding.isOwned && !binding.isAmbiguous)
    advice = "Suggestion: add an appropriate import or assignment. This global was declared but not assigned.";
  else if (exportedBindings(scope, binding.name).length > 1) {
    advice =
      "Hint: It looks like two or more modules export different bindings with this name, resulting in ambiguity. " +
      "Try explicitly importing it from a particular module, or qualifying the name with the module it should come from.";
  }
  return `${text} in \`${scope.path}\`\n${advice}`;
}

function inexactMessage([func, type, value, mode]: Value[], io: Output): string {
  if (!has("shortInexactError")) unsupported("the text of an InexactError in this version");
  const isConstructor = (func as Sym).name === (type as DataType).name?.name;
  const args = [
    ...(isConstructor ? [] : [shown(type, io)]),
    valueText(value, "inexactValueShown", io),
    ...(mode === undefined ? [] : [shown(mode, io)]),
  ];
  return `InexactError: ${printed(func)}(${args.join(", ")})`;
}

function fieldMessage([type, field]: Value[]): string {
  const { name, params } = type as DataType;
  const names = (name === TupleName ? params.map((_, at) => at + 1) : fieldNamesOf(type as DataType)).map(
    (each) => `\`${each}\``,
  );
  const fields = names.length
    ? `, available fields: ${names.join(", ")}`
    : `; ${name.functionName === undefined ? name.name : shown(type)} has no fields at all.`;
  return `FieldError: type ${printed(name.wrapper)} has no field \`${printed(field)}\`${fields}`;
}

export const messages = topic("Base", () => [
  procedure("showerror(io::IO, e)", (io, e) => show(io, e)),
  message("ErrorException", ([text]) => printed(text)),
  ["ArgumentError", "AssertionError", "OverflowError", "MissingException"].map(labelled),
  message("DimensionMismatch", ([text], io, e) =>
    has("dimensionMismatchMessage") ? `DimensionMismatch: ${printed(text)}` : defaultText(e, io),
  ),
  message("InvalidStateException", ([text], io, e) =>
    has("invalidStateMessage") ? `InvalidStateException: ${printed(text)}` : defaultText(e, io),
  ),
  message("DivideError", () => "DivideError: integer division error"),
  message("UndefRefError", () => "UndefRefError: access to undefined reference"),
  message("StackOverflowError", () => "StackOverflowError:"),
  message("EOFError", () => "EOFError: read end of file"),
  message("InterruptException", () => "InterruptException:"),
  message("KeyError", ([key], io) => `KeyError: key ${shown(key, io)} not found`),
  message("UndefKeywordError", ([name]) => `UndefKeywordError: keyword argument ${inCode(printed(name))} not assigned`),
  message(
    "CanonicalIndexError",
    ([func, type], io) => `CanonicalIndexError: ${printed(func)} not defined for ${shown(type, io)}`,
  ),
  message("DomainError", ([value, text], io) => {
    const context = isa(value, AbstractArrayName.wrapper) ? withContext(io, { compact: true, limit: true }) : io;
    return `DomainError with ${printed(value, context)}:\n${printed(text)}`;
  }),
  message("LoadError", ([, , error], io) => {
    requireOpenEnd(io, "a LoadError");
    if (typeOf(error).name.name === "LoadError") unsupported("the text of a LoadError inside another");
    return `LoadError: ${errorText(error, io)}`;
  }),
  message("InitError", ([, error], io) => {
    requireOpenEnd(io, "an InitError");
    return `InitError: ${errorText(error, io)}`;
  }),
  message("CompositeException", ([list], io) => {
    const [first, ...others] = elementsOf(list);
    if (first === undefined) unsupported("the text of an empty CompositeException");
    if (others.length === 0) return errorText(first, io);
    if (!isa(first, builtIn("ErrorException") as Type)) unsupported("the text of this CompositeException");
    const ending = !has("exceptionsCountedInPlural") ? "(s)" : others.length > 1 ? "s" : "";
    return `${errorText(first, io)}\n\n...and ${others.length} more exception${ending}.\n`;
  }),
  message("BoundsError", boundsMessage),
  message("TypeError", typeErrorMessage),
  message("UndefVarError", undefinedMessage),
  message("InexactError", inexactMessage),
  message("FieldError", fieldMessage),
]);
