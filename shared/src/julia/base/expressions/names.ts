// What a symbol is to the parser: a name or an operator, and how tightly it binds.
import { constant, exported, method, since, topic } from "../../registry/definitions";
import { printed } from "../../runtime/output";
import { type Char, type Sym, sym } from "../../runtime/values";
import { isIdentifier, isIdentifierPart, isIdentifierStart } from "../../syntax/identifiers";
import {
  isBinaryOperator,
  isOperator,
  isUnaryOperator,
  operatorAssociativity,
  operatorPrecedence,
} from "../../syntax/operators";

export const nameInspection = topic("Base", () => [
  method("isidentifier(name::Union{Symbol,AbstractString})", (name) => isIdentifier(printed(name))),
  method("is_id_start_char(c::Char)", (c: Char) => c.code >= 0 && isIdentifierStart(c.code)),
  method("is_id_char(c::Char)", (c: Char) => c.code >= 0 && isIdentifierPart(c.code)),
  method("isoperator(name::Symbol)", ({ name }: Sym) => isOperator(name)),
  method("isunaryoperator(name::Symbol)", ({ name }: Sym) => isUnaryOperator(name)),
  method("isbinaryoperator(name::Symbol)", ({ name }: Sym) => isBinaryOperator(name)),
  method("operator_precedence(name::Symbol)", ({ name }: Sym) => operatorPrecedence(name)),
  method("operator_precedence(x)", () => 0),
  method("operator_associativity(name::Symbol)", ({ name }: Sym) => sym(operatorAssociativity(name))),
  since(
    "namePredicatesInMeta",
    method("ispostfixoperator(name::Symbol)", ({ name }: Sym) => name.startsWith("'") && isOperator(name)),
    constant("isexpr", "Meta.isexpr"),
  ),
]);

const PREDICATES = ["isidentifier", "isoperator", "isunaryoperator", "isbinaryoperator", "ispostfixoperator"];

export const namePredicatesInMeta = topic("Base.Meta", () => [
  since(
    "namePredicatesInMeta",
    PREDICATES.map((name) => constant(name, `Base.${name}`)),
    exported(PREDICATES.join(" ")),
  ),
]);
