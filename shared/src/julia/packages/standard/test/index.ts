// The macros of Test.
import { Regex } from "../../../base/strings/patterns/regex-engine";
import { isString } from "../../../base/strings/text";
import { intrinsic } from "../../../registry/code";
import { exported, opaqueType, type Package, procedure, topic, type } from "../../../registry/definitions";
import { esc, macro, template } from "../../../registry/macros";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Exception, FunctionType } from "../../../runtime/core-types";
import { Expr, expr, isExpr } from "../../../runtime/expr";
import { type Output, printed, shown } from "../../../runtime/output";
import { isequal } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { isType } from "../../../runtime/types";
import { JuliaArray, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { logTests, warningMatches } from "./logs";
import { countResult, fail, Result } from "./results";
import { keywordName, testSets } from "./sets";

/** `@test a ≈ b atol=1` passes the keywords on to the call. */
function withKeywords(code: Value, options: readonly Value[]): Value {
  if (options.length === 0) return code;
  options.forEach(keywordName);
  const keywords = options.map((option) => expr("kw", ...(option as Expr).args));
  return isExpr(code, "call")
    ? expr("call", ...code.args, ...keywords)
    : unsupported("keywords for what is not a call");
}

/** Code that gives `(value, false)`, or `(exception, true)`. */
const attempt = (code: Value) => template("try; ($code, false); catch e; (e, true); end", { code: esc(code) });

const judging = (code: Value, judge: (value: Value, threw: boolean, ...rest: Value[]) => Value, ...rest: Value[]) =>
  intrinsic(
    (ending, ...values) => judge((ending as Tuple).items[0], (ending as Tuple).items[1] === true, ...values),
    attempt(code),
    ...rest,
  );

const passing = (code: Value) =>
  judging(code, (value, threw) => {
    if (threw || value === true) return threw ? fail(code, true) : countResult(new Result(false));
    return value === false ? fail(code) : unsupported("a test that is no `Bool`");
  });

const broken = (code: Value) =>
  judging(code, (value, threw) => {
    if (!threw && value !== false)
      return value === true ? fail(code, true) : unsupported("a broken test that is no `Bool`");
    return countResult(new Result(true, () => `  Expression: ${printed(code)}`));
  });

const skipped = (code: Value) => intrinsic(() => countResult(new Result(true, () => `  Skipped: ${printed(code)}`)));

function test(written: Value, options: Value[]): Value {
  const switches = options.filter((option) => ["broken", "skip"].includes(keywordName(option)));
  const code = withKeywords(
    written,
    options.filter((option) => !switches.includes(option)),
  );
  if (switches.length === 0) return passing(code);
  if (switches.length > 1 || !has("testKeywords")) unsupported("these options of a test");
  const [condition] = switches as Expr[];
  return expr(
    "if",
    esc(condition.args[1]),
    (keywordName(condition) === "skip" ? skipped : broken)(code),
    passing(code),
  );
}

/** The line that a test shows for an exception as expected, or `undefined` for another. */
function matched(expected: Value, thrown: Value): (() => string) | undefined {
  const thrownLine = () => `\n      Thrown: ${shown(typeOf(thrown))}`;
  if (thrown instanceof Struct && thrown.type.name.name === "LoadError") unsupported("a test of a `LoadError`");
  if (isType(expected)) return isa(thrown, expected) ? thrownLine : undefined;
  if (expected instanceof Struct && isa(expected, Exception)) {
    const isSame =
      typeOf(thrown) === expected.type &&
      expected.fields.every((field, i) => isequal(field, (thrown as Struct).fields[i]));
    return isSame ? thrownLine : undefined;
  }
  const patterns = expected instanceof JuliaArray ? expected.data : [expected];
  const arePatterns = patterns.every(
    (pattern) => isString(pattern) || pattern instanceof Regex || isa(pattern, FunctionType),
  );
  if (!arePatterns || !has("timesInTestSummaries")) unsupported("expecting an exception in this way");
  const message = builtInFunction("sprint")(builtIn("showerror"), thrown);
  const isFound = warningMatches(message as string, expected);
  return isFound ? () => `\n     Message: ${shown(message)}` : undefined;
}

function throwing(expected: Value, code: Value): Value {
  const judge = (value: Value, threw: boolean, expectation: Value) => {
    const details = threw ? matched(expectation, value) : undefined;
    return details ? countResult(new Result(false, details)) : fail(code);
  };
  return judging(code, judge, esc(expected));
}

const macros = topic("Test", () => [
  exported(`@test @test_throws @test_broken @test_skip @testset @inferred @test_deprecated @test_logs @test_nowarn @test_warn
    GenericArray GenericDict GenericOrder GenericSet GenericString TestSetException
    detect_ambiguities detect_unbound_args`),
  type("abstract type Result end"),
  opaqueType("struct Pass <: Result end"),
  opaqueType("mutable struct Broken <: Result end"),
  type("abstract type AbstractTestSet end"),
  opaqueType("mutable struct DefaultTestSet <: AbstractTestSet end"),
  type("struct FallbackTestSetException <: Exception; msg::String; end"),
  procedure("Base.show(io::IO, result::Result)", (io: Output, result: Result) => io.write(result.text)),
  procedure("Base.showerror(io::IO, e::FallbackTestSetException)", (io: Output, e: Struct) =>
    io.write(e.fields[0] as string),
  ),

  macro("@test(code, options...)", (code: Value, options: Value[]) => test(code, options)),
  macro("@test_broken(code, options...)", (code: Value, options: Value[]) => broken(withKeywords(code, options))),
  macro("@test_skip(code, options...)", (code: Value, options: Value[]) => skipped(withKeywords(code, options))),
  macro("@test_throws(expected, code)", (expected, code) => throwing(expected, code)),
]);

export const testing: Package = { name: "Test", isStandard: true, topics: [macros, testSets, logTests] };
