import { basename } from "node:path";
import { MessageType } from "vscode-languageserver";
import type { Result } from "../../../shared/src/doctest/model";
import { countVerdicts, describeCounts } from "../../../shared/src/protocol";
import { describeError, isAbort } from "./lsp-client";
import { signalOf } from "./progress";
import type { Workspace } from "./workspace";

/** Runs every file. From then on the editor is shown the problems of all of them, open or not. */
export async function checkWorkspace(workspace: Workspace, request: AbortSignal): Promise<void> {
  const { client, closedFiles } = workspace;
  const progress = await client.connection.window.createWorkDoneProgress();
  const signal = AbortSignal.any([request, signalOf(progress.token)]);
  progress.begin("Checking doctests", 0, undefined, true);
  const verdicts: Pick<Result, "status">[] = [];
  const elsewhere = new Set<string>();
  let errors = 0;
  let stopped = false;
  try {
    const uris = await workspace.pages.workspaceFiles();
    for (const [index, uri] of uris.entries()) {
      progress.report(Math.floor((100 * index) / uris.length), basename(decodeURIComponent(uri)));
      try {
        const page = await workspace.runs.run(uri, { signal, quiet: true, follow: true });
        for (const { status } of page.results) verdicts.push({ status });
        errors += page.problems.filter(({ severity }) => severity === "error").length;
        for (const { file, line, severity } of page.problemsElsewhere) {
          if (severity === "error") elsewhere.add(`${file}:${line}`);
        }
      } catch (error) {
        stopped = isAbort(error);
        if (stopped) break;
        client.connection.console.error(describeError(error));
        errors++;
      }
    }
    if (!stopped) closedFiles.follow();
  } finally {
    progress.done();
  }
  errors += elsewhere.size;
  const counts = countVerdicts(verdicts);
  const title = stopped ? "Doctests, until the check was cancelled" : "Doctests in the workspace";
  const rest = errors > 0 ? `; other errors: ${errors}` : "";
  const level = counts.failed + errors > 0 ? MessageType.Warning : MessageType.Info;
  client.tell(`${title}: ${describeCounts(counts)}${rest}.`, level);
}
