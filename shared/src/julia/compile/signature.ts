// Taking a function's definition apart.
import { Any } from "../runtime/core-types";
import { type Expr, expr, isExpr, LineNumberNode } from "../runtime/expr";
import { Signature } from "../runtime/method-table";
import { unsupported } from "../runtime/signals";
import { isTypeLike, type TypeLike, type TypeVar, VarargType } from "../runtime/types";
import { Sym, type Tuple, tuple, type Value } from "../runtime/values";
import { intrinsic, throwSyntaxError, withoutLines } from "./building";
import { withTypeVariables } from "./type-expressions";

export interface Parameter {
  /** A name or a destructuring pattern; none in `::Int`. */
  readonly target?: Value;
  readonly type?: Value;
  readonly fallback?: Value;
  readonly isVariadic?: boolean;
}

export interface Header {
  /** What stands before the parenthesis; none for an anonymous function. */
  readonly name?: Value;
  readonly params: readonly Parameter[];
  readonly keywords: readonly Parameter[];
  /** What follows `where`, outermost first. */
  readonly variables: readonly Value[];
  readonly returnType?: Value;
}

export interface FunctionDefinition extends Header {
  readonly body: Value;
  /** Set on a method that only fills in default values and passes any keywords on. */
  readonly forwardsKeywords?: boolean;
}

/** Whether the left side of `=` makes it a method definition. */
export function isHeader(left: Value): boolean {
  return isExpr(left, "call") || (isExpr(left, "where", "::") && left.args.length > 1 && isHeader(left.args[0]));
}

export function isFunctionDefinition(code: Expr): boolean {
  return code.head === "function" || code.head === "->" || (code.head === "=" && isHeader(code.args[0]));
}

function readParameter(code: Value): Parameter {
  if (isExpr(code, "kw", "=")) return { ...readParameter(code.args[0]), fallback: code.args[1] };
  if (isExpr(code, "...")) return { ...readParameter(code.args[0]), isVariadic: true };
  if (isExpr(code, "::"))
    return code.args.length === 1 ? { type: code.args[0] } : { target: code.args[0], type: code.args[1] };
  return code instanceof Sym || isExpr(code, "tuple") ? { target: code } : unsupported("this form of parameter");
}

function readParameters(list: readonly Value[]): Pick<Header, "params" | "keywords"> {
  const params = list.filter((item) => !isExpr(item, "parameters")).map(readParameter);
  const keywords = list.flatMap((item) => (isExpr(item, "parameters") ? item.args.map(readParameter) : []));
  if (params.slice(0, -1).some((param) => param.isVariadic)) throwSyntaxError('invalid "..." on non-final argument');
  const names = [...params, ...keywords].flatMap(({ target }) =>
    target instanceof Sym && target.name !== "_" ? [target] : [],
  );
  const firstOptional = params.findIndex((param) => param.fallback !== undefined);
  const isOutOfOrder = (param: Parameter, index: number) =>
    firstOptional >= 0 && index > firstOptional && param.fallback === undefined && !param.isVariadic;
  if (params.some(isOutOfOrder)) throwSyntaxError("optional positional arguments must occur at end");
  if (new Set(names).size < names.length) unsupported("a repeated name among parameters");
  return { params, keywords };
}

export function readHeader(code: Value, isArrow = false): Header {
  if (isExpr(code, "where")) {
    const inner = readHeader(code.args[0], isArrow);
    return { ...inner, variables: [...code.args.slice(1), ...inner.variables] };
  }
  if (
    isExpr(code, "::") &&
    code.args.length > 1 &&
    (isHeader(code.args[0]) || (!isArrow && isExpr(code.args[0], "tuple")))
  ) {
    return { ...readHeader(code.args[0]), returnType: code.args[1] };
  }
  if (isExpr(code, "call") && !isArrow)
    return { name: code.args[0], variables: [], ...readParameters(code.args.slice(1)) };
  if (isExpr(code, "block")) {
    // `(x; y = 1) -> …` is read as a block.
    const [first, ...keywords] = withoutLines(code.args);
    return { variables: [], ...readParameters([expr("parameters", ...keywords), ...(first ? [first] : [])]) };
  }
  return { variables: [], ...readParameters(isExpr(code, "tuple") ? code.args : [code]) };
}

export function readDefinition({ head, args }: Expr): FunctionDefinition {
  return { ...readHeader(args[0], head === "->"), body: args[1] };
}

export function firstLine(body: Value): LineNumberNode | undefined {
  return isExpr(body, "block") ? body.args.find((item) => item instanceof LineNumberNode) : undefined;
}

/** Code that gives what `signatureFrom` takes. `callee` gives the type of the value being called. */
export function signatureTypes({ params, variables }: Header, callee: Value = Any): Value {
  const types = params.map(({ type }) => type ?? Any);
  return withTypeVariables(variables, (names) => intrinsic(tuple, intrinsic(tuple, ...names), callee, ...types));
}

/** The signature of the method that takes the first `count` parameters. */
export function signatureFrom(evaluated: Value, { params }: Header, count: number): Signature {
  const [variables, callee, ...types] = (evaluated as Tuple).items;
  const list = types.slice(0, count).map((type, index) => {
    if (type instanceof VarargType && index === params.length - 1) return type;
    if (!isTypeLike(type)) unsupported("a parameter whose annotation is not a type");
    return params[index].isVariadic ? new VarargType(type) : type;
  });
  return new Signature((variables as Tuple).items as TypeVar[], callee as TypeLike, list);
}

/** The numbers of parameters of the methods that one definition makes: one more for each default value. */
export function arities({ params }: Header): number[] {
  const optional = params.flatMap((param, index) => (param.fallback === undefined ? [] : [index]));
  return [...optional, params.length];
}
