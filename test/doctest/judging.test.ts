import assert from "node:assert/strict";
import { timeGuard } from "../../server/src/check/time-guard";
import { differingSpans } from "../../shared/src/doctest/difference";
import { block, check, echo, scriptedRunner } from "./scripted";

async function resultOf(printed, expected, filter?) {
  const info = filter ? `jldoctest; filter = ${filter}` : "jldoctest";
  return (await check(block(`julia> x\n${expected}`, info), () => printed, { guard: timeGuard })).results[0];
}

/** Each row is a verdict, an expected output and perhaps a filter. */
function judges(title, printed, rows) {
  it(title, async () => {
    for (const [wanted, expected, filter] of rows) {
      const { status, partial } = await resultOf(printed, expected, filter);
      assert.equal(partial ? "partial" : status, wanted, `${expected} with ${filter}`);
    }
  });
}

describe("comparing outputs", () => {
  judges("ignores space at the end of lines and nothing else", "a\n b", [
    ["passed", "a  \n b\n\n"],
    ["failed", "a\nb"],
    ["failed", "a"],
    ["failed", "a\n[...]"],
  ]);
  judges("matches an error by its beginning", { text: "ERROR: no pears\nStacktrace:\n [1] f", threw: true }, [
    ["passed", "ERROR: no p"],
    ["passed", "ERROR: no pears\n[...]\nanything"],
    ["failed", ""],
    ["failed", "ERROR: no [...]"],
    ["failed", "ERROR: no pears\nStacktrace:\n [1] g"],
  ]);
  judges(
    "keeps the empty line after a message that ends in a line break",
    { text: "ERROR: no", threw: true, continues: "stacktrace", breaksAfter: 1 },
    [
      ["passed", "ERROR: no\n[...]"],
      ["partial", "ERROR: no\n\nStacktrace:\n[...]"],
      ["failed", "ERROR: no\nStacktrace:\n[...]"],
    ],
  );
  judges(
    "takes only stack frames on trust after a message",
    { text: "ERROR: no", threw: true, continues: "stacktrace" },
    [
      ["passed", "ERROR: no\n[...]"],
      ["partial", "ERROR: no\nStacktrace:\n[...]"],
      ["partial", "ERROR: no\nStacktrace:\n [1] f(x::Int64)\n   @ Main ./none:1\n [2] top-level scope"],
      ["failed", "ERROR: no\n in f at none:1"],
      ["failed", "ERROR: no\n ..."],
      ["partial", "ERROR: no\nStacktrace:\n [1] wait()\n\n    nested task error: why"],
      ["partial", "ERROR: no\nin expression starting at none:1"],
      ["failed", "ERROR: no\nStacktrace:\n [1] top-level scope\n   @ REPL[2]:1"],
      ["failed", "ERROR: no\nStacktrace:\n [1] f() at ./REPL[2]:1"],
      ["failed", "ERROR: no\nStacktrace:\n [1] f() at REPL[2]:1", 'r"0x.*"'],
      ["partial", "ERROR: no\nStacktrace:\n [1] f() at REPL[2]:1", 'r" at .*"'],
      ["failed", "ERROR: not"],
      ["failed", "ERROR: no\nStacktrace:\n[..."],
      ["failed", "ERROR: no\nStacktrace:\nwords"],
      ["failed", "ERROR: no\n\nStacktrace:"],
      ["failed", "ERROR: no\nClosest candidates are:"],
      ["failed", "ERROR: na\nStacktrace:"],
      ["partial", "ERROR: no\nStacktrace:\n [1] f", String.raw`r"Stacktrace:(\n \[\d+\].*)*"`],
      ["failed", "ERROR: na\nStacktrace:\n [1] f", String.raw`r"Stacktrace:(\n \[\d+\].*)*"`],
      ["partial", "ERROR: no\nStacktrace: whatever", 'r"Stacktrace.*"s'],
      ["partial", "ERROR: na\nStacktrace:\n [1] deep.jl", 'r"n[ao].*deep"s'],
      ["unchecked", "ERROR: no deep", 'r" deep"'],
      ["passed", "ERROR: na", 'r"n."'],
    ],
  );
  judges(
    "takes candidate methods on trust after a method error",
    { text: "ERROR: f", threw: true, continues: "candidates" },
    [
      ["partial", "ERROR: f\n\nClosest candidates are:\n  f(::Int64)\n   @ Main none:1\n  ...\n\nStacktrace:\n[...]"],
      ["partial", "ERROR: f\nMaybe you forgot to use an operator such as *?\nStacktrace:"],
      ["partial", "ERROR: f\nYou may need to implement the `length` method.\n[...]"],
      ["failed", "ERROR: f\nClosest candidates are:\nf"],
      ["failed", "ERROR: f\nsomething else"],
    ],
  );
});

