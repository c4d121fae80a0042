// Runs seeded, generated programs through the embedded engine and a real Julia, and lists where they differ.
// Usage: JLDOCTEST_TEST_JULIA=path npx tsx test/tools/differential.ts [OPTION...]
//   --count N         how many programs (1000)
//   --seed TEXT       (1)
//   --topic A,B       `language`, `library`, `all` (the default), or the families in differential/topics.ts
//   --pages FOLDER    runs the inputs of the doctest pages there, in place of generated programs
//   --mode MODE       `interpreted` or `compiled`; by default Julia compiles only to confirm a difference
//   --why             also lists what left inputs unchecked, commonest first
import { parseArgs } from "node:util";
import { describeComparison } from "../real-julia/comparison";
import { programsInPages } from "./differential/pages";
import { programsOf, topicNames } from "./differential/topics";
import { isChecked, isFault, runConfirmedTrials, runTrials, type Trial } from "./differential/trials";

const { values: options } = parseArgs({
  options: {
    count: { type: "string", default: "1000" },
    seed: { type: "string", default: "1" },
    topic: { type: "string", default: "all" },
    pages: { type: "string" },
    mode: { type: "string" },
    why: { type: "boolean" },
  },
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const isFaulty = ({ comparisons }: Trial) => comparisons.some(isFault);

function printFault({ program, comparisons }: Trial) {
  const step = comparisons.findIndex(isFault);
  console.log([...program.slice(0, step), describeComparison(comparisons[step]), ""].join("\n"));
}

/** A page's sandboxes are long, and most of their inputs stand alone. */
function printEachFault({ comparisons }: Trial) {
  for (const fault of comparisons.filter(isFault)) console.log(`${describeComparison(fault)}\n`);
}

function printReasons(trials: Trial[]) {
  const byReason = new Map<string, string[]>();
  for (const { comparisons } of trials) {
    const first = comparisons.find(({ verdict }) => verdict === "unchecked");
    if (!first) continue;
    const reason = first.embedded.replace(/\(::.*|\n[^]*/, "").slice(0, 90);
    byReason.set(reason, [...(byReason.get(reason) ?? []), `${first.input} → ${first.julia.split("\n")[0]}`]);
  }
  for (const [reason, inputs] of [...byReason].sort((a, b) => b[1].length - a[1].length)) {
    console.log(`${inputs.length} × ${reason}: ${inputs.sort((a, b) => a.length - b.length)[0].slice(0, 170)}`);
  }
}

function printFigures(name: string, trials: Trial[]) {
  const checked = ((100 * trials.filter(isChecked).length) / trials.length).toFixed(1);
  console.log(
    `${name}: ${trials.length} programs, ${checked}% checked in full, ${trials.filter(isFaulty).length} differ`,
  );
}

async function main() {
  const { count, seed, mode, pages } = options;
  const topics = options.topic.split(",");
  if (!/^[1-9]\d*$/.test(count)) refuse(`--count needs a positive whole number, not "${count}".`);
  if (!topics.every((topic) => topicNames.includes(topic))) refuse(`--topic takes: ${topicNames.join(", ")}.`);
  if (mode !== undefined && mode !== "interpreted" && mode !== "compiled")
    refuse("--mode takes: interpreted, compiled.");

  const julia = process.env.JLDOCTEST_TEST_JULIA ?? "julia";
  const generated = pages ? programsInPages(pages) : programsOf(topics, Number(count), seed);
  const programs = generated.map(({ program }) => program);
  const trials = await (mode ? runTrials(programs, julia, mode) : runConfirmedTrials(programs, julia));
  trials.filter(isFaulty).forEach(pages ? printEachFault : printFault);
  if (options.why) printReasons(trials);
  for (const name of new Set(generated.map(({ family }) => family))) {
    printFigures(
      name,
      trials.filter((_, index) => generated[index].family === name),
    );
  }
  printFigures("in all", trials);
  process.exitCode = trials.some(isFaulty) ? 1 : 0;
}

void main();
