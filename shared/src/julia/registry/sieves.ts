// A sieve is a quick test of one argument by the names of types alone. It lets through all that a parameter accepts,
// so only a method whose sieves a call passes needs loading and parsing.
import { Any, DataTypeType, SelectorName, UnionAllType, UnionTypeType } from "../runtime/core-types";
import { Base, Core } from "../runtime/module";
import { Bottom, DataType, isType, isTypeLike, kinds, type TypeName, unionMembers, unwrap } from "../runtime/types";
import type { ValueDefinition } from "./definitions";
import type { Keys } from "./keys";
import { outlineType, type ParameterOutline } from "./outline";

/** Sieves are numbered. The negative of a number stands for `Type{<:…}` of that sieve. */
export const ANY_VALUE = 0;
const ANY_TYPE = -1;

/** For the key of each nominal type: the sieves that name it. */
export type Sieves = Readonly<Record<string, readonly number[]>>;

const keyOfName = ({ module, name }: TypeName) => `${module.path}.${name}`;

function keyOfPredefined(written: string): string | undefined {
  const name = written.replace(/^(?:Base|Core)\./, "");
  const value = (Base.bindings.get(name) ?? Core.bindings.get(name))?.value;
  const type = isType(value) && name !== "Union" ? unwrap(value) : undefined;
  return type instanceof DataType && type !== Any ? keyOfName(type.name) : undefined;
}

export class SieveBuilder {
  private readonly numbers = new Map<string, number>();
  private readonly sieves: Record<string, number[]> = {};

  constructor(
    private readonly keys: Keys,
    private readonly types: ReadonlySet<string>,
    private readonly aliases: ReadonlyMap<string, readonly ValueDefinition[]>,
  ) {}

  sieveFor(module: string, parameter: ParameterOutline): number {
    const covered = this.covered(module, parameter);
    if (covered.length === 0 || covered.includes(undefined)) return parameter.isSelector ? ANY_TYPE : ANY_VALUE;
    const keys = [...new Set(covered as string[])].sort();
    let number = this.numbers.get(keys.join());
    if (number === undefined) {
      this.numbers.set(keys.join(), (number = this.numbers.size + 2));
      for (const key of keys) (this.sieves[key] ??= []).push(number);
    }
    return parameter.isSelector ? -number : number;
  }

  finish(): Sieves {
    return this.sieves;
  }

  /** The keys of the nominal types that an annotation covers in any version; `undefined` for what we cannot tell. */
  private covered(module: string, { head, members }: ParameterOutline): (string | undefined)[] {
    return (members ?? [head]).flatMap((written) => (written ? this.resolve(module, written) : undefined));
  }

  private resolve(module: string, written: string): (string | undefined)[] {
    const key = this.keys.candidatesFor(module, written).find((each) => this.types.has(each) || this.aliases.has(each));
    if (key === undefined) return [keyOfPredefined(written)];
    const aliased = (this.aliases.get(key) ?? []).flatMap(({ name, value }) => {
      const shape = typeof value === "string" ? outlineType(value) : undefined;
      return shape && !shape.isSelector ? this.covered(key.slice(0, -name.length - 1), shape) : undefined;
    });
    return this.types.has(key) ? [key, ...aliased] : aliased;
  }
}

/** Tells which sieves an argument's type passes. */
export class Sifter {
  private readonly forValues = new WeakMap<TypeName, ReadonlySet<number>>();
  private readonly forTypes = new WeakMap<TypeName, ReadonlySet<number>>();
  private forBottom?: ReadonlySet<number>;

  constructor(private readonly sieves: Sieves) {}

  /** `undefined` where any sieve may let it through. */
  passedBy(type: DataType): ReadonlySet<number> | undefined {
    if (type.name !== SelectorName) {
      let passed = this.forValues.get(type.name);
      if (!passed) this.forValues.set(type.name, (passed = new Set([ANY_VALUE, ...this.naming(type.name)])));
      return passed;
    }
    const [subject] = type.params;
    // Every `Type{<:…}` accepts `Union{}`. The methods that are meant for it name no type, or one of the language's own.
    if (subject === Bottom) return (this.forBottom ??= this.passedByType(this.namingPredefined()));
    // A union is within a type only if its first member is.
    const first = isTypeLike(subject) ? unwrap(unionMembers(unwrap(subject))[0]) : undefined;
    if (!(first instanceof DataType) || first.name === SelectorName) return undefined;
    let passed = this.forTypes.get(first.name);
    if (!passed) this.forTypes.set(first.name, (passed = this.passedByType(this.naming(first.name))));
    return passed;
  }

  private passedByType(sieves: readonly number[]): Set<number> {
    const asValue = [DataTypeType, UnionAllType, UnionTypeType, kinds.bottom].flatMap(({ name }) => this.naming(name));
    return new Set([ANY_VALUE, ANY_TYPE, ...asValue, ...sieves.map((number) => -number)]);
  }

  /** The sieves that name a type or one of its supertypes. */
  private naming(name: TypeName): number[] {
    const found: number[] = [];
    for (let each = name; each !== Any.name; each = each.layout.supertype.name) {
      if (!each.isUserDefined) found.push(...(this.sieves[keyOfName(each)] ?? []));
    }
    return found;
  }

  private namingPredefined(): number[] {
    return Object.entries(this.sieves).flatMap(([key, sieves]) => (key.startsWith("Core.") ? sieves : []));
  }
}
