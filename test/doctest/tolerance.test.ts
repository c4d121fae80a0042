import assert from "node:assert/strict";
import fc from "fast-check";
import { allowancesFor } from "../../shared/src/doctest/judging/tolerance";
import { block, check } from "./scripted";

const LOOSE = { rtol: 0.5, atol: 100, ignoreOrder: true };
const agrees = (expected: string, actual: string, tolerance: object = LOOSE) =>
  allowancesFor({ expected, actual }, tolerance);

async function verdict(expected: string, answer, tolerance) {
  return (await check(block(`julia> x\n${expected}`), () => answer, { surroundings: { tolerance } })).results[0];
}

describe("a tolerance", () => {
  const SEEDED = { seed: 21, numRuns: 500 };
  const word = fc.stringMatching(/^[a-z]{1,6}$/);
  const integer = fc.nat().map(String);
  const float = fc.double({ min: 1e-30, max: 1e30, noNaN: true }).map((it) => it.toExponential(12).replace("e+", "e"));
  const tokens = fc.array(fc.oneof(word, integer, float), { maxLength: 6 });
  const frame = fc.constantFrom(
    (items) => items.join(" "),
    (items) => `Set([${items.join(", ")}])`,
    (items) => `Set{Any} with 9 elements:\n${items.map((it) => `  ${it}`).join("\n")}`,
  );
  const neverPasses = (change: fc.Arbitrary<string[]>, tolerance = LOOSE) =>
    fc.assert(
      fc.property(tokens, change, tokens, frame, (before, [old, now], after, write) => {
        fc.pre(old !== now);
        const [expected, actual] = [
          write([...before, old, "1.0", ...after]),
          write([...before, now, "1.01", ...after]),
        ];
        assert.equal(agrees(expected, actual, tolerance), undefined);
        assert.ok(agrees(expected, write([...before, old, "1.01", ...after]), { ...tolerance, rtol: 0.5 }));
      }),
      SEEDED,
    );

  it("never passes a changed word", () => neverPasses(fc.tuple(word, word)));
  it("never passes a changed integer", () => neverPasses(fc.tuple(integer, fc.oneof(integer, float))));
  it("never passes a changed sign", () => neverPasses(fc.oneof(integer, float).map((it) => [it, `-${it}`])));

  it("passes a number exactly where it lies within it", () => {
    const bound = fc.integer({ min: 1, max: 9 }).map((power) => Number(`1e-${power}`));
    const property = fc.property(float, bound, fc.double({ min: 0, max: 3, noNaN: true }), (number, rtol, share) => {
      const [a, b] = [Number(number), Number((Number(number) * (1 + rtol * share)).toExponential(15))];
      fc.pre(Math.abs((b - a) / (rtol * b) - 1) > 1e-4);
      const isWithin = b - a <= rtol * b;
      assert.equal(Boolean(agrees(number, b.toExponential(15), { rtol })), isWithin);
      assert.equal(Boolean(agrees(number, b.toExponential(15), { atol: rtol * b })), isWithin);
    });
    fc.assert(property, SEEDED);
  });

  it("reads more digits than a Float64 has", () => {
    const [a, b] = ["1.00000000000000000000001", "1.00000000000000000000002"];
    assert.deepEqual([agrees(a, b, { rtol: 1e-22 }), agrees(a, b, { rtol: 1e-24 })], [["rtol"], undefined]);
  });

  it("takes no version, time, name or other type for a number", () => {
    const pairs = [
      ["v1.10.2", "v1.11.2"],
      ["1.2.3", "1.2.4"],
      ["12:30:01.5", "12:30:02.5"],
      ["x1.5", "x1.6"],
      ["1.0f0", "1.0"],
    ];
    for (const [expected, actual] of pairs) assert.equal(agrees(expected, actual), undefined, expected);
  });

  it("ignores the padding that follows from digits, and no other", () => {
    assert.deepEqual(agrees(" 0.3  1.0\n 2.0  4.0", " 0.30000000000000004  1.0\n 2.0                  4.0"), ["rtol"]);
    assert.equal(agrees("a 1.0", "a  1.0"), undefined);
    assert.equal(agrees('("a b", 1.0)', '("a  b", 1.01)'), undefined);
  });

  it("ignores the order of dictionaries and sets alone", () => {
    const listing = (heading) => [`${heading}\n  1\n  2`, `${heading}\n  2\n  1`];
    const inline = (before, after) => [`${before}1, 2${after}`, `${before}2, 1${after}`];
    const free = [
      listing("Set{Int64} with 2 elements:"),
      listing("KeySet for a Dict{Int64, Int64} with 2 entries. Keys:"),
    ];
    free.push(inline("(Set(Any[", "]), 3)"), inline("Dict{Int64, Vector{Int64}}(", ")"));
    for (const [expected, actual] of free) assert.deepEqual(agrees(expected, actual), ["ignore-order"], expected);
    const fixed = [
      "2-element Vector{Set{Int64}}:",
      "OrderedSet{Int64} with 2 elements:",
      "pairs(::Vector{Int64}) with 2 entries:",
    ].map(listing);
    fixed.push(
      inline("Set([[", "]])"),
      inline("Dict(:a => [", "])"),
      inline("Set{Int64}[", "]"),
      inline('"Set([', '])"'),
      inline("Dict{", "}()"),
    );
    for (const [expected, actual] of fixed) assert.equal(agrees(expected, actual), undefined, expected);
  });

  it("marks the passes that needed it", async () => {
    const tolerated = async (expected, answer) => (await verdict(expected, answer, { rtol: 1e-9 })).tolerated;
    assert.deepEqual(await tolerated("0.8", "0.7999999999999999"), ["rtol"]);
    assert.deepEqual(await tolerated("ERROR: no 0.8\n[...]", { text: "ERROR: no 0.79999999999\nmore", threw: true }), [
      "rtol",
    ]);
    assert.equal(await tolerated("0.8", "0.8"), undefined);
  });

  it("passes no random number that comes close", async () => {
    const doubt = { source: "arbitrary", reason: "random", alternatives: ["0.6"] };
    assert.equal((await verdict("0.5", { text: "0.55", doubt }, LOOSE)).status, "unchecked");
  });
});
