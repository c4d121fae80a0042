import assert from "node:assert/strict";
import { setTargetVersion, targetVersion } from "../../shared/src/julia/runtime/version-table";
import { mutations } from "../syntax/mutations";
import { compareTrees, juliaSources, targetJulia } from "../syntax/real-julia";
import { JULIA } from "./harness";

describe("the parser, beside the real Julia", function () {
  this.timeout(300_000);
  const original = targetVersion();
  before(() => targetJulia(JULIA));
  after(() => setTargetVersion(original));

  it("gives the same trees and line nodes for Base and the standard library", () => {
    const { statements, differences } = compareTrees(JULIA, juliaSources(JULIA));
    assert.deepEqual(differences, []);
    assert.ok(statements > 10_000);
  });

  it("misreads no damaged program", () => {
    const { differences } = compareTrees(JULIA, mutations(5000, 1));
    assert.deepEqual(
      differences.filter(({ kind }) => kind === "misread"),
      [],
    );
  });
});
