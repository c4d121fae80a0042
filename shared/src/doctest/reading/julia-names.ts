// What the names in a tree stand for, as far as imports and plain assignments tell.
import { Expr, expr, isExpr, type Node, QuoteNode, Sym, sym } from "../../syntax/tree";

/** `A.B.c` in parts. A part that is interpolated is `$` and its name. */
export type Path = readonly string[];

/** A name for something else. */
export interface Alias {
  readonly name: string;
  readonly target: Node;
  /** A method that is defined under the name goes to the target, which after `using` it does not. */
  readonly takesMethods: boolean;
}

export type Aliases = (name: string) => Alias | undefined;

/** Aliases may form a circle, and nobody writes a longer chain or path. */
export const MAX_STEPS = 16;

function partOf(node: Node | undefined): string | undefined {
  if (node instanceof Sym) return node.name;
  if (node instanceof QuoteNode) return partOf(node.value);
  if (isExpr(node, "quote")) return partOf(node.args[0]);
  return isExpr(node, "$") ? `$${node.args[0] instanceof Sym ? node.args[0].name : ""}` : undefined;
}

/** The path as it is written, if the node is one. */
export function pathOf(node: Node | undefined): Path | undefined {
  const parts: string[] = [];
  let owner = node;
  for (; isExpr(owner, ".") && parts.length < MAX_STEPS; owner = owner.args[0]) {
    const part = partOf(owner.args[1]);
    if (part === undefined) return undefined;
    parts.unshift(part);
  }
  return owner instanceof Sym || isExpr(owner, "$") ? [partOf(owner)!, ...parts] : undefined;
}

export function resolve(written: Path, aliases: Aliases): Path {
  let path = written;
  for (let step = 0; step < MAX_STEPS; step++) {
    const target = pathOf(aliases(path[0])?.target);
    if (!target || target[0] === path[0]) break;
    path = [...target, ...path.slice(1)];
  }
  return path;
}

/** One item of `using` or `import`. A relative path starts with a part `.` for each dot. */
export interface Import {
  readonly path: Path;
  /** What it is called afterwards. */
  readonly name: string;
}

export function importsOf({ args }: Expr): Import[] {
  const partsOf = (path: Node) => (path as Expr).args.map((part) => partOf(part) ?? "");
  const [from, ...items] = isExpr(args[0], ":") ? args[0].args : [expr("."), ...args];
  return items.map((item) => {
    const path = [...partsOf(from), ...partsOf(isExpr(item, "as") ? item.args[0] : item)];
    return { path, name: (isExpr(item, "as") ? partOf(item.args[1]) : path.at(-1)) ?? "" };
  });
}

/** Those that this very node makes: `import A: b as c`, `c = A.b`, `const V = Vector{Int}`. */
export function aliasesMadeBy(node: Node): Alias[] {
  if (isExpr(node, "const")) return aliasesMadeBy(node.args[0]);
  if (isExpr(node, "import", "using")) {
    return importsOf(node).map(({ path, name }) => {
      const [root = name, ...rest] = path.filter((part) => part !== ".");
      const target = rest.reduce<Node>((owner, part) => expr(".", owner, new QuoteNode(sym(part))), sym(root));
      return { name, target, takesMethods: node.head === "import" };
    });
  }
  if (!isExpr(node, "=")) return [];
  const [name, target] = node.args;
  const isAlias = name instanceof Sym && (isExpr(target, "curly") || pathOf(target));
  return isAlias ? [{ name: name.name, target, takesMethods: true }] : [];
}

/** Every node of a tree, in the order of the text. Loops, because `a - b - c - …` is as deep as it is long. */
export function walk(root: Node, visit: (node: Node) => readonly Node[] | undefined): void {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const inside = visit(node) ?? (node instanceof Expr ? node.args : node instanceof QuoteNode ? [node.value] : []);
    for (let at = inside.length - 1; at >= 0; at--) pending.push(inside[at]);
  }
}

/** `f(x)` in `f(x)::T where T`, if the node is a signature. */
export function callIn(signature: Node): Expr | undefined {
  let inner = signature;
  while (isExpr(inner, "where", "::")) inner = inner.args[0];
  return isExpr(inner, "call") ? inner : undefined;
}
