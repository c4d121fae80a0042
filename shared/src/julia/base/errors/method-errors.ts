// The message of a MethodError, up to the list of candidates.
import { topic } from "../../library/definitions";
import { builtIn } from "../../runtime/calls";
import { AbstractArrayName, NumberType, TupleName } from "../../runtime/core-types";
import { findTarget } from "../../runtime/dispatch";
import { Func } from "../../runtime/functions";
import { isWholeType, mentionsUserType } from "../../runtime/intern";
import { lacksConstructors, MethodErrorValue, TooNewMethodError } from "../../runtime/method-errors";
import type { Method } from "../../runtime/method-table";
import { Base } from "../../runtime/module";
import { type Output, printed, shown, withContext } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { dispatchTypeOf, isa } from "../../runtime/subtype";
import { DataType, isType, type TypeLike, UnionAll } from "../../runtime/types";
import { sym, typeOf, type Value } from "../../runtime/values";
import { has, mayHave } from "../../runtime/version-table";
import { vary } from "../../runtime/world";
import { methodWithPlace } from "../../show/methods";
import { isOperator } from "../../syntax/operators";
import { isSteady } from "../reflection/declarations";
import { intersect } from "../reflection/intersection";
import { message, requireOpenEnd } from "./messages";

function calleeText(callee: Value, io: Output): string {
  if (isType(callee)) {
    const text = shown(callee, io);
    return callee instanceof UnionAll && !isWholeType(callee) && has("openCalleesInParentheses") ? `(${text})` : text;
  }
  if (callee === builtIn(":")) return "(::Colon)";
  if (!(callee instanceof Func) || !callee.isGlobal) return `(::${shown(typeOf(callee), io)})`;
  return callee.name.startsWith("@") && has("macroNamesQuotedInErrors") ? `var"${callee.name}"` : callee.name;
}

function callText({ callee, args, keywords }: MethodErrorValue, io: Output): string {
  const positional = args.map((arg) => `::${shown(dispatchTypeOf(arg), io)}`).join(", ");
  const named = [...(keywords ?? [])].map(([name, value]) =>
    has("keywordTypesInMethodError")
      ? `${name}::${shown(typeOf(value), io)}`
      : `${name}=${shown(value, withContext(io, { limit: true }))}`,
  );
  return `${calleeText(callee, io)}(${positional}${named.length ? `; ${named.join(", ")}` : ""})`;
}

/** One that a program made itself. */
export class ManualMethodError extends MethodErrorValue {}

function existenceText(error: MethodErrorValue, io: Output): string {
  const { callee, args, keywords } = error;
  if (!has("methodErrorsExplained")) return "";
  if (error instanceof ManualMethodError) {
    return "\nThis error has been manually thrown, explicitly, so the method may exist but be intentionally marked as unimplemented.";
  }
  if (keywords?.size && findTarget(callee, args)) {
    // Before, the sentence depended on the patch release; it passes as one of Julia's hints.
    if (!has("keywordErrorsExplained")) return "";
    return "\nThis method does not support all of the given keyword arguments (and may not support any).";
  }
  if (keywords?.size && !mentionsUserType(callee)) unsupported("the explanation of a MethodError with keywords");
  const lack = "no method is defined for this combination of argument types";
  if (isType(callee)) return `\nThe type \`${shown(callee, io)}\` exists, but ${lack} when trying to construct it.`;
  if (callee === builtIn(":")) return `\nThe function \`Colon()\` exists, but ${lack}.`;
  if (callee instanceof Func)
    return `\nThe function \`${callee.isGlobal ? callee.name : unsupported("the name of a closure")}\` exists, but ${lack}.`;
  return `\nThe object of type \`${shown(typeOf(callee), io)}\` exists, but ${lack} when trying to treat it as a callable object.`;
}

function notCallableText(callee: Value, io: Output): string {
  const type = shown(typeOf(callee), io);
  let text = `MethodError: objects of type ${type} are not callable`;
  if (isa(callee, AbstractArrayName.wrapper)) text += "\nUse square brackets [] for indexing an Array.";
  if (has("methodErrorsExplained")) {
    text += `\nThe object of type \`${type}\` exists, but no method is defined for this combination of argument types when trying to treat it as a callable object.`;
  }
  if (isa(callee, NumberType) && has("operatorHint"))
    text += "\nMaybe you forgot to use an operator such as *, ^, %, / etc. ?";
  return text;
}

/** A type as it is set beside another: as far as the two have one name, without aliases or spaces. */
function comparedText(type: Value, other: Value | undefined, io: Output): string {
  if (!(type instanceof DataType && other instanceof DataType) || type.name !== other.name) return printed(type, io);
  const { name, params } = type;
  if (name === TupleName || name.functionName !== undefined || !isSteady(type)) {
    unsupported("the error for converting between two instances of this type");
  }
  const texts = params.map((param, index) => comparedText(param, other.params[index], io));
  return shown(name.wrapper, io) + (texts.length || !has("emptyBracesLeftOut") ? `{${texts.join(",")}}` : "");
}

