// What a piece of Julia names, calls, assigns and defines, read off its tree. Quoted code and the arguments of macros
// count, since they may well run; comments and the text of strings do not.
import { parseWithRecovery } from "../../syntax/recovery";
import { type Token, tokenize } from "../../syntax/tokens";
import { Expr, expr, isExpr, type Node, Sym, sym } from "../../syntax/tree";
import { LimitError } from "../limits";
import {
  type Alias,
  type Aliases,
  aliasesMadeBy,
  callIn,
  importsOf,
  type Path,
  pathOf,
  resolve,
  walk,
} from "./julia-names";

/** Of a function or a macro, also as `f.(x)` or `x |> f`. */
export interface Call {
  readonly path: Path;
  readonly name: string;
  /** The function of a `do` block comes first. */
  readonly args: readonly Node[];
  readonly keywords: ReadonlyMap<string, Node>;
}

/** To a field, a variable of a module or an element: `A.b = 1`, `A.b[1] += 1`, `ENV["a"] = 1`. */
export interface Assignment {
  readonly path: Path;
  readonly index?: Node;
  readonly value: Node;
}

export interface Method {
  readonly signature: Node;
  /** The `A` of `@eval A …` around it. */
  readonly module?: Path;
}

const ASSIGNS = /^\.?(?:[-+*/\\^÷%|&⊻]|\/\/|<<|>>>?)?=$/;

/** All paths have their aliases resolved. */
export class Facts {
  /** Every name, operator and part of a path, and the heads of the expressions. */
  readonly names = new Set<string>();
  readonly strings: string[] = [];
  /** Those of two parts or more. */
  readonly paths: Path[] = [];
  readonly calls: Call[] = [];
  readonly assignments: Assignment[] = [];
  readonly imports: { readonly path: Path; readonly isTopLevel: boolean }[] = [];
  readonly methods: Method[] = [];
  /** The functions and types that it defines under a name of its own. */
  readonly defined = new Set<string>();
  readonly aliases: Aliases;
  private readonly modules = new Map<Node, Path>();
  private readonly topLevel: ReadonlySet<Node>;

  /** @param texts They share a module. @param outer The aliases of the code around them. */
  constructor(texts: readonly string[], outer?: Aliases) {
    const statements = texts.flatMap((text) => parseWithRecovery(text).args);
    const root = new Expr("toplevel", statements);
    const own = new Map<string, Alias>();
    walk(root, (node) => void aliasesMadeBy(node).forEach((alias) => own.set(alias.name, alias)));
    this.aliases = (name) => own.get(name) ?? outer?.(name);
    this.topLevel = new Set(statements);
    walk(root, (node) => this.note(node));
  }

  pathOf(node: Node | undefined): Path | undefined {
    const written = pathOf(node);
    return written && resolve(written, this.aliases);
  }

  /** Gives the nodes to go on with, where those are not simply its own. */
  private note(node: Node): readonly Node[] | undefined {
    if (typeof node === "string") this.strings.push(node);
    if (!(node instanceof Sym || node instanceof Expr)) return undefined;
    const path = this.pathOf(node);
    if (path && path.length > 1) this.paths.push(path);
    for (const name of [...(path ?? []), node instanceof Sym ? node.name : node.head]) this.names.add(name);
    if (node instanceof Sym) return undefined;

    const [first, second] = node.args;
    if (node.head === "error") return salvage(first as string);
    if (node.head === "import" || node.head === "using") {
      for (const { path } of importsOf(node)) this.imports.push({ path, isTopLevel: this.topLevel.has(node) });
    } else if (node.head === "struct") this.define(second);
    else if (node.head === "abstract" || node.head === "primitive") this.define(first);
    else if (node.head === "function" || (node.head === "=" && callIn(first))) return this.noteMethod(node);
    else if (node.head === "do" && first instanceof Expr) {
      this.noteCall(first, [second]);
      return [...first.args, second];
    } else if (ASSIGNS.test(node.head)) {
      for (const target of isExpr(first, "tuple") ? first.args : [first]) this.noteAssignment(target, second);
    } else this.noteCall(node, []);
    return undefined;
  }

  private define(declared: Node): void {
    let name = declared;
    while (isExpr(name, "<:", "curly")) name = name.args[0];
    if (name instanceof Sym && !this.aliases(name.name)?.takesMethods) this.defined.add(name.name);
  }

  /** A signature is no call. */
  private noteMethod(definition: Expr): readonly Node[] {
    const [signature, ...body] = definition.args;
    const call = callIn(signature);
    this.define(call ? call.args[0] : signature);
    if (!call) return definition.args;
    this.methods.push({ signature, module: this.modules.get(definition) });
    return [...call.args, ...body];
  }

  private noteAssignment(target: Node, value: Node): void {
    let [owner, index]: [Node, Node?] = [target];
    while (isExpr(owner, "ref")) [owner, index] = owner.args;
    const path = target instanceof Sym ? undefined : this.pathOf(owner);
    if (path) this.assignments.push({ path, index, value });
  }

  private noteCall(node: Expr, before: readonly Node[]): void {
    const [callee, written] = calleeAndArguments(node, this) ?? [];
    const path = this.pathOf(isExpr(callee, "curly") ? callee.args[0] : callee);
    if (!path || !written) return;
    const args = [...before];
    const keywords = new Map<string, Node>();
    for (const item of written) {
      if (!isExpr(item, "parameters", "kw")) args.push(item);
      for (const keyword of isExpr(item, "parameters") ? item.args : isExpr(item, "kw") ? [item] : []) {
        const [name, value] = isExpr(keyword, "kw") ? keyword.args : [keyword, keyword];
        if (name instanceof Sym) keywords.set(name.name, value);
      }
    }
    const name = path[path.length - 1];
    this.calls.push({ path, name, args, keywords });
    const module = name === "@eval" && args.length === 2 && this.pathOf(args[0]);
    if (module) walk(args[1], (inner) => void (isExpr(inner, "function", "=") && this.modules.set(inner, module)));
  }
}

function calleeAndArguments({ head, args }: Expr, facts: Facts): [Node, Node[]] | undefined {
  const [first, ...rest] = args;
  if (head === "macrocall") return [first, rest.slice(1)];
  if (head === "." && isExpr(rest[0], "tuple")) return [first, rest[0].args];
  if (head !== "call") return undefined;
  return rest.length === 2 && facts.pathOf(first)?.at(-1) === "|>" ? [rest[1], [rest[0]]] : [first, rest];
}

/** What cannot be parsed may be right in another version, so its names count, and its calls with an unknown argument. */
function salvage(text: string): Node[] {
  let tokens: Token[] = [];
  try {
    tokens = tokenize(text);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return tokens.flatMap(({ kind, text: name }, at): Node | [] => {
    if (kind === "macro") return expr("macrocall", sym(name), null);
    if (kind !== "word") return [];
    return tokens[at + 1]?.text === "(" ? expr("call", sym(name), null) : sym(name);
  });
}
