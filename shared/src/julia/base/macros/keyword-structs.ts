// `@kwdef`: a struct with default values, and constructors that take its fields as keywords.
import { block, readTypeDeclaration, readTypeVariable } from "../../registry/code";
import { topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { Expr, expr, isExpr } from "../../runtime/expr";
import { unsupported } from "../../runtime/signals";
import { Sym, type Value } from "../../runtime/values";

function fieldName(field: Value): Sym | undefined {
  if (isExpr(field, "::", "const")) return fieldName(field.args[0]);
  return field instanceof Sym ? field : undefined;
}

/** The line without its default value. The field's keyword is added to `keywords`. */
function takeDefault(line: Value, keywords: Value[]): Value {
  if (isExpr(line, "block", "const"))
    return new Expr(
      line.head,
      line.args.map((inner) => takeDefault(inner, keywords)),
    );
  const [field, fallback] = isExpr(line, "=") ? line.args : [line];
  const name = fieldName(field);
  if (!name) return line;
  keywords.push(fallback === undefined ? name : expr("kw", name, fallback));
  return field;
}

function withKeywordConstructors(definition: Value): Value {
  if (!isExpr(definition, "struct")) unsupported("`@kwdef` on something that is not a struct");
  const keywords: Value[] = [];
  const struct = expr("struct", ...definition.args.slice(0, 2), takeDefault(definition.args[2], keywords));
  if (keywords.length === 0) return esc(struct);
  const { name, variables } = readTypeDeclaration(struct);
  const names = keywords.map((keyword) => (isExpr(keyword, "kw") ? keyword.args[0] : keyword));
  const header = (type: Value) => expr("call", type, expr("parameters", ...keywords));
  const plain = expr("function", header(name), expr("call", name, ...names));
  if (variables.length === 0) return esc(block(struct, plain));
  const applied = expr("curly", name, ...variables.map((spec) => readTypeVariable(spec).name));
  const explicit = expr("function", expr("where", header(applied), ...variables), expr("call", applied, ...names));
  return esc(block(struct, plain, explicit));
}

export const keywordStructs = topic("Base", () => [macro("@kwdef(definition)", withKeywordConstructors)]);
