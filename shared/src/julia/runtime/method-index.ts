// A program's methods of one function, filed so that neither a definition nor a call looks at all of them.
import { Any, SelectorName, TupleName } from "./core-types";
import type { Method, Signature } from "./method-table";
import { areEqualTypes } from "./subtype";
import { DataType, isTypeLike, type TypeLike, TypeVar, unwrap, VarargType } from "./types";

/** Holds one signature's latest method. */
interface Slot {
  method: Method;
  /** When that was defined, among this function's methods. */
  turn: number;
}

const UNFILED = "";

function nominal(type: TypeLike): DataType | undefined {
  const body = unwrap(type);
  if (body instanceof TypeVar) return nominal(body.upper);
  return body instanceof DataType && body !== Any ? body : undefined;
}

/** Two equal types are one object if all their parameters are plain, which a union or a `where` is not. */
const isPlain = (type: DataType): boolean =>
  type.isConcrete && type.params.every((param) => !isTypeLike(param) || (param instanceof DataType && isPlain(param)));

/** A key that every argument which the parameter accepts has among its own. */
function keyOfParameter(param: TypeLike): string | undefined {
  const type = nominal(param);
  if (type?.name === SelectorName) {
    const subject = isTypeLike(type.params[0]) && !(type.params[0] instanceof TypeVar) && nominal(type.params[0]);
    return subject && subject.name !== TupleName ? `T${subject.name.id}` : undefined;
  }
  // A tuple of unions equals a union of tuples, and a kind accepts `Type{T}`.
  if (!type || type.name.layout.supertype.name === SelectorName) return undefined;
  return isPlain(type) ? `=${type.id}` : type.name === TupleName ? undefined : `<${type.name.id}`;
}

function keysOfArgument(type: DataType): string[] {
  if (type.name === SelectorName) {
    const subject = isTypeLike(type.params[0]) && nominal(type.params[0]);
    return subject ? [`T${subject.name.id}`] : [];
  }
  const keys = [`=${type.id}`];
  for (let name = type.name; name !== Any.name; name = name.layout.supertype.name) keys.push(`<${name.id}`);
  return keys;
}

function keysOfSignature({ callee, params }: Signature): string[] {
  const keys = [callee, ...params].flatMap((param, position) => {
    const key = param instanceof VarargType ? undefined : keyOfParameter(param);
    return key === undefined ? [] : [position + key];
  });
  return keys.length ? keys : [UNFILED];
}

const inOrder = (slots: readonly Slot[]) => slots.toSorted((a, b) => a.turn - b.turn).map(({ method }) => method);

export class MethodIndex {
  private readonly files = new Map<string, Slot[]>();
  private turns = 0;
  private list?: readonly Method[] = [];

  /** Oldest first. */
  get all(): readonly Method[] {
    return (this.list ??= inOrder([...this.files.values()].flat()));
  }

  /** Replaces the method with the same signature, if there is one. */
  add(method: Method): void {
    const files = [...keysOfSignature(method.signature), UNFILED].map((key) => this.file(key));
    const same = files.flat().find((slot) => areEqualTypes(slot.method.signature.type, method.signature.type));
    method.replaces = same?.method;
    const filled = { method, turn: this.turns++ };
    if (same) Object.assign(same, filled);
    else
      files
        .slice(0, -1)
        .reduce((emptiest, file) => (file.length < emptiest.length ? file : emptiest))
        .push(filled);
    this.list = undefined;
  }

  private file(key: string): Slot[] {
    let slots = this.files.get(key);
    if (!slots) this.files.set(key, (slots = []));
    return slots;
  }

  /** All that may fit a call, oldest first. */
  candidates(callee: DataType, args: readonly DataType[]): readonly Method[] {
    if (this.turns < 8) return this.all;
    const keys = [callee, ...args].flatMap((type, position) => keysOfArgument(type).map((key) => position + key));
    return inOrder([UNFILED, ...keys].flatMap((key) => this.files.get(key) ?? []));
  }
}
