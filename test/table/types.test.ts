import assert from "node:assert/strict";
import { readFile } from "./read-file";

const column = (cells, overrides = {}) =>
  readFile(`x|y\n${cells.map((cell) => `${cell}|0\n`).join("")}`, { delimiter: "|", ...overrides });

describe("column types", () => {
  const cases = [
    ["Int64", ["1", "+2", "-0", " 3 ", '"4"', '""', " "], ["1", "2", "0", "3", "4", null, null]],
    ["Int64", ["9223372036854775807", "-9223372036854775808", "9007199254740993"]],
    ["Float64", ["1", ".5", "5.", "-0.0", "1E3", "1234567"], ["1.0", "0.5", "5.0", "-0.0", "1000.0", "1.234567e6"]],
    ["Float64", ["0.0001", "0.00001", "999999.5", "1e21"], ["0.0001", "1.0e-5", "999999.5", "1.0e21"]],
    ["Float64", ["nan", "Inf", "-infinity"], ["NaN", "Inf", "-Inf"]],
    ["Bool", ["true", "FALSE", "True", "F", "1"], ["true", "false", "true", "false", "true"]],
    ["Date", ["2024-02-29", "2024-1-2"], ["2024-02-29", "2024-01-02"]],
    [
      "DateTime",
      ["2024-01-02T03:04", "2024-01-02 03:04:05.5", "2024-01-02"],
      ["2024-01-02T03:04:00", "2024-01-02T03:04:05.500", "2024-01-02T00:00:00"],
    ],
    ["Time", ["9:30", "23:59:59.250", "00:00:00.000"], ["09:30:00", "23:59:59.25", "00:00:00"]],
    ["Missing", ["", ""], [null, null]],
    ["String", ["1", "007"]],
    ["String", ["1.5", "9223372036854775808"]],
    ["String", ["1", "true"]],
    ["String", ["2024-01-02", "2024-01-02T03:04:05"]],
    ["String", ["a", " ", " b "]],
    ...["2023-02-29", "24:00", "1e", "-", ".", "0x1F", "1_000", "2024-01-02T03:04:05Z", "tRue"].map((t) => [
      "String",
      [t],
    ]),
  ];
  for (const [type, cells, printed = cells] of cases) {
    it(`reads ${JSON.stringify(cells)} as ${type}`, () => {
      const { columns, rows } = column(cells);
      assert.deepEqual([columns[0].type, rows.map(([cell]) => cell)], [type, printed]);
      assert.equal(columns[0].missing, printed.filter((cell) => cell === null).length);
    });
  }

  it("decides over the whole file, and names the cell that made a column text", () => {
    const { types, warnings } = column([...Array(50_000).fill("12"), "about 3"]);
    assert.equal(types[0], "String");
    assert.match(warnings[0].message, /"about 3" on line 50002 is not a number/);
  });

  it("never guesses a date that may have its day or its month first", () => {
    const { types, warnings } = column(["01/02/2024", "03/04/2024"]);
    assert.equal(types[0], "String");
    const readings = warnings[0].fixes.map(({ overrides }) => column(["01/02/2024"], overrides).rows[0][0]);
    assert.deepEqual(readings, ["2024-02-01", "2024-01-02"]);
  });

  const fixable = [
    [
      ["1.5", "NA"],
      ["1.5", null],
    ],
    [
      ["2", "-"],
      ["2", null],
    ],
    [
      ["1,234.5", "12"],
      ["1234.5", "12.0"],
    ],
    [["1.234.567,5"], ["1.2345675e6"]],
    [
      ["1\u00a0234", "5"],
      ["1234", "5"],
    ],
    [["31.01.2024"], ["2024-01-31"]],
    [
      ["2 Jan 2024", "15 May 2024"],
      ["2024-01-02", "2024-05-15"],
    ],
    [
      ["1/31/2024 12:05:00 AM", "1/31/2024 1:05:00 PM"],
      ["2024-01-31T00:05:00", "2024-01-31T13:05:00"],
    ],
    [
      ["31/01/2024 10:30", "31/01/2024"],
      ["2024-01-31T10:30:00", "2024-01-31T00:00:00"],
    ],
    [[" padded "], ["padded"]],
  ];
  for (const [cells, printed] of fixable) {
    it(`keeps ${JSON.stringify(cells)} as written, and offers the reading ${JSON.stringify(printed)}`, () => {
      const before = column(cells);
      assert.deepEqual(
        before.rows.map(([cell]) => cell),
        cells,
      );
      const after = column(cells, before.warnings[0].fixes[0].overrides);
      assert.deepEqual([after.rows.map(([cell]) => cell), after.warned], [printed, []]);
    });
  }

  it("points out a spreadsheet's serial numbers under a name that says date", () => {
    assert.deepEqual(readFile("start_date,price\n45293,45293\n").warned, ["dates@2"]);
    assert.deepEqual(readFile("day,n\n45293,1\n").warned, ["dates@2"]);
  });

  it("says nothing about a dash among words, or about postal codes", () => {
    assert.deepEqual([column(["oak", "-", "elm"]).warned, column(["01234", "98765"]).warned], [[], []]);
  });
});
