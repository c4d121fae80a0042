import { createInterface } from "node:readline";
import type { Outcome } from "../../../shared/src/doctest/engine";
import { CONTINUATION, PROMPT } from "../../../shared/src/doctest/reading/examples";
import {
  compareVersions,
  formatVersion,
  type JuliaVersion,
  NEWEST_MODELLED_VERSION,
} from "../../../shared/src/version";
import { Engines } from "../check/engine-choice";
import { withSlashes } from "../check/paths";
import { Projects } from "../check/projects";
import { ReplSession } from "../engines/embedded/repl-session";

export interface EvalOptions {
  /** By default, the version that `check` would target in this folder. */
  readonly version?: JuliaVersion;
  readonly timeoutMs: number;
}

/** `jldoctest eval`. Gives the exit status: 1 if code that was not typed at a prompt threw or could not be run. */
export async function runEval(code: string | undefined, options: EvalOptions): Promise<number> {
  const directory = withSlashes(process.cwd());
  const version = modelled(options.version ?? (await targetVersionIn(directory)));
  const session = new ReplSession({ version, timeoutMs: options.timeoutMs, directory, workspace: directory });
  try {
    if (code !== undefined) return print(await session.evaluate(code)) ? 0 : 1;
    const interactive = Boolean(process.stdin.isTTY && process.stdout.isTTY);
    if (interactive) {
      console.log(`jldoctest's embedded engine, printing as Julia ${formatVersion(version)}. Ctrl+D leaves.\n`);
    }
    return await readAndEvaluate(session, interactive);
  } finally {
    await session.stop();
  }
}

function modelled(version: JuliaVersion): JuliaVersion {
  if (compareVersions(version, NEWEST_MODELLED_VERSION) <= 0) return version;
  const [wanted, newest] = [version, NEWEST_MODELLED_VERSION].map(formatVersion);
  console.error(`Julia ${wanted} is newer than the embedded engine models, so this is Julia ${newest}.`);
  return NEWEST_MODELLED_VERSION;
}

async function targetVersionIn(directory: string): Promise<JuliaVersion> {
  const { juliaVersion } = await new Projects().settingsFor(undefined, { workspace: directory });
  return new Engines().targetVersion(juliaVersion);
}

/** Evaluates standard input one complete expression at a time. Gives the exit status. */
async function readAndEvaluate(session: ReplSession, interactive: boolean): Promise<number> {
  const lines = createInterface({
    input: process.stdin,
    output: interactive ? process.stdout : undefined,
    crlfDelay: Infinity,
  });
  let pending = "";
  let succeeded = true;
  let open = true;
  // Lines that were pasted or typed ahead are on the screen already, and get no prompt.
  let queued = 0;
  const status = () => (succeeded || interactive ? 0 : 1);
  const prompt = () => {
    lines.setPrompt(pending ? CONTINUATION : PROMPT);
    if (interactive && open && queued === 0) lines.prompt();
  };
  lines.on("line", () => queued++);
  lines.on("close", () => (open = false));
  lines.on("SIGINT", () => {
    if (session.busy) return void session.stop();
    pending = "";
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    process.stdout.write("^C\n\n");
    prompt();
  });

  prompt();
  for await (const line of lines) {
    queued--;
    // As in Julia's REPL, a pasted example may keep its prompt.
    pending += `${pending ? line : line.replace(/^julia> /, "")}\n`;
    const exit = /^exit\((\d*)\);?$/.exec(pending.trim());
    if (exit) {
      lines.close();
      return exit[1] ? Number(exit[1]) : status();
    }
    const outcome = pending.trim() ? await session.evaluateIfComplete(pending) : undefined;
    if (outcome) {
      succeeded = print(outcome) && succeeded;
      if (!session.alive) console.error("The session was restarted, and its definitions are gone.");
      if (interactive) console.log();
    }
    if (outcome || !pending.trim()) pending = "";
    prompt();
  }
  if (interactive) console.log();
  else if (pending) succeeded = print(await session.evaluate(pending)) && succeeded;
  return status();
}

/** Julia's output goes to standard output, and our own remarks to standard error. */
function print(outcome: Outcome): boolean {
  if (outcome.kind === "unchecked") {
    console.error(`Cannot evaluate this: ${outcome.reason}`);
    return false;
  }
  if (outcome.text) process.stdout.write(`${outcome.text}\n`);
  if (outcome.doubt) console.error(`Julia may print this differently: ${outcome.doubt.reason}`);
  return !outcome.threw;
}
