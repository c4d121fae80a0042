import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

const table = (input, ...args) =>
  spawnSync(process.execPath, ["dist/jldoctest.js", "table", ...args], { input, encoding: "utf8" });

describe("jldoctest table", () => {
  it("prints the first rows as JSON, typed over all", () => {
    const { status, stdout } = table("depth,id\n1,a\n,b\n2.5,c\n", "-", "--json", "--rows", "2");
    assert.equal(status, 0);
    assert.deepEqual(JSON.parse(stdout), {
      rowCount: 3,
      columns: [
        { name: "depth", type: "Float64", missing: 1 },
        { name: "id", type: "String", missing: 0 },
      ],
      rows: [
        ["1.0", "a"],
        [null, "b"],
      ],
      warnings: [],
    });
  });

  it("prints cells as written with --text", () => {
    assert.deepEqual(JSON.parse(table("a;b\n1,50;\n", "-", "--json", "--text").stdout).rows, [["1,50", ""]]);
  });

  it("aligns wide characters, and keeps a cell from driving the terminal", () => {
    const expected = [
      "2 rows × 2 columns",
      " Row │ name             n",
      "     │ String      Int64?",
      "─────┼────────────────────",
      "   1 │ 東京            12",
      "   2 │ \\u001b[2J  missing",
    ];
    assert.deepEqual(table("name,n\n東京,12\n\x1b[2J,\n", "-").stdout.trimEnd().split("\n"), expected);
  });

  it("warns on standard error, with flags that do what they say", () => {
    const input = "when,n\n31/01/2024,NA\n,1\n";
    assert.match(table(input, "-").stderr, /: --missing NA\n.*\n.*: --date-format when=dd\/mm\/yyyy\n/);
    const { stdout } = table(input, "-", "--json", "--missing", "NA", "--date-format", "when=dd/mm/yyyy");
    assert.deepEqual(JSON.parse(stdout).rows[0], ["2024-01-31", null]);
  });

  for (const [args, message] of [
    [["absent.csv"], /absent.csv: there is no such file/],
    [["test"], /it is a folder/],
    [["-", "--encoding", "klingon"], /cannot read the encoding "klingon"/],
    [["-", "--delimiter", '"'], /the delimiter cannot hold the quote/],
    [["-", "--rows", "many"], /whole number/],
  ]) {
    it(`exits with 2 for ${args.join(" ")}`, () => {
      const { status, stderr, stdout } = table("a\n", ...args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }
});
