// Every example under pages/julia-X.Y must pass in the embedded engine as that version.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const pages = join(__dirname, "pages");
const command = join(__dirname, "../../dist/jldoctest.js");

describe("the engine's own doctest pages", () => {
  for (const folder of readdirSync(pages)) {
    it(`all pass as ${folder}`, function () {
      this.timeout(300_000);
      const options = ["--engine", "embedded", "--julia-version", folder.replace("julia-", ""), "--reporter", "json"];
      const run = spawnSync(process.execPath, [command, "check", join(pages, folder), ...options], {
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
      const { summary, results, problems } = JSON.parse(run.stdout);
      assert.deepEqual(
        results.filter(({ status }) => status !== "passed"),
        [],
      );
      assert.deepEqual(problems, []);
      assert.ok(summary.passed > 0);
    });
  }
});
