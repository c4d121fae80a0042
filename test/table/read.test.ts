import assert from "node:assert/strict";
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
  const callFor = (path, content, overrides = {}) => readFile(content, overrides, undefined, path).julia;

  it("keeps a path and a name from becoming code", () => {
    assert.equal(
      callFor('C:\\$(run)".tsv', "Title\n\n$zip\tn\n007\t1\n"),
      String.raw`using CSV, DataFrames
df = CSV.read("C:\\\$(run)\".tsv", DataFrame; delim='\t', header=3, types=Dict("\$zip" => String, "n" => Int64))
`,
    );
  });

  // What each gives in Julia is checked by test/tools/copied-julia.ts.
  const cases = {
    "the type of text that CSV.jl would take for dates or numbers": [
      "a,b\n2024-01,1F3\n",
      {},
      '"a" => String, "b" => String',
    ],
    "the footer": ["a,b\n1,2\nend\n", { footerSkip: 1 }, "footerskip=1"],
    "a limit for a footer that CSV.jl would miscount": ['a,b\n1,2\n5" end\n', { footerSkip: 1 }, "limit=1, ntasks=1"],
    "the century": ["a,b\n01.02.03,1\n", { dateFormats: { 0: "dd.mm.yy" } }, "Year(year(x) < 69 ? 2000 : 1900)"],
    "the names of added columns": ["a,b\n1,2\n3,4,5\n", {}, 'header=["a", "b", "Column3"], skipto=2'],
    "what makes quoted empty text missing": ['a,b\n"",1\nx,2\n', {}, "isempty(x) ? missing : x"],
    "what keeps the microseconds of a time": ["a,b\n10:30:00.000001,1\n", {}, "Nanosecond("],
    "what makes a padded marker missing": ["a,b\nx,1\n NA ,2\n", { missingStrings: ["NA"] }, 'strip(x) in ["NA"]'],
    "only the rows below an open quote": ['pipe 5",b\n1,2\n', {}, '{1}" => "")), DataFrame; delim=\',\', header=['],
    "a comment on a quote that CSV.jl cannot read": ['a,b\n"x",1\n"open,2\n', {}, "# Mend the quote on line 3"],
  };
  for (const [what, [content, overrides, code]] of Object.entries(cases)) {
    it(`passes ${what}`, () => {
      const call = callFor("a.csv", content, overrides);
      assert.ok(call.includes(code), call);
    });
  }

  it("decodes a file that is not UTF-8", () => {
    assert.match(
      callFor("a.csv", Buffer.from("a,b\né,1\n", "latin1")),
      /StringEncodings\ndf = CSV.read\(IOBuffer\(decode\(read\("a.csv"\), "WINDOWS-1252"\)\), DataFrame/,
    );
  });
});
