// `object.name`, read or written, which remembers where the field lies for as long as no program defines its own way.
import { refuseLaterName } from "../runtime/base-names";
import { type BuiltInFunction, builtInFunction } from "../runtime/calls";
import { NamedTupleName } from "../runtime/core-types";
import { Expr, QuoteNode } from "../runtime/expr";
import type { Func } from "../runtime/functions";
import { fieldNamesOf, fieldTypesOf } from "../runtime/instantiate";
import { Base } from "../runtime/module";
import { convert } from "../runtime/protocols";
import type { DataType } from "../runtime/types";
import { Struct, Sym, type Value } from "../runtime/values";
import { epochs } from "../runtime/world";
import { compile } from "./compiler";
import type { Code } from "./frame";
import { compileOperand, valueOf } from "./operands";
import type { Scope } from "./scope";

const [getproperty, setproperty] = ["getproperty", "setproperty!"].map(builtInFunction);

class FieldSite {
  private type?: DataType;
  private index = -1;
  private epoch = -1;
  readonly field: string | undefined;

  constructor(
    name: Value,
    private readonly accessor: BuiltInFunction,
  ) {
    this.field = name instanceof QuoteNode && name.value instanceof Sym ? name.value.name : undefined;
  }

  /** The position of the field, or -1 if the access needs dispatch. */
  indexIn({ type }: Struct): number {
    if (type !== this.type || this.epoch !== epochs.calls) {
      [this.type, this.index, this.epoch] = [type, this.find(type), epochs.calls];
    }
    return this.index;
  }

  private find(type: DataType): number {
    const { field, accessor } = this;
    const { isUserDefined, traits, constFields, atomicFields } = type.name;
    if (field === undefined || (accessor.value() as Func).table.userMethods.length) return -1;
    const isPlain =
      accessor === getproperty
        ? isUserDefined || type.name === NamedTupleName
        : isUserDefined && traits.mutable && !constFields.has(field) && !atomicFields?.has(field);
    return isPlain ? fieldNamesOf(type).indexOf(field) : -1;
  }
}

export function compileProperty(object: Value, name: Value, scope: Scope): Code {
  const [operand, nameCode] = [compileOperand(object, scope), compile(name, scope)];
  const site = new FieldSite(name, getproperty);
  return (frame) => {
    const value = valueOf(operand, frame);
    const index = value instanceof Struct ? site.indexIn(value) : -1;
    const found = index < 0 ? undefined : (value as Struct).fields[index];
    if (found !== undefined) return found;
    if (value === Base && site.field !== undefined && !scope.module.isBuiltIn) refuseLaterName(Base, site.field);
    return getproperty(value, nameCode(frame));
  };
}

/** Gives the value that is assigned. */
export function compilePropertyAssignment(object: Value, name: Value, value: Value, scope: Scope): Code {
  const [target, assigned, nameCode] = [
    compileOperand(object, scope),
    compileOperand(value, scope),
    compile(name, scope),
  ];
  const site = new FieldSite(name, setproperty);
  return (frame) => {
    // A mere name is read last.
    const early = object instanceof Expr ? valueOf(target, frame) : undefined;
    const result = valueOf(assigned, frame);
    const struct = early ?? valueOf(target, frame);
    const index = struct instanceof Struct ? site.indexIn(struct) : -1;
    if (index < 0) setproperty(struct, nameCode(frame), result);
    else (struct as Struct).fields[index] = convert(fieldTypesOf((struct as Struct).type)[index], result, "setfield!");
    return result;
  };
}
