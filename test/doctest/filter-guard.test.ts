import assert from "node:assert/strict";
import { timeGuard } from "../../server/src/check/time-guard";
import { isBriefSearch } from "../../shared/src/doctest/judging/backtracking";
import { block, check } from "./scripted";

const EXAMPLES = 200;

/** How often the guard, which starts a thread each time, is needed for a page of failing examples. */
async function guardsFor(filters: string[]) {
  let count = 0;
  const guard = (work) => (count++, { value: work() });
  const examples = Array.from({ length: EXAMPLES }, (_, number) => `julia> x\nwrong ${number}.5 seconds`);
  const page = block(examples.join("\n\n"), `jldoctest; filter = [${filters.join(", ")}]`);
  const { results } = await check(page, () => "right 1.25 seconds", { guard });
  assert.deepEqual(new Set(results.map(({ status }) => status)), new Set(["failed"]));
  return count;
}

describe("the guard on filters", () => {
  it("is not needed for everyday filters and short outputs", async () => {
    const filters = [
      'r"\\d+\\.\\d+"',
      'r"0x[0-9a-f]{16}"',
      'r"(\\d*)\\.(\\d{4})\\d+" => s"\\1"',
      'r"@ .*"',
      '"seconds"',
    ];
    assert.equal(await guardsFor(filters), 0);
  });

  it("is needed once for an example, however many of its filters might run away", async () => {
    assert.equal(await guardsFor([..."abcde"].map((letter) => `r"(${letter}+)+!"`)), EXAMPLES);
  });

  it("names the filter that ran away among others", async () => {
    const page = block("julia> x\nb", 'jldoctest; filter = [r"c", r"(c+)+", r"^(a+)+$", r"(d+)+"]');
    const { results } = await check(page, () => `${"a".repeat(60)}!`, { guard: timeGuard });
    assert.equal(results[0].reason, 'the filter r"^(a+)+$" backtracks too long and was stopped');
  });

  it("is kept for whatever may backtrack long", () => {
    const slow = ["(a|a)*b", "(a+){9}b", "(?x)(a+) +b", "(a+)\\Q\\E+b", "\\X+b", "a*a*a*a*a*a*b", "a?".repeat(30)];
    for (const pattern of slow) assert.equal(isBriefSearch(pattern, 60), false, pattern);
    assert.equal(isBriefSearch("\\s+$", 100_000), false);
  });
});
