import assert from "node:assert/strict";
import { lastText, outcomesOf } from "./engine";

const isVouchedFor = (...inputs: string[]) => {
  const outcome = outcomesOf(inputs).at(-1);
  return outcome.kind === "printed" && outcome.doubt === undefined;
};

describe("the environment of a sandbox", () => {
  it("holds nothing of the real one", () => {
    process.env.JLDOCTEST_TEST_SECRET = "hidden";
    try {
      for (const input of [
        'ENV["JLDOCTEST_TEST_SECRET"]',
        'haskey(ENV, "PATH")',
        "length(ENV)",
        "collect(ENV)",
        "ENV",
      ]) {
        assert.match(lastText([input]), /^unchecked: /, input);
      }
    } finally {
      delete process.env.JLDOCTEST_TEST_SECRET;
    }
  });

  it("changes neither the real one nor another sandbox's", () => {
    assert.equal(lastText(['ENV["TIDE"] = "high";', 'ENV["TIDE"]']), '"high"');
    assert.equal(process.env.TIDE, undefined);
    assert.match(lastText(['ENV["TIDE"]']), /^unchecked: /);
  });

  it("forgets a variable when `withenv` ends", () => {
    assert.match(lastText(['withenv(() -> 1, "TIDE" => "low"); haskey(ENV, "TIDE")']), /^unchecked: /);
  });
});

describe("what depends on the machine", () => {
  for (const input of [
    "pwd()",
    "homedir()",
    "tempdir()",
    'basename(pwd()) == "docs"',
    "startswith(pwd(), homedir())",
    "Sys.CPU_THREADS > 1",
    "p = tempname(); touch(p); gperm(p)",
    'UInt(pointer("a"))',
    "signbit(0 / 0)",
    "reinterpret(UInt64, -NaN)",
  ]) {
    it(`is not vouched for in ${input}`, () => assert.ok(!isVouchedFor(input)));
  }

  it("leaves certain what holds on every machine", () => {
    assert.ok(isVouchedFor('abspath("a") == joinpath(pwd(), "a") && isdir(homedir()) && !signbit(NaN)'));
  });

  it("gives no way to the files of the home directory", () => {
    assert.match(lastText(['read(joinpath(homedir(), ".profile"))']), /^unchecked: /);
  });
});

describe("a pointer", () => {
  it("reaches no further than the value that it was taken from", () => {
    const inputs = [
      "unsafe_load(pointer([1, 2]), 3)",
      "unsafe_load(Ptr{Int}(8))",
      "unsafe_load(Ptr{UInt8}(pointer([1])))",
    ];
    for (const input of [...inputs, "a = [1]; p = pointer(a); push!(a, 2); unsafe_load(p)"]) {
      assert.match(lastText([input]), /^unchecked: memory that no value/, input);
    }
  });
});

describe("the `stdout` of an earlier prompt, which Documenter has closed", () => {
  it("is not written to", () => {
    assert.match(
      lastText(["io = IOContext(stdout, :compact => true);", "print(io, 1)"]),
      /^unchecked: .*earlier statement/,
    );
  });
});

describe("a method on numbers or text that came in a later release", () => {
  const arrivals = [
    ["mod(7, 1:3)", "1.2", "1.3", "1"],
    ["div(7, 2, RoundUp)", "1.3", "1.4", "4"],
    ["clamp(300, UInt8)", "1.4", "1.5", "0xff"],
    ["clamp(7, 1:3)", "1.5", "1.6", "3"],
    ["nextprod((2, 3), 7)", "1.5", "1.6", "8"],
    ["div(7, 2, RoundFromZero)", "1.8", "1.9", "4"],
    ["round(Int, 7//2, RoundFromZero)", "1.8", "1.9", "4"],
    ['startswith("ab", r"a")', "1.1", "1.2", "true"],
    ["peek(IOBuffer(\"a\"), Char) == 'a'", "1.4", "1.5", "true"],
    ["repr(1 / 3; context=(:compact => true,))", "1.6", "1.7", '"0.333333"'],
  ];
  for (const [input, before, since, answer] of arrivals) {
    it(`is not answered as ${before} and is answered as ${since}: ${input}`, () => {
      assert.match(lastText([input], before), /^(?:unchecked: |ERROR: MethodError)/);
      assert.equal(lastText([input], since), answer);
    });
  }
});
