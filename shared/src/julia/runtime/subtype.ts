// `x <: y` asks: for all values of the variables bound in x, are there values for those bound in y?
import { Any, DataTypeType, SelectorName, TupleName, UnionAllType, UnionTypeType } from "./core-types";
import { selectorOf, substitute, supertypeOf, tupleType } from "./instantiate";
import { freeVariablesOf, parameterKey } from "./intern";
import {
  Bottom,
  DataType,
  isType,
  isTypeLike,
  type TypeLike,
  type TypeName,
  TypeVar,
  UnionAll,
  UnionType,
  unwrap,
  VarargType,
} from "./types";
import { unionOf } from "./unions";
import { typeOf, type Value } from "./values";

/** What is known so far of a variable. Replaced, never changed, so that a failed attempt is undone by a copy. */
interface Bounds {
  readonly variable: TypeVar;
  readonly isChosen: boolean;
  /** How many invariant positions enclose its `where`. */
  readonly depth: number;
  readonly lower: Value;
  readonly uppers: readonly Value[];
  readonly covariantUses: number;
}

/** The supertype of `type`, or `type` itself, that has this name. */
export function ancestorNamed(type: DataType, name: TypeName): DataType | undefined {
  for (let at = type.name; at !== name; at = at.layout.supertype.name) if (at === Any.name) return undefined;
  while (type.name !== name) type = supertypeOf(type);
  return type;
}

function occursInvariantly(variable: TypeVar, type: Value): boolean {
  if (!freeVariablesOf(type).includes(variable) || type === variable) return false;
  const within = (part: Value) => occursInvariantly(variable, part);
  if (type instanceof UnionAll) return within(type.body) || within(type.variable.upper);
  if (type instanceof UnionType) return type.members.some(within);
  if (type instanceof VarargType) return type.count === variable || within(type.element);
  return (type as DataType).name !== TupleName || (type as DataType).params.some(within);
}

class Solver {
  private bounds: Bounds[] = [];
  private depth = 0;
  /** The values found for the right side's variables. */
  readonly solution = new Map<TypeVar, Value>();

  holds(x: Value, y: Value): boolean {
    if (x === y || x === Bottom) return true;
    if (x instanceof TypeVar || y instanceof TypeVar) return this.holdsForVariable(x, y);
    if (!isType(x) || !isType(y)) return !isType(x) && !isType(y) && parameterKey(x) === parameterKey(y);
    if (y === Any) return true;
    if (x instanceof UnionType) return x.members.every((member) => this.holds(member, y));
    if (x instanceof UnionAll) return this.forAll(x, y);
    if (y instanceof UnionType || y instanceof UnionAll) {
      const cases = this.depth === 0 ? splitTupleOfUnions(x as DataType) : undefined;
      if (cases) return cases.every((each) => this.holds(each, y));
      return y instanceof UnionAll ? this.forSome(x, y) : this.holdsForSomeMember(x, y);
    }
    return y instanceof DataType && this.holdsForDataTypes(x as DataType, y);
  }

  private find(variable: Value): Bounds | undefined {
    return this.bounds.find((entry) => entry.variable === variable);
  }

  private update(variable: TypeVar, change: Partial<Bounds>): true {
    this.bounds = this.bounds.map((entry) => (entry.variable === variable ? { ...entry, ...change } : entry));
    return true;
  }

  private attempt(x: Value, y: Value): boolean {
    const before = this.bounds;
    if (this.holds(x, y)) return true;
    this.bounds = before;
    return false;
  }

  private holdsForSomeMember(x: Value, { members }: UnionType): boolean {
    // A variable would accept anything, so it is the last resort.
    return [false, true].some((isVariable) =>
      members.some((member) => member instanceof TypeVar === isVariable && this.attempt(x, member)),
    );
  }