describe("filters", () => {
  judges("apply only where they match both sides", "took 12 ms", [
    ["passed", "took 7 ms", String.raw`r"\d+"`],
    ["failed", "took  ms", String.raw`r"\d+"`],
    ["passed", "took 19 ms", String.raw`r"(\d)\d" => s"\1"`],
    ["failed", "took 29 ms", String.raw`r"(?<tens>\d)\d" => s"\g<tens>"`],
    ["passed", "needs 7 ms", String.raw`[r"TOOK|NEEDS"i => "$&", r"\d+"]`.replace("$", "\\$")],
    ["passed", "took 12 ms ms", '" ms"'],
  ]);

  it("say so when they match one side only", async () => {
    const { notes } = await resultOf("a1", "a", String.raw`r"\d"`);
    assert.deepEqual(notes, [String.raw`The filter r"\d" matches only the actual output, so it is not applied.`]);
  });

  it("go to the engine, after the examples, when they are more than literals", async () => {
    const text = block("julia> a\nb", 'jldoctest; filter = Regex("[ab]")');
    const { statuses, requests } = await check(text, (step) => (step.kind === "filter" ? { filtered: ["", ""] } : "a"));
    assert.deepEqual(statuses, ["passed"]);
    assert.deepEqual(
      requests.map(({ steps }) => steps.at(-1)),
      [
        { kind: "repl", code: "a" },
        { kind: "filter", code: '[(Regex("[ab]"));]', texts: ["a", "b"] },
      ],
    );
    const refused = await check(text, (step) => (step.kind === "filter" ? { kind: "unchecked", reason: "no" } : "a"));
    assert.equal(refused.results[0].reason, "a filter could not be evaluated: no");
  });

  describe("that throw, where the outputs are equal", () => {
    const lacking = (step) =>
      step.kind === "filter" ? { text: "ERROR: UndefVarError: `F` not defined", threw: true } : "a";
    const own = block("julia> a\na", "jldoctest s; filter = F");
    const inherited = block("DocTestFilters = F", "@meta") + block("julia> a\na");
    const after = (code) => block(`julia> ${code}\na`, "jldoctest s") + own;
    const cases = [
      ["are an error", own, "unchecked", 1],
      ["are an error though make.jl has the name, which a fence cannot see", own, "unchecked", 1, true],
      ["pass if an earlier block of the label defines the name", after('F = r"a"'), "passed", 0],
      ["are unchecked if an earlier block may import it", after("using A"), "unchecked", 0],
      ["are unchecked in @meta", inherited, "unchecked", 0],
      ["pass in @meta if make.jl has the name", inherited, "passed", 0, true],
    ] as const;
    for (const [title, text, status, errors, inScript] of cases) {
      it(title, async () => {
        const { statuses, problems } = await check(text, lacking, {
          surroundings: { main: { mayDefine: () => inScript, constant: () => undefined } },
        });
        assert.deepEqual([statuses.at(-1), problems.length], [status, errors]);
      });
    }
  });

  it("are tried out unless they are a sound list of literals", async () => {
    const isTried = async (filter) =>
      (await check(block("julia> a\na", `jldoctest; filter = ${filter}`))).requests.length > 1;
    for (const filter of ['r"a"', '[r"a"; "b"]', 'Regex[r"a", r"b",]', "[]"])
      assert.equal(await isTried(filter), false, filter);
    for (const filter of ["nothing", '(r"a", r"b")', '[r"a" r"b"]', '"a" => "b"'])
      assert.ok(await isTried(filter), filter);
  });

  it("are stopped and named when they backtrack without end", async () => {
    const { status, reason } = await resultOf(`${"a".repeat(60)}!`, "b", 'r"^(a+)+$"');
    assert.deepEqual([status, reason], ["unchecked", 'the filter r"^(a+)+$" backtracks too long and was stopped']);
  });
});

