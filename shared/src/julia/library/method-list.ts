// The built-in methods of one function, each parsed only when a call might use it.
import { Any, SelectorName } from "../runtime/core-types";
import type { BuiltInMethods, Method } from "../runtime/method-table";
import { dispatchTypeOf } from "../runtime/subtype";
import { DataType, isTypeLike, type TypeName, unwrap } from "../runtime/types";
import type { Value } from "../runtime/values";
import { has, mayHave } from "../runtime/version-table";
import type { Guarded, MethodDefinition } from "./definitions";
import { outline, type Outline, type ParameterOutline } from "./outline";

/** What a method needs from the place where it was written. */
export interface Surroundings {
  /** Whether the running sandbox has its package. */
  isLoaded(): boolean;
  /** The nominal types that a name covers: none while no value of it can exist yet, `undefined` if it is no such type. */
  nominalTypes(written: string): readonly TypeName[] | undefined;
  compile(definition: MethodDefinition, shape: Outline): Method[];
}

function descendsFrom(name: TypeName, ancestor: TypeName): boolean {
  while (name !== ancestor && name !== Any.name) name = name.layout.supertype.name;
  return name === ancestor;
}

export class PendingMethod {
  private methods?: Method[];
  private shape?: Outline;

  constructor(
    readonly definition: MethodDefinition,
    private readonly guards: readonly Guarded[],
    private readonly surroundings: Surroundings,
  ) {}

  private mayAccept({ head, members, isSelector }: ParameterOutline, type: DataType): boolean {
    if (isSelector && type.name !== SelectorName) return false;
    const subject = isSelector && isTypeLike(type.params[0]) ? unwrap(type.params[0]) : type;
    const covers = (written: string) =>
      this.surroundings.nominalTypes(written)?.some(
        // A union or a type's own kind is beyond this quick test.
        (name) => !(subject instanceof DataType) || subject.name === SelectorName || descendsFrom(subject.name, name),
      ) ?? true;
    return head === undefined ? (members?.some(covers) ?? true) : covers(head);
  }

  /** Its methods, unless they certainly do not apply. */
  methodsFor(callee: DataType, args: readonly DataType[]): readonly Method[] | undefined {
    const shape = (this.shape ??= outline(this.definition.signature));
    const { required, mostArguments } = shape;
    if (args.length < required.length || args.length > mostArguments) return undefined;
    if (shape.callee && !this.mayAccept(shape.callee, callee)) return undefined;
    for (let i = 0; i < required.length; i++) if (!this.mayAccept(required[i], args[i])) return undefined;
    if (!this.surroundings.isLoaded() || this.guards.some(({ change, holds }) => mayHave(change) === !holds))
      return undefined;
    const methods = (this.methods ??= this.surroundings.compile(this.definition, shape));
    // Asking about the version last keeps an unknown change from spoiling calls that it does not concern.
    const applies = methods.some(({ signature }) => signature.match(callee, args));
    return applies && this.guards.every(({ change, holds }) => has(change) === holds) ? methods : undefined;
  }
}

export class MethodList implements BuiltInMethods {
  /** @param pending Gives the methods of the topics loaded so far. */
  constructor(private readonly pending: () => readonly PendingMethod[]) {}

  private ofKind(kind: MethodDefinition["kind"], callee: DataType, args: readonly DataType[]): Method[] {
    const methods: Method[] = [];
    const pending = this.pending();
    // Compiling one may load a topic that adds more.
    for (let index = 0; index < pending.length; index++) {
      const found = pending[index].definition.kind === kind ? pending[index].methodsFor(callee, args) : undefined;
      if (found) methods.push(...found);
    }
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
