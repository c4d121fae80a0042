// A tree as one line of text. `test/tools/trees.jl` writes the same notation from a real Julia.
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../../shared/src/julia/runtime/expr";
import { Bits, Char, Float, nothing, Sym } from "../../shared/src/julia/runtime/values";

function escaped(text) {
  return text.replace(
    /[^ -~\x80-\u{10ffff}]|["\\]|[\udc80-\udcff]/gu,
    (char) => `\\${(char.charCodeAt(0) & 0xff).toString(16)};`,
  );
}

function floatBits(value) {
  return new BigUint64Array(new Float64Array([value]).buffer)[0].toString(16);
}

export function treeText(value) {
  if (value instanceof Expr) return `(${[value.head, ...value.args.map(treeText)].join(" ")})`;
  if (value instanceof QuoteNode) return `(inert ${treeText(value.value)})`;
  if (value instanceof LineNumberNode) return `#${value.line}`;
  if (value instanceof GlobalRef) return `${value.module.name}.${value.name}`;
  if (value instanceof Sym) return escaped(value.name);
  if (value instanceof Float) return `Float64:${floatBits(value.value)}`;
  if (value instanceof Char) return `Char:${value.code}`;
  if (value instanceof Bits) {
    const type = value.type.name.name;
    return `${type}:${type === "Float32" ? floatBits(value.value) : value.value}`;
  }
  if (typeof value === "string") return `"${escaped(value)}"`;
  return value === nothing ? "#nothing" : typeof value === "boolean" ? `#${value}` : String(value);
}
