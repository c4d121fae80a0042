import type { Command } from "vscode-languageserver";
import type { Result } from "../../../shared/src/doctest/model";
import type { Remedy } from "../../../shared/src/doctest/remedy";
import type { EditorAction } from "../../../shared/src/protocol";
import { AWAITS_JULIA } from "./checker";
import { type Client, command } from "./lsp-client";
import { type CheckedPage, lineAt } from "./page";
import { isKnockOn } from "./typing";
import { UNSAVED } from "./unsaved";

/** What would get an unchecked example checked. */
export interface NextStep {
  /** A sentence or two, which any editor can show. */
  readonly advice: string;
  /** Of the link that takes the step. */
  readonly title: string;
  /** With none, the step is to run the block with Julia. */
  readonly action?: EditorAction;
}

export function nextStep(page: CheckedPage, result: Result, client: Client): NextStep | undefined {
  const { status, engine, reason = "", remedy } = result;
  if (status !== "unchecked" || isKnockOn(result) || page.settings?.surroundings.untested) return undefined;
  if (!client.trusted) {
    const how = client.options.extension ? "" : " (the initialization option `trusted`)";
    const advice = `Julia can check it once you trust this folder${how}.`;
    return { advice, title: "Trust the folder", action: { kind: "trust" } };
  }
  if (remedy && remedy.kind !== "trust" && !(remedy.kind === "run-make" && page.settings?.environment.runMake)) {
    return stepFor(remedy);
  }
  if (engine === "embedded" || reason === AWAITS_JULIA) {
    const onSave = page.path && page.editorSettings.runJuliaOnSave && page.settings?.engine !== "embedded";
    const why = page.outdated
      ? "Julia's last verdict is outdated: the code, its data or its environment changed. "
      : "";
    return { advice: `${why}Julia checks it ${onSave ? "when you save, or " : ""}on demand.`, title: "Run with Julia" };
  }
  if (reason === UNSAVED) {
    return { advice: "Save the file.", title: "Save", action: { kind: "save", uri: page.document.uri } };
  }
  return reason.startsWith("timed out") ? changeSetting("timeout", "If it needs longer, raise") : undefined;
}

function stepFor({ kind, command: line }: Remedy): NextStep {
  if (kind === "run-make") return changeSetting("runMake", "To have docs/make.jl run first, turn on");
  if (kind === "instantiate" && !line?.startsWith("julia ")) return changeSetting("project", "Name its environment in");
  if (line === undefined) return changeSetting("juliaPath", "Install Julia, or name one in");
  const title = kind === "instantiate" ? "Set up the environment" : "Install Julia";
  return { advice: `Run \`${line}\` in a terminal.`, title, action: { kind: "shell", command: line } };
}

function changeSetting(key: string, lead: string): NextStep {
  const name = `jldoctest.${key}`;
  return { advice: `${lead} the setting \`${name}\`.`, title: "Open the setting", action: { kind: "setting", name } };
}

/** It names a line alone, so a forged link can do no more. */
export function commandFor(step: NextStep, page: CheckedPage, result: Result): Command {
  const { uri, version } = page.document;
  const line = lineAt(page.document, result.example.span.start);
  return command(step.title, "jldoctest.server.takeStep", { uri, version, line });
}
