// The message of a MethodError, up to the list of candidates.
import { topic } from "../../registry/definitions";
import { builtIn } from "../../runtime/calls";
import { AbstractArrayName, NumberType, SelectorName, TupleName } from "../../runtime/core-types";
import { findTarget } from "../../runtime/dispatch";
import { ListedMethod } from "../../runtime/facts/listed-method";
import { Func } from "../../runtime/functions";
import { freeVariablesOf, isWholeType, mentionsUserType, wrapInVariables } from "../../runtime/intern";
import { lacksConstructors, MethodErrorValue, TooNewMethodError } from "../../runtime/method-errors";
import { Base } from "../../runtime/module";
import { type Output, printed, shown, withContext } from "../../runtime/output";
import { eltypeOf } from "../../runtime/protocols";
import type { Contender } from "../../runtime/selection";
import { unsupported } from "../../runtime/signals";
import { typeAt } from "../../runtime/specificity";
import { dispatchTypeOf, isa, isSubtype } from "../../runtime/subtype";
import { DataType, isType, type TypeLike, UnionAll, VarargType } from "../../runtime/types";
import { sym, tuple, typeOf, type Value } from "../../runtime/values";
import { has, mayHave } from "../../runtime/version-table";
import { vary } from "../../runtime/world";
import { methodWithPlace, whereText } from "../../show/methods";
import { BOUND_VARIABLES } from "../../show/types";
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

/** What a method asks of one argument of a call. */
const askedAt = ({ signature: { params } }: Contender, index: number) => {
  const param = params[index] ?? params.at(-1);
  return param instanceof VarargType ? param.element : param;
};

/** The signature that all the tied methods would yield to. */
function fixText({ callee, args }: MethodErrorValue, tied: readonly Contender[], io: Output): string {
  const isPlain = ({ signature }: Contender) => signature.variables.length === 0 && signature.params.every(isType);
  const hasOwnOnly = !tied.some((each) => each instanceof ListedMethod);
  if (!tied.every(isPlain) && hasOwnOnly) unsupported("the message for this ambiguous call");
  const variables = tied.flatMap(({ signature }) => signature.variables);
  const closed = (type: TypeLike) => wrapInVariables(variables, type);
  const narrower = (a: TypeLike, b: TypeLike) =>
    isSubtype(closed(a), closed(b)) ? a : isSubtype(closed(b), closed(a)) ? b : intersect(closed(a), closed(b));
  const fix = args.map((_, index) => tied.map((each) => askedAt(each, index)).reduce(narrower));
  const used = variables.filter((each) => fix.some((type) => freeVariablesOf(type).includes(each)));
  const inner = withContext(io, { [BOUND_VARIABLES]: tuple(...used) });
  const text = `(${fix.map((type) => `::${shown(type, inner)}`).join(", ")})${whereText(used, io)}`;
  // How Julia solves for variables, and spells a variadic rest, is not modelled.
  const isSpoiled = !tied.every(isPlain) && vary("guess", "the method that Julia proposes for an ambiguity") > 0;
  return calleeText(callee, io) + (isSpoiled ? "…" : text);
}

function candidateText(method: Contender, io: Output): string {
  if (!(method instanceof ListedMethod)) return methodWithPlace(method, io);
  const [, header, place, line] =
    /^(.*) (@ .*:)(\d+)$/.exec(method.shown ?? "") ?? unsupported("listing Julia's own method");
  return `${header}\n    ${place}${Number(line) + vary("guess", "the line of Julia's own method")}`;
}

/** Julia mostly comes first upon one of its own methods if that names the narrower type for the first argument. */
function inLikelyOrder(tied: readonly Contender[]): readonly Contender[] {
  const [own, listed] = tied;
  if (!(listed instanceof ListedMethod) || tied.length > 2) return tied;
  const [ours, theirs] = [own, listed].map(({ signature }) => typeAt(signature, 1));
  return !isSubtype(ours, theirs) && !isSubtype(ours, SelectorName.wrapper) ? [listed, own] : tied;
}

function ambiguityText(error: MethodErrorValue, tied: readonly Contender[], io: Output): string {
  const run = vary("order", "the order in which Julia lists methods");
  const isNewestFirst = mayHave("tiesListedNewestFirst") && !tied.some((each) => each instanceof ListedMethod);
  const listed = run % 2 === Number(!isNewestFirst) ? inLikelyOrder(tied).toReversed() : inLikelyOrder(tied);
  const gap = has("methodLocationsOnOwnLine") ? "\n\n" : undefined;
  return [
    `MethodError: ${callText(error, io)} is ambiguous.${gap ?? " "}Candidates:\n`,
    listed.map((method) => `  ${candidateText(method, io)}`).join("\n"),
    `${gap ?? "\n"}Possible fix, define\n  ${fixText(error, tied, io)}`,
  ].join("");
}

function broadcastingHint({ callee, args }: MethodErrorValue): string {
  const kinds = args.map((arg) =>
    isa(arg, NumberType)
      ? "scalar"
      : isa(arg, AbstractArrayName.wrapper) && isSubtype(eltypeOf(arg), NumberType)
        ? "array"
        : "",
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
  if (callee === builtIn("convert") && args.length === 2 && !isType(args[0]))
    unsupported("converting to what is no type");
  const isConversion = callee === builtIn("convert") && args.length === 2 && isType(args[0]);
  const text = isConversion ? conversionText(args, io) : `MethodError: no method matching ${callText(error, io)}`;
  return text + broadcastingHint(error) + importingHint(error) + existenceText(error, io);
}

export const methodErrors = topic("Base", () => [
  message("MethodError", (_, io, error) => methodErrorText(error as MethodErrorValue, io)),
]);
