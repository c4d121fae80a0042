// A method that a program defined, as Julia lists it.
import { Any } from "../runtime/core-types";
import type { Method } from "../runtime/method-table";
import { type Output, printed, shown, withContext } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import { type TypeVar, VarargType } from "../runtime/types";
import { tuple } from "../runtime/values";
import { has } from "../runtime/version-table";
import { BOUND_VARIABLES } from "./types";

function variableText(variable: TypeVar, io: Output): string {
  return variable.name.startsWith("#") ? unsupported("listing this method") : shown(variable, io);
}

export function whereText(variables: readonly TypeVar[], io: Output): string {
  const clauses = variables.map((variable) => variableText(variable, io));
  return clauses.length > 1 ? ` where {${clauses.join(", ")}}` : clauses.map((each) => ` where ${each}`).join("");
}

/** `f(x::T, y; by) where T<:Real` */
export function methodHeader({ origin, signature }: Method, io: Output): string {
  if (!origin?.name) unsupported("listing this method");
  const { variables } = signature;
  const inner = withContext(io, { [BOUND_VARIABLES]: tuple(...variables) });
  const params = signature.params.map((param, index) => {
    const name = origin.parameterNames[index];
    if (param instanceof VarargType && param.count !== undefined) unsupported("listing this method");
    const type = param instanceof VarargType ? param.element : param;
    const text = type === Any && name ? name : `${name}::${shown(type, inner)}`;
    return param instanceof VarargType ? `${text}...` : text;
  });
  // A method that only fills in default arguments passes keywords on under a name that differs between releases.
  if (origin.keywordNames.length && params.length < origin.parameterNames.length) unsupported("listing this method");
  const keywords = origin.keywordNames.length ? `; ${origin.keywordNames.join(", ")}` : "";
  return `${origin.name}(${params.join(", ")}${keywords})${whereText(variables, io)}`;
}

/** The header with its place, which from 1.9 is on a line of its own. */
export function methodWithPlace(method: Method, io: Output): string {
  const header = methodHeader(method, io);
  const { module, file, line } = method.origin!;
  const place = `${printed(file)}:${line}`;
  return has("methodLocationsOnOwnLine")
    ? `${header}\n    @ ${module.path} ${place}`
    : `${header} in ${module.path} at ${place}`;
}
