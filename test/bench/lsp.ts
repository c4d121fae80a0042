// Edit to diagnostic, over LSP on the built server, and its memory over a long run of edits.
// Also the wait for a verdict while endless examples are open. With the command line of another build, each edit goes to
// both in turn.
// Usage: npx tsx test/bench/lsp.ts [PAGE] [EDITS] [OTHER/dist/jldoctest.js]
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseDocument } from "../../shared/src/doctest/parse";
import { countVerdicts, describeCounts } from "../../shared/src/protocol";
import { block, CLI, Editor, examplesOf } from "../lsp/editor";

const [page = join(__dirname, "../../../shared/corpus/julia-1.12/manual/types.md"), count = "2000", other] =
  process.argv.slice(2);
const edits = Number(count);
const NAME = "page.md";

function percentiles(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(1)} ms`;
  return `median ${at(0.5)}, 95th percentile ${at(0.95)}, worst ${at(1)}`;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The same edits in each build. Gives the time of each, and the server's memory along the way. */
async function measureEdits(builds: string[], text: string) {
  const examples = parseDocument(text, "markdown")
    .blocks.flatMap((block) => block.examples)
    .filter(({ expected }) => expected !== "");
  const runs = [];
  for (const cli of builds) {
    const editor = await Editor.start({ cli });
    const opening = await timed(() => editor.open(NAME, text).then(() => editor.report(NAME)));
    runs.push({ editor, opening, times: [] as number[], memory: [] as string[] });
  }
  const edit = async (old: string, text: string, offset: number) => {
    for (const { editor, times, memory } of runs[0].times.length % 4 < 2 ? runs : runs.toReversed()) {
      editor.received.length = 0;
      times.push(await timed(() => editor.replace(NAME, old, text, offset).then(() => editor.report(NAME))));
      if (times.length % Math.ceil(edits / 8) > 0) continue;
      const kilobytes = Number(execFileSync("ps", ["-o", "rss=", "-p", `${editor.server.pid}`]));
      memory.push(`${Math.round(kilobytes / 1024)} MB after ${times.length}`);
    }
  };
  // No text comes twice. The first of a pair spoils an output; the second takes that back and changes the input.
  let added = 0;
  for (let pair = 0; runs[0].times.length < edits; pair++) {
    if (pair % examples.length === 0) {
      for (const { editor } of runs)
        await editor.replace(NAME, editor.text(NAME), text).then(() => editor.report(NAME));
      added = 0;
    }
    const { inputLines, expectedLines } = examples[pair % examples.length];
    const [inputEnd, outputStart] = [inputLines.at(-1)!.end, expectedLines[0].start];
    const [wrong, comment, between] = [`x${pair}`, ` # ${pair}`, text.slice(inputEnd, outputStart)];
    await edit("", wrong, outputStart + added);
    await edit(between + wrong, comment + between, inputEnd + added);
    added += comment.length;
  }
  return runs;
}

/** From opening a document to its verdict, at several moments after six pages with an endless example were opened. */
async function besideEndlessExamples(cli: string): Promise<number[]> {
  const waits = [];
  for (const delayMs of [0, 300, 1500]) {
    const editor = await Editor.start({ cli });
    await editor.open("first.md", block("julia> 1", "1")).then(() => editor.report("first.md"));
    for (let n = 1; n <= 6; n++) await editor.open(`${n}.md`, block(`julia> while ${n} > 0 end`));
    await sleep(delayMs);
    waits.push(await timed(() => editor.open(NAME, block("julia> 1 + 1", "3")).then(() => editor.report(NAME))));
    await editor.stop();
  }
  return waits;
}

async function main() {
  const builds = other ? [CLI, other] : [CLI];
  const runs = await measureEdits(builds, readFileSync(page, "utf8"));
  for (const [index, { editor, opening, times, memory }] of runs.entries()) {
    console.log(`${builds[index]}\n${page}: ${describeCounts(countVerdicts(examplesOf(await editor.report(NAME))))}`);
    console.log(`open to diagnostics, cold: ${opening.toFixed(0)} ms`);
    const idle: number[] = [];
    for (let round = 0; round < 200; round++) idle.push(await timed(() => editor.ask("hover", NAME)));
    console.log(`edit to diagnostic, ${edits} edits, debounce 0 (the default adds 150 ms): ${percentiles(times)}`);
    console.log(`a bare round trip, for scale: ${percentiles(idle)}`);
    console.log(`server memory, worker included: ${memory.join(", ")}`);
    await editor.stop();
    console.log(`a verdict beside six endless examples: ${percentiles(await besideEndlessExamples(builds[index]))}`);
  }
}

void main();
