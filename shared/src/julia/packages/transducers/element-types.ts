// The element types of the vectors that transducers fill: 0.2 infers them beforehand, and 0.4 promotes as it goes.
import { Any } from "../../runtime/core-types";
import { convert, promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa, isSubtype } from "../../runtime/subtype";
import { Bottom, type TypeLike } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { type JuliaArray, typeOf, type Value, vectorOf } from "../../runtime/values";
import { vary } from "../../runtime/world";
import { guessedType, isClassic } from "./generation";
import type { InputType } from "./reducer";

function typeOfNoElements(declared: TypeLike | undefined): TypeLike {
  if (declared) return isClassic() ? declared : guessedType(declared);
  return vary("arbitrary", "the inferred element type of an empty result") % 2 ? Bottom : Any;
}

/** The element type of a vector that has held values of these types, in this order. */
export function elementTypeFor(seen: ReadonlySet<TypeLike>, inputType: InputType): TypeLike {
  const declared = inputType();
  if (seen.size === 0) return typeOfNoElements(declared);
  const promoted = [...seen].reduce(promoteTypes);
  if (promoted === declared || !isClassic()) return promoted;
  return declared ?? guessedType(unionOf([...seen]));
}

export function vectorWith(type: TypeLike, items: readonly Value[]): JuliaArray {
  return vectorOf(
    type,
    items.map((item) => convert(type, item)),
  );
}

/** Follows the element type of a buffer as values pass through it. */
export class BufferType {
  private readonly seen = new Set<TypeLike>();
  current: TypeLike = Bottom;

  constructor(private readonly inputType: InputType) {}

  admit(value: Value): void {
    if (isa(value, this.current)) return;
    this.current = elementTypeFor(this.seen.add(typeOf(value)), this.inputType);
  }
}

/** The latest inputs, up to a number. */
export class Backlog {
  private readonly ring: Value[] = [];
  private count = 0;
  private type: TypeLike = Bottom;

  constructor(private readonly capacity: number) {}

  /** Gives the value that no longer fits. */
  add(value: Value): Value | undefined {
    if (this.capacity === 0) return value;
    if (!isa(value, this.type)) this.widen(value);
    const slot = this.count++ % this.capacity;
    const displaced = this.ring[slot];
    this.ring[slot] = value;
    return displaced;
  }

  /** Oldest first. */
  items(): Value[] {
    const oldest = this.count % this.capacity;
    return [...this.ring.slice(oldest), ...this.ring.slice(0, oldest)];
  }

  private widen(value: Value): void {
    const wider = promoteTypes(this.type, typeOf(value));
    const converts = !isSubtype(this.type, wider) || !isa(value, wider);
    if (converts && !isClassic()) unsupported("holding back inputs that the package converts to a common type");
    this.type = converts ? Any : wider;
  }
}
