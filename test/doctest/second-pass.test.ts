import assert from "node:assert/strict";
import { block, check, scriptedRunner } from "./scripted";

/** A Julia in which `set` makes `get` print "on" for the rest of a pass, and `native` works only where it is compiled. */
function julia({ interprets = true } = {}) {
  const ran: string[] = [];
  const prepared = new Set();
  const { runner } = scriptedRunner(undefined, { embeddedOnly: false });
  runner.check = (attempt) => {
    const isInterpreted = interprets && attempt.mayBeInterpreted;
    const answer = ({ code }) => {
      ran.push(isInterpreted ? code : code.toUpperCase());
      if (code === "set") prepared.add(attempt.pass);
      if (code === "slow" && isInterpreted) return { kind: "unchecked", reason: "timed out after 2.5 s" };
      const text = { get: prepared.has(attempt.pass) ? "on" : "off", native: isInterpreted ? "no" : "yes" }[code];
      return { kind: "printed", threw: false, text: text ?? "1" };
    };
    return attempt.run({ name: "julia", interprets: isInterpreted, run: async ({ steps }) => steps.map(answer) });
  };
  return { runner, ran };
}

const page = (...examples) => examples.map((it) => block(`julia> ${it.includes("\n") ? it : `${it}\n1`}`)).join("");
const docstrings = (...examples) => examples.map((it) => `"""\n${page(it)}"""\nf\n`).join("");

describe("interpreting first", () => {
  const cases = [
    ["keeps a pass", docstrings("a", "b"), "a b", "passed passed"],
    [
      "hands over a docstring that does not pass, alone",
      docstrings("a", "native\nyes"),
      "a native NATIVE",
      "passed passed",
    ],
    ["fails only what was compiled", docstrings("a\n2"), "a A", "failed"],
    ["hands over what is slow", docstrings("slow"), "slow SLOW", "passed"],
    ["never interprets a timing", docstrings("@time a", "b"), "@TIME A b", "passed passed"],
    [
      "never interprets a bounds check that may be skipped",
      docstrings("@inbounds a\nBoundsError"),
      "@INBOUNDS A",
      "failed",
    ],
    ["never interprets for frames", docstrings("a\n [1] f()"), "A", "failed"],
    ["never runs twice what changes files", docstrings('mkdir("a")\n2'), 'MKDIR("A")', "failed"],
    [
      "hands over a page up to its last doubt",
      page("set", "native\nyes", "get\non"),
      "set native get SET NATIVE",
      "passed passed passed",
    ],
    ["keeps a page in one process", page("set", "@time a", "get\non"), "SET @TIME A GET", "passed passed passed"],
    [
      "lets a compiled failure outrank an interpreted pass",
      page("native\nno", "a\n2"),
      "native a NATIVE A",
      "failed failed",
    ],
  ];
  for (const [title, text, order, statuses] of cases) {
    it(title, async () => {
      const { runner, ran } = julia();
      const checked = await check(text, undefined, { runner, language: text.startsWith('"') ? "julia" : "markdown" });
      assert.deepEqual([ran.join(" "), checked.statuses.join(" ")], [order, statuses]);
    });
  }
});

describe("an undefined name that a script may define", () => {
  it("is not worth compiling for", async () => {
    const { runner, engine, requests } = scriptedRunner(() => ({ text: "ERROR: UndefVarError: `f`", threw: true }));
    runner.check = (attempt) => attempt.run({ ...engine, name: "julia", interprets: attempt.mayBeInterpreted });
    const options = { runner: { ...runner, embeddedOnly: false }, surroundings: { caveats: [{ reason: "why" }] } };
    assert.deepEqual([(await check(page("f"), undefined, options)).statuses, requests.length], [["unchecked"], 1]);
  });
});

describe("a value that cannot be shown", () => {
  it("is an error, as it stops Documenter", async () => {
    const script = () => ({ kind: "unchecked", reason: "showing the result threw no", stopsDocumenter: true }) as const;
    const { problems } = await check(page("R()"), script);
    assert.deepEqual(
      problems.map(({ severity, message }) => [severity, message]),
      [["error", "Documenter stops at `R()`: showing the result threw no"]],
    );
  });
});

describe("a part of a page", () => {
  const last = { select: ({ line }) => line === 5 };

  it("fails only if it does after the blocks before it", async () => {
    for (const [expected, status] of [
      ["on", "passed"],
      ["neither", "failed"],
    ]) {
      const { runner, ran } = julia({ interprets: false });
      const { statuses } = await check(page("set", `get\n${expected}`), undefined, { runner, ...last });
      assert.deepEqual([statuses, ran], [[status], ["GET", "SET", "GET"]]);
    }
  });

  it("runs alone if it passes", async () => {
    const { runner, ran } = julia({ interprets: false });
    await check(page("a", "b"), undefined, { runner, ...last });
    assert.deepEqual(ran, ["B"]);
  });
});
