import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { calendarDate, dayNumber, dayOfWeek } from "../../shared/src/julia/packages/standard/dates/calendar";
import { sha256 } from "../../shared/src/julia/packages/standard/random/sha256";
import { lastText, outcomesOf } from "./engine";

const last = (inputs, version = "1.12") => outcomesOf(inputs, version).at(-1);
const isCertain = (outcome) => outcome.kind === "printed" && outcome.doubt === undefined;

describe("what the standard library vouches for", () => {
  for (const input of ["rand(Bool)", "rand() < 0.999", "rand() > 0.001", "randn() < 5", "rand(1:1000) == 1000"]) {
    it(`doubts ${input}`, () => assert.equal(last([input]).doubt.source, "arbitrary"));
  }

  for (const inputs of [
    ["rand() == 0.25"],
    ["rand() != 0.25"],
    ["x = rand(3);", "y = x;", "0.25 in y"],
    ["hit(x) = x ≈ 0.25 ? :yes : :no", "x = rand();", "hit(x)"],
    ["at = findfirst(==(537), rand(1:10^6, 3));", "typeof(at)"],
    ["rand();", "abs(ans - 0.25) < 1e-9"],
  ]) {
    it(`leaves to a hidden seed ${inputs.join(" ")}`, () => {
      assert.deepEqual(last(inputs).doubt, { source: "arbitrary", reason: "random numbers", alternatives: [] });
    });
  }

  it("vouches for a test on other values than the random ones, and on a generator that nobody seeded", () => {
    assert.ok(isCertain(last(["x = rand();", "y = 2;", "y == 3"])));
    assert.ok(isCertain(last(["using Random", "rand(RandomDevice()) == 0.25"])));
  });

  it("vouches for the shape of a random array", () => {
    assert.ok(isCertain(last(["size(rand(2, 3))"])));
  });

  it("lets a loop that rejects random values end in every run", () => {
    const outcome = last(["x = 0.0", "while !(0.4 < x < 0.6); global x = rand(); end", "0.4 < x < 0.6"]);
    assert.ok(isCertain(outcome));
    assert.equal(outcome.text, "true");
  });

  for (const call of ["rot180(U)", "circshift(U, 1)", "cumprod(U, dims=1)", "replace(U, 5 => 6)"]) {
    it(`does not give ${call} of a triangular matrix as a plain one`, () => {
      assert.equal(last(["using LinearAlgebra", "U = UpperTriangular([5 6; 7 8]);", call]).kind, "unchecked");
    });
  }

  it("forgets the default seed after an example that may have drawn from it", () => {
    assert.ok(isCertain(last(["using Random", "Random.seed!(1);", "rand()"])));
    assert.ok(!isCertain(last(["using Random", "Random.seed!(1);", "rand(BigFloat)", "rand()"])));
  });

  it("leaves unchecked a seeded draw that it does not reproduce", () => {
    assert.match(lastText(["using Random", "rand(MersenneTwister(1), Float16)"]), /^unchecked: .*seeded generator/);
  });

  it("doubts the present time", () => {
    assert.equal(last(["using Dates", "dayofweek(today())"]).doubt.source, "arbitrary");
  });

  it("doubts what LAPACK rounds, and the sign of its zeros", () => {
    assert.equal(last(["using LinearAlgebra", "det([1 2; 3 4])"]).doubt.source, "digits");
    assert.equal(last(["inv([2 0; 0 4])"]).doubt.source, "digits");
    assert.ok(isCertain(last(["using LinearAlgebra", "det([2 1; 4 6])"])));
  });

  it("leaves unchecked a matrix that is singular but for rounding", () => {
    assert.equal(last(["inv([1 2 3; 4 5 6; 7 8 9])"]).kind, "unchecked");
  });

  it("does not let a structured matrix pass for a plain one", () => {
    assert.equal(last(["using LinearAlgebra", "Tridiagonal([1], [2, 3], [4]) .* 2"]).kind, "unchecked");
  });

  it("doubts the time of a test set", () => {
    const { text, doubt } = last(["using Test", '@testset "a" begin @test true end;']);
    assert.match(text, /^Test Summary: \| Pass {2}Total {2}Time\na {13}\| {4}1 {6}1 /);
    assert.equal(doubt.source, "arbitrary");
  });

  it("throws for a test that fails", () => {
    assert.match(
      lastText(["using Test", "@test 1 == 2"]),
      /^Test Failed at .*ERROR: There was an error during testing$/s,
    );
    assert.match(lastText(["using Test", "@test error()"]), /^Error During Test at /);
  });

  it("has mean in Base only before 1.0", () => {
    assert.equal(lastText(["mean([1, 2])"], "0.7"), "1.5");
    assert.match(lastText(["mean([1, 2])"], "1.5"), /UndefVarError/);
  });

  it("adds only packages that are built in", () => {
    assert.equal(lastText(["using Pkg", 'Pkg.add("Dates");']), "");
    assert.match(lastText(["using Pkg", 'Pkg.add("Elsewhere")']), /^unchecked: package Elsewhere/);
  });
});

describe("the standard library's algorithms", () => {
  it("counts days as JavaScript's calendar does", () => {
    const agrees = (sinceUnixEpoch) => {
      const [date, days] = [new Date(sinceUnixEpoch * 86_400_000), BigInt(sinceUnixEpoch + 719_163)];
      const expected = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
      assert.deepEqual(calendarDate(days), expected);
      assert.equal(dayNumber(expected), days);
      assert.equal(dayOfWeek(days) % 7, date.getUTCDay());
    };
    fc.assert(fc.property(fc.integer({ min: -2_000_000, max: 2_000_000 }), agrees), { seed: 1, numRuns: 2000 });
  });

  it("draws the far tail of `randexp` from the complement since 1.11", () => {
    const inputs = ["using Random", "round(maximum(randexp(rng) for rng in [Xoshiro(5)] for _ in 1:9000), digits=6)"];
    const [before, after] = ["1.10", "1.11"].map((version) => Number(lastText(inputs, version)));
    assert.ok(Math.min(before, after) > 7.69);
    assert.notEqual(before, after);
  });

  it("hashes as SHA-256 does", () => {
    const agrees = (bytes) => Buffer.from(sha256(bytes).buffer).equals(createHash("sha256").update(bytes).digest());
    fc.assert(fc.property(fc.uint8Array({ maxLength: 130, size: "max" }), agrees), { seed: 1, numRuns: 30 });
  });
});