function conversionText([to, value]: readonly Value[], io: Output): string {
  const from = dispatchTypeOf(value);
  const isOneLine = (to instanceof DataType && from.name !== to.name) || !has("conversionErrorsCompare");
  const [source, target] = isOneLine
    ? [from, to].map((type) => ` ${shown(type, io)}`)
    : [comparedText(from, to, io), comparedText(to, from, io)].map((text) => ` \n  ${text}`);
  const text = `MethodError: Cannot \`convert\` an object of type${source} to an object of type${target}`;
  if (has("constructorsDoNotConvert")) return text;
  return `${text}\nThis may have arisen from a call to the constructor ${shown(to, io)}(...),\nsince type constructors fall back to convert methods.`;
}

function ambiguityText(error: MethodErrorValue, tied: readonly Method[], io: Output): string {
  const isPlain = ({ signature }: Method) => signature.variables.length === 0 && signature.params.every(isType);
  if (!tied.every(isPlain)) unsupported("the message for this ambiguous call");
  const fix = error.args.map((_, index) =>
    tied.map(({ signature }) => signature.params[index] as TypeLike).reduce(intersect),
  );
  const isReversed =
    vary("order", "the order in which Julia lists methods") % 2 === Number(!mayHave("tiesListedNewestFirst"));
  const listed = isReversed ? tied.toReversed() : tied;
  const gap = has("methodLocationsOnOwnLine") ? "\n\n" : undefined;
  return [
    `MethodError: ${callText(error, io)} is ambiguous.${gap ?? " "}Candidates:\n`,
    listed.map((method) => `  ${methodWithPlace(method, io)}`).join("\n"),
    `${gap ?? "\n"}Possible fix, define\n  ${calleeText(error.callee, io)}(${fix.map((type) => `::${shown(type, io)}`).join(", ")})`,
  ].join("");
}

function broadcastingHint({ callee, args }: MethodErrorValue): string {
  const kinds = args.map((arg) =>
    isa(arg, NumberType) ? "scalar" : isa(arg, AbstractArrayName.wrapper) ? "array" : "",
  );
  const operator = ["+", "-"].find((name) => callee === builtIn(name));
  if (!operator || !/^(scalar,array|array,scalar)$/.test(String(kinds))) return "";
  const operation = operator === "+" ? "addition" : "subtraction";
  return `\nFor element-wise ${operation}, use broadcasting with dot syntax: ${kinds.join(` .${operator} `)}`;
}

/** For a function that hides Base's of the same name. Before the explanation came after it, it passes as a hint. */
function importingHint({ callee, args }: MethodErrorValue): string {
  if (!(callee instanceof Func) || !callee.isGlobal || !has("versionOne")) return "";
  const hidden = Base.library!.find(callee.name);
  if (hidden === undefined || hidden === callee) return "";
  if (!has("methodErrorsExplained") && !findTarget(hidden, args)) return "";
  const applies = findTarget(hidden, args) ?? vary("guess", "whether Base has a method for these arguments") % 2;
  if (!applies) return "";
  return `\nYou may have intended to import Base.${isOperator(callee.name) ? shown(sym(callee.name)) : callee.name}`;
}

function methodErrorText(error: MethodErrorValue, io: Output): string {
  requireOpenEnd(io, "a MethodError");
  const { callee, args, tied } = error;
  if (tied) return ambiguityText(error, tied, io);
  if (callee instanceof Func && callee.table.builtIn && callee.name === "reduce_empty") {
    return "MethodError: reducing over an empty collection is not allowed; consider supplying `init` to the reducer";
  }
  const isCallable = callee instanceof Func || isType(callee) || typeOf(callee).name.methods !== undefined;
  if (!isCallable) return notCallableText(callee, io);
  if (lacksConstructors(callee)) {
    return `MethodError: no constructors have been defined for ${shown(callee, io)}${existenceText(error, io)}`;
  }
  if (error instanceof TooNewMethodError) {
    const age = 27000 + 100 * vary("arbitrary", "the age of the world");
    const hint = `The applicable method may be too new: running in world age ${age}, while current world is ${age + 1}.`;
    return `MethodError: no method matching ${callText(error, io)}\n${hint}`;
  }
  const isConversion = callee === builtIn("convert") && args.length === 2 && isType(args[0]);
  const text = isConversion ? conversionText(args, io) : `MethodError: no method matching ${callText(error, io)}`;
  return text + broadcastingHint(error) + importingHint(error) + existenceText(error, io);
}

export const methodErrors = topic("Base", () => [
  message("MethodError", (_, io, error) => methodErrorText(error as MethodErrorValue, io)),
]);
