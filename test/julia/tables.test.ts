import assert from "node:assert/strict";
import fc from "fast-check";
import { runSandbox } from "../../shared/src/julia";
import { parseVersion } from "../../shared/src/version";
import { host, lastText, outcomesOf, textOf } from "./engine";

type Cell = number | string | boolean | null;

const RUNS = { seed: 5, numRuns: 40 };
const FACES = [
  { table: "DataTable", array: "NullableArray", scalar: "Nullable" },
  { table: "DataValueTable", array: "DataValueArray", scalar: "DataValue" },
];
const face = fc.constantFrom(...FACES);

function literal(type: string, cell: Cell): string {
  if (type === "String") return JSON.stringify(cell).replaceAll("$", "\\$");
  if (type !== "Float64") return String(cell);
  return `parse(Float64, "${Object.is(cell, -0) ? "-0.0" : cell}")`;
}

function tableCode({ table, array, scalar }: (typeof FACES)[0], columns: Record<string, [string, Cell[]]>): string {
  const parts = Object.entries(columns).map(([name, [type, cells]]) => {
    const items = cells.map((cell) => (cell === null ? `${scalar}()` : literal(type, cell)));
    return `${name} = ${array}(${scalar}{${type}}[${items.join(", ")}])`;
  });
  return `${table}(${parts.join(", ")})`;
}

/** The rows of a table of integers and strings without commas, as text. */
function rowsOf(table: string, code: string): string[] {
  const text = lastText([`using ${table}s, CSV`, `CSV.write(stdout, ${code}; header=false, missingstring="null");`]);
  return text.split("\n").filter(Boolean);
}

const keyRows = fc.array(fc.tuple(fc.option(fc.integer({ min: 1, max: 3 })), fc.option(fc.constantFrom("p", "q"))), {
  maxLength: 8,
});
const keyed = (rows: Cell[][], name: string): Record<string, [string, Cell[]]> => ({
  i: ["Int", rows.map(([i]) => i)],
  s: ["String", rows.map(([, s]) => s)],
  [name]: ["Int", rows.map((_, at) => at)],
});
const keyOf = (row: Cell[]) => row.map(String).join(",");

/** By comparing every row with every other. */
function naiveJoin(left: string[], right: string[], kind: string): string[] {
  const matches = (key: string, others: string[]) => [...others.keys()].filter((at) => others[at] === key);
  const leftRows = left.flatMap((key, l) => {
    const found = matches(key, right);
    if (kind === "semi" || kind === "anti") return found.length > 0 === (kind === "semi") ? [`${key},${l}`] : [];
    if (kind === "cross") return right.map((other, r) => `${key},${l},${other},${r}`);
    return (found.length || kind === "inner" ? found : [null]).map((r) => `${key},${l},${r}`);
  });
  const rightOnly = right.flatMap((key, r) => (left.includes(key) ? [] : [`${key},null,${r}`]));
  if (kind === "right")
    return [...right.flatMap((key, r) => matches(key, left).map((l) => `${key},${l},${r}`)), ...rightOnly];
  return kind === "outer" ? [...leftRows, ...rightOnly] : leftRows;
}

