import assert from "node:assert/strict";
import { runSandbox } from "../../shared/src/julia";
import { block, check, scriptedRunner } from "../doctest/scripted";
import { host, lastText } from "./engine";

describe("a name of Base that came in a later release", () => {
  it("is not said to be defined before it", () => {
    assert.equal(lastText(["isdefined(Base, :stack)"], "1.5"), "false");
    assert.match(lastText(["isdefined(Base, :stack)"], "1.7"), /^unchecked/);
    assert.equal(lastText(["isdefined(Base, :stack)"], "1.9"), "true");
  });

  for (const input of ["Base.Fix{1}(-, 5)(1)", "using Base: Fix; Fix{1}(-, 5)(1)"]) {
    it(`is unchecked before it, in ${input}`, () => {
      assert.match(lastText([input], "1.11"), /^unchecked: `Base.Fix` in this version/);
      assert.equal(lastText([input], "1.12"), "4");
    });
  }
});

describe("a keyword that came in a later release", () => {
  it("is unchecked before it", () => {
    const inputs = ["length(sizehint!([5], 9; shrink=false))"];
    assert.match(lastText(inputs, "1.10"), /^unchecked: the keyword `shrink`/);
    assert.equal(lastText(inputs, "1.11"), "1");
  });
});

describe("the default generator, which all sandboxes share", () => {
  const seeding = block("julia> using Random; Random.seed!(4); twin = Xoshiro(4);", "jldoctest dice");
  const drawing = block("julia> rand() <= rand(twin)\ntrue", "jldoctest dice");
  const engine = { name: "embedded", run: async (request) => runSandbox(request, host) };
  const { runner } = scriptedRunner(undefined, { check: (attempt) => attempt.run(engine) });
  const lastStatus = async (...blocks) => {
    const { results } = await check(blocks.join("\n"), undefined, { runner });
    return results.find((result) => result.example.input.includes("rand(twin)")).status;
  };

  it("keeps its seed from one block to the next", async () => {
    assert.equal(await lastStatus(seeding, drawing), "passed");
  });

  it("is unknown after another sandbox's block", async () => {
    assert.equal(await lastStatus(seeding, block("julia> rand();"), drawing), "unchecked");
  });
});
