// `@testset`
import { block, intrinsic } from "../../../registry/code";
import { topic } from "../../../registry/definitions";
import { esc, macro, template } from "../../../registry/macros";
import { Expr, expr, isExpr } from "../../../runtime/expr";
import { printed } from "../../../runtime/output";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { anyVector, nothing, Sym, type Value } from "../../../runtime/values";
import { type Change, has } from "../../../runtime/version-table";
import { forgetDefaultSeed } from "../random/generators";
import { closeSet, openSet, TestSet } from "./results";

export const keywordName = (option: Value): string =>
  isExpr(option, "=") && option.args[0] instanceof Sym ? option.args[0].name : unsupported("this option of a test");

/** The code of each option of a set. */
interface Options {
  readonly verbose: Value;
  readonly showtiming: Value;
}

const OPTION_ARRIVALS: Readonly<Record<string, Change | undefined>> = {
  verbose: "verboseTestSets",
  showtiming: "timesInTestSummaries",
  failfast: "testSetsOfContext",
};

function optionsIn(written: readonly Value[]): Options {
  const given = written.map((option) => {
    const arrival = OPTION_ARRIVALS[keywordName(option)];
    return arrival && has(arrival)
      ? [keywordName(option), esc((option as Expr).args[1])]
      : unsupported("this option of a test set");
  });
  return { verbose: false, showtiming: true, ...Object.fromEntries(given) };
}

const guarded = (body: Value) =>
  template("try; $body; catch; $error; end", {
    body: esc(body),
    error: intrinsic(() => unsupported("the report of an error in a test set")),
  });

/** A set reseeds the default generator, and afterwards restores it. */
function inSet(description: Value, { verbose, showtiming }: Options, body: Value): Value {
  const open = (name: Value, isVerbose: Value, showsTime: Value) => {
    forgetDefaultSeed();
    openSet(new TestSet(printed(name), truth(isVerbose), truth(showsTime)));
    return nothing;
  };
  return block(
    intrinsic(open, esc(description), verbose, showtiming),
    guarded(expr("let", block(), block(body))),
    intrinsic(() => (forgetDefaultSeed(), closeSet())),
  );
}

const leavesLoop = (code: Value): boolean =>
  isExpr(code, "break", "continue", "return") || (code instanceof Expr && code.args.some(leavesLoop));

function loopOfSets({ args: [header, body] }: Expr, description: Value | undefined, options: Options): Value {
  if (leavesLoop(body)) unsupported("jumping out of a loop of test sets");
  const variables = (isExpr(header, "block") ? header.args : [header]).map((each) => (each as Expr).args[0]);
  const name =
    description ?? expr("string", ...variables.flatMap((each, i) => [`${i ? ", " : ""}${printed(each)} = `, each]));
  const loop = expr("for", esc(header), template("push!(sets, $set)", { set: inSet(name, options, body) }));
  return template("let sets = $empty; $loop; sets; end", { empty: intrinsic(() => anyVector([])), loop });
}

function testSet(args: Value[]): Value {
  const [body, rest] = [args.at(-1), args.slice(0, -1)];
  const description = rest.find((option) => typeof option === "string" || isExpr(option, "string"));
  const options = optionsIn(rest.filter((option) => option !== description));
  if (isExpr(body, "for")) return loopOfSets(body, description, options);
  if (isExpr(body, "block")) return inSet(description ?? "test set", options, body);
  if (isExpr(body, "call") && body.args[0] instanceof Sym && has("timesInTestSummaries")) {
    return inSet(description ?? body.args[0].name, options, body);
  }
  // Such a set only adds its variables to the report of a failure.
  const isContext = isExpr(body, "let") && rest.length === 0 && has("testSetsOfContext");
  return isContext ? guarded(body) : unsupported("this form of `@testset`");
}

export const testSets = topic("Test", () => [macro("@testset(args...)", (args: Value[]) => testSet(args))]);
