import assert from "node:assert/strict";
import fc from "fast-check";
import { sortStably } from "../../shared/src/julia/base/collections/sorting/merge-sort";
import { lastText, outcomesOf } from "./engine";

const doubtOf = (input, version = "1.12") => outcomesOf([input], version)[0].doubt;

describe("what collections vouch for", () => {
  it("vouches for the order of integer, string, character and symbol keys", () => {
    assert.equal(doubtOf(`Dict(1 => 0, "a" => 0, 'b' => 0, :c => 0)`), undefined);
  });

  it("doubts the order of keys whose hashes it does not model, and shows another", () => {
    const { source, alternatives } = doubtOf("Set([[1], [2], [3]])");
    assert.equal(source, "order");
    assert.ok(new Set(alternatives).size > 1);
  });

  it("doubts the order of any two such keys", () => {
    for (let n = 0; n < 40; n++) assert.equal(doubtOf(`Set([(:a, ${n}), (:b, ${n})])`)?.source, "order");
  });

  it("vouches for a table that grew by insertion or was filled at once, but not for one that inference sized", () => {
    assert.equal(doubtOf("Dict(i => i for i in 1:15)"), undefined);
    assert.equal(doubtOf("Set(1:15)"), undefined);
    assert.equal(doubtOf("Dict(i => digits(i) for i in 1:15)").source, "order");
  });

  it("guesses the element type of an accumulation only where it cannot infer it", () => {
    assert.equal(doubtOf("accumulate((a, b) -> a + 2b, [1, 2])"), undefined);
    assert.equal(doubtOf("accumulate((a, b) -> clamp(a + b, 0, 2), [1, 2])").source, "guess");
  });

  it("infers nothing from a captured variable that is assigned to, which Julia keeps in a box", () => {
    const definition = "function f(v, k); r = map(x -> x * k, v); k += 1; r; end";
    assert.match(lastText([definition, "f(Int[], 2.0)"]), /^unchecked: .*infers/);
  });

  it("gives a reason, not a JavaScript error, for an index or a layout beyond 2^53", () => {
    for (const input of [
      "(1:5)[typemax(Int):2]",
      "hvcat(typemax(Int), 1, 2)",
      "hvcat((typemax(Int),), 1, 2)",
      "collect(LinRange(0, 1, typemax(Int)))",
      "StepRangeLen(1, 0, typemax(Int))",
      "nextind([1], typemax(Int))",
    ]) {
      assert.match(lastText([input]), /^unchecked: .*beyond 2\^53/);
    }
  });

  it("does not doubt a look-up among such keys", () => {
    assert.equal(doubtOf("Dict([1] => 2, [3] => 4)[[3]]"), undefined);
  });

  it("doubts a hash value that it does not model", () => {
    assert.equal(doubtOf("hash([1, 2])").source, "arbitrary");
    assert.equal(doubtOf("hash(big(3)^2000)").source, "arbitrary");
  });

  it("doubts the last digits of a long sum of floats, unless it is exact", () => {
    assert.equal(doubtOf("sum(fill(0.1, 100))").source, "digits");
    assert.equal(doubtOf("sum(fill(0.5, 100))"), undefined);
  });

  it("doubts the order of ties only where the sort is not stable", () => {
    assert.equal(doubtOf("sort(collect(1:30), by = isodd)", "1.5").source, "order");
    assert.equal(doubtOf("sort(collect(1:30), by = isodd)"), undefined);
  });
});

describe("tables and sorting", () => {
  it("holds the keys that a JavaScript set does, through any additions and deletions", () => {
    const steps = fc.array(fc.integer({ min: -40, max: 40 }), { maxLength: 200, size: "max" });
    const property = fc.property(steps, fc.constantFrom("1.5", "1.12"), (keys, version) => {
      const model = new Set<number>();
      for (const key of keys) if (!model.delete(key)) model.add(key);
      const toggling = `s = Set{Int}(); for k in Int[${keys}]; k in s ? delete!(s, k) : push!(s, k); end`;
      const expected = [...model].sort((a, b) => a - b).join(" ");
      assert.equal(lastText([toggling, `join(sort(collect(s)), " ")`], version).trim(), `"${expected}"`);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("sorts as JavaScript's stable sort does", () => {
    outcomesOf(["1"]);
    const property = fc.property(fc.array(fc.nat(99), { maxLength: 100, size: "max" }), (items) => {
      const sorted = sortStably([...items], (a, b) => a % 10 < b % 10);
      assert.deepEqual(
        sorted,
        [...items].sort((a, b) => (a % 10) - (b % 10)),
      );
    });
    fc.assert(property, { seed: 1 });
  });
});
