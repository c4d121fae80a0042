import { FunctionType } from "./core-types";
import { intern } from "./intern";
import { type BuiltInMethods, MethodTable } from "./method-table";
import type { Module } from "./module";
import { type DataType, TypeName } from "./types";
import type { JuliaObject, Value } from "./values";

/** A local variable that a closure shares with its scope. */
export class Box {
  constructor(public value?: Value) {}
}

/** A generic function or a closure. Its methods are on its type's name. */
export class Func {
  constructor(
    readonly type: DataType,
    readonly captures: readonly Box[] = [],
  ) {}

  /** Empty for an anonymous function. */
  get name(): string {
    return this.type.name.functionName!;
  }

  get table(): MethodTable {
    return this.type.name.methods!;
  }

  /** A global function is its type's one instance; a closure is not. */
  get isGlobal(): boolean {
    return this.type.instance === this;
  }

  isIdenticalTo(other: JuliaObject): boolean {
    const { captures } = other as Func;
    return this.captures.every((box, index) => box.value === captures[index].value);
  }

  parameterKey(): string | undefined {
    return this.captures.length ? undefined : `F${this.type.id}`;
  }
}

/** The type of a function. One that captures variables has fields that we do not model. */
export function functionType(name: string, module: Module, table: MethodTable, captures = false): DataType {
  const typeName = new TypeName(`#${name}`, module, captures ? { opaque: true } : {});
  typeName.layout = { supertype: FunctionType, fieldNames: [], fieldTypes: [] };
  typeName.functionName = name;
  typeName.methods = table;
  return (typeName.wrapper = intern(typeName, []));
}

export function genericFunction(name: string, module: Module, builtIn?: BuiltInMethods): Func {
  const type = functionType(name, module, new MethodTable(builtIn));
  return (type.instance = new Func(type));
}
