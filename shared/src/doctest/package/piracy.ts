// Methods that code adds to the functions of Base for built-in types alone, which any example may then call.
import { Expr, isExpr, type Node, QuoteNode, Sym } from "../../syntax/tree";
import type { Caveat } from "../model";
import { type Code, inExample, literally, naming } from "../reading/julia-code";
import type { Method } from "../reading/julia-facts";
import { type Aliases, callIn, MAX_STEPS, pathOf, resolve, walk } from "../reading/julia-names";

export const BUILT_IN_TYPE = new RegExp(
  "^(?:Abstract)?(?:U?Int\\d*|Float\\d*|Complex\\w*|Big(?:Int|Float)|Rational|Irrational|Bool|Number|Real" +
    "|Integer|Signed|Unsigned|(?:Sub)?String|Char|Symbol|Regex|Expr|(?:Sub|Bit)?(?:Array|Vector|Matrix)|VecOrMat|N?Tuple" +
    "|NamedTuple|(?:Unit|Step)?Range|Dict|Set|Pair|Missing|Nothing|Function|Type|DataType|Union|Vararg|Any|IO|MIME)$",
);

/** A method of Base's needs that name somewhere: before a dot or a colon, in an alias, or after `@eval`. */
export const MAY_EXTEND_BASE = /\bBase(?:[.:]| +as\b)|(?:=|@eval\b)[\s(]*Base\b/;
const MAY_DEFINE = /\bfunction\b|\)\s*(?:=(?![=>])|::|where\b)|::.*=/;

/** The name within Base of the function that a method is added to. */
export function functionOfBase({ signature, module = [] }: Method, aliases: Aliases): string | undefined {
  const callee = callIn(signature)?.args[0];
  const written = pathOf(isExpr(callee, "curly") ? callee.args[0] : callee);
  if (!written) return undefined;
  const isOwn = written.length === 1 && !aliases(written[0])?.takesMethods;
  const [root, ...rest] = isOwn ? [...module, ...written] : resolve(written, aliases);
  return root === "Base" && rest.length > 0 ? rest.join(".") : undefined;
}

/** The types of the positional arguments, the bounds of the type variables, and the names of those. */
export function typesOf(signature: Node): { types: Node[]; variables: Set<string> } {
  const types: Node[] = [];
  let inner = signature;
  const variables = new Set<string>();
  for (; isExpr(inner, "where", "::"); inner = inner.args[0]) {
    if (inner.head === "::") continue;
    for (const variable of inner.args.slice(1)) {
      variables.add(variableIn(variable));
      types.push(variable);
    }
  }
  const [callee, ...parameters] = (inner as Expr).args;
  if (isExpr(callee, "curly")) types.push(new Expr("tuple", callee.args.slice(1)));
  for (let parameter of parameters) {
    while (isExpr(parameter, "kw", "=", "...", "macrocall"))
      parameter = parameter.args.at(parameter.head === "macrocall" ? -1 : 0)!;
    if (isExpr(parameter, "::", "$")) types.push(parameter.head === "$" ? parameter : parameter.args.at(-1)!);
  }
  return { types, variables };
}

/** `T`, `T <: A` or `A <: T <: B` */
function variableIn(declared: Node): string {
  const name = declared instanceof Expr ? declared.args[declared.head === "comparison" ? 2 : 0] : declared;
  return name instanceof Sym ? name.name : "";
}

export function areBuiltIn(types: Node[], variables: Set<string>, aliases: Aliases): boolean {
  let isBuiltIn = true;
  let aliasesLeft = MAX_STEPS;
  walk(new Expr("tuple", types), (node) => {
    if (!isBuiltIn || node instanceof QuoteNode) return [];
    if (isExpr(node, "where")) for (const variable of node.args.slice(1)) variables.add(variableIn(variable));
    if (isExpr(node, "comparison")) return node.args.filter((_, at) => at % 2 === 0);
    // Examples are shown as plain text only.
    if (isExpr(node, "macrocall"))
      isBuiltIn = pathOf(node.args[0])?.at(-1) === "@MIME_str" && node.args[2] === "text/plain";
    else {
      const written = pathOf(node);
      if (!written) return undefined;
      if (variables.has(written[0])) return [];
      const path = resolve(written, aliases);
      const [name, ...rest] = /^(Base|Core)$/.test(path[0]) ? path.slice(1) : path;
      if (rest.length === 0 && BUILT_IN_TYPE.test(name)) return [];
      const target = path.length === 1 && aliasesLeft-- > 0 ? aliases(name)?.target : undefined;
      if (isExpr(target, "curly")) return [target];
      isBuiltIn = false;
    }
    return [];
  });
  return isBuiltIn;
}

/** The function of Base to which a method is added, if that is for built-in types alone. */
export function piratedBy(method: Method, aliases: Aliases): string | undefined {
  if (!callIn(method.signature)) return undefined;
  const { types, variables } = typesOf(method.signature);
  return areBuiltIn(types, variables, aliases) ? functionOfBase(method, aliases) : undefined;
}

export const mayHavePiracy = (text: string): boolean => MAY_EXTEND_BASE.test(text) && MAY_DEFINE.test(text);

export function piracyIn(code: Code, who: string): Caveat[] {
  const facts = code.texts.some((text) => MAY_DEFINE.test(text)) ? code.factsIf(MAY_EXTEND_BASE) : undefined;
  return caveatsOfPiracy(facts?.methods.flatMap((method) => piratedBy(method, facts.aliases) ?? []) ?? [], who);
}

export function caveatsOfPiracy(names: readonly string[], who: string): Caveat[] {
  return [...new Set(names)].flatMap((name) => {
    const reason = `${who} adds a method to \`Base.${name}\` for built-in types`;
    const word = literally(name);
    const isForAnyValue = /^(show|print|summary)$/.test(name);
    return [
      { reason, when: isForAnyValue ? undefined : inExample(naming(word), new RegExp(`MethodError|${word.source}`)) },
      { reason, when: ({ actual }) => unmatchedIn(actual) === name, engine: "embedded", evenIfEqual: true },
    ];
  });
}

/** The function or type for which a `MethodError` found no method; empty if the text does not name it. */
export function unmatchedIn(output: string): string | undefined {
  const rest = /^ERROR: (?:LoadError: )*MethodError: (.*)/m.exec(output)?.[1];
  if (rest === undefined) return undefined;
  if (rest.startsWith("Cannot `convert`")) return "convert";
  return /^no method matching (?:\w+\.)*([^\s({]+)/.exec(rest)?.[1] ?? "";
}
