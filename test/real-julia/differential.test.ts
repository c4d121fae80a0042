import assert from "node:assert/strict";
import { programsOf } from "../tools/differential/topics";
import { isChecked, isFault, runConfirmedTrials } from "../tools/differential/trials";
import { describeComparison, versionOf } from "./comparison";
import { JULIA } from "./harness";

describe("the embedded engine, beside the real Julia", function () {
  this.timeout(300_000);

  for (const topic of ["language", "library", ...(versionOf(JULIA) === "1.12" ? ["overrides"] : [])]) {
    it(`prints the same for generated ${topic} programs, and checks most of them`, async () => {
      const programs = programsOf([topic], 160, "1").map(({ program }) => program);
      const trials = await runConfirmedTrials(programs, JULIA);
      const faults = trials.flatMap(({ comparisons }) => comparisons.filter(isFault));
      assert.deepEqual(faults.map(describeComparison), []);
      assert.ok(trials.filter(isChecked).length >= 0.88 * programs.length);
    });
  }
});
