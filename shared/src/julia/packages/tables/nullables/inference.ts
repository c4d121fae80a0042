// The type of a null result, which Julia takes from type inference. We follow only what is certain: functions without
// branches or loops that call Base's type-stable functions on plain numbers and strings.
import { sampleOf, sampleResult } from "../../../base/arrays/common/inference";
import { builtIn } from "../../../runtime/calls";
import { findTarget } from "../../../runtime/dispatch";
import { Expr, isExpr, LineNumberNode } from "../../../runtime/expr";
import { Func } from "../../../runtime/functions";
import { ownerOf, peekGlobal } from "../../../runtime/globals";
import type { Module } from "../../../runtime/module";
import { unsupported } from "../../../runtime/signals";
import { type TypeLike, VarargType } from "../../../runtime/types";
import { Float, Sym, typeOf, type Value } from "../../../runtime/values";

const DEEPEST_CALL = 8;
/** The inverse cannot be told from a sample, since `x^-1` is a float for a literal exponent only. */
const isLiteralInverse = (name: string, args: readonly Value[]) =>
  name === "^" && typeof args[1] === "number" && args[1] < 0;

function giveUp(): never {
  unsupported("the type that Julia infers for a null result");
}

/** Works out a body's result on samples, each of which stands for its whole type. */
class BodyReader {
  constructor(
    private readonly module: Module,
    private readonly locals: Map<string, Value>,
    private readonly depth: number,
  ) {}

  result(code: Value): Value {
    if (isExpr(code, "return")) return this.sample(code.args[0]);
    if (!isExpr(code, "block")) return this.sample(code);
    const statements = code.args.filter((statement) => !(statement instanceof LineNumberNode));
    statements.slice(0, -1).forEach((statement) => this.sample(statement));
    return this.result(statements.at(-1) ?? giveUp());
  }

  private sample(code: Value): Value {
    if (code instanceof Sym) return this.locals.get(code.name) ?? this.constant(code);
    if (typeof code !== "object" || code instanceof Float) return code;
    if (!(code instanceof Expr)) giveUp();
    const [first, ...rest] = code.args;
    if (code.head === "=" && first instanceof Sym) {
      this.locals.set(first.name, this.sample(rest[0]));
      return this.locals.get(first.name)!;
    }
    if (code.head !== "call" || !(first instanceof Sym) || isLiteralInverse(first.name, rest)) giveUp();
    const args = rest.map((arg) => this.sample(arg));
    return resultOn(this.sample(first), args, this.depth + 1);
  }

  /** Julia infers nothing from a global that may change. */
  private constant({ name }: Sym): Value {
    const binding = this.module.binding(name);
    const value = peekGlobal(binding) ?? giveUp();
    const owner = ownerOf(binding);
    return owner.isConst || owner.module.isBuiltIn ? value : giveUp();
  }
}

const typical = (value: Value) => sampleOf(typeOf(value)) ?? value;

function resultOn(f: Value, samples: readonly Value[], depth: number): Value {
  const { origin, signature } = findTarget(f, samples)?.method ?? {};
  if (!origin) {
    if (f === builtIn("literal_pow")) return resultOn(samples[0], [samples[1], exponentOf(samples[2])], depth);
    if (f === builtIn("cbrt")) f = builtIn("sqrt");
    if (samples.some((sample) => sampleOf(typeOf(sample)) === undefined)) giveUp();
    return sampleResult(f, samples.map(typical)) ?? giveUp();
  }
  const { module, parameterNames, plainBody } = origin;
  const isPlain = f instanceof Func && plainBody !== undefined && parameterNames.length === samples.length;
  if (!isPlain || signature!.params.at(-1) instanceof VarargType || depth > DEEPEST_CALL) giveUp();
  const locals = new Map(parameterNames.map((name, index) => [name, samples[index]]));
  return new BodyReader(module, locals, depth).result(plainBody);
}

function exponentOf(val: Value): Value {
  const [exponent] = typeOf(val).params;
  return typeof exponent === "number" && exponent >= 0 ? exponent : giveUp();
}

/** An argument that is known by its type alone. */
export const standIn = (type: TypeLike): Value => sampleOf(type) ?? giveUp();

/** The type of `f(args...)`, found without running any of the program's own code. */
export const resultType = (f: Value, args: readonly Value[]): TypeLike => typeOf(resultOn(f, args, 0));