  private holdsForVariable(x: Value, y: Value): boolean {
    const [left, right] = [this.find(x), this.find(y)];
    const rightIsInner = !left?.isChosen || this.bounds.indexOf(right!) > this.bounds.indexOf(left);
    if (right?.isChosen && rightIsInner) return this.raiseLowerBound(right, x);
    if (left?.isChosen) {
      if (y === Any || left.uppers.includes(y)) return true;
      return this.holds(left.lower, y) && this.update(left.variable, { uppers: [...left.uppers, y] });
    }
    if (x instanceof TypeVar) {
      if (y instanceof UnionType && this.holdsForSomeMember(x, y)) return true;
      if (this.attempt(x.upper, y)) return true;
    }
    if (x instanceof UnionType) return x.members.every((member) => this.holds(member, y));
    return y instanceof TypeVar && y.lower !== Bottom && this.holds(x, y.lower);
  }

  private raiseLowerBound(entry: Bounds, x: Value): boolean {
    const isCovariant = this.depth === entry.depth;
    // `f(x::T)` called with a type binds T to its kind, unless T's bound asks for the type itself.
    if (isCovariant && x instanceof DataType && x.name === SelectorName && isType(x.params[0])) {
      const kind = typeOf(x.params[0]);
      if (entry.uppers.every((upper) => this.attempt(kind, upper))) x = kind;
    }
    const covariantUses = entry.covariantUses + Number(isCovariant);
    if (entry.lower === x) return this.update(entry.variable, { covariantUses });
    if (!entry.uppers.every((upper) => upper === Any || this.holds(x, upper))) return false;
    if (entry.lower === Bottom) return this.update(entry.variable, { lower: x, covariantUses });
    if (!isTypeLike(x) || !isTypeLike(entry.lower)) return this.holds(x, entry.lower);
    return this.update(entry.variable, { lower: unionOf([entry.lower, x]), covariantUses });
  }

  /** Runs `body` with the variable of `type` in scope, and gives what was then known of it. */
  private within(type: UnionAll, isChosen: boolean, body: (inner: Value) => boolean): Bounds | undefined {
    let { variable } = type;
    let inner: Value = type.body;
    if (this.find(variable)) {
      variable = new TypeVar(variable.name, variable.lower, variable.upper);
      inner = substitute(inner, new Map([[type.variable, variable]]));
    }
    const { lower, upper } = variable;
    this.bounds = [...this.bounds, { variable, isChosen, depth: this.depth, lower, uppers: [upper], covariantUses: 0 }];
    const result = body(inner) ? this.find(variable) : undefined;
    this.bounds = this.bounds.filter((entry) => entry.variable !== variable);
    return result;
  }

  private forAll(x: UnionAll, y: Value): boolean {
    const entry = this.within(x, false, (body) => this.holds(body, y));
    // A variable that was chosen further out cannot depend on this one.
    const escapes = (outer: Bounds) =>
      outer.isChosen && outer.depth < this.depth && freeVariablesOf(outer.lower).includes(entry!.variable);
    return entry !== undefined && !this.bounds.some(escapes);
  }

  private forSome(x: Value, y: UnionAll): boolean {
    const entry = this.within(y, true, (body) => this.holds(x, body));
    if (!entry) return false;
    const { lower, uppers, covariantUses } = entry;
    // The diagonal rule: a variable that only ties several arguments together stands for one concrete type.
    if (covariantUses > 1 && !occursInvariantly(y.variable, y.body)) {
      const isLeaf = lower instanceof DataType ? lower.isConcrete : lower instanceof TypeVar || !isTypeLike(lower);
      if (!isLeaf && lower !== Bottom) return false;
    }
    if (lower !== Bottom || uppers.includes(Bottom)) this.solution.set(y.variable, lower);
    else if (uppers.length > 1) this.solution.set(y.variable, uppers.at(-1)!);
    return true;
  }

  private areEqual(x: Value, y: Value): boolean {
    if (x === y) return true;
    this.depth++;
    const result = this.holds(x, y) && this.holds(y, x);
    this.depth--;
    return result;
  }

