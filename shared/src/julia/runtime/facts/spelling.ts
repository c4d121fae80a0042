// Reads a type as the tables spell it: `_` is `Any`, `'2` the second variable in scope, `$7` an abbreviation, `~1.0`
// a float, `?` what cannot be spelled, and `where{lower<upper,body}` a `UnionAll`.
import { Any } from "../core-types";
import { tupleType } from "../instantiate";
import { intern, unionAllOf } from "../intern";
import { Base } from "../module";
import { Bottom, DataType, isType, type TypeLike, TypeName, TypeVar, unwrap, VarargType } from "../types";
import { unionOf } from "../unions";
import { Float, sym, typeOf, type Value } from "../values";
import { storedEntry } from "./store";

export interface Spelled {
  readonly head: string;
  readonly parts?: readonly Spelled[];
}

export const ANY: Spelled = { head: "_" };
const BOTTOM: Spelled = { head: "Union", parts: [] };

/** A list that commas separate. A variable's bounds are read as two items. */
export function readSpelled(text: string, expand: (abbreviation: string) => Spelled): Spelled[] {
  let at = 0;
  function item(): Spelled | undefined {
    const start = at;
    while (at < text.length && !"{},<".includes(text[at])) at++;
    const head = text.slice(start, at);
    if (text[at] !== "{") return head[0] === "$" ? expand(head) : head ? { head } : undefined;
    at++;
    // The name of a function may be any operator.
    const parts = head === "typeof" ? [{ head: text.slice(at, (at = text.indexOf("}", at))) }] : list();
    at++;
    return { head, parts };
  }
  function list(): Spelled[] {
    const items: Spelled[] = [];
    while (at < text.length && text[at] !== "}") {
      const first = item();
      if (text[at] === "<") items.push(first ?? BOTTOM, (at++, item()) ?? ANY);
      else items.push(first!);
      if (text[at] === ",") at++;
    }
    return items;
  }
  return list();
}

const strangers = new Map<string, DataType>();

/** Stands for a type that the library lacks, which no value can have. */
function stranger(path: string): DataType {
  let type = strangers.get(path);
  if (!type) {
    const name = new TypeName(path, Base, { internal: true });
    name.layout = { supertype: Any, fieldNames: [], fieldTypes: [] };
    strangers.set(path, (type = name.wrapper = intern(name, [])));
  }
  return type;
}

/** Base has many names of its submodules, which the library may have only there. */
export function valueAt(path: string): Value | undefined {
  const owner = () => storedEntry("1.12", path)?.[0].split(" ")[1];
  return Base.library!.find(path) ?? (path.includes(".") ? undefined : Base.library!.find(`${owner()}.${path}`));
}

function applied(path: string, params: readonly Value[] | undefined): Value {
  const whole = valueAt(path);
  const body = isType(whole) ? unwrap(whole) : undefined;
  if (!(body instanceof DataType) || (params?.length ?? 0) > body.params.length) return stranger(path);
  if (!params?.length) return whole!;
  // An older release may lack the last parameters.
  const open = body.name.variables.slice(params.length).map(({ name }) => new TypeVar(name, Bottom, Any));
  return open.reduceRight<TypeLike>((type, each) => unionAllOf(each, type), intern(body.name, [...params, ...open]));
}

export const variableFrom = (name: string, lower: Spelled, upper: Spelled, scope: readonly TypeVar[]): TypeVar =>
  new TypeVar(name, typeFrom(lower, scope) as TypeLike, typeFrom(upper, scope) as TypeLike);

export function typeFrom({ head, parts }: Spelled, scope: readonly TypeVar[]): Value {
  if (head === "_") return Any;
  if (head[0] === "'") return scope[Number(head.slice(1)) - 1] ?? stranger(head);
  if (head[0] === ":") return sym(head.slice(1));
  if (/^(?:-?\d+|true|false)$/.test(head)) return JSON.parse(head) as Value;
  if (head[0] === "~") return new Float(Number(head.slice(1).replace("Inf", "Infinity")));
  if (head === "typeof") {
    const f = valueAt(parts![0].head);
    return f === undefined ? stranger(parts![0].head) : typeOf(f);
  }
  if (head === "Colon") return typeOf(Base.library!.find(":")!);
  if (head === "where") {
    const variable = variableFrom("S", parts![0], parts![1], scope);
    const body = typeFrom(parts![2], [...scope, variable]) as TypeLike;
    return unionAllOf(variable, body);
  }
  const params = parts?.map((part) => typeFrom(part, scope));
  if (params && head === "Union") return unionOf(params as TypeLike[]);
  if (params && head === "Tuple") return tupleType(params);
  return params && head === "Vararg" ? new VarargType(params[0] as TypeLike, params[1]) : applied(head, params);
}
