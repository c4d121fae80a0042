// The built-in methods of one function, each parsed only when a call might use it.
import { Any, SelectorName } from "../runtime/core-types";
import type { BuiltInMethods, Method } from "../runtime/method-table";
import { dispatchTypeOf } from "../runtime/subtype";
import { DataType, isTypeLike, type TypeName, unwrap } from "../runtime/types";
import type { Value } from "../runtime/values";
import type { MethodDefinition } from "./definitions";
import type { Outline, ParameterOutline } from "./outline";

/** What a method needs from the place where it was written. */
export interface Surroundings {
  /** False if its package is not loaded, or the target version certainly lacks it. */
  mayBeActive(): boolean;
  /** Makes the example unchecked if it is not known whether the target version has it. */
  requireActive(): void;
  /** `unloaded`: a declared type of which there can be no value yet. `undefined`: not one nominal type. */
  nominalType(written: string): TypeName | "unloaded" | undefined;
  compile(): Method[];
}

function descendsFrom(name: TypeName, ancestor: TypeName): boolean {
  while (name !== ancestor && name !== Any.name) name = name.layout.supertype.name;
  return name === ancestor;
}

export class PendingMethod {
  private methods?: Method[];
  private readonly heads = new Map<ParameterOutline, TypeName | undefined>();

  constructor(
    readonly definition: MethodDefinition,
    private readonly shape: Outline,
    private readonly surroundings: Surroundings,
  ) {}

  private mayAccept(parameter: ParameterOutline, type: DataType): boolean {
    if (parameter.isSelector && type.name !== SelectorName) return false;
    if (parameter.head === undefined) return true;
    if (!this.heads.has(parameter)) {
      const found = this.surroundings.nominalType(parameter.head);
      if (found === "unloaded") return false;
      this.heads.set(parameter, found);
    }
    const expected = this.heads.get(parameter);
    const subject = parameter.isSelector && isTypeLike(type.params[0]) ? unwrap(type.params[0]) : type;
    // A union or a type's own kind is beyond this quick test.
    if (!expected || !(subject instanceof DataType) || subject.name === SelectorName) return true;
    return descendsFrom(subject.name, expected);
  }

  /** Its methods, unless they certainly do not apply. */
  methodsFor(callee: DataType, args: readonly DataType[]): readonly Method[] {
    const { required, mostArguments } = this.shape;
    if (args.length < required.length || args.length > mostArguments) return [];
    if (this.shape.callee && !this.mayAccept(this.shape.callee, callee)) return [];
    if (!required.every((parameter, index) => this.mayAccept(parameter, args[index]))) return [];
    if (!this.surroundings.mayBeActive()) return [];
    const methods = (this.methods ??= this.surroundings.compile());
    // Asking about the version last keeps an unknown change from spoiling calls that it does not concern.
    if (!methods.some(({ signature }) => signature.match(callee, args))) return [];
    this.surroundings.requireActive();
    return methods;
  }
}

export class MethodList implements BuiltInMethods {
  /** @param pending Gives the methods of the topics loaded so far. */
  constructor(private readonly pending: () => readonly PendingMethod[]) {}

  private ofKind(kind: MethodDefinition["kind"], callee: DataType, args: readonly DataType[]): Method[] {
    const methods: Method[] = [];
    for (const each of this.pending())
      if (each.definition.kind === kind) methods.push(...each.methodsFor(callee, args));
    return methods;
  }

  candidates(callee: DataType, args: readonly DataType[]): Method[] {
    return this.ofKind("method", callee, args);
  }

  isKnownToLack(callee: Value, args: readonly Value[]): boolean {
    const [calleeType, types] = [dispatchTypeOf(callee), args.map(dispatchTypeOf)];
    return this.ofKind("absent", calleeType, types).some(({ signature, bind }) => {
      const statics = signature.match(calleeType, types);
      return statics !== undefined && bind(statics, types).apply(callee, [...args]) === true;
    });
  }
}
