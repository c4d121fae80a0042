import type { Docstring, Problem, Span } from "../model";
import { BlockReader } from "./block-reader";
import { type Found, mergeFound, type ReadOptions, readSandboxes } from "./blocks";
import { type DocstringLiteral, findFencedLiterals } from "./docstrings";
import { type Generated, type Instance, lineOfAnchor, type Placement } from "./placement";
import { LineIndex, type Source } from "./source";
import { decodeString, hasShortBlankLine } from "./string-literals";

const NOTHING: Found = { sandboxes: [], metaBlocks: [], problems: [], explained: [] };

/** The doctests in the docstrings of a Julia file: as the package was loaded where that is known, else as they read. */
export function findInDocstrings(code: string, options: ReadOptions, placement?: Placement): Found {
  const index = new LineIndex(code);
  const read = (source: Source, docstring: Docstring, wanted = options) =>
    readSandboxes(new BlockReader(code, index, source), wanted, docstring);

  const asLoaded = ({ literal, modules }: DocstringLiteral, instances: readonly Instance[]): Found[] => {
    const isShared = new Set(instances.map(({ values }) => JSON.stringify([...values]))).size > 1;
    return instances.map(({ module, binding, values, countsBlankLines }) =>
      read(decodeString(code, literal, { values, countsBlankLines }), {
        modules,
        loaded: { module, binding },
        ...(isShared && { isShared }),
      }),
    );
  };

  const asWritten = (found: DocstringLiteral, isAbsent: boolean): Found => {
    const { literal, span, modules, untested, detached, isPlainString } = found;
    if (isPlainString) return NOTHING;
    const docstring: Docstring = {
      modules,
      untested,
      ...(isAbsent && { loaded: "absent" }),
      ...(hasShortBlankLine(code, literal) && { hasShortBlankLine: true }),
    };
    const inside = read(decodeString(code, literal), docstring, detached ? {} : options);
    if (!detached) return inside;
    const message = `Documenter skips the doctests in this string: ${detached}.`;
    const warning: Problem = { severity: "warning", message, line: index.lineAt(span.start), span };
    return inside.sandboxes.length > 0 ? { ...NOTHING, problems: [warning], explained: [literal.content] } : NOTHING;
  };

  const asGenerated = ({ module, binding, text, anchor }: Generated): Found => {
    const line = lineOfAnchor(code, anchor);
    if (!line) return NOTHING;
    const span = { start: line.at + line.text.length - line.text.trimStart().length, end: line.at + line.text.length };
    return read(generatedSource(text, span), { modules: [], loaded: { module, binding } });
  };

  const written = findFencedLiterals(code).flatMap((found): Found[] => {
    const instances = placement?.literals.get(found.key);
    if (instances === "part") return [{ ...NOTHING, explained: [found.literal.content] }];
    return instances?.length ? asLoaded(found, instances) : [asWritten(found, instances !== undefined)];
  });
  return mergeFound([...written, ...(placement?.generated ?? []).map(asGenerated)]);
}

/** Text that the file does not spell. All of it stands at `span`. */
function generatedSource(text: string, span: Span): Source {
  const startsLine = (at: number) => at === 0 || text[at - 1] === "\n";
  const endsLine = (at: number) => at >= text.length || text[at] === "\n";
  return {
    text,
    quoting: "none",
    offsetOf: (at) => (endsLine(at) && !startsLine(at) ? span.end : span.start),
    fills: [{ ...span, value: text }],
  };
}
