import assert from "node:assert/strict";
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolders } from "../folders";
import { block } from "../lsp/editor";
import { EMBEDDED, jldoctest, RIGHT, startJldoctest, until, WRONG } from "./command";

const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const withSmallDrive = (path: string) => path[0].toLowerCase() + path.slice(1);

/** Each result as `file:line status`. */
function results(cwd: string, ...args: string[]): string[] {
  const { stdout, stderr } = jldoctest(cwd, ["check", ...EMBEDDED, "--reporter", "json", ...args]);
  assert.equal(stderr, "");
  return JSON.parse(stdout).results.map(({ file, line, status }) => `${file}:${line} ${status}`);
}

describe("the command line on Windows", () => {
  const folder = useFolders();

  it("writes a code cache of its own under LOCALAPPDATA, and uses it", () => {
    const cwd = folder({ "a.md": RIGHT });
    const env = { ...process.env, LOCALAPPDATA: join(cwd, ".local") };
    const caches = join(cwd, ".local/jldoctest/code");
    const [first, second] = [1, 2].map(() => {
      assert.match(jldoctest(cwd, ["check", ...EMBEDDED], env).stdout, /^1 passed, 0 failed/);
      return readdirSync(caches).map((name) => statSync(join(caches, name)).mtimeMs);
    });
    assert.equal(first.length, 2);
    assert.deepEqual(second, first);
  });

  it("takes a path in each of its spellings, and reports it in one", () => {
    const cwd = folder({ "my docs/größe.md": RIGHT });
    const whole = join(cwd, "my docs", "größe.md");
    const spellings = ["my docs\\größe.md", ".\\my docs\\", whole, withSmallDrive(whole), whole.replaceAll("\\", "/")];
    for (const path of spellings) assert.deepEqual(results(cwd, path), ["my docs/größe.md:2 passed"], path);
  });

  it("checks a file once that is named in two spellings", () => {
    const cwd = folder({ "a.md": RIGHT });
    assert.deepEqual(results(cwd, "a.md", withSmallDrive(join(cwd, "a.md"))), ["a.md:2 passed"]);
  });

  it("tells a drive's colon from a line's", () => {
    const cwd = folder({ "a.md": RIGHT + WRONG });
    assert.deepEqual(results(cwd, `${join(cwd, "a.md")}:6`), ["a.md:6 failed"]);
  });

  it("checks a folder from elsewhere, which under Wine is another drive", () => {
    const there = folder({ "jldoctest.toml": 'exclude = ["old/**"]', "docs/a.md": RIGHT, "old/b.md": WRONG });
    assert.deepEqual(results(process.cwd(), there), [`${there.replaceAll("\\", "/")}/docs/a.md:2 passed`]);
  });

  it("lets an example read the workspace, and nothing outside it", () => {
    const reads = (path: string) => block(`julia> read(${JSON.stringify(path)}, String)`, '"text"');
    const root = folder({ "secret.txt": "text", "work/in.txt": "text", "work/docs/data.txt": "text" });
    const secret = join(root, "secret.txt");
    const inside = ["data.txt", "../in.txt"];
    const outside = ["../../secret.txt", "..\\..\\secret.txt", secret, secret.replaceAll("\\", "/")];
    writeFileSync(join(root, "work/docs/a.md"), [...inside, ...outside].map(reads).join(""));
    assert.deepEqual(
      results(join(root, "work")).map((result) => result.split(" ")[1]),
      [...inside.map(() => "passed"), ...outside.map(() => "unchecked")],
    );
  });

  it("fixes a page, keeping its line ends, and leaves no other file", () => {
    const cwd = folder({ "docs/a.md": crlf(block("julia> [7]", "8")) });
    assert.equal(jldoctest(process.cwd(), ["check", ...EMBEDDED, "--fix", cwd]).status, 0);
    const fixed = crlf(block("julia> [7]", "1-element Vector{Int64}:", " 7"));
    assert.equal(readFileSync(join(cwd, "docs/a.md"), "utf8"), fixed);
    assert.deepEqual(readdirSync(join(cwd, "docs")), ["a.md"]);
  });

  it("says that it cannot fix a read-only page", () => {
    const cwd = folder({ "a.md": WRONG });
    chmodSync(join(cwd, "a.md"), 0o444);
    const { status, stdout, stderr } = jldoctest(cwd, ["check", ...EMBEDDED, "--fix"]);
    chmodSync(join(cwd, "a.md"), 0o644);
    assert.match(stdout + stderr, /It was not fixed/);
    assert.deepEqual([status, readFileSync(join(cwd, "a.md"), "utf8")], [2, WRONG]);
  });

  it("checks again with --watch when a page is written, replaced or added", async () => {
    const cwd = folder({ "docs/a.md": WRONG });
    const run = startJldoctest(cwd, ["check", ...EMBEDDED, "--watch", withSmallDrive(cwd)]);
    try {
      await until(() => run.output.includes("0 passed, 1 failed"));
      writeFileSync(join(cwd, "docs/a.md"), RIGHT);
      await until(() => run.output.includes("1 passed, 0 failed"));
      writeFileSync(join(cwd, "saved.tmp"), RIGHT + RIGHT);
      renameSync(join(cwd, "saved.tmp"), join(cwd, "docs/a.md"));
      await until(() => run.output.includes("2 passed, 0 failed"));
      mkdirSync(join(cwd, "more"));
      writeFileSync(join(cwd, "more/b.md"), RIGHT);
      await until(() => run.output.includes("3 passed, 0 failed"));
    } finally {
      run.child.kill();
      await run.closed;
    }
  });

  it("evaluates code, and reads a table", () => {
    const cwd = folder({ "a.csv": "depth\r\n1.5\r\n" });
    assert.equal(jldoctest(cwd, ["eval", "--julia-version", "1.12", "√4 + 1"]).stdout, "3.0\n");
    assert.deepEqual(JSON.parse(jldoctest(cwd, ["table", "--json", join(cwd, "a.csv")]).stdout).rows, [["1.5"]]);
  });
});
