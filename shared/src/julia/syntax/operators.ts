// What `Base.isoperator` and its kin say of a symbol, in the target version.
import { isUnaryAndBinaryOperator, Level, operatorNamed } from "../../syntax/operators";
import { TARGET } from "./target";

export { isUnaryAndBinaryOperator, Level };

export function isOperator(name: string): boolean {
  return operatorNamed(name, TARGET) !== undefined;
}

export function isUnaryOperator(name: string): boolean {
  return operatorNamed(name, TARGET)?.isUnary ?? false;
}

export function isSyntacticOperator(name: string): boolean {
  return operatorNamed(name, TARGET)?.isSyntactic ?? false;
}

export function isBinaryOperator(name: string): boolean {
  return isOperator(name) && (!isUnaryOperator(name) || isUnaryAndBinaryOperator(name));
}

/** As `Base.operator_precedence`: 0 for what is no binary operator. */
export function operatorPrecedence(name: string): number {
  return name === "in" || name === "isa" ? Level.Comparison : (operatorNamed(name, TARGET)?.level ?? Level.None);
}

const RIGHT_TO_LEFT = [Level.Assignment, Level.Pair, Level.Arrow, Level.Or, Level.And, Level.PipeLeft, Level.Power];

export function operatorAssociativity(name: string): "left" | "right" | "none" {
  const level = operatorPrecedence(name);
  if (RIGHT_TO_LEFT.includes(level)) return "right";
  if (isUnaryOperator(name) && !isUnaryAndBinaryOperator(name)) return "right";
  return level === Level.None || level === Level.Comparison || ["+", "++", "*"].includes(name) ? "none" : "left";
}
