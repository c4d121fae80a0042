// `Meta.parse`, and the errors that it gives.
import { method, opaqueType, procedure, since, topic } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { type Expr, expr } from "../../runtime/expr";
import { printed, shown } from "../../runtime/output";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { nothing, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary } from "../../runtime/world";
import { writeText } from "../../show/printing";
import { parseAll, ParseError, parseStatement } from "../../syntax";

const parseErrorType = typeNamed("Meta.ParseError");

/** Our own words stand in for Julia's, and are marked so that a difference in them is no failure. */
function doubted(text: string): string {
  return vary("arbitrary", "the wording of Julia's syntax errors is not modelled") === 0 ? text : "\ufffd";
}

/** `Meta.ParseError` */
class ParseException {
  /**
   * @param message Julia's, where we know it.
   * @param report What `showerror` prints from JuliaSyntax on, where we know it.
   */
  constructor(
    private readonly ourMessage: string,
    private readonly message?: string,
    private readonly report?: string,
  ) {}

  get type(): DataType {
    return parseErrorType.of();
  }

  getField(name: string): Value | undefined {
    return name === "msg" ? this.wording() : undefined;
  }

  wording(): string {
    return this.message ?? doubted(this.ourMessage);
  }

  /** What `showerror` prints. */
  explanation(): string {
    if (!has("juliaSyntaxParser")) return this.text();
    if (this.message !== undefined) return `ParseError(${shown(this.message)})`;
    return this.report ?? unsupported("the report of this syntax error");
  }

  /** From JuliaSyntax on, an error from the parser also holds its diagnostics. */
  text(): string {
    if (!has("juliaSyntaxParser")) return `Base.Meta.ParseError(${shown(this.wording())})`;
    if (this.message !== undefined) return `Base.Meta.ParseError(${shown(this.message)}, nothing)`;
    return doubted(`Base.Meta.ParseError(${shown(this.ourMessage)})`);
  }
}

const exceptionSaying = (message: string) => new ParseException(message, message);

function exceptionFor({ message, juliaText }: ParseError): ParseException {
  const isReport = has("juliaSyntaxParser");
  return isReport
    ? new ParseException(message, undefined, juliaText)
    : new ParseException(message, juliaText && message);
}

/** With `raise = false`, and always for incomplete text, an error is an `Expr`. */
function failure(error: ParseError, raises: Value): Expr {
  const exception = exceptionFor(error);
  if (raises === true && !error.incomplete) throw new JuliaError(exception);
  return expr(error.incomplete ? "incomplete" : "error", has("juliaSyntaxParser") ? exception : exception.wording());
}

function parseWhole(text: string, raises: Value, file: Value): Value {
  try {
    const { value, end } = parseStatement(text, 0, { file: printed(file) });
    if (end === text.length) return value ?? nothing;
    if (has("juliaSyntaxParser") && /^\s*(#|$)/.test(text.slice(end)))
      unsupported("parsing text with blank lines at its end");
  } catch (error) {
    if (error instanceof ParseError) return failure(error, raises);
    throw error;
  }
  const message = "extra token after end of expression";
  if (raises === true) throw new JuliaError(exceptionSaying(message));
  return expr("error", message);
}

const utf8Length = (char: string) => {
  const code = char.codePointAt(0)!;
  return code < 0x80 || (code >= 0xdc80 && code <= 0xdcff) ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
};

/** Julia's index, in bytes from 1, of an offset. */
const indexAt = (text: string, offset: number) => [...text.slice(0, offset)].reduce((sum, c) => sum + utf8Length(c), 1);

function offsetOf(text: string, index: number): number {
  let [offset, reached] = [0, 1];
  for (const char of text) {
    if (reached >= index) break;
    offset += char.length;
    reached += utf8Length(char);
  }
  return reached === index ? offset : unsupported("parsing from an index that starts no character");
}

function parseFrom(text: string, index: number, isGreedy: Value, raises: Value, file: Value): Value {
  if (isGreedy !== true) unsupported("`Meta.parse` with `greedy = false`");
  try {
    const { value, end } = parseStatement(text, offsetOf(text, index), { file: printed(file) });
    // JuliaSyntax takes the next line's indentation with the line break.
    const indentation = has("juliaSyntaxParser") ? /^[ \t]*/.exec(text.slice(end))![0] : "";
    return tuple(value ?? nothing, indexAt(text, end + indentation.length));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const value = failure(error, raises);
    return error.incomplete ? tuple(value, indexAt(text, text.length)) : unsupported("the index after a syntax error");
  }
}

function parseFile(text: string, file: Value): Expr {
  try {
    return parseAll(text, { file: printed(file) });
  } catch (error) {
    if (error instanceof ParseError) unsupported("`Meta.parseall` of text with a syntax error");
    throw error;
  }
}

export const parsing = topic("Base.Meta", () => [
  opaqueType("struct ParseError <: Exception end"),
  method("ParseError(message::AbstractString)", (message) => exceptionSaying(printed(message))),
  procedure("Base.show(io::IO, e::ParseError)", (io: Value, e: ParseException) => writeText(io, e.text())),
  procedure("Base.showerror(io::IO, e::ParseError)", (io: Value, e: ParseException) => writeText(io, e.explanation())),

  method('parse(text::AbstractString; raise=true, depwarn=true, filename="none")', (text, raises, _, file) =>
    parseWhole(printed(text), raises, file),
  ),
  method(
    'parse(text::AbstractString, index::Int; greedy=true, raise=true, depwarn=true, filename="none")',
    (text: Value, index: number, isGreedy: Value, raises: Value, _: Value, file: Value) =>
      parseFrom(printed(text), index, isGreedy, raises, file),
  ),
  since(
    "namePredicatesInMeta",
    method('parseall(text::AbstractString; filename="none")', (text, file) => parseFile(printed(text), file)),
  ),
]);
