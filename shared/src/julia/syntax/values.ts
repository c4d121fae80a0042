// The parser's tree -> the Julia values that macros and the compiler work on.
import * as tree from "../../syntax/tree";
import { Float32, UInt16, UInt32, UInt64, UInt8 } from "../runtime/core-types";
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../runtime/expr";
import { Core } from "../runtime/module";
import { Bits, Char, Float, int64, nothing, type Sym, sym, type Value } from "../runtime/values";

const BITS_TYPES = { Float32, UInt8, UInt16, UInt32, UInt64 };

/** Loops, because a chain such as `a - b - c - …` is as deep as it is long. `file` is for line nodes. */
export function valueOf(root: tree.Node, file: Sym): Value {
  const unfilled: tree.Expr[] = [];
  const copies: Expr[] = [];
  const convert = (node: tree.Node): Value => {
    if (typeof node !== "object") return typeof node === "bigint" ? int64(node) : node;
    if (node instanceof tree.Sym) return sym(node.name);
    if (node instanceof tree.Expr) {
      unfilled.push(node);
      return copies[copies.push(new Expr(node.head, [])) - 1];
    }
    if (node === null) return nothing;
    if (node instanceof tree.LineNumberNode) return new LineNumberNode(node.line, file);
    if (node instanceof tree.QuoteNode) return new QuoteNode(convert(node.value));
    if (node instanceof tree.CoreMacro) return new GlobalRef(Core, node.macro);
    if (node instanceof tree.Char) return new Char(node.code);
    return node.type === "Float64" ? new Float(Number(node.amount)) : new Bits(BITS_TYPES[node.type], node.amount);
  };
  const value = convert(root);
  for (let at = 0; at < unfilled.length; at++) copies[at].args = unfilled[at].args.map(convert);
  return value;
}
