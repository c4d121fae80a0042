// `deepcopy`: a copy that shares nothing mutable with its original, and keeps the sharing within it.
import { method, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { throwError } from "../../runtime/errors";
import { Expr } from "../../runtime/expr";
import { Box, Func } from "../../runtime/functions";
import { elementsOf } from "../../runtime/iteration";
import { isBitsType, isOpaque } from "../../runtime/layout";
import { Module } from "../../runtime/module";
import { unsupported } from "../../runtime/signals";
import { isTypeLike, type TypeLike } from "../../runtime/types";
import { Bits, JuliaArray, type JuliaObject, Struct, Sym, Tuple, type Value } from "../../runtime/values";
import { tick } from "../../runtime/world";
import { Hashed } from "../collections/dictionaries/hashed";
import { isUtf8 } from "../strings/text";

const [empty, setindex, push, copy] = ["empty", "setindex!", "push!", "copy"].map(builtInFunction);

/** Types of the library that hold no references, so that `copy` goes all the way down. */
const FLAT = /^(BitSet|MersenneTwister|Xoshiro)$/;

const shallowCopy = <T extends object>(value: T, changes: Partial<T> = {}): T =>
  Object.assign(Object.create(Object.getPrototypeOf(value)) as T, value, changes);

class Copier {
  private readonly copies = new Map<object, object>();

  of = (value: Value): Value => {
    if (typeof value !== "object" || value instanceof Sym || isTypeLike(value) || isUtf8(value)) return value;
    if (value instanceof Module) throwError("deepcopy of Modules not supported");
    tick();
    return isBitsType(value.type) ? value : ((this.copies.get(value) as Value | undefined) ?? this.fresh(value));
  };

  /** The copy is known before its parts are made, since they may lead back to it. */
  private filling<T extends object>(value: object, result: T, fill?: (result: T) => void): T {
    this.copies.set(value, result);
    fill?.(result);
    return result;
  }

  private replaceAll(items: Value[]): void {
    items.forEach((item, index) => item !== undefined && (items[index] = this.of(item)));
  }

  private fresh(value: JuliaObject): Value {
    const { name } = value.type;
    if (value instanceof Tuple) return new Tuple(value.items.map(this.of));
    if (value instanceof Func)
      return new Func(
        value.type,
        value.captures.map((box) => this.ofBox(box)),
      );
    if (value instanceof Hashed) return this.ofTable(value);
    if (value instanceof JuliaArray) {
      return this.filling(value, shallowCopy(value, { data: value.data.slice() }), ({ data }) => this.replaceAll(data));
    }
    if (value instanceof Expr) {
      return this.filling(value, new Expr(value.head, [...value.args]), ({ args }) => this.replaceAll(args));
    }
    if (value instanceof Struct && !(isOpaque(value.type) && name.traits.mutable)) {
      const result = shallowCopy(value, { fields: value.fields.slice() });
      return this.filling(value, result, ({ fields }) => this.replaceAll(fields));
    }
    if (value instanceof Bits || /^(BigFloat|Regex)$/.test(name.name)) return this.filling(value, shallowCopy(value));
    if (FLAT.test(name.name)) return this.filling(value, copy(value) as JuliaObject);
    return /^(StepRangeLen|LinRange|GlobalRef)$/.test(name.name)
      ? value
      : unsupported(`\`deepcopy\` of a ${name.name}`);
  }

  private ofBox(box: Box): Box {
    const fill = (result: Box) => (result.value = box.value === undefined ? undefined : this.of(box.value));
    return (this.copies.get(box) as Box | undefined) ?? this.filling(box, new Box(), fill);
  }

  /** A table of plain data keeps its slots. Any other is filled anew, which may change its order. */
  private ofTable(table: Hashed): Value {
    const { params } = table.type;
    if (params.every((type) => isBitsType(type as TypeLike))) return this.filling(table, table.copy());
    return this.filling(table, empty(table) as Hashed, (result) => {
      for (const element of elementsOf(table)) {
        if (params.length === 1) push(result, this.of(element));
        else setindex(result, ...(element as Struct).fields.map(this.of).reverse());
      }
    });
  }
}

export const copying = topic("Base", () => [method("deepcopy(x)", (x) => new Copier().of(x))]);
