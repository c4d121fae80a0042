import assert from "node:assert/strict";
import { juliaCall } from "../../shared/src/table/julia-call";
import { readTable } from "../../shared/src/table/read";
import { readFile } from "./read-file";

const valuesOf = ({ columns }) => Object.fromEntries(columns.map(({ name, values }) => [name, values]));

describe("reading a whole buffer", () => {
  it("gives typed columns, and detects nothing but the delimiter", () => {
    const table = readTable("n; x;ok\n1;1,5;true\n;b;false\n");
    assert.deepEqual(valuesOf(table), { n: [1n, null], " x": ["1,5", "b"], ok: [true, false] });
  });

  it("takes no header, missing strings and a limit, past which rows have no say", () => {
    const table = readTable("1,\nNA,b\nx,c\n", { header: 0, missingStrings: ["NA"], limit: 2 });
    assert.deepEqual(valuesOf(table), { Column1: [1n, null], Column2: ["", "b"] });
  });

  it("forces types, and warns of a cell that does not fit", () => {
    const table = readTable("zip,n\n007,1\nx,2\n", { types: (_, name) => (name === "zip" ? "Int64" : "Float64") });
    assert.deepEqual(valuesOf(table), { zip: [7n, null], n: [1, 2] });
    assert.match(table.warnings[0].message, /1 cell cannot be Int64.*"x" on line 3/);
  });

  it("tells where CSV.jl would pick another type", () => {
    const { columns } = readTable("zip,at,name\n007,2024-01-02 03:04,007x\n");
    assert.deepEqual(
      columns.map(({ departure }) => departure),
      ["identifiers", "spaced-date-times", undefined],
    );
  });
});

describe("the CSV.read call", () => {
  const callFor = (path, content) => {
    const { dialect, columns } = readFile(content);
    return juliaCall(path, dialect, columns);
  };

  it("keeps a path and a name from becoming code", () => {
    assert.equal(
      callFor('C:\\$(run)".tsv', "Title\n\n$zip\tn\n007\t1\n"),
      String.raw`using CSV, DataFrames
df = CSV.read("C:\\\$(run)\".tsv", DataFrame; delim='\t', header=3, types=Dict("\$zip" => String))
`,
    );
  });

  it("decodes a file that is not UTF-8", () => {
    assert.match(
      callFor("a.csv", Buffer.from("a,b\né,1\n", "latin1")),
      /StringEncodings\ndf = CSV.read\(IOBuffer\(decode\(read\("a.csv"\), "WINDOWS-1252"\)\), DataFrame/,
    );
  });
});
