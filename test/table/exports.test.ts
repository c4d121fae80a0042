import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { readFile } from "./read-file";

const fixed = (content, kind) => {
  const [{ overrides }] = readFile(content).warnings.find((warning) => warning.kind === kind).fixes;
  return { overrides, ...readFile(content, overrides) };
};

describe("lines around the data", () => {
  const readings = "10:00,1,2.5\n11:00,2,2.75\n12:00,3,NAN\n";

  it("finds the names among a logger's details and units", () => {
    const { names, types, lines, warned } = readFile(
      `LOG,Pier,77,v2,hourly\ntime,n,level\nhh:mm,count,m\n,,mean\n${readings}`,
    );
    assert.deepEqual(
      [names, types, lines],
      [
        ["time", "n", "level"],
        ["Time", "Int64", "Float64"],
        [5, 6, 7],
      ],
    );
    assert.deepEqual(warned, ["preamble@1", "units@3"]);
  });

  it("only offers to skip units where they might be a row", () => {
    const content = `time,n,level\nhh:mm,count,m\n${readings}`;
    assert.deepEqual(
      [readFile(content).lines, fixed(content, "units").lines],
      [
        [2, 3, 4, 5],
        [3, 4, 5],
      ],
    );
    assert.equal(readFile("Stock\n\nshop,n,m\nPier,closed,closed\nQuay,1,2\nDock,3,4\n").rows.length, 3);
    assert.equal(readFile(`Log\n\ntime,n,level\nNA,NA,NA\n${readings}`).rows.length, 4);
  });

  it("does not let one comma in each date outvote ragged rows of semicolons", () => {
    const content = "May 1, 2020;1;2.5;oak;x\nMay 2, 2020;2;2.5;elm\nMay 3, 2020;3;3.5;ash;y\n";
    assert.deepEqual(readFile(content, { header: 0 }).rows[1], ["May 2, 2020", "2", "2.5", "elm", null]);
    assert.equal(readFile('1,"2;3;4;5;6;7;8;9"\n2,"3;4;5;6;7;8;9"\n', { header: 0 }).dialect.delimiter, ",");
  });

  it("offers to skip totals and notes, and counts blank lines among them as CSV.jl does", () => {
    const { overrides, types, rows, warned } = fixed(
      "day,n\n2024-01-02,1\n2024-01-03,2\n\nTotal,3\n\nPrinted today\n\n",
      "total-row",
    );
    assert.deepEqual([overrides, types, rows.length, warned], [{ footerSkip: 4 }, ["Date", "Int64"], 2, []]);
  });

  it("skips a footer with any line ends, in any encoding, of any length", () => {
    for (const encoding of ["utf-8", "utf-16be"]) {
      for (const [end, last] of [
        ["\n", ""],
        ["\r\n", "\r\n"],
        ["\r", "\r"],
      ]) {
        const text = ["\ufeffa,b", "1,2", "x".repeat(70_000), 'the "end'].join(end) + last;
        assert.deepEqual(readFile(iconv.encode(text, encoding), { footerSkip: 2 }).rows, [["1", "2"]]);
      }
    }
    assert.match(readFile("a,b\n1,2\n", { footerSkip: 9 }).warnings[0].message, /last 9 lines leaves no rows/);
  });

  it("offers to read names as data where they fit their columns, unless they are years", () => {
    assert.equal(fixed("4,0.5,north\n5,0.75,south\n", "header").rows.length, 2);
    assert.deepEqual(readFile("land,2023,2024\nfr,1,2\n").warned, []);
  });

  it("offers to read quotes as text where one swallows whole rows", () => {
    assert.equal(fixed('a,b\nx,1\n",2\ny,3\n",4\n', "quoted-rows").rows.length, 4);
    assert.deepEqual(readFile('a,b\n"two\nlines",1\n').warned, []);
  });

  it("lets a backslash escape any character, as CSV.jl does", () => {
    assert.deepEqual(readFile('a,b\n"x\\, y","\\"z\\""\n').rows, [["x, y", '"z"']]);
  });
});

describe("a date format", () => {
  const content = "day,n\n29.02.96,1\n31.12.68,2\n01.01.69,3\n";
  const days = (overrides) => readFile(content, overrides).rows.map(([day]) => day);

  it("reads two-digit years only when asked, and states their century", () => {
    assert.equal(readFile(content).types[0], "String");
    const { overrides, warnings } = fixed(content, "dates");
    assert.deepEqual(days(overrides), ["1996-02-29", "2068-12-31", "1969-01-01"]);
    assert.match(warnings[0].message, /from 1969 to 2068/);
    assert.equal(days({ ...overrides, ...warnings[0].fixes[0].overrides })[1], "1968-12-31");
  });

  it("names the first cell that does not fit it", () => {
    const [{ message, fixes }] = readFile(content, { dateFormats: { 0: "dd.mm.yyyy" } }).warnings;
    assert.match(message, /"29.02.96" on line 2 does not fit the date format "dd.mm.yyyy", whose year has four digits/);
    assert.equal(days(fixes[0].overrides)[0], "1996-02-29");
  });

  it("is refused if it could give no date or time", () => {
    assert.throws(() => days({ dateFormats: { 0: "dd.mm" } }), /neither a year/);
  });
});
