import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";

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

  it("reads gzip, and offers and takes --footer-skip", () => {
    const input = gzipSync("item,n\nfig,1\nTotal,1\n");
    assert.match(table(input, "-").stderr, /: --footer-skip 1\n/);
    assert.deepEqual(JSON.parse(table(input, "-", "--json", "--footer-skip", "1").stdout).rows, [["fig", "1"]]);
  });

  it("says which flags have no effect", () => {
    const flags = "--julia --describe --text --rows 1 --quote none --escape x --skip-to 1 --first-year 1900";
    const { status, stderr } = table("a,b\n1,2\n", "-", ...flags.split(" "));
    const unused = stderr.match(/--\S+(?= has no effect)/g);
    assert.deepEqual(
      [status, unused],
      [0, ["--describe", "--text", "--rows", "--escape", "--skip-to", "--first-year"]],
    );
  });

  for (const [args, message] of [
    [["absent.csv"], /absent.csv: there is no such file/],
    [["test"], /it is a folder/],
    [["-", "--encoding", "klingon"], /cannot read the encoding "klingon"/],
    [["-", "--delimiter", '"'], /the delimiter cannot hold the quote/],
    [["-", "--date-format", "b=yyyy"], /names "b", but there is no such column/],
    [["-", "--rows", "many"], /whole number/],
  ]) {
    it(`exits with 2 for ${args.join(" ")}`, () => {
      const { status, stderr, stdout } = table("a\n", ...args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }
});
