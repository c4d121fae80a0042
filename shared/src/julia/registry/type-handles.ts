// A type that a topic declares, for TypeScript code to build and recognise. It is loaded at its first use.
import { builtIn } from "../runtime/calls";
import { applyType } from "../runtime/instantiate";
import { intern } from "../runtime/intern";
import { isa } from "../runtime/subtype";
import { DataType, type Type, unwrap } from "../runtime/types";
import { Struct, type Value } from "../runtime/values";

export class TypeHandle {
  private found?: Type;
  private readonly spelling: string;

  /** @param path As for `builtIn`: `"Rational"`, `"Iterators.Zip"`, `"Dates.Date"`. */
  constructor(private readonly path: string) {
    this.spelling = path.slice(path.lastIndexOf(".") + 1);
  }

  /** The type under that name, with any parameters left open. */
  get whole(): Type {
    return (this.found ??= builtIn(this.path) as Type);
  }

  /** The type with all its parameters given. */
  of(...params: Value[]): DataType {
    if (params.length === 0) return this.whole as DataType;
    const { name } = unwrap(this.whole) as DataType;
    return name.wrapper === this.whole ? intern(name, params) : (applyType(this.whole, params) as DataType);
  }

  /** An instance of a type without parameters. The fields are not converted. */
  make(...fields: Value[]): Struct {
    return new Struct(this.of(), fields);
  }

  /** Whether a value is of this very type, with any parameters. It is loaded only for a value whose type is spelled alike. */
  isTypeOf(value: Value): boolean {
    if (typeof value !== "object" || value.type.name.name !== this.spelling) return false;
    return value.type.name.wrapper === this.whole;
  }

  includes(value: Value): boolean {
    return isa(value, this.whole);
  }
}

export const typeNamed = (path: string): TypeHandle => new TypeHandle(path);
