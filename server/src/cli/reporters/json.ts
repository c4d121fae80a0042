import { shownPath } from "../../check/paths";
import { blocksNotRunIn, summarise } from "../../check/report";
import type { Reporter } from "./reporter";

export const jsonReport: Reporter = async (reports) => {
  const files = reports.map((report) => ({ ...report, file: shownPath(report.path) }));
  const results = files.flatMap(({ file, results }) =>
    results.map(
      ({
        example: { line, input, expected },
        block,
        status,
        engine,
        actual,
        reason,
        partial,
        assumed,
        tolerated,
        cure,
        cached,
        thrownAt,
        notes,
        frames,
        remedy,
        fixed,
      }) => ({
        file,
        line,
        status,
        engine,
        input,
        expected,
        actual,
        reason,
        partial,
        assumed,
        tolerated,
        filters: cure,
        cached,
        label: block.label,
        block: block.run?.role,
        errorLine: thrownAt === undefined ? undefined : line + thrownAt,
        notes: notes?.length ? notes : undefined,
        frames: frames?.map((frame) => ({ ...frame, file: shownPath(frame.file) })),
        remedy: remedy?.command,
        fixed,
      }),
    ),
  );
  const problems = files.flatMap(({ file, problems }) =>
    problems.map(({ line, severity, message }) => ({ file, line, severity, message })),
  );
  const summary = {
    ...summarise(reports),
    tolerated: results.filter((it) => it.tolerated).length || undefined,
    blocksNotRun: blocksNotRunIn(reports) || undefined,
  };
  return `${JSON.stringify({ summary, results, problems }, undefined, 2)}\n`;
};
