// The syntax tree is made of Julia values, so quoting and macros need no conversion.
import { ExprType, GlobalRefType, LineNumberNodeType, QuoteNodeType } from "./core-types";
import type { Module } from "./module";
import type { DataType } from "./types";
import { anyVector, JuliaArray, type JuliaObject, Struct, Sym, sym, type Value } from "./values";

export class Expr {
  private argsVector?: JuliaArray;

  constructor(
    public head: string,
    public args: Value[],
  ) {}

  get type(): DataType {
    return ExprType;
  }

  getField(name: string): Value | undefined {
    if (name === "head") return sym(this.head);
    if (name !== "args") return undefined;
    if (this.argsVector?.data !== this.args) this.argsVector = anyVector(this.args);
    return this.argsVector;
  }

  setField(name: string, value: Value): boolean {
    if (name === "head" && value instanceof Sym) this.head = value.name;
    else if (name === "args" && value instanceof JuliaArray) this.args = (this.argsVector = value).data;
    else return false;
    return true;
  }
}

export const expr = (head: string, ...args: Value[]): Expr => new Expr(head, args);

/** The brand keeps a failed test from narrowing `Expr` away: the value may be an `Expr` with another head. */
export function isExpr<Head extends string>(
  value: Value | undefined,
  ...heads: Head[]
): value is Expr & { readonly head: Head; readonly isTested: true } {
  return value instanceof Expr && (heads as string[]).includes(value.head);
}

export class QuoteNode extends Struct {
  constructor(value: Value) {
    super(QuoteNodeType, [value]);
  }

  get value(): Value {
    return this.fields[0];
  }
}

export class LineNumberNode extends Struct {
  /** @param file A symbol, or `nothing`. */
  constructor(line: number, file: Value) {
    super(LineNumberNodeType, [line, file]);
  }

  get line(): number {
    return this.fields[0] as number;
  }

  get file(): Value {
    return this.fields[1];
  }
}

export class GlobalRef {
  constructor(
    readonly module: Module,
    readonly name: string,
  ) {}

  get type(): DataType {
    return GlobalRefType;
  }

  getField(name: string): Value | undefined {
    return name === "mod" ? this.module : name === "name" ? sym(this.name) : undefined;
  }

  isIdenticalTo(other: JuliaObject): boolean {
    return other instanceof GlobalRef && other.module === this.module && other.name === this.name;
  }
}
