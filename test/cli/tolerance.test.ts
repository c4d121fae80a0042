import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { block } from "../doctest/scripted";
import { useFolders } from "../folders";

const CLI = join(__dirname, "..", "..", "dist", "jldoctest.js");

describe("the keys for tolerance", () => {
  const folder = useFolders();
  const check = (files: Record<string, string>) => {
    const args = [CLI, "check", "--engine", "embedded", "--julia-version", "1.12", "--reporter", "json"];
    return spawnSync(process.execPath, args, { cwd: folder(files), encoding: "utf8" });
  };

  it("hold for the files of their override, and their passes are counted apart", () => {
    const rows = Array.from({ length: 30 }, (_, at) => String(at + 1).padStart(3));
    const page = block(
      `julia> collect(1:30)\n30-element Vector{Int64}:\n${rows.join("\n")}\n\njulia> 0.7 + 0.1\n0.8\n\njulia> 1\n1`,
    );
    const keys = '[[overrides]]\nfiles = ["a.md"]\nrtol = 1e-9\ndisplaysize = [40, 80]\n';
    const { summary, results } = JSON.parse(check({ "jldoctest.toml": keys, "a.md": page, "b.md": page }).stdout);
    assert.deepEqual(summary, { passed: 4, failed: 2, unchecked: 0, tolerated: 2 });
    assert.deepEqual(
      results.slice(0, 3).map(({ tolerated }) => tolerated),
      [["displaysize"], ["rtol"], undefined],
    );
  });

  it("are refused where they make no sense", () => {
    for (const line of [
      "rtol = 1",
      "atol = -1",
      "atol = inf",
      "rtol = nan",
      "displaysize = [40]",
      "displaysize = [0, 80]",
    ]) {
      const { status, stderr } = check({ "jldoctest.toml": line, "a.md": "" });
      assert.deepEqual([status, /jldoctest.toml:1: `\w+` must be/.test(stderr)], [2, true], line);
    }
  });
});
