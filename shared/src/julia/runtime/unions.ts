// Combining types: unions, and the closest common supertype.
import { Any, Missing, Nothing, PairName, TupleName, typeVariable } from "./core-types";
import { supertypeOf, tupleType } from "./instantiate";
import { freeVariablesOf, intern, internUnion, parameterKey, wrapInVariables } from "./intern";
import { isBitsType, isSingletonType } from "./layout";
import { Base, Core } from "./module";
import { unsupported } from "./signals";
import { isSubtype } from "./subtype";
import {
  Bottom,
  DataType,
  type TypeLike,
  type TypeName,
  TypeVar,
  unionMembers,
  UnionType,
  unwrap,
  VarargType,
} from "./types";
import type { Value } from "./values";
import { has } from "./version-table";

/** `Union{types...}` */
export function unionOf(types: readonly TypeLike[]): TypeLike {
  let members: TypeLike[] = [];
  const covers = (wide: TypeLike, narrow: TypeLike) =>
    wide === narrow ||
    wide === Any ||
    (freeVariablesOf(wide).length + freeVariablesOf(narrow).length === 0 && isSubtype(narrow, wide));
  for (const type of types.flatMap(unionMembers)) {
    if (members.some((member) => covers(member, type))) continue;
    members = [...members.filter((member) => !covers(type, member)), type];
  }
  if (members.length < 2) return members[0] ?? Bottom;
  return internUnion(members.sort((a, b) => compareMembers(a, b)));
}

const SUBMODULES = new Map(
  Object.entries({
    BigInt: "GMP",
    BigFloat: "MPFR",
    CartesianIndex: "IteratorsMD",
    CartesianIndices: "IteratorsMD",
    RoundingMode: "Rounding",
    Enum: "Enums",
    MIME: "Multimedia",
  }),
);

/** The name of the module that declares a type in Julia, where the library has it in another. */
function homeOf(name: TypeName): string {
  if (name.module !== Base) return name.module.name;
  return SUBMODULES.get(name.name) ?? (Core.isExported(name.name) ? "Core" : "Base");
}

/** As the target version lists them. */
export function membersInOrder({ members }: UnionType): readonly TypeLike[] {
  const older = members.toSorted((a, b) => compareMembers(a, b, (name) => (name === PairName ? "Base" : homeOf(name))));
  return older.every((member, at) => member === members[at]) || has("pairInCore") ? members : older;
}

type ModuleOf = (name: TypeName) => string;

/** Julia lists singletons first, then other plain-data types, then other data types, each group by name. */
function compareMembers(a: TypeLike, b: TypeLike, moduleOf: ModuleOf = homeOf): number {
  const group = (type: TypeLike) =>
    type instanceof DataType ? (isSingletonType(type) ? 0 : isBitsType(type) ? 1 : 2) : 3;
  return group(a) - group(b) || compareNames(unwrap(a), unwrap(b), moduleOf);
}

function compareNames(a: Value, b: Value, moduleOf: ModuleOf): number {
  if (!(a instanceof DataType) || !(b instanceof DataType)) {
    return Number(b instanceof DataType) - Number(a instanceof DataType);
  }
  const order = (x: string, y: string) => Number(x > y) - Number(x < y);
  let result =
    order(moduleOf(a.name), moduleOf(b.name)) || order(a.name.name, b.name.name) || a.params.length - b.params.length;
  for (let i = 0; result === 0 && i < Math.min(3, a.params.length, b.params.length); i++) {
    if (a.params[i] instanceof DataType && b.params[i] instanceof DataType) {
      result = compareNames(a.params[i], b.params[i], moduleOf);
    }
  }
  return result;
}

/** `typejoin` */
export function joinTypes(a: TypeLike, b: TypeLike): TypeLike {
  if (a instanceof TypeVar) return joinTypes(a.upper, b);
  if (b instanceof TypeVar) return joinTypes(a, b.upper);
  if (isSubtype(a, b)) return b;
  if (isSubtype(b, a)) return a;
  const [left, right] = [unwrap(a), unwrap(b)];
  if (left instanceof UnionType) return joinTypes(left.members.reduce(joinTypes), b);
  if (right instanceof UnionType) return joinTypes(a, right.members.reduce(joinTypes));
  if (!(left instanceof DataType) || !(right instanceof DataType)) return Any;
  if (left.name === TupleName && right.name === TupleName) return joinTuples(left, right);
  for (let x = left; x !== Any; x = supertypeOf(x)) {
    for (let y = right; y !== Any; y = supertypeOf(y)) if (x.name === y.name) return joinParameters(x, y);
  }
  return Any;
}

function joinParameters(a: DataType, b: DataType): TypeLike {
  const variables: TypeVar[] = [];
  const params = a.params.map((param, index) => {
    if (freeVariablesOf(param).length === 0 && parameterKey(param) === parameterKey(b.params[index])) return param;
    const { name, upper } = a.name.variables[index];
    variables.push(typeVariable(name, freeVariablesOf(upper).length ? Any : upper));
    return variables.at(-1)!;
  });
  return wrapInVariables(variables, intern(a.name, params));
}

function joinTuples(a: DataType, b: DataType): TypeLike {
  if ([a, b].some(({ params }) => params.some((param) => !(param instanceof TypeVar) && freeVariablesOf(param).length)))
    unsupported("the join of these tuple types");
  const fixed = (type: DataType) => type.params.filter((param) => !(param instanceof VarargType)).length;
  const shared = Math.min(fixed(a), fixed(b));
  const params: Value[] = a.params.slice(0, shared).map((x, i) => joinTypes(x as TypeLike, b.params[i] as TypeLike));
  const rest = [...a.params.slice(shared), ...b.params.slice(shared)];
  const elements = rest.map((param) => (param instanceof VarargType ? param.element : (param as TypeLike)));
  return tupleType(elements.length ? [...params, new VarargType(elements.reduce(joinTypes))] : params);
}

/** `Base.promote_typejoin`, by which `map` and `collect` widen: `Nothing` and `Missing` stay in a union. */
export function widenTypes(a: TypeLike, b: TypeLike): TypeLike {
  if (a === b) return a;
  const isKeptApart = (type: TypeLike) => type === Nothing || type === Missing;
  if (!has("absencesWidenApart")) {
    const isPlain = (type: TypeLike) => type === Bottom || (type instanceof DataType && type.isConcrete);
    if (!isKeptApart(a) && !isKeptApart(b)) return joinTypes(a, b);
    return isPlain(a) && isPlain(b) ? unionOf([a, b]) : Any;
  }
  const others = (type: TypeLike) => unionOf(unionMembers(type).filter((member) => !isKeptApart(member)));
  return unionOf([a, b, joinTypes(others(a), others(b))]);
}
