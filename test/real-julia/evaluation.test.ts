import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { MINOR, Page, scratch } from "./harness";

const arrayOf = (element: string, rank = 1) =>
  MINOR < 6 ? `Array{${element},${rank}}` : `${rank === 1 ? "Vector" : "Matrix"}{${element}}`;

describe("the julia engine evaluates as Documenter does", () => {
  const page = new Page();
  after(() => page.engines.dispose());

  const cases: [string, string[], string[]][] = [
    ["shows a value after what was printed", ['println("a  "); [1]'], [`a\n1-element ${arrayOf("Int64")}:\n 1`]],
    ["hides a value after a semicolon, and keeps it in ans", ["20 + 1; # why", "2ans"], ["", "42"]],
    ["uses soft scope at a prompt", ["s = 0;", "for i in 1:3\n  s += i\nend", "s"], ["", "", "6"]],
    [
      "calls the sandbox Main",
      ["struct P end; println(P); [P]", "@__MODULE__"],
      [`P\n1-element ${arrayOf("DataType")}:\n P`, "Main"],
    ],
    [
      "keeps output, errors and logs in order",
      ['print("a"); print(stderr, "b"); @info "c"; print("d")'],
      ["ab[ Info: c\nd"],
    ],
    [
      "captures C code and child processes",
      ['ccall(:puts, Cint, (Cstring,), "c");', "run(`echo child`);"],
      ["c", "child"],
    ],
    [
      "shows with methods that the example just defined",
      ['struct Q end; Base.show(io::IO, ::Q) = print(io, "mine"); Q()'],
      ["mine"],
    ],
    ["gives an example empty input", ["readline(), read(stdin)", "run(`cat`);", "1"], ['("", UInt8[])', "", "1"]],
    [
      "takes no output for a message",
      ['print("\\x01jldoctest 5 1\\nvalue7")', "2"],
      ["\u0001jldoctest 5 1\nvalue7", "2"],
    ],
    [
      "survives the closing of its streams",
      ["close(stdout); close(stdin)", "redirect_stdout();", "print(3)"],
      ["", "", "3"],
    ],
    [
      "leaves the random numbers to the example",
      ["using Random; Random.seed!(1); a = rand();", "Random.seed!(1);", "rand() == a"],
      ["", "", "true"],
    ],
    ["leaves output that is not text unchecked", ['print("\\xff")'], ["unchecked: the output is not valid UTF-8"]],
    [
      "leaves a value that cannot be shown unchecked",
      ['struct R end; Base.show(::IO, ::R) = error("no"); R()', "1"],
      ["unchecked: showing the result threw no", "1"],
    ],
  ];
  for (const [title, codes, texts] of cases) it(title, async () => assert.deepEqual(await page.texts(codes), texts));

  it("starts each sandbox with a new module", async () => {
    await page.texts(["leftover = 1"]);
    assert.deepEqual(await page.texts(["@isdefined leftover"]), ["false"]);
  });

  it("prints an error with the example's own frames alone", async () => {
    const [, outcome] = await page.outcomes(["@noinline f() = throw(DivideError())", "f()"]);
    const frames =
      MINOR < 6
        ? " [1] f() at ./none:1\n [2] top-level scope at none:1"
        : " [1] f()\n   @ Main ./none:1\n [2] top-level scope\n   @ none:1";
    const text = `ERROR: DivideError: integer division error\nStacktrace:\n${frames}`;
    assert.deepEqual(outcome, { kind: "printed", text, threw: true });
  });

  it("reports a stack overflow as an error", async () => {
    const [, text] = await page.texts(["down(n) = 1 + down(n + 1)", "down(0)"]);
    assert.match(text, /^ERROR: StackOverflowError:\nStacktrace:\n +\[1\] down/m);
  });

  it("reports a syntax error as the example's output", async () => {
    assert.match((await page.texts(["1 +* 2"]))[0], /^ERROR: (syntax|ParseError):[^]*not a unary operator/);
  });

  it("runs a script in hard scope, up to its first error", async () => {
    const [text] = await page.texts([{ kind: "script", code: "n = 0\nprint(1)\nfor i in 1:2; n += i; end\nprint(2)" }]);
    assert.match(text, /^1[^]*ERROR: UndefVarError: `?n`? not defined[^]*\nStacktrace:\n[^2]*none:\d$/);
  });

  it("fits arrays to 24 lines, or to as many as the environment says", async () => {
    assert.equal((await page.texts(["collect(1:100)"]))[0].split("\n").length, 21);
    const wide = new Page();
    process.env.LINES = process.env.COLUMNS = "300";
    try {
      assert.equal((await wide.texts(["collect(1:100)"]))[0].split("\n").length, 101);
    } finally {
      delete process.env.LINES;
      delete process.env.COLUMNS;
      await wide.engines.dispose();
    }
  });

  it("works, and includes, in the request's folder", async () => {
    writeFileSync(join(scratch, "seven.jl"), "seven = 7");
    await page.texts(["cd(homedir())"], { file: join(scratch, "other.md") });
    assert.deepEqual(await page.texts(['include("seven.jl");', "eval(:seven)"]), ["", "7"]);
    assert.deepEqual(await page.texts(['evalfile("seven.jl")']), ["7"]);
  });

  it("runs a setup one statement at a time, and says when it throws", async () => {
    const setup = { kind: "setup", code: 'quote using Printf; s = @sprintf("%.1f", 1) end' } as const;
    const [, value, failed] = await page.outcomes([setup, "s", { kind: "setup", code: ':(error("bad"))' }]);
    assert.deepEqual(value, { kind: "printed", text: '"1.0"', threw: false });
    assert.deepEqual(failed, { kind: "printed", text: "ERROR: bad", threw: true });
  });

  it("applies a filter only where it matches every text", async () => {
    const filter = (code: string) => ({ kind: "filter", code, texts: ["a1 x", "a2"] }) as const;
    const [good, bad] = await page.outcomes([filter('[Regex("[0-9]"), "x", r"(a)" => s"<\\1>"]'), filter("7")]);
    assert.deepEqual(good, { kind: "printed", text: "", threw: false, filtered: ["<a> x", "<a>"] });
    assert.deepEqual(bad, { kind: "printed", text: "ERROR: Invalid doctest filter: 7", threw: true });
  });

  it("describes a hidden matrix for an editor", async () => {
    const [outcome] = await page.outcomes(['["" missing];'], { describeValues: true });
    const type = "Union{Missing, String}";
    assert.deepEqual(outcome.kind === "printed" && outcome.value, {
      type: arrayOf(type, 2),
      shown: `1×2 ${arrayOf(type, 2)}:\n ""  missing`,
      table: { columns: ["1", "2"].map((name) => ({ name, type })), rows: [["", null]] },
    });
  });
});
