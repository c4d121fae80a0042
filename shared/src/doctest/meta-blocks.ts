// Documenter evaluates every assignment of a `@meta` block in `Main`, and counts one that throws as an error.
import type { JuliaVersion } from "../version";
import type { Outcome, SandboxRequest, Step } from "./engine";
import { errorLineOf } from "./judging/error-tails";
import { whyUntested } from "./judging/plan";
import type { MetaBlock, Problem, Surroundings } from "./model";

export function requestFor({ values }: MetaBlock, surroundings: Surroundings, version: JuliaVersion): SandboxRequest {
  const { directory, inTemporaryFolder, timeoutMs } = surroundings;
  const steps = values.map(({ code }): Step => ({ kind: "meta", code }));
  return { steps, version, directory, inTemporaryFolder, timeoutMs, openWorld: false };
}

export function problemsOfMeta(
  { values, docstring }: MetaBlock,
  outcomes: readonly Outcome[],
  surroundings: Surroundings,
) {
  return outcomes.flatMap((outcome, at): Problem | [] => {
    if (outcome.kind === "unchecked" || !outcome.threw) return [];
    const { line, span } = values[at];
    const error = errorLineOf(outcome.text);
    const message = `This line of the \`@meta\` block throws. ERROR: ${error}`;
    if (whyUntested(docstring, surroundings)) return { severity: "warning", line, span, message };
    if (!mayRestOnScript(error, surroundings)) return { severity: "error", line, span, message };
    return { severity: "warning", line, span, message: `${message}. With --run-make it may not.` };
  });
}

function mayRestOnScript(error: string, { main, scriptWasRun }: Surroundings): boolean {
  if (scriptWasRun || !main) return false;
  const name = /^UndefVarError: `?([^\s`]+)/.exec(error)?.[1];
  return name === undefined || main.mayDefine(name) || main.mayImport;
}
