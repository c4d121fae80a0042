// The parser's tree. It has the shape of Julia's own, but is plain data: reading a file needs no interpreter.

/** `null` is `nothing`. A `number` or a `bigint` is an `Int64`. */
export type Node =
  Expr | Sym | QuoteNode | LineNumberNode | CoreMacro | Numeral | Char | string | number | bigint | boolean | null;

export class Expr {
  constructor(
    readonly head: string,
    readonly args: Node[],
  ) {}
}

export const expr = (head: string, ...args: Node[]): Expr => new Expr(head, args);

/** The brand keeps a failed test from narrowing `Expr` away: the node may be an `Expr` with another head. */
export function isExpr<Head extends string>(
  node: Node | undefined,
  ...heads: Head[]
): node is Expr & { readonly head: Head; readonly isTested: true } {
  return node instanceof Expr && (heads as string[]).includes(node.head);
}

export class Sym {
  constructor(readonly name: string) {}
}

export const sym = (name: string): Sym => new Sym(name);

export class QuoteNode {
  constructor(readonly value: Node) {}
}

export class LineNumberNode {
  constructor(readonly line: number) {}
}

/** A macro that the syntax itself calls, as a docstring does `Core.@doc`. */
export class CoreMacro {
  constructor(readonly macro: string) {}
}

/** A literal number that is no `Int64`. */
export class Numeral {
  constructor(
    readonly type: "Float64" | "Float32" | "UInt8" | "UInt16" | "UInt32" | "UInt64",
    readonly amount: number | bigint,
  ) {}
}

export class Char {
  /** @param code The code point. A malformed character is negative: minus its bytes, left-aligned in 32 bits. */
  constructor(readonly code: number) {}
}
