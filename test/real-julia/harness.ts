import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Engines, type EnginesOptions } from "../../server/src/check/engine-choice";
import type { Outcome, SandboxRequest, Step } from "../../shared/src/doctest/engine";
import { requestOf, textsOf } from "../engines/requests";

export const JULIA = process.env.JLDOCTEST_TEST_JULIA ?? "";
if (!JULIA) throw new Error("These tests need Julia 1.5 or later: set JLDOCTEST_TEST_JULIA to its path.");

// The space is there to be mishandled.
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), "jldoctest julia-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const describeItself = 'print(VERSION.minor, " ", last(DEPOT_PATH))';
const [, minor, bundledDepot] = /^(\d+) (.*)/.exec(
  execFileSync(JULIA, ["--startup-file=no", "-e", describeItself], { encoding: "utf8" }),
);
export const MINOR = Number(minor);
// From 1.11 the standard library is precompiled in the bundled depot, and compiling it again takes minutes.
process.env.JULIA_DEPOT_PATH = [join(scratch, "depot"), bundledDepot].join(delimiter);

/** A copy of the fixture package that a test may change. */
export function copyOrchard() {
  const root = mkdtempSync(join(scratch, "Orchard-"));
  cpSync(join(__dirname, "fixture", "Orchard"), root, { recursive: true });
  return root;
}

export function edit(path: string, from: string, to: string) {
  const text = readFileSync(path, "utf8");
  if (!text.includes(from)) throw new Error(`${path} does not contain ${from}`);
  writeFileSync(path, text.replace(from, to));
}

type RunOptions = Partial<SandboxRequest> & { file?: string; sandbox?: string; signal?: AbortSignal };

/** The julia engine as one file sees it, with all that it tells its user. */
export class Page {
  readonly engines: Engines;
  readonly progress: (string | undefined)[] = [];
  readonly notices: string[] = [];

  constructor(
    readonly file = join(scratch, "page.md"),
    options: EnginesOptions = {},
  ) {
    this.engines = new Engines({
      julia: JULIA,
      onProgress: (message) => this.progress.push(message),
      onNotice: (message) => this.notices.push(message),
      ...options,
    });
  }

  async outcomes(steps: (string | Step)[], { file = this.file, sandbox, signal, ...more }: RunOptions = {}) {
    const version = await this.engines.targetVersion();
    const request = requestOf(steps, { version, directory: scratch, ...more });
    const run = (engine) => engine.run(request, signal);
    return this.engines.check<Outcome[]>({ file, sandbox, version, choice: "julia", run, passedInFull: () => false });
  }

  async texts(steps: (string | Step)[], options?: RunOptions) {
    return textsOf(await this.outcomes(steps, options));
  }

  async pid(options?: RunOptions) {
    return Number((await this.texts(["getpid()"], options))[0]);
  }
}

/** Gives each test of the enclosing suite a way to open pages that are closed after it. */
export function usePages() {
  const pages: Page[] = [];
  afterEach(() => Promise.all(pages.splice(0).map((page) => page.engines.dispose())));
  return (...args: ConstructorParameters<typeof Page>) => pages[pages.push(new Page(...args)) - 1];
}

export async function eventually(what: string, holds: () => boolean) {
  for (let tries = 0; !holds(); tries++) {
    if (tries > 1200) throw new Error(`Gave up waiting until ${what}.`);
    await sleep(50);
  }
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, an orphan may stay a zombie for ever.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
