import assert from "node:assert/strict";
import { Repl } from "../../shared/src/julia";
import { hasArrived } from "../../shared/src/julia/runtime/version-table";
import { NEWEST_MODELLED_VERSION } from "../../shared/src/version";
import { host, lastText, outcomesOf, textOf } from "./engine";

const NATIVE = "ccall(:getpid, Cint, ())";
const isUnchecked = (inputs: string[]) => outcomesOf(inputs).at(-1).kind === "unchecked";

describe("what the engine does not know", () => {
  it("cannot be caught by try, and runs no finally", () => {
    const [outcome] = outcomesOf([`try ${NATIVE} catch; 1 finally println("ran") end`]);
    assert.deepEqual(outcome, {
      kind: "unchecked",
      reason: "calling native code is not supported by the embedded engine",
    });
  });

  it("tells a name that Julia exports from one that nobody defines", () => {
    assert.match(lastText(["unsafe_pointer_to_objref(C_NULL)"]), /^unchecked: `unsafe_pointer_to_objref/);
    assert.equal(lastText(["gethostnames()"], "1.10"), "ERROR: UndefVarError: `gethostnames` not defined");
    assert.equal(lastText(["allequal"], "1.5"), "ERROR: UndefVarError: allequal not defined");
  });

  it("includes the sign of zero in a falling range of narrow floats, and a search far outside a range", () => {
    for (const input of ["1f0:-0.5f0:-1f0", "range(0, stop=-2.25f0, length=4)", "1e300 in 0:0.1:1"]) {
      assert.ok(isUnchecked([input]), input);
    }
    assert.match(lastText(["Inf in 0f0:0.1f0:1f0"], "1.5"), /^unchecked/);
    assert.equal(lastText(["(0.3f0, 0.3) .∈ Ref(0f0:0.1f0:1f0)"], "1.5"), "(true, false)");
  });

  it("takes an undefined name in a docstring for the package's", () => {
    const [outcome] = outcomesOf(["ripe(3)"], "1.12", { openWorld: true });
    assert.equal(textOf(outcome), "unchecked: `ripe` may be defined by a package that is not loaded");
  });

  it("does not call a variable undefined that is updated where unknown code may have set it", () => {
    for (const version of ["1.10", "1.12"]) {
      const inputs = ["total += 1", "raise() = (global level += 1)", "raise()"];
      const kinds = outcomesOf(inputs, version, { openWorld: true }).map(({ kind }) => kind);
      assert.deepEqual([kinds[0], kinds[2]], ["unchecked", "unchecked"], version);
      assert.equal(outcomesOf(["total = 1", "total += 1"], version, { openWorld: true })[1].text, "2");
    }
  });

  it("does not answer for a version within the span of a change, or beyond the newest", () => {
    const answers = ["1.5", "1.6", "1.9", "1.10"].map(
      (version) => (outcomesOf(["1"], version), hasArrived("1.6-1.10")),
    );
    assert.deepEqual(answers, [false, undefined, undefined, true]);
    assert.equal(lastText(["1"], "1.13"), "unchecked: Julia 1.13 is not modelled");
  });
});

describe("after an unchecked example", () => {
  const dependent = {
    "a variable that it assigns": ["x = 1;", `x = ${NATIVE};`, "x"],
    "an array that it may have changed": ["a = [1];", `push!(a, ${NATIVE});`, "a"],
    "another name for that array": ["a = [1]; b = (a,);", `a[1] = ${NATIVE};`, "b"],
    "a stream that it may have read": ['io = IOBuffer("ab");', `(read(io, Char), ${NATIVE});`, "position(io)"],
    "a function that it defines": [`begin ${NATIVE}; f() = 1 end;`, "f()"],
    "anything, if it extends a function of Base": [
      "struct A end",
      `begin ${NATIVE}; Base.show(io::IO, ::A) = 1 end`,
      "A()",
    ],
    "a global that a function which it calls assigns": ["n = 0; bump() = (global n += 1);", `${NATIVE}, bump();`, "n"],
    "anything, if it loads a package": ["using Orchard", "1 + 1"],
    "anything, if it uses an unknown macro": ["Base.@something_else x", "1 + 1"],
    ans: ["1", NATIVE, "ans"],
  };
  for (const [what, inputs] of Object.entries(dependent)) {
    it(`leaves unchecked ${what}`, () => assert.ok(isUnchecked(inputs)));
  }

  it("still checks what it cannot have touched", () => {
    assert.equal(lastText(["a = [1]; n = 2;", "x = length(a) + getpid();", "a[1] + n"]), "3");
    assert.equal(lastText([`x = ${NATIVE};`, "x = 4;", "x"]), "4");
  });

  it("loses nothing when only showing the value failed", () => {
    assert.equal(lastText(["f = +", "f(1, 2)"]), "3");
  });
});

describe("sandboxes", () => {
  it("do not see each other's methods of built-in functions", () => {
    assert.equal(lastText(["Base.:+(a::String, b::String) = a * b;", '"a" + "b"']), '"ab"');
    assert.match(lastText(['"a" + "b"']), /^ERROR: MethodError: no method matching \+\(::String, ::String\)/);
  });

  it("refuse a method that would replace one of Base", () => {
    assert.ok(isUnchecked(["Base.:+(a::Int, b::Int) = 0"]));
  });

  it("hide from running code what eval defines meanwhile", () => {
    assert.equal(lastText(["f() = 1; g() = (eval(:(f() = 2)); f());", "g(), f()"]), "(1, 1)");
    assert.equal(lastText(["f() = 1; g() = (eval(:(f() = 2)); f());", "g(), f()"], "1.10"), "(1, 2)");
    assert.ok(isUnchecked(["g() = (@eval h() = 2; Base.invokelatest(h));", "g()"]));
    assert.equal(lastText(["f() = 1; g() = (eval(:(f() = 2)); Base.invokelatest(f));", "g()"]), "2");
  });

  it("have a name that an output never shows, and whose length is in doubt", () => {
    const [, name, length] = outcomesOf(["struct A end", "string(A)", "length(string(A))"]);
    assert.deepEqual(name, { kind: "printed", text: '"A"', threw: false });
    assert.equal(length.doubt.source, "arbitrary");
  });

  it("vouch for what does not depend on a random number, and doubt the rest", () => {
    const [shape, value] = outcomesOf(["size(rand(2, 3))", "rand() < 0.9999"]);
    assert.deepEqual(shape, { kind: "printed", text: "(2, 3)", threw: false });
    assert.equal(value.doubt.source, "arbitrary");
  });
});

describe("mistakes that Documenter rejects", () => {
  it("include an input that stops short, whatever Julia's words for it", () => {
    const [{ threw, doubt }] = outcomesOf(["max(1,"]);
    assert.deepEqual([threw, doubt.source], [true, "arbitrary"]);
  });

  it("include a loop in a script that assigns a global", () => {
    const steps = [{ kind: "script" as const, code: "s = 0\nfor i in 1:3\n  s += i\nend" }];
    assert.match(
      textOf(outcomesOf([], "1.10", { steps })[0]),
      /^┌ Warning: Assignment to `s` .*\nERROR: UndefVarError: `s` not defined$/s,
    );
  });
});

describe("a prompt", () => {
  const open = () => new Repl({ version: NEWEST_MODELLED_VERSION, directory: "/", timeoutMs: 20_000 }, host);

  it("keeps its variables after a typing mistake", () => {
    const repl = open();
    assert.equal(["x = 7", "1 +* ) 2", "x"].map((code) => textOf(repl.evaluate(code))).at(-1), "7");
  });

  it("starts afresh, and says so, after what may have changed anything", () => {
    const repl = open();
    assert.match(textOf(repl.evaluate("using Orchard")), /all definitions are forgotten$/);
    assert.equal(textOf(repl.evaluate("1 + 1")), "2");
  });
});

describe("limits", () => {
  const cases = {
    "while true end": /timed out after 0.2 s/,
    "f(n) = n < 2 ? n : f(n - 1) + f(n - 2); f(90)": /timed out/,
    "sum(x for x in Iterators.repeated(1))": /timed out/,
    "f(n) = 1 + f(n + 1); f(1)": /limit of recursion/,
    "zeros(10^10)": /limit of \d+ elements/,
    '"ab"^10^10': /limit of \d+ elements/,
    'print("a"^2_000_000)': /limit of \d+ characters of output/,
    [`${"(".repeat(5000)}1${")".repeat(5000)}`]: /nested more than 200 levels/,
  };
  for (const [input, reason] of Object.entries(cases)) {
    it(`name what ${input.slice(0, 40)} passes`, () => {
      const timeoutMs = /timed out/.test(reason.source) ? 200 : 60_000;
      assert.match(outcomesOf([input], "1.12", { timeoutMs })[0].reason, reason);
    });
  }
});

describe("the explanation of a comparison", () => {
  const explanation = (input: string) => outcomesOf([input])[0].explanation;

  it("names the unknown positions", () => {
    assert.match(
      explanation("[missing, 5, 6] == [4, 5, missing]"),
      /unknown at position 1 and position 3, .* no position is unequal/,
    );
    assert.match(explanation("[1 2; 3 missing] != [1 2; 3 4]"), /unknown at position \[2, 2\]/);
    assert.match(explanation("(a = 1, b = missing) == (a = 1, b = 2)"), /unknown at field `b`/);
    assert.match(explanation("Dict(:k => missing) == Dict(:k => 1)"), /unknown at key :k/);
  });

  it("names the position that settles it", () => {
    assert.match(explanation("(missing, 7) == (1, 8)"), /differ at position 2 \(7 and 8\)/);
  });

  it("says that sets go by isequal", () => {
    assert.match(explanation("Set([missing]) == Set([missing])"), /`isequal`/);
  });

  it("is absent where missing plays no part", () => {
    assert.equal(explanation("[1, 2] == [1, 3]"), undefined);
  });
});
