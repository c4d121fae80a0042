// Building, comparing, copying and inspecting syntax trees.
import { exported, method, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { UInt64 } from "../../runtime/core-types";
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, QuoteNode } from "../../runtime/expr";
import { elementsOf } from "../../runtime/iteration";
import type { Module } from "../../runtime/module";
import { printed } from "../../runtime/output";
import { isequal } from "../../runtime/protocols";
import { anyVector, Bits, nothing, type Sym, sym, type Value } from "../../runtime/values";

const hash = builtInFunction("hash");
const salted = (seed: Bits, salt: bigint) => new Bits(UInt64, BigInt.asUintN(64, BigInt(seed.value) + salt));

function areEqualTrees(a: Expr, b: Expr): boolean {
  return a.head === b.head && a.args.length === b.args.length && a.args.every((arg, i) => isequal(arg, b.args[i]));
}

/** Copies the nested `Expr`s too, and nothing else. */
function copyTree({ head, args }: Expr): Expr {
  return new Expr(
    head,
    args.map((arg) => (arg instanceof Expr ? copyTree(arg) : arg)),
  );
}

const isLine = (value: Value) => value instanceof LineNumberNode || isExpr(value, "line");

/** From blocks alone: a macro call keeps its line. The list is changed in place, as a program may hold it. */
function removeLines(code: Value): Value {
  if (!(code instanceof Expr)) return code;
  const { head, args } = code;
  if (head === "block" || head === "quote") args.splice(0, args.length, ...args.filter((arg) => !isLine(arg)));
  args.forEach(removeLines);
  return code;
}

export const trees = topic("Base", () => [
  method("Expr(head::Symbol, args...)", (head: Sym, args: Value[]) => new Expr(head.name, args)),
  method("QuoteNode(value)", (value) => new QuoteNode(value)),
  method("LineNumberNode(line::Int)", (line: number) => new LineNumberNode(line, nothing)),
  method(
    "LineNumberNode(line::Int, file::Union{Symbol,Nothing})",
    (line: number, file: Value) => new LineNumberNode(line, file),
  ),
  method(
    "LineNumberNode(line::Int, file::String)",
    (line: number, file: Value) => new LineNumberNode(line, sym(printed(file))),
  ),
  method("GlobalRef(m::Module, name::Symbol)", (module: Module, { name }: Sym) => new GlobalRef(module, name)),

  method("==(a::Expr, b::Expr)", areEqualTrees),
  method("==(a::QuoteNode, b::QuoteNode)", (a: QuoteNode, b: QuoteNode) => isequal(a.value, b.value)),
  method("hash(code::Expr, seed::UInt)", ({ head, args }: Expr, seed: Bits) =>
    hash(anyVector(args), hash(sym(head), salted(seed, 0x83c7900696d26dc6n))),
  ),
  method("hash(node::QuoteNode, seed::UInt)", (node: QuoteNode, seed: Bits) =>
    hash(node.value, salted(seed, 0x2c97bf8b3de87020n)),
  ),
  method("copy(code::Expr)", copyTree),
  method("remove_linenums!(code)", removeLines),
]);

function hasShape(code: Value, heads: readonly Value[], count?: Value): boolean {
  return code instanceof Expr && heads.includes(sym(code.head)) && (count === undefined || code.args.length === count);
}

export const treeInspection = topic("Base.Meta", () => [
  exported("quot isexpr show_sexpr"),
  method("quot(code)", (code) => expr("quote", code)),
  method("isexpr(code, head::Symbol)", (code, head) => hasShape(code, [head])),
  method("isexpr(code, head::Symbol, count::Int)", (code, head, count) => hasShape(code, [head], count)),
  method("isexpr(code, heads)", (code, heads) => hasShape(code, elementsOf(heads))),
  method("isexpr(code, heads, count::Int)", (code, heads, count) => hasShape(code, elementsOf(heads), count)),
]);
