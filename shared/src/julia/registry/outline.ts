// Reads just enough of a signature to file it and to rule it out for a call. Parsing waits until it may apply.

export interface ParameterOutline {
  /** The name of the annotated type, without its parameters. */
  readonly head?: string;
  /** For a union, in the place of `head`: the names of its members. */
  readonly members?: readonly string[];
  /** The annotation is `Type{head…}`. */
  readonly isSelector: boolean;
}

/** Whose method it is. */
export interface Heading {
  /** For a method of a function: its qualifier, with the final dot, and its name. */
  readonly qualifier: string;
  /** None for a constructor or a callable object. */
  readonly name?: string;
  /** All that stands before the first bracket. */
  readonly prefix: string;
  /** The signature in a form that parses as a call, whatever the function's name. */
  readonly parsable: string;
}

export interface Outline extends Heading {
  /** For a constructor or a callable object. */
  readonly callee?: ParameterOutline;
  readonly required: readonly ParameterOutline[];
  readonly mostArguments: number;
}

/** The top-level pieces of the bracketed list that opens at `start`, up to any `;`, and the position after it. */
function splitList(text: string, start: number): { pieces: string[]; end: number } {
  const pieces: string[] = [];
  let [depth, from, isPositional] = [0, start + 1, true];
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"' || character === "'") {
      for (at++; at < text.length && text[at] !== character; at++) if (text[at] === "\\") at++;
    } else if ("({[".includes(character)) depth++;
    else if (")}]".includes(character)) depth--;
    if (depth === 0 || (depth === 1 && (character === "," || character === ";"))) {
      if (isPositional && text.slice(from, at).trim()) pieces.push(text.slice(from, at).trim());
      if (depth === 0) return { pieces, end: at + 1 };
      isPositional &&= character === ",";
      from = at + 1;
    }
  }
  throw new Error(`unbalanced signature: ${text}`);
}

function outlineParameter(text: string, whereClause: string): ParameterOutline {
  const [matched, selector, name] = /^[^:=]*::(Type\{(?:<:)?)?([\w.]+)/.exec(text) ?? [];
  if (name === "Union" && text[matched!.length] === "{") {
    const members = splitList(text, matched!.length).pieces.map((piece) => /^[\w.]*/.exec(piece)![0]);
    return { members, isSelector: selector !== undefined };
  }
  const isVariable =
    name !== undefined &&
    whereClause.split(/where|[{,]/).some((part) => /^\s*(\w+)/.exec(part)?.[1] === name && name.length <= 2);
  const head = isVariable ? new RegExp(`\\b${name}\\s*<:\\s*([\\w.]+)`).exec(whereClause)?.[1] : name;
  return { head, isSelector: selector !== undefined };
}

/** The outline of a type that stands alone, such as `Array{T,1} where T`. */
export const outlineType = (source: string): ParameterOutline => outlineParameter(`::${source}`, "");

export function headingOf(signature: string): Heading {
  if (signature.startsWith("(")) return { qualifier: "", prefix: "", parsable: signature };
  const [prefix, qualifier, name] = /^((?:[A-Z]\w*\.(?=[^(]))*)([^({]+)/.exec(signature)!;
  if (/^[A-Z]/.test(name)) return { qualifier, prefix, parsable: signature };
  return { qualifier, name, prefix, parsable: `f${signature.slice(prefix.length)}` };
}

export function outline(signature: string): Outline {
  const heading = headingOf(signature);
  const { prefix, name } = heading;
  const hasBrackets = prefix === "" || signature[prefix.length] === "{";
  const { pieces, end } = splitList(signature, hasBrackets ? splitList(signature, prefix.length).end : prefix.length);
  const whereClause = signature.slice(end);
  const isVariadic = (piece: string) => piece.endsWith("...") || piece.includes("::Vararg");
  const required = pieces.filter((piece) => !isVariadic(piece) && !/^[^(]*=/.test(piece));
  const common = {
    ...heading,
    required: required.map((piece) => outlineParameter(piece, whereClause)),
    mostArguments: pieces.some(isVariadic) ? Infinity : pieces.length,
  };
  if (name !== undefined) return common;
  const callee = prefix ? { head: prefix, isSelector: true } : outlineParameter(signature.slice(1), whereClause);
  return { ...common, callee };
}

export function declaredName(declaration: string): string {
  return /(?:struct|type)\s+([^\s{;<]+)/.exec(declaration)![1];
}
