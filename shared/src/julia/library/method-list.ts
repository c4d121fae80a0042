// The built-in methods of one function, each loaded and parsed only when a call might use it.
import type { BuiltInMethods, Method } from "../runtime/method-table";
import { dispatchTypeOf } from "../runtime/subtype";
import type { DataType } from "../runtime/types";
import type { Value } from "../runtime/values";
import { has, mayHave } from "../runtime/version-table";
import type { Filed, MethodRow } from "./catalogue";
import type { Sifter } from "./sieves";

/** What a list needs from the library. */
export interface MethodSource {
  readonly sifter: Sifter;
  /** Whether the running sandbox has the package of a topic. */
  isActive(topic: number): boolean;
  filedAt(topic: number, position: number): Filed;
  compile(topic: number, filed: Filed): Method[];
}

const FIRST_SIEVE = 4;

type Passed = readonly (ReadonlySet<number> | undefined)[];

/** @param passed The sieves that the callee and each argument pass. */
function rowsThatMayAccept(rows: readonly MethodRow[], passed: Passed): MethodRow[] {
  const found: MethodRow[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const count = row.length - FIRST_SIEVE;
    if (passed.length < count || (row[3] >= 0 && passed.length - 1 > row[3])) continue;
    let at = 0;
    while (at < count && passed[at]?.has(row[FIRST_SIEVE + at]) !== false) at++;
    if (at === count) found.push(row);
  }
  return found;
}

export class MethodList implements BuiltInMethods {
  private rows?: readonly MethodRow[];
  private readonly compiled = new Map<MethodRow, Method[]>();

  constructor(
    private readonly rowsInJson: string,
    private readonly source: MethodSource,
  ) {}

  private methodsAt(row: MethodRow, callee: DataType, args: readonly DataType[]): readonly Method[] {
    if (!this.source.isActive(row[0])) return [];
    const filed = this.source.filedAt(row[0], row[1]);
    if (filed.guards.some(({ change, holds }) => mayHave(change) === !holds)) return [];
    let methods = this.compiled.get(row);
    if (!methods) this.compiled.set(row, (methods = this.source.compile(row[0], filed)));
    // Asking about the version last keeps an unknown change from spoiling calls that it does not concern.
    const applies = methods.some(({ signature }) => signature.match(callee, args));
    return applies && filed.guards.every(({ change, holds }) => has(change) === holds) ? methods : [];
  }

  private applying(isAbsent: 0 | 1, callee: DataType, args: readonly DataType[]): Method[] {
    const rows = (this.rows ??= JSON.parse(this.rowsInJson) as MethodRow[]);
    const passed = [callee, ...args].map((type) => this.source.sifter.passedBy(type));
    const methods: Method[] = [];
    for (const row of rowsThatMayAccept(rows, passed)) {
      if (row[2] === isAbsent) methods.push(...this.methodsAt(row, callee, args));
    }
    return methods;
  }

  candidates(callee: DataType, args: readonly DataType[]): Method[] {
    return this.applying(0, callee, args);
  }

  isKnownToLack(callee: Value, args: readonly Value[]): boolean {
    const [calleeType, types] = [dispatchTypeOf(callee), args.map(dispatchTypeOf)];
    return this.applying(1, calleeType, types).some(({ signature, bind }) => {
      const statics = signature.match(calleeType, types);
      return statics !== undefined && bind(statics, types).apply(callee, [...args]) === true;
    });
  }
}
