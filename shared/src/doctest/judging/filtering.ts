import { formatVersion, type JuliaVersion } from "../../version";
import type { Outcome, Step } from "../engine";
import { errorLineOf } from "./error-tails";
import { type Filter, readFilters } from "./filter-literals";

/** Runs `work`, or gives nothing if it had to be stopped. */
export type Guard = <T>(work: () => T) => { readonly value: T } | undefined;

/** An actual and an expected output. */
export interface Pair {
  readonly actual: string;
  readonly expected: string;
}

/** The filters could not be applied; the message says why. */
export class FilterObstacle extends Error {}

const PARSED_FILTERS_KEPT = 500;
const parsed = new Map<string, readonly Filter[] | undefined>();

function literalsOf(code: string, version: JuliaVersion): readonly Filter[] | undefined {
  const key = `${formatVersion(version)} ${code}`;
  if (!parsed.has(key)) {
    if (parsed.size >= PARSED_FILTERS_KEPT) parsed.clear();
    parsed.set(key, readFilters(code, version));
  }
  return parsed.get(key);
}

/**
 * Applies the filters of one sandbox. Those that are more than literals need an engine: a first round of judging
 * collects the `questions`, and the next finds their answers here.
 */
export class Filtering {
  private readonly answers = new Map<string, Outcome>();
  private readonly unanswered = new Map<string, Step>();
  private readonly runaways = new Set<Filter>();

  constructor(
    private readonly version: JuliaVersion,
    private readonly guard: Guard = (work) => ({ value: work() }),
  ) {}

  get questions(): Step[] {
    return [...this.unanswered.values()];
  }

  /** `outcomes` are those of `questions`. */
  answer(outcomes: readonly Outcome[]): void {
    [...this.unanswered.keys()].forEach((key, index) => this.answers.set(key, outcomes[index]));
    this.unanswered.clear();
  }

  /** Documenter's rule: each filter in turn applies only if it matches both sides. */
  apply(codes: readonly string[], pair: Pair): Pair {
    const filters = this.literals(codes);
    if (!filters) return this.ask(codes, pair);
    return this.reduce(filters, pair, (filter, it) => filter.matches(it.actual) && filter.matches(it.expected));
  }

  /** What an engine makes of a filter by itself. Nothing for literals, which are known to be sound. */
  tryOut(code: string): Outcome | undefined {
    return literalsOf(code, this.version) ? undefined : this.answerFor([code], [""]);
  }

  /** As if every filter that matches the expected output also matched the unknown rest of the actual one. */
  applyLeniently(codes: readonly string[], pair: Pair): Pair | undefined {
    const filters = this.literals(codes);
    return filters && this.reduce(filters, pair, (filter, it) => filter.matches(it.expected));
  }

  /** The filters that Documenter leaves out because they match one side alone, with that side. */
  oneSided(codes: readonly string[], pair: Pair): { code: string; side: keyof Pair }[] {
    const found: { code: string; side: keyof Pair }[] = [];
    this.reduce(this.literals(codes) ?? [], pair, (filter, it) => {
      const [inActual, inExpected] = [filter.matches(it.actual), filter.matches(it.expected)];
      if (inActual !== inExpected) found.push({ code: filter.code, side: inActual ? "actual" : "expected" });
      return inActual && inExpected;
    });
    return found;
  }

  private literals(codes: readonly string[]): Filter[] | undefined {
    const lists = codes.map((code) => literalsOf(code, this.version));
    return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
  }

  private reduce(filters: readonly Filter[], start: Pair, applies: (filter: Filter, pair: Pair) => boolean): Pair {
    return filters.reduce((pair, filter) => {
      const step = () =>
        applies(filter, pair) ? { actual: filter.apply(pair.actual), expected: filter.apply(pair.expected) } : pair;
      const done = this.runaways.has(filter) ? undefined : this.guard(step);
      if (done) return done.value;
      this.runaways.add(filter);
      throw new FilterObstacle(`the filter ${filter.code} backtracks too long and was stopped`);
    }, start);
  }

  private ask(codes: readonly string[], { actual, expected }: Pair): Pair {
    const answer = this.answerFor(codes, [actual, expected]);
    if (answer?.kind === "printed" && answer.filtered) {
      return { actual: answer.filtered[0], expected: answer.filtered[1] };
    }
    const cause = answer?.kind === "printed" ? errorLineOf(answer.text) : answer?.reason;
    throw new FilterObstacle(`a filter could not be evaluated${cause ? `: ${cause}` : ""}`);
  }

  private answerFor(codes: readonly string[], texts: readonly string[]): Outcome | undefined {
    const step: Step = { kind: "filter", code: `[${codes.map((it) => `(${it});`).join(" ")}]`, texts };
    const key = JSON.stringify(step);
    if (!this.answers.has(key)) this.unanswered.set(key, step);
    return this.answers.get(key);
  }
}
