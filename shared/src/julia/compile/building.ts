// Pieces from which one form is rewritten into simpler ones.
import { Any } from "../runtime/core-types";
import { Expr, expr, LineNumberNode, QuoteNode } from "../runtime/expr";
import { Unsupported, unsupported } from "../runtime/signals";
import { Sym, type Value } from "../runtime/values";

type Operation = { run(...args: Value[]): Value }["run"];

/** A TypeScript function in the place of a callee. It is called without dispatch. */
export class Intrinsic {
  readonly type = Any;

  constructor(readonly run: Operation) {}
}

export const intrinsic = (run: Operation, ...args: Value[]): Expr => expr("call", new Intrinsic(run), ...args);

/** A variable that no program can name and no closure captures. It needs no declaration. */
export class Temporary extends Sym {
  constructor() {
    super("#temporary");
  }
}

/** A function of Base, whatever the program calls by that name. It is looked up only when it is reached. */
export class BaseName {
  readonly type = Any;

  constructor(readonly path: string) {}
}

export const callBase = (path: string, ...args: Value[]): Expr => expr("call", new BaseName(path), ...args);
export const block = (...statements: Value[]): Expr => new Expr("block", statements);
export const assign = (target: Value, value: Value): Expr => expr("=", target, value);
export const quoted = (value: Value): QuoteNode => new QuoteNode(value);

/** Evaluates `value` once, for all the uses that `body` makes of it. */
export function sharing(value: Value, body: (name: Value) => Value): Value {
  if (typeof value !== "object" || value instanceof Temporary) return body(value);
  const name = new Temporary();
  return block(assign(name, value), body(name));
}

export function sharingAll(values: readonly Value[], body: (names: Value[]) => Value, done: Value[] = []): Value {
  if (done.length === values.length) return body(done);
  return sharing(values[done.length], (name) => sharingAll(values, body, [...done, name]));
}

export const withoutLines = (statements: readonly Value[]): Value[] =>
  statements.filter((statement) => !(statement instanceof LineNumberNode));

/** Code that parses, and that Julia refuses before it runs any of the statement. */
export class InvalidSyntax extends Unsupported {
  /** @param mayBePlaced Julia may add a line number to the message. */
  constructor(
    readonly message: string,
    readonly mayBePlaced: boolean,
  ) {
    super("this invalid syntax");
  }
}

/** Only for a message that every release gives; any other invalid form is unsupported. */
export function throwSyntaxError(message: string, mayBePlaced = true): never {
  throw new InvalidSyntax(message, mayBePlaced);
}

export function throwNotAtTopLevel(head: string): never {
  if (!/^(?:struct|module|using|import)$/.test(head)) unsupported(`\`${head}\` inside a function`);
  throwSyntaxError(`"${head}" expression not at top level`, false);
}