describe("tables", function () {
  this.timeout(120_000);

  it("reads back any table that it wrote", () => {
    const cellsByType = {
      Int: fc.maxSafeInteger(),
      Float64: fc.double(),
      Bool: fc.boolean(),
      String: fc.string({ unit: fc.constantFrom(...'ab1 ,;\t"\n\ré#$\\'), maxLength: 5 }),
    };
    const column = (length: number) =>
      fc
        .constantFrom(...Object.keys(cellsByType))
        .chain((type) =>
          fc.tuple(fc.constant(type), fc.array(fc.option(cellsByType[type]), { minLength: length, maxLength: length })),
        );
    const columns = fc.nat(6).chain((length) => fc.array(column(length), { minLength: 1, maxLength: 4 }));
    const property = fc.property(face, columns, fc.constantFrom(",", ";", "\\t"), (face, columns, delimiter) => {
      const named = Object.fromEntries(columns.map((each, at) => [`c${at}`, each as [string, Cell[]]]));
      const options = `delim='${delimiter}', missingstring="NULL"`;
      const inputs = [
        `using ${face.table}s, CSV`,
        `t = ${tableCode(face, named)};`,
        `CSV.write("t.csv", t; ${options});`,
        `isequal(CSV.read("t.csv", ${face.table}; ${options}, types=eltypes(t)), t)`,
      ];
      const absent = { ...host, readFile: () => "absent" as const };
      const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
      const request = { steps, version: parseVersion("1.12"), directory: "/", openWorld: false, timeoutMs: 20_000 };
      assert.equal(textOf(runSandbox(request, absent).at(-1)).trim(), "true");
    });
    fc.assert(property, { ...RUNS, numRuns: 100 });
  });

  for (const kind of ["inner", "left", "right", "outer", "semi", "anti", "cross"]) {
    it(`gives the rows of a naive ${kind} join`, () => {
      const property = fc.property(face, keyRows, keyRows, (face, left, right) => {
        const tables = `${tableCode(face, keyed(left, "l"))}, ${tableCode(face, keyed(right, "r"))}`;
        const code = `join(${tables}; kind=:${kind}${kind === "cross" ? "" : ", on=[:i, :s]"})`;
        assert.deepEqual(rowsOf(face.table, code), naiveJoin(left.map(keyOf), right.map(keyOf), kind));
      });
      fc.assert(property, { ...RUNS, numRuns: 20 });
    });
  }

  it("gives the groups of a naive grouping, in the order of first appearance", () => {
    const property = fc.property(
      face,
      keyRows.filter((rows) => rows.length > 0),
      (face, rows) => {
        const keys = rows.map(keyOf);
        const members = (key: string) => [...keys.keys()].filter((at) => keys[at] === key).join(" ");
        const code = `by(${tableCode(face, keyed(rows, "n"))}, [:i, :s], g -> join([get(n) for n in g[:n]], " "))`;
        assert.deepEqual(
          rowsOf(face.table, code),
          [...new Set(keys)].map((key) => `${key},${members(key)}`),
        );
      },
    );
    fc.assert(property, RUNS);
  });

  it("groups by `isequal`, also where keys are of mixed or composite types", () => {
    const count = (keys: string) =>
      lastText(["using DataTables", `length(groupby(DataTable(k = ${keys}), :k))`]).trim();
    assert.equal(count("Any[1, 1.0, true, 0.0, -0.0, NaN, NaN]"), "4");
    assert.equal(count("Any[1, 1//1, 0x01, (1, 2), (1.0, 2), 2^60, 2.0^60]"), "3");
  });

  it("hands the editor a table's cells, with null for a null", () => {
    const steps = ["using DataTables", 'view(DataTable(n = [1, Nullable(), 3], s = ["a", "b", "c"]), 2:3)'];
    const outcome = outcomesOf(steps, "1.12", { describeValues: true }).at(-1);
    assert.deepEqual(outcome.kind === "printed" && outcome.value.table, {
      columns: [
        { name: "n", type: "Int64" },
        { name: "s", type: "String" },
      ],
      rows: [
        [null, "b"],
        ["3", "c"],
      ],
    });
  });

  const UNKNOWN = [
    ["today's CSV with another sink", "using CSV", 'CSV.read(IOBuffer("a\\n1"), NamedTuple)'],
    ["today's CategoricalArrays", "using CategoricalArrays"],
    ["a data set as a DataFrame", "using RDatasets", 'dataset("datasets", "iris")'],
    ["a file outside the workspace", "using CSV, DataTables", 'CSV.read("/elsewhere/t.csv", DataTable)'],
    ["a ragged file", "using CSV, DataTables", 'CSV.read(IOBuffer("a,b\\n1,2,3\\n4,5"), DataTable)'],
    ["a column that CSV.jl types otherwise", "using CSV, DataTables", 'CSV.read(IOBuffer("a\\n007"), DataTable)'],
    ["a keyword that is not modelled", "using CSV, DataTables", 'CSV.read(IOBuffer("a\\n1"), DataTable; pool=true)'],
    [
      "the type of a null from a function that branches",
      "using Nullables",
      "map(x -> x > 0 ? 1 : 0.5, Nullable{Int}())",
    ],
    ["the type of a null that depends on a global", "using Nullables", "k = 2", "map(x -> k * x, Nullable{Int}())"],
  ];
  for (const [what, ...inputs] of UNKNOWN) {
    it(`leaves ${what} unchecked`, () => assert.match(lastText(inputs), /^unchecked/));
  }
});
