// The results of tests, and the sets that count them.
import { guessedWording } from "../../../base/numbers/last-digits";
import { textWidth } from "../../../base/strings/characters/unicode";
import { typeNamed } from "../../../registry/type-handles";
import { printed, stdout } from "../../../runtime/output";
import { JuliaError, unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { sandboxState, vary, world } from "../../../runtime/world";

const [Pass, Broken, DefaultTestSet, Failure] = ["Pass", "Broken", "DefaultTestSet", "FallbackTestSetException"].map(
  (name) => typeNamed(`Test.${name}`),
);

/** A test that did not fail. */
export class Result {
  /** @param details The lines under its heading. */
  constructor(
    readonly isBroken: boolean,
    private readonly details: () => string = () => "",
  ) {}

  get type(): DataType {
    return (this.isBroken ? Broken : Pass).of();
  }

  get text(): string {
    if (this.isBroken) return `Test Broken\n${this.details()}`;
    if (has("passesShowExpressions") && !has("timesInTestSummaries")) unsupported("showing a test in this version");
    return `Test Passed${this.details()}`;
  }
}

export class TestSet {
  readonly children: TestSet[] = [];
  passed = 0;
  broken = 0;

  constructor(
    readonly description: string,
    readonly isVerbose: boolean,
    readonly showsTime: boolean,
  ) {}

  get type(): DataType {
    return DefaultTestSet.of();
  }

  getField(name: string): Value | undefined {
    return name === "description" ? this.description : undefined;
  }

  /** Itself and the sets within it that the summary lists, each with its indented name. */
  rows(indent = ""): [string, TestSet][] {
    const inner = this.isVerbose ? this.children.flatMap((child) => child.rows(`${indent}  `)) : [];
    return [[indent + this.description, this], ...inner];
  }
}

const running = sandboxState(() => ({ sets: [] as TestSet[], interruptions: 0 }));

/** The sets that are open, outermost first. */
function openSets(): TestSet[] {
  const state = running();
  if (state.interruptions !== world.interruptions && state.sets.length) unsupported("tests after an interrupted set");
  state.interruptions = world.interruptions;
  return state.sets;
}

export function countResult(result: Result): Result {
  for (const set of openSets()) set[result.isBroken ? "broken" : "passed"]++;
  return result;
}

/** The report names a file and a line, so only its heading and the error after it are certain. */
export function fail(code: Value, isError = false): never {
  if (openSets().length) unsupported("the report of a test set that fails");
  const heading = isError ? "Error During Test" : "Test Failed";
  stdout.write(`${heading} at ${guessedWording(`none:1\n  Expression: ${printed(code)}`)}\n`);
  throw new JuliaError(Failure.make("There was an error during testing"));
}

export function openSet(set: TestSet): void {
  openSets().at(-1)?.children.push(set);
  openSets().push(set);
}

const DURATIONS = ["0.0s", "0.1s", "1.7s", "12.3s", "1m02.5s", "0.4s"];

function summaryOf(outermost: TestSet): string {
  const rows = outermost.rows();
  if (rows.some(([, set]) => set.passed + set.broken === 0)) unsupported("the summary of a set without tests");
  if (rows.some(([name]) => textWidth(name) !== name.length)) unsupported("aligning the name of this test set");
  const counts = {
    Pass: (set: TestSet) => set.passed,
    Broken: (set: TestSet) => set.broken,
    Total: (set: TestSet) => set.passed + set.broken,
  };
  const columns = Object.entries(counts)
    .filter(([, count]) => count(outermost) > 0)
    .map(([heading, count]) => [heading, ...rows.map(([, set]) => String(count(set) || ""))]);
  if (rows.some(([, set]) => set.showsTime !== outermost.showsTime))
    unsupported("test sets of which only some show times");
  if (has("timesInTestSummaries") && outermost.showsTime) {
    columns.push(["Time", ...rows.map(() => DURATIONS[vary("arbitrary", "a timing") % DURATIONS.length])]);
  }
  const names = ["Test Summary:", ...rows.map(([name]) => name)];
  const widthOf = (cells: readonly string[]) => Math.max(...cells.map((cell) => cell.length));
  const line = (name: string, row: number) =>
    `${name.padEnd(widthOf(names))} | ${columns.map((cells) => cells[row].padStart(widthOf(cells))).join("  ")}\n`;
  return names.map(line).join("");
}

export function closeSet(): TestSet {
  const set = openSets().pop()!;
  if (openSets().length === 0) stdout.write(summaryOf(set));
  return set;
}
