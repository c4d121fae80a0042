import { parseFirstStatement } from "../../syntax/recovery";
import { tokenize } from "../../syntax/tokens";
import { isExpr, Numeral, Sym } from "../../syntax/tree";
import { LimitError } from "../limits";
import { argumentsOf, type Expression, statementsOf, textOf } from "../reading/julia-expressions";

/** These build the site, and are slow to load. */
const SITE_BUILDERS = /^(Documenter\w*|Literate|LiveServer|DemoCards|Pkg|Revise)$/;

/**
 * The statements of `docs/make.jl` that can be repeated without running it: its unconditional `using` and `import`, one
 * package each, and the literals that it puts in `ENV`.
 */
export function preambleOf(script: string): string[] {
  try {
    return statementsOf(tokenize(script)).flatMap((statement) => {
      const [{ text: keyword }, ...list] = statement;
      if (keyword === "ENV") return setsVariable(textOf(script, statement)) ? textOf(script, statement) : [];
      if (keyword !== "using" && keyword !== "import") return [];
      return (list.some(({ text }) => text === ":") ? [list] : argumentsOf(list))
        .filter(([first]) => first.kind === "word" && !SITE_BUILDERS.test(first.text))
        .map((item) => `${keyword} ${onOneLine(item)}`);
    });
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** `ENV["A"] = …` with a literal value. */
function setsVariable(statement: string): boolean {
  const node = parseFirstStatement(statement);
  if (!isExpr(node, "=")) return false;
  const [target, value] = node.args;
  const isLiteral = typeof value !== "object" || value instanceof Numeral;
  return isLiteral && isExpr(target, "ref") && target.args[0] instanceof Sym && typeof target.args[1] === "string";
}

/** The package that a statement of a preamble loads. */
export function packageOf(statement: string): string | undefined {
  return /^(?:using|import) ([^\s:.]+)/.exec(statement)?.[1];
}

function onOneLine(tokens: Expression): string {
  return tokens.map(({ text, start }, at) => (at > 0 && tokens[at - 1].end < start ? ` ${text}` : text)).join("");
}
