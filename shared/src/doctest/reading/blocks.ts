import type { Block, Docstring, Meta, MetaBlock, Problem, Sandbox, Span } from "../model";
import type { BlockReader } from "./block-reader";
import { isPrompt, readExamples, readTranscript } from "./examples";
import { type Fence, findFences } from "./markdown";
import { DOCTEST, labelOf, readMeta, readOptions } from "./options";
import {
  warnOfBrokenInput,
  warnOfClosingFence,
  warnOfLabel,
  warnOfLanguage,
  warnOfSwallowedFences,
  warnOfUnclosedFence,
} from "./oversights";
import { readPlainBlock, RunBlocks } from "./run-blocks";
import { type Line, spanOf } from "./source";
import { INTERPOLATED } from "./string-literals";

const TRANSCRIPT_LANGUAGES = /^(julia|jl|julia-repl|jlcon)$/;
const PLAIN_LANGUAGES = /^(julia|jl)$/;
const TRANSCRIPTS = Symbol("the key of the sandbox that `julia` blocks share");

export interface ReadOptions {
  /** Also take the `julia` and `julia-repl` blocks that have prompts. */
  readonly replBlocks?: boolean;
  /** Also take a page's `julia` blocks that have none. */
  readonly juliaBlocks?: boolean;
  /** Take a page's `@example`, `@repl` and `@setup` blocks. With "elsewhere" they are not even counted. */
  readonly exampleBlocks?: boolean | "elsewhere";
}

/** What a page or some docstrings hold. */
export interface Found {
  /** In the order of their first blocks. */
  readonly sandboxes: readonly Sandbox[];
  readonly metaBlocks: readonly MetaBlock[];
  readonly problems: readonly Problem[];
  /** Where a `jldoctest` fence needs no further word: it was read, warned of, or quoted in another block. */
  readonly explained: readonly Span[];
  readonly blocksNotRun?: number;
}

export function mergeFound(parts: readonly Found[]): Found {
  return {
    sandboxes: parts.flatMap((it) => it.sandboxes).sort((a, b) => a.blocks[0].span.start - b.blocks[0].span.start),
    metaBlocks: parts.flatMap((it) => it.metaBlocks),
    problems: parts.flatMap((it) => it.problems),
    explained: parts.flatMap((it) => it.explained),
  };
}

/** Reads one page or docstring. */
export function readSandboxes(reader: BlockReader, options: ReadOptions, docstring?: Docstring): Found {
  const { replBlocks, juliaBlocks, exampleBlocks } = options;
  const runBlocks = new RunBlocks(reader);
  let blocksNotRun = 0;
  const metaBlocks: MetaBlock[] = [];
  const explained: Span[] = [];
  const sandboxes = new Map<unknown, { label?: string; blocks: Block[] }>();
  const labelled = new Map<string, Fence[]>();
  /** The sandboxes of the last doctest and of the last of Documenter's other blocks, which run at another time. */
  const lastKeys: unknown[] = [];
  const add = (key: unknown, block: Block) => {
    const sandbox = sandboxes.get(key);
    const phase = block.run && key !== TRANSCRIPTS ? 1 : 0;
    if (sandbox) sandbox.blocks.push(key === lastKeys[phase] ? block : { ...block, resumes: true });
    else sandboxes.set(key, { label: block.label, blocks: [block] });
    lastKeys[phase] = key;
  };
  let meta: Meta = {};
  let metaObstacle: string | undefined;

  for (const fence of findFences(reader.source)) {
    const { info, closing } = fence;
    explained.push({ start: spanOf(reader.source, info).start, end: spanOf(reader.source, closing ?? info).end });
    if (!closing) {
      warnOfUnclosedFence(reader, fence);
      continue;
    }
    warnOfClosingFence(reader, fence, closing);
    warnOfSwallowedFences(reader, fence);
    const common = () => ({ ...placeOf(reader, fence, closing), meta, docstring, obstacle: metaObstacle });
    if (info.text.startsWith("@meta")) {
      runBlocks.noteMeta(fence);
      const { values, ...settings } = readMeta(reader, fence);
      meta = { ...meta, ...settings };
      if (interpolates(reader, fence)) metaObstacle = "a @meta block before it interpolates a value";
      else if (values.length > 0) metaBlocks.push({ span: placeOf(reader, fence, closing).span, docstring, values });
    } else if (info.text.startsWith(DOCTEST)) {
      const label = labelOf(fence);
      if (label !== undefined && !labelled.get(label)?.push(fence)) labelled.set(label, [fence]);
      add(label ?? fence, { ...common(), label, ...readDoctest(reader, fence) });
    } else if (replBlocks && TRANSCRIPT_LANGUAGES.test(info.text) && fence.body.some(isPrompt)) {
      const block = { ...common(), options: {}, transcript: true, examples: readTranscript(reader, fence) };
      add(TRANSCRIPTS, interpolates(reader, fence) ? { ...block, obstacle: INTERPOLATES } : block);
    } else if (juliaBlocks && !docstring && PLAIN_LANGUAGES.test(info.text)) {
      const parts = readPlainBlock(reader, fence);
      if (parts) add(TRANSCRIPTS, { ...common(), ...parts });
    } else if (!docstring && RunBlocks.takes(fence)) {
      const found = exampleBlocks === true ? runBlocks.read(fence) : undefined;
      if (found) add(found.key, { ...common(), ...found.parts });
      if (!exampleBlocks && RunBlocks.counts(fence)) blocksNotRun++;
    } else warnOfLanguage(reader, fence);
  }
  runBlocks.finish();
  warnOfLabel(reader, labelled);
  return { sandboxes: [...sandboxes.values()], metaBlocks, problems: reader.problems, explained, blocksNotRun };
}

const INTERPOLATES = "the docstring interpolates a value into the block, which only your Julia can fill in";

function interpolates({ source }: BlockReader, { info, body }: Fence): boolean {
  return source.quoting !== "none" && [info, ...body].some((line) => line.text.includes(INTERPOLATED));
}

function readDoctest(reader: BlockReader, fence: Fence): Pick<Block, "options" | "examples" | "obstacle"> {
  const problemsBefore = reader.problems.length;
  const options = readOptions(reader, fence);
  const examples = options && readExamples(reader, fence);
  if (examples) warnOfBrokenInput(reader, fence);
  if (interpolates(reader, fence)) {
    // The value may hold what the block seems to lack.
    reader.problems.length = problemsBefore;
    return { options: {}, examples: examples ?? readTranscript(reader, fence), obstacle: INTERPOLATES };
  }
  return options && examples
    ? { options, examples }
    : { options: {}, examples: [], obstacle: "the block is malformed" };
}

function placeOf(reader: BlockReader, { opening, delimiter }: Fence, closing: Line) {
  const fence = spanOf(reader.source, opening);
  return {
    fence,
    span: { start: fence.start, end: spanOf(reader.source, closing).end },
    line: reader.lineNumber(opening),
    endLine: reader.lineNumber(closing),
    prefix: reader.prefixOf(closing),
    delimiter,
    quoting: reader.source.quoting,
  };
}
