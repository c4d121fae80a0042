import assert from "node:assert/strict";
import { Page } from "./harness";

/** As much of the interface of Tables.jl as the driver may rely on, loaded under that package's identity. */
const tablesJl = `
module Tables
struct Columns; data; end
struct Stream; left::Vector{Int}; end
istable(x) = x isa Union{Columns,Stream,Vector{<:NamedTuple}}
columnaccess(x) = x isa Columns
rows(x) = x
columns(x::Columns) = x.data
columns(x::Vector) = NamedTuple{keys(x[1])}(Tuple(getindex.(x, name) for name in keys(x[1])))
columns(x::Stream) = (n = splice!(x.left, eachindex(x.left)),)
columnnames(x) = keys(x)
getcolumn(x, name) = x[name]
end`.trim();
const load = 'Base.loaded_modules[Base.PkgId(Base.UUID("bd369af6-aec1-5ad0-b16a-f7cc5008161c"), "Tables")] = Tables;';

describe("a value of the user's Julia, for the grid", () => {
  const page = new Page();
  after(() => page.engines.dispose());
  const outcomes = (...steps) => page.outcomes(steps, { describeValues: true, timeoutMs: 120_000 });

  it("is a table if it is any matrix, and tells its whole size if it is cut", async () => {
    const steps = ["[1 2; 3 4]'", "Matrix{Any}(undef, 1, 1)", "zeros(Int, 3, 2500);"];
    const [flipped, unset, wide] = (await outcomes(...steps)).map(({ value }) => value.table);
    assert.deepEqual([flipped.rows.flat(), unset.rows], [["1", "3", "2", "4"], [["#undef"]]]);
    assert.deepEqual([wide.columns.length, wide.cutFrom], [2000, { rows: 3, columns: 2500 }]);
  });

  it("is a table if Tables.jl says so, unless reading it would use it up", async () => {
    const steps = [
      "Tables.Columns((a = [1//2], b = [missing]));",
      '[(x = "",), (x = "y",)];',
      "s = Tables.Stream([7]);",
      "s.left[1]",
    ];
    const [columns, rows, stream, left] = (await outcomes(tablesJl, load, ...steps)).slice(2);
    assert.deepEqual(columns.value.table, {
      columns: [
        { name: "a", type: "Rational{Int64}" },
        { name: "b", type: "Missing" },
      ],
      rows: [["1//2", null]],
    });
    assert.deepEqual([rows.value.table.rows, stream.value.table, left.text], [[[""], ["y"]], undefined, "7"]);
  });
});