describe("outputs that the engine doubts", () => {
  const doubtful = (source, text, ...alternatives) => ({ text, doubt: { source, reason: "why", alternatives } });
  judges("allows for the last digits", doubtful("digits", "x = 0.7071067811865476", "x = 0.7071067811865475"), [
    ["passed", "x = 0.7071067811865476"],
    ["unchecked", "x = 0.7071067811865478"],
    ["failed", "x = 0.7071067811"],
    ["failed", "y = 0.7071067811865476"],
    ["passed", "x = 0.70710678", String.raw`r"(\.\d{6})\d+" => s"\1"`],
  ]);
  judges("never passes digits that are all noise", doubtful("digits", "1.2e-16", "-3.2e-16"), [
    ["unchecked", "1.2e-16"],
  ]);
  judges("allows for the order of hashing", doubtful("order", "Set([1, 2, 3])", "Set([3, 1, 2])"), [
    ["passed", "Set([1, 2, 3])"],
    ["unchecked", "Set([2, 3, 1])"],
    ["failed", "Set([1, 2, 4])"],
  ]);
  judges(
    "allows for a guessed element type",
    doubtful("guess", "2-element Vector{Int64}:\n  1\n 20", "2-element Vector{Any}:\n  1\n 20"),
    [
      ["passed", "2-element Vector{Int64}:\n  1\n 20"],
      ["unchecked", "2-element Vector{Real}:\n  1\n 20"],
      ["failed", "3-element Vector{Int64}:\n  1\n 20"],
      ["failed", "2-element Vector{Int64}:\n  1\n 21"],
    ],
  );
  judges("allows for any type where a guessed one is shown", doubtful("guess", "Int64", "Any"), [
    ["unchecked", "Real"],
  ]);
  judges("allows for either guess, and no third", doubtful("guess", "Reduced{Int64}(1)", "Reduced(1)"), [
    ["unchecked", "Reduced(1)"],
    ["failed", "Reduced(2)"],
  ]);
  judges("passes no truth value that rests on a guess", doubtful("guess", "true", "false"), [["unchecked", "true"]]);
  judges("never passes by luck", doubtful("arbitrary", "2×1 Matrix{Int64}:\n 1\n 2", "2×1 Matrix{Int64}:\n 5\n 6"), [
    ["unchecked", "2×1 Matrix{Int64}:\n 1\n 2"],
    ["failed", "3×1 Matrix{Int64}:\n 1\n 2"],
  ]);
  judges(
    "allows a doubtful error to stop early",
    { ...doubtful("arbitrary", "ERROR: at 0x12 bad", "ERROR: at 0x34 bad"), threw: true },
    [
      ["passed", "ERROR: at"],
      ["unchecked", "ERROR: at 0x9"],
    ],
  );

  judges(
    "holds a doubtful error to the lines that every run shares",
    { ...doubtful("order", "ERROR: f(1)\n a\n b", "ERROR: f(1)\n b\n a"), threw: true },
    [
      ["passed", "ERROR: f(1)\n[...]"],
      ["failed", "ERROR: f(2)\n[...]"],
      ["unchecked", "ERROR: f(1)\n b"],
      ["failed", "ERROR: f(1)\n a\n c"],
    ],
  );

  it("says when a pass rests on a guess, and leaves the last word to Julia", async () => {
    const { runner, engine } = scriptedRunner(() => doubtful("guess", "Reduced{Int64}(1)", "Reduced(1)"));
    const inFull = [];
    runner.check = async (attempt) => {
      const judgement = await attempt.run(engine);
      inFull.push(attempt.passedInFull(judgement));
      return judgement;
    };
    const { results } = await check(block("julia> x\nReduced{Int64}(1)"), echo, { runner });
    assert.deepEqual([results[0].status, results[0].assumed, inFull], ["passed", "why", [false]]);
  });

  it("offers no fix from them", async () => {
    const { status, replacement } = await resultOf(doubtful("order", "1, 2", "2, 1"), "3");
    assert.deepEqual([status, replacement], ["failed", undefined]);
  });
});

