import assert from "node:assert/strict";
import { resolve } from "node:path";
import { loadReporter } from "../../server/src/cli/reporters/reporter";
import { paintFor } from "../../server/src/cli/terminal";
import { block, check } from "../doctest/scripted";

const PAGE = block('julia> a < "b" & 1\n100%\nsame\n\njulia> ok\nok\n\njulia> far\n\njulia> far') + block("bad");
const ANSWERS = { ok: "ok", far: { kind: "unchecked", reason: "::out of reach" } };

async function report(name, strict = false) {
  const { results, problems } = await check(PAGE, ({ code }) => ANSWERS[code] ?? "]]>\x1b[1m\nsame");
  const reporter = await loadReporter(name);
  return reporter([{ path: resolve("a,b.md"), results, problems, strict }], {
    verbose: false,
    paint: paintFor({}, {}),
  });
}

describe("reporters", () => {
  it("pretty shows the place, the input and a diff, and groups the unchecked by reason", async () => {
    const text = await report("pretty");
    const failure = ['    julia> a < "b" & 1', "  - 100%", "  + ]]>\\x1b[1m", "    same"].join("\n");
    assert.ok(
      text.startsWith(
        `a,b.md:2: failed on the embedded engine (- expected, + actual)\n${failure}\n\na,b.md:13: error: `,
      ),
      text,
    );
    assert.ok(
      text.includes(
        "Unchecked:\n  2  ::out of reach (a,b.md:9, …)\n\n1 passed, 1 failed, 2 unchecked, 1 error in 1 file\n",
      ),
      text,
    );
  });

  it("json lists the results in file order", async () => {
    const { summary, results, problems } = JSON.parse(await report("json"));
    const common = { file: "a,b.md", engine: "embedded" };
    assert.deepEqual(summary, { passed: 1, failed: 1, unchecked: 2 });
    assert.deepEqual(results.slice(1, 3), [
      { ...common, line: 6, status: "passed", input: "ok", expected: "ok", actual: "ok" },
      { ...common, line: 9, status: "unchecked", input: "far", expected: "", reason: "::out of reach" },
    ]);
    assert.deepEqual(Object.keys(problems[0]), ["file", "line", "severity", "message"]);
  });

  it("junit escapes text, and counts the unchecked as failures only when strict", async () => {
    const xml = await report("junit");
    assert.ok(xml.includes('<testsuites name="jldoctest" tests="5" failures="1" errors="1" skipped="2">'));
    assert.ok(xml.includes('name="a,b.md:2 a &lt; &quot;b&quot; &amp; 1"') && xml.includes("+ ]]&gt;\\x1b[1m"), xml);
    assert.match(await report("junit", true), /failures="3" errors="1" skipped="0"/);
  });

  it("github escapes its commands, and lets no user's text start one", async () => {
    const commands = (await report("github")).split("\n").filter((line) => line.trimStart().startsWith("::"));
    assert.equal(commands.length, 2);
    assert.match(commands[1], /^::error file=\S*a%2Cb\.md,line=2,title=Doctest failed::\S*a,b\.md:2: .*%0A- 100%25%0A/);
  });

  it("colours on a terminal, unless NO_COLOR is set", () => {
    const painted = (isTTY, env) => paintFor({ isTTY }, env)("red", "a") !== "a";
    const cases = [
      painted(true, {}),
      painted(true, { NO_COLOR: "1" }),
      painted(false, {}),
      painted(false, { FORCE_COLOR: "1" }),
    ];
    assert.deepEqual(cases, [true, false, false, true]);
  });
});
