// A value that may be absent. `Nullable` and `DataValue` are two flavours of it.
import { type TypeHandle, typeNamed } from "../../../registry/type-handles";
import { isIdentical } from "../../../runtime/identity";
import { JuliaError } from "../../../runtime/signals";
import { DataType, type TypeLike } from "../../../runtime/types";
import { type JuliaObject, singleton, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";

export interface Flavour {
  /** `Nullable`, from which `NullableArray`, `NullableVector` and `NullableMatrix` are named. */
  readonly name: string;
  readonly scalarPackage: string;
  readonly arrayPackage: string;
  readonly exception: string;
  readonly nullText: string;
  /** The function that leaves out the absent elements. */
  readonly drop: string;
  readonly scalarType: TypeHandle;
  readonly arrayType: TypeHandle;
}

function flavour(names: Omit<Flavour, "scalarType" | "arrayType">): Flavour {
  return {
    ...names,
    scalarType: typeNamed(`${names.scalarPackage}.${names.name}`),
    arrayType: typeNamed(`${names.arrayPackage}.${names.name}Array`),
  };
}

export const NULLABLE = flavour({
  name: "Nullable",
  scalarPackage: "Nullables",
  arrayPackage: "NullableArrays",
  exception: "NullException",
  nullText: "#NULL",
  drop: "dropnull",
});

export const DATA_VALUE = flavour({
  name: "DataValue",
  scalarPackage: "DataValues",
  arrayPackage: "DataValues",
  exception: "DataValueException",
  nullText: "#NA",
  drop: "dropna",
});

/** A value, or `undefined` for a null. */
export type Cell = Value | undefined;

export class Optional {
  constructor(
    readonly type: DataType,
    readonly value: Cell,
  ) {}

  get valueType(): TypeLike {
    return this.type.params[0] as TypeLike;
  }

  getField(name: string): Value | undefined {
    const isNull = this.value === undefined;
    if (name === "value") return this.value;
    if (has("nullableIsContainer")) return name === "hasvalue" ? !isNull : undefined;
    return name === "isnull" ? isNull : undefined;
  }

  isIdenticalTo(other: JuliaObject): boolean {
    const { value } = other as Optional;
    return value === undefined || this.value === undefined ? value === this.value : isIdentical(value, this.value);
  }
}

export const optionalOf = ({ scalarType }: Flavour, type: TypeLike, cell?: Value): Optional =>
  new Optional(scalarType.of(type), cell);

export const wrapped = (flavour: Flavour, value: Value): Optional => optionalOf(flavour, typeOf(value), value);

export const unwrapped = (value: Value): Cell => (value instanceof Optional ? value.value : value);

export const isNull = (value: Value): boolean => unwrapped(value) === undefined;

/** The `T` of `Nullable{T}` or `DataValue{T}`, and `undefined` for any other type. */
export function wrappedType(type: TypeLike): TypeLike | undefined {
  if (!(type instanceof DataType)) return undefined;
  const { name, module } = type.name;
  const isOptional = [NULLABLE, DATA_VALUE].some((each) => each.name === name && each.scalarPackage === module.name);
  return isOptional && module.isBuiltIn ? (type.params[0] as TypeLike) : undefined;
}

export function throwNull({ scalarPackage, exception }: Flavour): never {
  throw new JuliaError(singleton(typeNamed(`${scalarPackage}.${exception}`).of()));
}