describe("checking a document", () => {
  it("runs the setups, the examples and the teardowns in Documenter's order", async () => {
    const meta = block("DocTestSetup = :(a)\nDocTestTeardown = :(d)", "@meta");
    const { requests } = await check(meta + block("julia> c", "jldoctest; teardown = :(e), setup = :(b)"));
    assert.equal(requests[0].steps.map(({ code }) => code).join(" "), ":(a) :(b) c :(d) :(e)");
  });

  it("keeps a DocTestSetup that is not quoted from the examples, and says so", async () => {
    const under = (value) => check(block(`DocTestSetup = ${value}`, "@meta") + block("julia> 1\n1"));
    for (const value of ["begin\n  using A\nend", "using A", '"using A"']) {
      const { requests, problems } = await under(value);
      assert.deepEqual([requests[0].steps.length, problems.map(({ line }) => line)], [1, [2]], value);
    }
    const { requests, problems } = await under("begin\n  :(using A)\nend");
    assert.deepEqual([requests[0].steps.length, problems], [2, []]);
    assert.match((await under("quote\n  using A")).problems[0].message, /not closed/);
  });

  it("reports a setup that throws, unless it may rest on docs/make.jl", async () => {
    const script = (step) => (step.kind === "setup" ? { text: "ERROR: bad\nStacktrace:", threw: true } : "1");
    const own = await check(block("julia> 1\n2", "jldoctest; setup = :(bad())"), script);
    assert.deepEqual(
      [own.statuses, own.problems[0].message],
      [["unchecked"], "The setup of this block throws. ERROR: bad"],
    );
    const foreign = await check(block("julia> 1\n2", "jldoctest; setup = Main.SETUP"), script);
    assert.deepEqual([foreign.statuses, foreign.problems], [["unchecked"], []]);
  });

  it("leaves unchecked what follows a malformed block of its label, or needs a newer syntax", async () => {
    const labelled = block("x", "jldoctest a") + block("julia> 1\n2", "jldoctest a");
    const syntaxes = ["1.14", "1.6"].map((it) => block("julia> 1\n2", `jldoctest; syntax = v"${it}"`));
    assert.deepEqual((await check(labelled + syntaxes.join(""))).statuses, ["unchecked", "unchecked", "failed"]);
  });

  it("explains what a final semicolon does at a prompt and in a script", async () => {
    const [atPrompt] = (await check(block("julia> x;\n1"), () => "")).results;
    const [inScript] = (await check(block("x;\n# output"), () => "1")).results;
    assert.deepEqual(atPrompt.notes, ["A final `;` hides the value."]);
    assert.match(inScript.notes[0], /^In a script, `;` hides nothing/);
  });

  it("says when an output is right for another version, and fails it only if the version was chosen", async () => {
    for (const versionGuessed of [false, true]) {
      const { runner, engine } = scriptedRunner((_, { version }) => String(version.minor), { versionGuessed });
      const text = block("julia> v\n5\n\njulia> v\n99");
      const { results, statuses } = await check(text, echo, { runner: { ...runner, embedded: engine } });
      assert.deepEqual(statuses, [versionGuessed ? "unchecked" : "failed", "failed"]);
      assert.match(results[0].reason ?? results[0].notes[0], /right for Julia 1\.5/);
    }
  });

  it("blames no version for what fails in Julia alone", async () => {
    const julia = { ...scriptedRunner(() => "2").engine, name: "julia" as const };
    const { runner, engine } = scriptedRunner(echo, { check: (attempt) => attempt.run(julia) });
    const { results } = await check(block("julia> 1\n1"), echo, { runner: { ...runner, embedded: engine } });
    assert.deepEqual([results[0].status, results[0].notes], ["failed", []]);
  });

  it("runs a selected block after the earlier ones of its label, and reports it alone", async () => {
    const text =
      ["a", "b", "c"].map((code) => block(`julia> ${code}\n${code}`, "jldoctest s")).join("") + block("julia> d");
    const { results, requests } = await check(text, echo, { select: (it) => it.line === 5 });
    assert.deepEqual([results.map((it) => it.actual), requests.map(({ steps }) => steps.length)], [["b"], [2]]);
  });

  it("runs again only the sandboxes that an edit touched", async () => {
    const cache = new Map();
    await check(block("julia> a\na") + block("julia> b\nb"), echo, { cache });
    const { requests, results } = await check(`Moved.\n${block("julia> a\na")}${block("julia> c\nb")}`, echo, {
      cache,
    });
    assert.deepEqual(
      requests.flatMap(({ steps }) => steps.map(({ code }) => code)),
      ["c"],
    );
    assert.deepEqual(
      results.map(({ example, status }) => `${example.line} ${status}`),
      ["3 passed", "7 failed"],
    );
  });

  it("marks the lines that differ, or the input where no output is expected", async () => {
    const cases = [
      ["a\nb\nc", "x\nb\ny", ["x", "y"]],
      ["a\nc", "a\nb\nc", ["b"]],
      ["a\nb", "a", ["a"]],
      ["a", "", ["input"]],
      [{ text: "ERROR: a", threw: true, continues: "stacktrace" }, "ERROR: b\nStacktrace:\n[...]", ["ERROR: b"]],
    ] as const;
    for (const [printed, expected, marked] of cases) {
      const { document, results } = await check(block(`julia> input\n${expected}`), () => printed);
      assert.deepEqual(
        differingSpans(results[0]).map(({ start, end }) => document.text.slice(start, end)),
        marked,
      );
    }
  });
});
