// The built-in methods of one function, each loaded and parsed only when a call might use it.
import { type BuiltInMethods, type Method, type MethodKind } from "../runtime/method-table";
import type { DataType } from "../runtime/types";
import { has, mayHave, targetVersion } from "../runtime/version-table";
import type { Filed, MethodRow } from "./catalogue";
import { formatVersion } from "../../version";
import type { Sifter } from "./sieves";

/** What a list needs from the library. */
export interface MethodSource {
  readonly sifter: Sifter;
  /** Whether the running sandbox has the package of a topic. */
  isActive(topic: number): boolean;
  filedAt(topic: number, position: number): Filed;
  compile(topic: number, filed: Filed): Method[];
}

/** A row of the catalogue, with the methods that it gives once it is compiled. */
interface Row {
  readonly topic: number;
  readonly position: number;
  readonly kind: MethodKind;
  readonly mostArguments: number;
  readonly sieves: readonly number[];
  methods?: Method[];
  /** Code in Julia is compiled for one version. */
  compiledFor?: string;
}

const readRow = ([topic, position, isGeneric, mostArguments, ...sieves]: MethodRow): Row => ({
  topic,
  position,
  kind: isGeneric ? "generic" : "native",
  mostArguments: mostArguments < 0 ? Infinity : mostArguments,
  sieves,
});

/** @param passed The sieves that the callee and each argument pass. */
function mayAccept({ sieves, mostArguments }: Row, passed: readonly (ReadonlySet<number> | undefined)[]): boolean {
  if (passed.length < sieves.length || passed.length - 1 > mostArguments) return false;
  for (let at = 0; at < sieves.length; at++) if (passed[at]?.has(sieves[at]) === false) return false;
  return true;
}

export class MethodList implements BuiltInMethods {
  private rows?: readonly Row[];

  constructor(
    private readonly rowsInJson: string,
    private readonly source: MethodSource,
  ) {}

  private methodsAt(row: Row, callee: DataType, args: readonly DataType[]): readonly Method[] {
    if (!this.source.isActive(row.topic)) return [];
    const filed = this.source.filedAt(row.topic, row.position);
    if (filed.guards.some(({ change, holds }) => mayHave(change) === !holds)) return [];
    const version = filed.definition.kind === "source" ? formatVersion(targetVersion()) : "any";
    if (row.compiledFor !== version) [row.methods, row.compiledFor] = [this.source.compile(row.topic, filed), version];
    // Asking about the version last keeps an unknown change from spoiling calls that it does not concern.
    const applies = row.methods!.some(({ signature }) => signature.match(callee, args));
    return applies && filed.guards.every(({ change, holds }) => has(change) === holds) ? row.methods! : [];
  }

  candidates(kind: MethodKind, callee: DataType, args: readonly DataType[]): Method[] {
    this.rows ??= (JSON.parse(this.rowsInJson) as MethodRow[]).map(readRow);
    const passed = [callee, ...args].map((type) => this.source.sifter.passedBy(type));
    return this.rows
      .filter((row) => row.kind === kind && mayAccept(row, passed))
      .flatMap((row) => this.methodsAt(row, callee, args));
  }
}
