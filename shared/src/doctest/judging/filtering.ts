import { formatVersion, type JuliaVersion } from "../../version";
import type { Outcome, Step } from "../engine";
import { isBriefSearch } from "./backtracking";
import { errorLineOf } from "./error-tails";
import { type Filter, readFilters } from "./filter-literals";

/** Runs `work`, or gives nothing if it had to be stopped. Each call may start a thread. */
export type Guard = <T>(work: () => T) => { readonly value: T } | undefined;

/** An actual and an expected output. */
export interface Pair {
  readonly actual: string;
  readonly expected: string;
}

/** A filter that matches one side alone, with that side. */
interface OneSided {
  readonly code: string;
  readonly side: keyof Pair;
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
  private readonly applied = new Map<string, { pair: Pair; oneSided: OneSided[] }>();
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
    return filters ? this.applyLiterals(filters, pair).pair : this.ask(codes, pair);
  }

  /** What an engine makes of a filter by itself. Nothing for literals, which are known to be sound. */
  tryOut(code: string, onFence = false): Outcome | undefined {
    return literalsOf(code, this.version) ? undefined : this.answerFor([code], [""], onFence);
  }

  /** As if every filter that matches the expected output also matched the unknown rest of the actual one. */
  applyLeniently(codes: readonly string[], pair: Pair): Pair | undefined {
    const filters = this.literals(codes);
    return filters && this.reduce(filters, pair, (filter, it) => filter.matches(it.expected));
  }

  /** The filters that Documenter leaves out. */
  oneSided(codes: readonly string[], pair: Pair): OneSided[] {
    return this.applyLiterals(this.literals(codes) ?? [], pair).oneSided;
  }

  private literals(codes: readonly string[]): Filter[] | undefined {
    const lists = codes.map((code) => literalsOf(code, this.version));
    return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
  }

  private applyLiterals(filters: readonly Filter[], start: Pair): { pair: Pair; oneSided: OneSided[] } {
    const key = JSON.stringify([filters.map(({ code }) => code), start.actual, start.expected]);
    const known = this.applied.get(key);
    if (known) return known;
    const oneSided: OneSided[] = [];
    const pair = this.reduce(filters, start, (filter, it) => {
      const [inActual, inExpected] = [filter.matches(it.actual), filter.matches(it.expected)];
      if (inActual !== inExpected) oneSided.push({ code: filter.code, side: inActual ? "actual" : "expected" });
      return inActual && inExpected;
    });
    this.applied.set(key, { pair, oneSided });
    return { pair, oneSided };
  }

  /** Needs the guard once at most: from the first filter on that might take long. */
  private reduce(filters: readonly Filter[], start: Pair, applies: (filter: Filter, pair: Pair) => boolean): Pair {
    let [pair, at] = [start, 0];
    const applyWhile = (mayRun: (filter: Filter) => boolean) => {
      for (; at < filters.length && mayRun(filters[at]); at++) {
        const filter = filters[at];
        if (applies(filter, pair)) pair = { actual: filter.apply(pair.actual), expected: filter.apply(pair.expected) };
      }
    };
    applyWhile(({ code }) => isBriefSearch(code, Math.max(pair.actual.length, pair.expected.length)));
    const isSound = (filter: Filter) => !this.runaways.has(filter);
    if (at < filters.length && isSound(filters[at])) this.guard(() => applyWhile(isSound));
    if (at === filters.length) return pair;
    this.runaways.add(filters[at]);
    throw new FilterObstacle(`the filter ${filters[at].code} backtracks too long and was stopped`);
  }

  private ask(codes: readonly string[], { actual, expected }: Pair): Pair {
    const answer = this.answerFor(codes, [actual, expected]);
    if (answer?.kind === "printed" && answer.filtered) {
      return { actual: answer.filtered[0], expected: answer.filtered[1] };
    }
    const cause = answer?.kind === "printed" ? errorLineOf(answer.text) : answer?.reason;
    throw new FilterObstacle(`a filter could not be evaluated${cause ? `: ${cause}` : ""}`);
  }

  private answerFor(codes: readonly string[], texts: readonly string[], onFence = false): Outcome | undefined {
    const code = `[${codes.map((it) => `(${it});`).join(" ")}]`;
    const step: Step = { kind: "filter", code, texts, ...(onFence && { onFence }) };
    const key = JSON.stringify(step);
    if (!this.answers.has(key)) this.unanswered.set(key, step);
    return this.answers.get(key);
  }
}
