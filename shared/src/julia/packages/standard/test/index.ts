// The macros of Test.
import { Regex } from "../../../base/strings/patterns/regex-engine";
import { isString } from "../../../base/strings/text";
import { applyBase, block, intrinsic } from "../../../compile/building";
import { exported, opaqueType, type Package, procedure, topic, type } from "../../../library/definitions";
import { esc, macro, template } from "../../../library/macros";
import { builtIn } from "../../../runtime/calls";
import { Exception, FunctionType } from "../../../runtime/core-types";
import { Expr, expr, isExpr } from "../../../runtime/expr";
import { type Output, printed, shown } from "../../../runtime/output";
import { isequal, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { isType } from "../../../runtime/types";
import { anyVector, JuliaArray, nothing, Struct, Sym, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { forgetDefaultSeed } from "../random/generators";
import { logTests, warningMatches } from "./logs";
import { closeSet, countResult, fail, openSet, Result } from "./results";

const keywordName = (option: Value) =>
  isExpr(option, "=") && option.args[0] instanceof Sym ? option.args[0].name : unsupported("this option of a test");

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
  const message = applyBase("sprint", builtIn("showerror"), thrown);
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

/** A set reseeds the default generator, and afterwards restores it. */
function inSet(description: Value, isVerbose: Value, body: Value): Value {
  const open = (name: Value, verbose: Value) => (forgetDefaultSeed(), openSet(printed(name), truth(verbose)), nothing);
  const guarded = template("try; let; $body; end; catch; $error; end", {
    body: esc(body),
    error: intrinsic(() => unsupported("the report of an error in a test set")),
  });
  return block(
    intrinsic(open, esc(description), isVerbose),
    guarded,
    intrinsic(() => (forgetDefaultSeed(), closeSet())),
  );
}

const leavesLoop = (code: Value): boolean =>
  isExpr(code, "break", "continue", "return") || (code instanceof Expr && code.args.some(leavesLoop));

function loopOfSets({ args: [header, body] }: Expr, description: Value | undefined, isVerbose: Value): Value {
  if (leavesLoop(body)) unsupported("jumping out of a loop of test sets");
  const variables = (isExpr(header, "block") ? header.args : [header]).map((each) => (each as Expr).args[0]);
  const name =
    description ?? expr("string", ...variables.flatMap((each, i) => [`${i ? ", " : ""}${printed(each)} = `, each]));
  const loop = expr("for", esc(header), template("push!(sets, $set)", { set: inSet(name, isVerbose, body) }));
  return template("let sets = $empty; $loop; sets; end", { empty: intrinsic(() => anyVector([])), loop });
}

function testSet(args: Value[]): Value {
  const [body, options] = [args.at(-1), args.slice(0, -1)];
  const description = options.find((option) => typeof option === "string" || isExpr(option, "string"));
  const [verbose, ...others] = options.filter((option) => option !== description);
  if (others.length || (verbose && (keywordName(verbose) !== "verbose" || !has("verboseTestSets"))))
    unsupported("this option of a test set");
  const isVerbose = verbose ? esc((verbose as Expr).args[1]) : false;
  if (isExpr(body, "for")) return loopOfSets(body, description, isVerbose);
  return isExpr(body, "block")
    ? inSet(description ?? "test set", isVerbose, body)
    : unsupported("this form of `@testset`");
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
  macro("@testset(args...)", (args: Value[]) => testSet(args)),
]);

export const testing: Package = { name: "Test", isStandard: true, topics: [macros, logTests] };
