// Edit to diagnostic, over LSP on the built server, and its memory over a long run of edits.
// Usage: npx tsx test/bench/lsp.ts [PAGE] [EDITS]
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "../../shared/src/doctest/parse";
import { countVerdicts, describeCounts } from "../../shared/src/protocol";
import { Editor, examplesOf } from "../lsp/editor";

const [page = join(__dirname, "../../../shared/corpus/julia-1.12/manual/types.md"), count = "2000"] =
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

async function main() {
  const text = readFileSync(page, "utf8");
  const examples = parseDocument(text, "markdown")
    .blocks.flatMap((block) => block.examples)
    .filter(({ expected }) => expected !== "");
  const editor = await Editor.start();
  const megabytes = () => Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", `${editor.server.pid}`])) / 1024);
  const opening = await timed(() => editor.open(NAME, text).then(() => editor.report(NAME)));
  console.log(`${page}: ${describeCounts(countVerdicts(examplesOf(await editor.report(NAME))))}`);
  console.log(`open to diagnostics, cold: ${opening.toFixed(0)} ms`);

  const times: number[] = [];
  const memory: string[] = [];
  const edit = async (old: string, text: string, offset: number) => {
    editor.received.length = 0;
    times.push(await timed(() => editor.replace(NAME, old, text, offset).then(() => editor.report(NAME))));
    if (times.length % Math.ceil(edits / 8) === 0) memory.push(`${megabytes()} MB after ${times.length}`);
  };
  // No text comes twice, so each edit runs its sandbox. The first of a pair spoils an output; the second takes that
  // back and changes the input.
  let added = 0;
  for (let pair = 0; times.length < edits; pair++) {
    if (pair % examples.length === 0) {
      await editor.replace(NAME, editor.text(NAME), text);
      await editor.report(NAME);
      added = 0;
    }
    const { inputLines, expectedLines } = examples[pair % examples.length];
    const [inputEnd, outputStart] = [inputLines.at(-1)!.end, expectedLines[0].start];
    const [wrong, comment, between] = [`x${pair}`, ` # ${pair}`, text.slice(inputEnd, outputStart)];
    await edit("", wrong, outputStart + added);
    await edit(between + wrong, comment + between, inputEnd + added);
    added += comment.length;
  }

  const idle: number[] = [];
  for (let round = 0; round < 200; round++) idle.push(await timed(() => editor.ask("hover", NAME)));
  console.log(`edit to diagnostic, ${times.length} edits, debounce 0 (the default adds 150 ms): ${percentiles(times)}`);
  console.log(`a bare round trip, for scale: ${percentiles(idle)}`);
  console.log(`server memory, worker included: ${memory.join(", ")}`);
  await editor.stop();
}

void main();
