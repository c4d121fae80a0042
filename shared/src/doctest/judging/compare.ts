import type { JuliaVersion } from "../../version";
import type { Printed } from "../engine";
import type { Tolerance, Verdict } from "../model";
import { weighDoubt, weighDoubtfulError } from "./doubt";
import { canFollowMessage, type Continuation, ELLIPSIS, namesTheRepl, splitAtTail, typicalTails } from "./error-tails";
import { type Filtering, FilterObstacle, type Pair } from "./filtering";
import { allowancesFor } from "./tolerance";

export type Comparison = Pick<Verdict, "status" | "reason" | "partial" | "assumed" | "tolerated">;

const PASSED: Comparison = { status: "passed" };
const PARTIAL: Comparison = { status: "passed", partial: true };
const FAILED: Comparison = { status: "failed" };

/** Compares expected outputs with what one example printed, as Documenter does. */
export class Comparer {
  constructor(
    private readonly printed: Printed,
    private readonly filters: readonly string[],
    private readonly filtering: Filtering,
    private readonly version: JuliaVersion,
  ) {}

  compare(expected: string): Comparison {
    try {
      const pair = this.pairFor(expected);
      const { doubt } = this.printed;
      return doubt ? this.compareDoubtful(pair, doubt) : this.compareRun(pair);
    } catch (error) {
      if (error instanceof FilterObstacle) return { status: "unchecked", reason: error.message };
      throw error;
    }
  }

  /** For what `compare` does not pass: the verdict that a tolerance gives instead, if it makes a difference. */
  tolerate(expected: string, tolerance: Tolerance): Comparison | undefined {
    const { text, doubt } = this.printed;
    const [best, ...others] = [text, ...(doubt?.alternatives ?? [])].map((run) => {
      const pair = this.comparable(expected, run);
      return pair && allowancesFor(pair, tolerance);
    });
    const allowances = [best, ...others];
    if (!allowances.some((it) => it?.length)) return undefined;
    // Random numbers may agree by luck, and the runs show only some of the orders that there are.
    const isCovered = !doubt || doubt.source === "digits" || (doubt.source === "order" && tolerance.ignoreOrder);
    if (doubt && (!isCovered || allowances.includes(undefined))) return { status: "unchecked", reason: doubt.reason };
    const tolerated = [...new Set(allowances.flatMap((it) => it ?? []))];
    if (!this.printed.threw) return { status: "passed", tolerated };
    // What follows the message is compared as ever.
    const { tail } = splitAtTail(this.pairFor(expected).expected);
    const exact = new Comparer({ ...this.printed, doubt: undefined }, this.filters, this.filtering, this.version);
    const rest = tail === "" ? PASSED : exact.compare(splitAtTail(text).message + tail);
    return rest.status === "passed" ? { ...rest, tolerated } : undefined;
  }

  /** The parts of the two texts that have to be equal, filtered. Nothing if the filters cannot be applied. */
  comparable(expected: string, text = this.printed.text): Pair | undefined {
    const pair = { ...this.pairFor(expected), actual: text.trimEnd() };
    try {
      if (!this.printed.threw) return this.filter(pair);
      const { message } = splitAtTail(pair.expected);
      return this.filter({ expected: message, actual: text.split("\n", message.split("\n").length).join("\n") });
    } catch (error) {
      if (error instanceof FilterObstacle) return undefined;
      throw error;
    }
  }

  /** The two texts as they are before filtering. Of an expected error only what precedes `[...]` counts. */
  pairFor(expected: string): Pair {
    const { text, threw, breaksAfter = 0 } = this.printed;
    if (threw) return { actual: text + "\n".repeat(breaksAfter), expected: expected.split(`\n${ELLIPSIS}`, 1)[0] };
    const lines = expected.split("\n").map((line) => line.trimEnd());
    return { actual: text.trimEnd(), expected: lines.join("\n") };
  }

  private filter(pair: Pair): Pair {
    return this.filters.length > 0 ? this.filtering.apply(this.filters, pair) : pair;
  }

  private compareRun(pair: Pair): Comparison {
    const { threw, continues } = this.printed;
    if (threw && pair.expected === "") return FAILED;
    if (pair.actual === pair.expected) return PASSED;
    if (threw && continues) return this.compareOpenEnded(pair, continues);
    const { actual, expected } = this.filter(pair);
    return (threw ? actual.startsWith(expected) : actual === expected) ? PASSED : FAILED;
  }

  /** `pair.actual` is an error's message, and Julia goes on after it. */
  private compareOpenEnded(pair: Pair, continues: Continuation): Comparison {
    const { actual: message, expected } = pair;
    const follows = (tail: string) =>
      tail.startsWith("\n") && canFollowMessage(tail.slice(1).split("\n"), continues, this.version);
    if (expected.startsWith(message) && follows(expected.slice(message.length))) {
      return this.keepsPastedFrames(pair) ? FAILED : PARTIAL;
    }
    if (this.filters.length === 0) return message.startsWith(expected) ? PASSED : FAILED;

    const passesWith = (tail: string) => {
      const filtered = this.filter({ actual: message + tail, expected });
      return filtered.actual.startsWith(filtered.expected);
    };
    const { tail: expectedTail } = splitAtTail(expected);
    if (passesWith("")) return expectedTail === "" ? PASSED : PARTIAL;
    if (follows(expectedTail) && passesWith(expectedTail)) return PARTIAL;
    const typical = typicalTails(continues).map(passesWith);
    if (!typical.includes(false)) return PARTIAL;

    const lenient = this.filtering.applyLeniently(this.filters, pair);
    const mayPass =
      typical.includes(true) ||
      !lenient ||
      lenient.actual.startsWith(lenient.expected) ||
      (lenient.expected !== expected && lenient.expected.startsWith(lenient.actual));
    return mayPass ? { status: "unchecked", reason: "a filter reaches into the stack trace of an error" } : FAILED;
  }

  private keepsPastedFrames(pair: Pair): boolean {
    if (!namesTheRepl(pair.expected) || namesTheRepl(pair.actual)) return false;
    return namesTheRepl(this.filtering.applyLeniently(this.filters, pair)?.expected ?? "");
  }

  private compareDoubtful(pair: Pair, doubt: NonNullable<Printed["doubt"]>): Comparison {
    const { threw } = this.printed;
    const pairs = [pair, ...doubt.alternatives.map((text) => ({ ...pair, actual: text.trimEnd() }))];
    const comparisons = pairs.map((it) => this.compareRun(it));
    const unchecked: Comparison = { status: "unchecked", reason: doubt.reason };
    if (pairs.length > 1 && comparisons.every(({ status }) => status === "passed")) return comparisons[0];
    if (comparisons.some(({ status }) => status === "unchecked")) return unchecked;

    const filtered = pairs.map((it) => this.filter(threw ? { ...it, expected: splitAtTail(it.expected).message } : it));
    const { expected } = filtered[0];
    if (filtered.some((it) => it.expected !== expected)) return unchecked;
    const runs = filtered.map(({ actual }) => actual);
    const status = (threw ? weighDoubtfulError : weighDoubt)(doubt.source, runs, expected);
    if (status === "passed") return { ...comparisons[0], assumed: doubt.reason };
    return status === "failed" && comparisons.every((it) => it.status === "failed") ? FAILED : unchecked;
  }
}
