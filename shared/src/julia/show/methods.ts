// A method that a program defined, as Julia lists it.
import { Any } from "../runtime/core-types";
import type { Method } from "../runtime/method-table";
import { type Output, printed, shown } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import { VarargType } from "../runtime/types";
import { has } from "../runtime/version-table";

/** `f(x::Int64, y)`, for a method without `where` or keywords. */
export function methodHeader({ origin, signature }: Method, io: Output): string {
  if (!origin?.name || signature.variables.length || origin.keywordNames.length) unsupported("listing this method");
  const params = signature.params.map((param, index) => {
    const name = origin.parameterNames[index];
    const type = param instanceof VarargType ? param.element : param;
    const text = type === Any && name ? name : `${name}::${shown(type, io)}`;
    return param instanceof VarargType ? `${text}...` : text;
  });
  return `${origin.name}(${params.join(", ")})`;
}

/** The header with its place, as the message of an ambiguous call has it. */
export function candidateText(method: Method, io: Output): string {
  const header = methodHeader(method, io);
  const { module, file, line } = method.origin!;
  const place = `${printed(file)}:${line}`;
  return has("methodLocationsOnOwnLine")
    ? `  ${header}\n    @ ${module.path} ${place}`
    : `  ${header} in ${module.path} at ${place}`;
}