  private holdsForDataTypes(x: DataType, y: DataType): boolean {
    if (x.name === SelectorName && y.name !== SelectorName) {
      return isType(x.params[0]) && typeOf(x.params[0]) === y;
    }
    if (y.name === SelectorName && x.name !== SelectorName) {
      const entry = this.find(y.params[0]);
      const isFree = entry?.isChosen && entry.lower === Bottom && entry.uppers.every((upper) => upper === Any);
      return Boolean(isFree) && ancestorNamed(x, SelectorName) !== undefined;
    }
    const ancestor = ancestorNamed(x, y.name);
    if (!ancestor) return false;
    if (y.name === TupleName) return this.holdsForTuples(ancestor.params, y.params);
    return ancestor.params.every((param, index) => this.areEqual(param, y.params[index]));
  }

  holdsForTuples(xs: readonly Value[], ys: readonly Value[]): boolean {
    const restOf = (params: readonly Value[]) => (params.at(-1) instanceof VarargType ? params.at(-1) : undefined);
    const [xRest, yRest] = [restOf(xs), restOf(ys)] as (VarargType | undefined)[];
    const [xCount, yCount] = [xs.length - Number(Boolean(xRest)), ys.length - Number(Boolean(yRest))];
    if (xRest && (!yRest || xCount < yCount)) {
      // A chosen length that is already known, or the one that would make the two fit.
      const length = ys.length - xCount;
      if (yRest || length < 0 || !this.find(xRest.count ?? Any)?.isChosen) return false;
      const spelled = [...xs.slice(0, -1), ...new Array<Value>(length).fill(xRest.element)];
      return this.areEqual(xRest.count!, length) && this.holdsForTuples(spelled, ys);
    }
    if (xCount < yCount || (!yRest && xCount > yCount)) return false;
    for (let i = 0; i < xCount; i++) if (!this.holds(xs[i], i < yCount ? ys[i] : yRest!.element)) return false;
    if (!yRest) return true;
    if (!xRest) return yRest.count === undefined || this.areEqual(xCount - yCount, yRest.count);
    // Twice, because it stands for several elements under the diagonal rule.
    if (!this.holds(xRest.element, yRest.element) || !this.holds(xRest.element, yRest.element)) return false;
    if (yRest.count === undefined) return true;
    const count = xCount === yCount ? xRest.count : undefined;
    return this.areEqual(count ?? new TypeVar("N", Bottom, Any), yRest.count);
  }
}

/** `Tuple{Union{A, B}}` as `Tuple{A}` and `Tuple{B}`, if it has a union in it. */
function splitTupleOfUnions(type: DataType): DataType[] | undefined {
  const at = type.name === TupleName ? type.params.findIndex((param) => param instanceof UnionType) : -1;
  if (at < 0) return undefined;
  return (type.params[at] as UnionType).members.map((member) => tupleType(type.params.with(at, member)));
}

export function isSubtype(x: TypeLike, y: TypeLike): boolean {
  if (x === y || y === Any) return true;
  if (x instanceof DataType && x.name !== SelectorName && x.name !== TupleName) {
    const target = unwrap(y);
    if (target instanceof DataType && target.name !== SelectorName) {
      const ancestor = ancestorNamed(x, target.name);
      if (!ancestor) return false;
      if (ancestor === y || y === target.name.wrapper) return true;
    }
  }
  return new Solver().holds(x, y) || (x instanceof UnionAll && parameterKey(x) === parameterKey(y));
}

export function areEqualTypes(a: TypeLike, b: TypeLike): boolean {
  return isSubtype(a, b) && isSubtype(b, a);
}

/** The values of the variables of `pattern` under which `type` is its subtype, if it is. */
export function matchType(type: TypeLike, pattern: TypeLike): ReadonlyMap<TypeVar, Value> | undefined {
  const solver = new Solver();
  return solver.holds(type, pattern) ? solver.solution : undefined;
}

/** The type by which a value is dispatched on: `Type{T}` for a type `T`. */
export function dispatchTypeOf(value: Value): DataType {
  const type = typeOf(value);
  const isKind = type === DataTypeType || type === UnionAllType || type === UnionTypeType || value === Bottom;
  return isKind ? selectorOf(value as TypeLike) : type;
}

export function isa(value: Value, type: TypeLike): boolean {
  return type === Any || typeOf(value) === type || isSubtype(dispatchTypeOf(value), type);
}
