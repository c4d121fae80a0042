// The Julia values that stand for reducing functions and pipelines.
import { typeNamed } from "../../registry/type-handles";
import { Func } from "../../runtime/functions";
import { Base } from "../../runtime/module";
import { type DataType, type TypeLike } from "../../runtime/types";
import { singleton, Struct, typeOf, type Value } from "../../runtime/values";
import type { InputType, Reducer } from "./reducer";

export const ownType = (name: string) => typeNamed(`Transducers.${name}`);
const [Composition, Identity, ReductionType, BottomType, NativeType, InternalType] = [
  "Composition",
  "IdentityTransducer",
  "Reduction",
  "BottomRF",
  "NativeFunction",
  "InternalTransducer",
].map(ownType);

/** The name of a value's type, if Transducers declares it. */
export function kindOf(value: Value): string | undefined {
  const { module, name } = typeOf(value).name;
  return module.isBuiltIn && module.name === "Transducers" ? name : undefined;
}

/** The name of a function of Base or of a built-in package. */
export function builtInName(f: Value): string | undefined {
  return f instanceof Func && f.type.name.module.isBuiltIn ? f.name : undefined;
}

export const isBaseType = (value: Value, name: string): value is Struct => {
  const { module, name: own } = typeOf(value).name;
  return own === name && (module === Base || module.parent === Base);
};

/** An instance of one of the package's types whose parameters are the types of its fields. */
export const construct = (name: string, ...fields: Value[]): Struct =>
  new Struct(ownType(name).of(...fields.map(typeOf)), fields);

export const fieldsOf = (value: Value): Value[] => (value as Struct).fields;

/** The primitive transducers of a pipeline, in the order in which an input meets them. */
export function stagesOf(transducer: Value): Value[] {
  const kind = kindOf(transducer);
  if (kind === "Composition") return fieldsOf(transducer).flatMap(stagesOf);
  return kind === "IdentityTransducer" ? [] : [transducer];
}

/** Nests to the right whatever the grouping, so that composing is associative even under `===`. */
export function pipeline(...transducers: Value[]): Value {
  const stages = transducers.flatMap(stagesOf);
  if (stages.length === 0) return singleton(Identity.of());
  return stages.reduceRight((inner, outer) => new Struct(Composition.of(typeOf(outer), typeOf(inner)), [outer, inner]));
}

/** A transducer that Julia builds from closures of its own, and that we therefore never show. */
export class InternalTransducer {
  constructor(readonly wrap: (inner: Reducer) => Reducer) {}

  get type(): DataType {
    return InternalType.of();
  }
}

/** Stands for an anonymous function of the package. */
export class NativeFunction {
  constructor(readonly run: (...args: Value[]) => Value) {}

  get type(): DataType {
    return NativeType.of();
  }
}

/** A transducer applied to a reducing function or, without a transducer, the function at the bottom. */
export class Reduction {
  readonly type: DataType;
  private built?: Reducer;

  constructor(
    readonly xform: Value | undefined,
    readonly inner: Value,
    readonly inputType: InputType,
    private readonly build: (self: Reduction) => Reducer,
  ) {
    const params: TypeLike[] = [xform ?? [], inner].flat().map(typeOf);
    this.type = (xform === undefined ? BottomType : ReductionType).of(...params);
  }

  get reducer(): Reducer {
    return (this.built ??= this.build(this));
  }

  withInner(inner: Value): Reduction {
    return new Reduction(this.xform, inner, this.inputType, this.build);
  }

  getField(name: string): Value | undefined {
    return name === "xform" ? this.xform : name === "inner" ? this.inner : undefined;
  }
}

/** A reducing function of our own, for a program's code to call. */
export class NativeStep extends NativeFunction {
  constructor(readonly reducer: Reducer) {
    super(reducer.step);
  }
}
