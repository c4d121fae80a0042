// One of Julia's own methods. Its types are made only once the names in it allow a call.
import { Any } from "../core-types";
import { wrapInVariables } from "../intern";
import { Signature } from "../method-table";
import { type TypeLike, type TypeVar, VarargType } from "../types";
import { ANY, readSpelled, type Spelled, typeFrom, variableFrom } from "./spelling";

/** The paths of a type and of its supertypes. For a value that is a type, `subject` has those of that type, if known. */
export interface Lineage {
  readonly paths: ReadonlySet<string>;
  readonly subject?: Lineage;
}

/** A call that a method makes on the way to its result. */
export interface ListedCall {
  readonly path: string;
  /** `2` is the method's second argument, `t2` its type, `2...` all from there on, `i` an `Int`, `r` a range, `s` a broadcast style, `c` a colon, `=Bool` that constant, and `_` or `_...` unknown. */
  readonly args: readonly string[];
}

function mayAccept({ head, parts }: Spelled, uppers: readonly Spelled[], lineage: Lineage): boolean {
  if (head === "_") return true;
  if (head[0] === "'") {
    const index = Number(head.slice(1)) - 1;
    return mayAccept(uppers[index] ?? ANY, uppers.slice(0, index), lineage);
  }
  if (!parts) return lineage.paths.has(head);
  if (head === "where") return mayAccept(parts[2], [...uppers, parts[1]], lineage);
  if (head === "Union") return parts.some((member) => mayAccept(member, uppers, lineage));
  if (head === "Vararg") return mayAccept(parts[0], uppers, lineage);
  if (head === "typeof") return lineage.paths.has(parts[0].head);
  return (
    lineage.paths.has(head) && (head !== "Type" || !lineage.subject || mayAccept(parts[0], uppers, lineage.subject))
  );
}

export class ListedMethod {
  readonly acceptsKeywords: boolean;
  /** Some part of it has no spelling, so it may fit more than it seems to. */
  readonly isVague: boolean;
  /** As Julia shows it, where it may be one side of an ambiguity. */
  readonly shown?: string;
  /** The callee's type, then those of the parameters. */
  private readonly types: readonly Spelled[];
  private readonly variableNames: string[] = [];
  /** The lower and the upper bound of each variable. */
  private readonly bounds: readonly Spelled[];
  private readonly uppers: readonly Spelled[];
  private readonly callTexts: readonly string[];
  private madeVariables?: TypeVar[];
  private madeSignature?: Signature;
  private readonly madeParams: TypeLike[] = [];

  constructor(row: string, expand: (abbreviation: string) => Spelled) {
    const [text, shown] = row.split(" # ");
    const [types, bounds = "", ...calls] = text.split(" ");
    this.isVague = /[{,]\?/.test(types);
    this.acceptsKeywords = types.endsWith(";");
    this.types = readSpelled(this.acceptsKeywords ? types.slice(0, -1) : types, expand);
    const unnamed = bounds.replace(/(^|,)([^,<={}]+)=/g, (_, comma, name) => (this.variableNames.push(name), comma));
    this.bounds = readSpelled(unnamed, expand);
    this.uppers = this.bounds.filter((_, index) => index % 2);
    [this.shown, this.callTexts] = [shown, calls];
  }

  get isVariadic(): boolean {
    return this.types.at(-1)!.head === "Vararg";
  }

  /** How many parameters it has, the variadic one apart. */
  get fixedCount(): number {
    return this.types.length - 1 - Number(this.isVariadic);
  }

  /** Position 0 is the callee. */
  spelledAt(position: number): Spelled {
    return this.types[position] ?? this.types.at(-1)!;
  }

  takes(count: number): boolean {
    return this.isVariadic ? count >= this.fixedCount : count === this.fixedCount;
  }

  mayAccept(position: number, lineage: Lineage): boolean {
    return mayAccept(this.spelledAt(position), this.uppers, lineage);
  }

  get calls(): ListedCall[] {
    return this.callTexts.map((text) => {
      const open = text.lastIndexOf("(");
      return { path: text.slice(0, open), args: text.slice(open + 1, -1).split(",") };
    });
  }

  private get variables(): TypeVar[] {
    return (this.madeVariables ??= this.variableNames.reduce<TypeVar[]>(
      (scope, name, index) => [...scope, variableFrom(name, this.bounds[2 * index], this.uppers[index], scope)],
      [],
    ));
  }

  /** What one position accepts, taken apart from the others. */
  typeAt(position: number): TypeLike {
    if (this.madeParams[position]) return this.madeParams[position];
    const type = typeFrom(this.spelledAt(position), this.variables);
    const element = type instanceof VarargType ? type.element : (type as TypeLike);
    return (this.madeParams[position] = wrapInVariables(this.variables, element));
  }

  get signature(): Signature {
    if (this.madeSignature) return this.madeSignature;
    const [callee, ...params] = this.types.map((type) => typeFrom(type, this.variables)) as TypeLike[];
    return (this.madeSignature = new Signature(this.variables, this.types[0].head === "Colon" ? Any : callee, params));
  }
}
