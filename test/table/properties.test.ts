import assert from "node:assert/strict";
import fc from "fast-check";
import iconv from "iconv-lite";
import { limits, TableError } from "../../shared/src/table/dialect";
import { spreadsheetCell, writeCell } from "../../shared/src/table/write";
import { readFile } from "./read-file";

const seeded = (numRuns) => ({ seed: 20_240_229, numRuns });
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));
const awkward = [
  '"',
  '""',
  ",",
  ";",
  "\t",
  "::",
  "\n",
  "\r\n",
  "\r",
  " ",
  "\\",
  "#",
  "é",
  "表",
  "😀",
  "1",
  "2.5",
  "NA",
  "x",
];

describe("the reader, wherever its chunks are cut", () => {
  const encodings = fc.constantFrom("utf-8", "utf-16le", "utf-16be", "gb18030");

  it("gives back the cells that were written", () => {
    const rows = fc.array(fc.tuple(joined(awkward, 5), joined(awkward, 5)), { minLength: 1 });
    const format = fc.tuple(fc.constantFrom(",", "\t", "|"), fc.constantFrom("\n", "\r\n", "\r"), encodings);
    const holds = (cells, [delimiter, lineEnd, encoding], chunkSize) => {
      const text = cells.map((row) => row.map((cell) => writeCell(cell, delimiter)).join(delimiter)).join(lineEnd);
      const overrides = { delimiter, encoding, quote: '"', header: 0 };
      assert.deepEqual(readFile(iconv.encode(text, encoding), overrides, chunkSize).texts, cells);
    };
    fc.assert(fc.property(rows, format, fc.integer({ min: 1, max: 40 }), holds), seeded(400));
  });

  it("gives the same table for any text, well-formed or not", () => {
    const dialects = fc.record({
      encoding: encodings,
      delimiter: fc.constantFrom(",", "::", " ", "\t"),
      escape: fc.constantFrom('"', "\\"),
      comment: fc.constantFrom("", "#", "##"),
      lineEnd: fc.constantFrom("any", "lf", "cr"),
      ignoreRepeated: fc.boolean(),
      ignoreEmptyRows: fc.boolean(),
    });
    const holds = (text, overrides) => {
      const bytes = iconv.encode(text, overrides.encoding);
      const whole = readFile(bytes, overrides);
      for (const chunkSize of [1, 3, 4, 7, 16]) assert.deepEqual(readFile(bytes, overrides, chunkSize), whole);
    };
    fc.assert(fc.property(joined(awkward, 40), dialects, holds), seeded(Number(process.env.FUZZ_RUNS ?? 400)));
  });
});

describe("the reader, on mutated files", () => {
  const seeds = [
    'Report\n\nid,when,price,note\n1,2024-01-02,1.5,"a, ""b"""\n2,2024-02-03T04:05:06,,NA\nTotal,,1.5,\n',
    "\ufeffsep=;\r\nä;b\r\n1,5;31.01.2024\r\n1.234,5;10:30:00.5\r\n",
    "'a' 'b'\n99999999999999999999 -Inf\n007 true\n",
  ].flatMap((text) => [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "latin1")]);

  it("gives a table or names the cause, and never breaks", () => {
    const bytes = fc.oneof(fc.uint8Array({ maxLength: 4 }), joined(awkward, 3).map(Buffer.from));
    const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(6), bytes), { maxLength: 8 });
    const holds = (seed, changes) => {
      const mutated = [...seed];
      for (const [at, removed, added] of changes) mutated.splice(at % (mutated.length + 1), removed, ...added);
      try {
        const { rows, columns, warnings } = readFile(mutated);
        columns.forEach(({ missing }, i) => assert.equal(missing, rows.filter((row) => row[i] === null).length));
        for (const { overrides } of warnings.flatMap(({ fixes = [] }) => fixes)) readFile(mutated, overrides);
      } catch (error) {
        if (!(error instanceof TableError)) throw error;
      }
    };
    fc.assert(fc.property(fc.constantFrom(...seeds), edits, holds), seeded(Number(process.env.FUZZ_RUNS ?? 1500)));
  });
});

describe("the reader's limits", () => {
  it("names the limit on a row's length, with the line", () => {
    assert.throws(
      () => readFile(`a,b\n1,${"x".repeat(limits.rowBytes)}\n`),
      /line 2 is longer than the limit of 16 MB/,
    );
  });

  it("names the limit on columns, and reads a table just within it", () => {
    assert.throws(() => readFile(`a\n${",".repeat(limits.columns)}\n`, { delimiter: "," }), /limit of 100000 columns/);
    assert.equal(readFile(`${"x,".repeat(limits.columns - 1)}x\n`).names.at(-1), `x_${limits.columns - 1}`);
  });

  it("gives up on a quote that is still open at the limit, and reads the rows after it", () => {
    const line = `1,${"x".repeat(1 << 20)}\n`;
    const { rows, warned } = readFile(`a,b\n1,"open\n${line.repeat(17)}2,end"\n`);
    assert.deepEqual([rows.length, warned], [19, ["unclosed-quote@2"]]);
  });

  it("says what a file is when it is no text", () => {
    assert.throws(() => readFile([0x1f, 0x8b, 8, 0]), /gzip/);
    assert.throws(() => readFile(Array.from({ length: 4096 }, (_, i) => (i * 37) % 256)), /binary/);
  });
});

describe("cells copied for a spreadsheet", () => {
  it("never start a formula, however the pasted text is split", () => {
    const holds = (text) => {
      for (const piece of spreadsheetCell(text, "String").split(/[\t\r\n]/))
        assert.doesNotMatch(piece, /^[\s"]*[-=+@]/);
    };
    fc.assert(fc.property(joined(["=", "+", "-", "@", " ", "\t", "\r", "\n", '"', "A1"], 6), holds), seeded(2000));
  });

  it("stay numbers when they are negative numbers", () => {
    const cells = [
      spreadsheetCell("-1.5e-7", "Float64"),
      spreadsheetCell("-Inf", "Float64"),
      spreadsheetCell("-1", "String"),
    ];
    assert.deepEqual(cells, ["-1.5e-7", "'-Inf", "'-1"]);
  });
});
