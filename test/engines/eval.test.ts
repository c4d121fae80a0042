import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const CLI = join(__dirname, "..", "..", "dist", "jldoctest.js");

function evaluate(args: string[], input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "eval", ...args], { input, encoding: "utf8" });
  return { status, stdout, stderr };
}

describe("jldoctest eval", () => {
  it("prints its code's output and value as the REPL would", () => {
    assert.deepEqual(evaluate(['println("a"); "b"']), { status: 0, stdout: 'a\n"b"\n', stderr: "" });
    assert.deepEqual(evaluate(["1;"]), { status: 0, stdout: "", stderr: "" });
  });

  it("prints as the chosen version does", () => {
    assert.equal(evaluate(["--julia-version", "1.5", "typeof([1])"]).stdout, "Array{Int64,1}\n");
  });

  it("says so when it stands in for a newer Julia", () => {
    assert.match(evaluate(["--julia-version", "1.99", "1"]).stderr, /^Julia 1\.99 is newer than the embedded engine/);
  });

  it("takes piped input one complete expression at a time, in one session", () => {
    const input = "function twice(x)\r\n\r\n  2x\r\nend;\n\n# a remark\njulia> twice(4)\nans +\n  1";
    assert.deepEqual(evaluate([], input), { status: 0, stdout: "8\n9\n", stderr: "" });
  });

  it("goes on after an error, and then exits with 1", () => {
    assert.deepEqual(evaluate([], 'error("no")\n2\n'), { status: 1, stdout: "ERROR: no\n2\n", stderr: "" });
  });

  it("stops at exit()", () => {
    assert.deepEqual(evaluate([], "1\nexit()\n2\n"), { status: 0, stdout: "1\n", stderr: "" });
    assert.deepEqual(evaluate([], "exit(3)\n2\n"), { status: 3, stdout: "", stderr: "" });
  });

  it("keeps its definitions after a typing mistake", () => {
    assert.equal(evaluate([], "x = 5;\n1 +* 2\nx\n").stdout.split("\n").at(-2), "5");
  });

  it("does not pass over input that ends in the middle of an expression", () => {
    const { status, stdout, stderr } = evaluate([], "begin\n1\n");
    assert.equal(status, 1);
    assert.notEqual(stdout + stderr, "");
  });

  it("says on standard error what it cannot evaluate", () => {
    const stderr = "Cannot evaluate this: timed out after 0.2 s\n";
    assert.deepEqual(evaluate(["--timeout", "0.2", "while true end"]), { status: 1, stdout: "", stderr });
  });
});
