// Moving among the indices of any string. Indices count code units from 1, as in Julia.
import { builtInFunction } from "../../../runtime/calls";
import { raise, throwArgumentError, throwBoundsError } from "../../../runtime/errors";
import { toIndex, truth } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { charAt, startOfChar } from "../../../runtime/utf8";
import type { Tuple, Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { isUtf8, SubString, unitsOf } from "../text";

const [ncodeunits, isvalid, iterate] = ["ncodeunits", "isvalid", "iterate"].map(builtInFunction);

export class Positions {
  private readonly bytes?: string;
  readonly size: number;

  constructor(readonly string: Value) {
    if (isUtf8(string)) this.bytes = unitsOf(string);
    this.size = this.bytes?.length ?? toIndex(ncodeunits(string));
  }

  isValid(index: number): boolean {
    if (index < 1 || index > this.size) return false;
    if (this.bytes !== undefined) return startOfChar(this.bytes, index - 1) === index - 1;
    return truth(isvalid(this.string, index));
  }

  /** The character at a valid index. */
  char(index: number): Value {
    return this.bytes === undefined ? (iterate(this.string, index) as Tuple).items[0] : charAt(this.bytes, index - 1);
  }

  requireWithin(index: number, first: number, last: number, blamed: Value = index): void {
    if (index >= first && index <= last) return;
    if (!has("modernStrings")) unsupported("an index outside a string in this version");
    throwBoundsError(this.string, blamed);
  }

  requireValid(index: number): void {
    if (this.isValid(index)) return;
    if (!has("modernStrings") || this.string instanceof SubString) unsupported("an invalid index into this string");
    raise("StringIndexError", this.string, index);
  }

  /** `thisind` */
  start(index: number): number {
    if (index === this.size + 1) return index;
    this.requireWithin(index, 0, this.size);
    while (index > 1 && !this.isValid(index)) index--;
    return index;
  }

  get last(): number {
    return this.start(this.size);
  }

  private checkCount(index: number, count: number): void {
    if (count < 0) throwArgumentError(`n cannot be negative: ${count}`);
    if (count === 0 && index >= 1 && index <= this.size) this.requireValid(index);
  }

  next(index: number, count = 1): number {
    this.checkCount(index, count);
    this.requireWithin(index, 0, this.size);
    while (count > 0 && index < this.size) if (this.isValid(++index)) count--;
    return index + count;
  }

  previous(index: number, count = 1): number {
    this.checkCount(index, count);
    this.requireWithin(index, 1, this.size + 1);
    while (count > 0 && index > 1) if (this.isValid(--index)) count--;
    return index - count;
  }

  /** The first valid index from `index` on, in steps of 1 or -1, whose character passes a test. */
  find(test: (char: Value) => boolean, index: number, step: 1 | -1): number | undefined {
    for (; index >= 1 && index <= this.size; index += step) {
      tick();
      if (this.isValid(index) && test(this.char(index))) return index;
    }
    return undefined;
  }

  count(first = 1, last = this.size): number {
    let count = 0;
    for (let index = first; index <= last; index++) if (this.isValid(index)) count++;
    return count;
  }
}

/** Whether an error names an index of another type as it was given, or as an `Int`, differs from method to method. */
export function atIndex(index: Value, work: (position: number) => Value): Value {
  try {
    return work(toIndex(index));
  } catch (thrown) {
    throw thrown instanceof JuliaError && typeof index !== "number"
      ? unsupported("the error for an index of this type")
      : thrown;
  }
}
