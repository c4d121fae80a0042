/**
 * Runs what "Copy as Julia" gives in a real Julia, and compares each table with ours, cell by cell:
 * `npx tsx test/tools/copied-julia.ts JULIA FILE...`. That Julia's environment needs CSV, DataFrames, StringEncodings
 * and CodecZlib. Each file is read as detected, in each way that a warning offers, and in a few views.
 */
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { FileSource } from "../../server/src/table/file-source";
import { openBytes } from "../../server/src/table/open";
import { TableSession } from "../../server/src/table/session";
import { string } from "../../shared/src/table/julia-text";

const printer = `
function report(code)
    try
        df = Core.eval(Module(), Meta.parseall(code * "df"))
        Base.invokelatest() do
            types = [nonmissingtype(eltype(column)) for column in eachcol(df)]
            cells = Any[names(df); [all(ismissing, column) ? "-" : type <: AbstractString ? "String" : nameof(type) for (type, column) in zip(types, eachcol(df))]]
            for row in 1:size(df, 1), column in 1:size(df, 2)
                push!(cells, df[row, column])
            end
            println(join((ismissing(cell) ? "missing" : bytes2hex(codeunits(string(cell))) for cell in cells), " "))
        end
    catch err
        println(bytes2hex(codeunits(first(sprint(showerror, err), 200))))
    end
end
Base.CoreLogging.disable_logging(Base.CoreLogging.Warn)
`;

async function read(path, overrides) {
  const session = new TableSession(await openBytes(new FileSource(path), { overrides }), 0, () => {});
  await session.view({});
  return session;
}

async function caseOf(session, path, kind, query = {}, shown?) {
  const count = await session.view(query);
  const all = session.state().columns;
  const places = shown ?? [...all.keys()];
  const rows = Array.from({ length: count }, (_, start) => session.rows({ start, count: 1 })[0].cells);
  const types = places.map((i) => (rows.every((row) => row[i] === null) ? "-" : all[i].type));
  const cells = [...places.map((i) => all[i].name), ...types, ...rows.flatMap((row) => places.map((i) => row[i]))];
  return { kind, cells, code: await session.julia({ path, columns: shown }) };
}

async function* casesOf(path) {
  const session = await read(path, {});
  yield caseOf(session, path, "as detected");
  const { warnings, columns, rowCount } = session.state();
  for (const { overrides } of warnings.flatMap(({ fixes = [] }) => fixes)) {
    yield caseOf(await read(path, overrides), path, "as a warning offers");
  }
  if (rowCount === 0) return;
  const { cells } = session.rows({ view: 0, start: 0, count: 1 })[0];
  for (const column of new Set([0, columns.length - 1])) {
    const sort = { column, descending: true };
    const test = column === 0 ? ">=" : "!=";
    const filter = cells[column] === null ? { column, test: "present" } : { column, test, value: cells[column] };
    yield caseOf(session, path, "in a view", { sort }, [...columns.keys()].reverse());
    yield caseOf(session, path, "in a view", { filters: [filter], sort: { column, descending: false } });
  }
}

async function main([julia, ...files]: string[]) {
  const cases = [];
  for (const file of files) for await (const each of casesOf(resolve(file))) cases.push(each);
  const input = printer + cases.map(({ code }) => `report(${string(code)})\n`).join("");
  const lines = execFileSync(julia, ["-"], { input, encoding: "utf8", maxBuffer: 1 << 30 }).split("\n");
  const tally = {};
  cases.forEach(({ kind, cells, code }, i) => {
    const fields = cells.length === 0 && lines[i] === "" ? [] : lines[i].split(" ");
    const theirs = fields.map((field) => (field === "missing" ? null : Buffer.from(field, "hex").toString()));
    const at = [...Array(Math.max(cells.length, theirs.length)).keys()].find((i) => cells[i] !== theirs[i]);
    const verdict = at === undefined ? "same" : /^# (Mend|CSV)/m.test(code) ? "differs, and says so" : "DIFFERS";
    (tally[kind] ??= {})[verdict] = (tally[kind][verdict] ?? 0) + 1;
    if (verdict === "DIFFERS") console.log(code.slice(0, 1500), { at, ours: cells[at], theirs: theirs[at] });
  });
  console.table(tally);
}

void main(process.argv.slice(2));
