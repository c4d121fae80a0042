import { spawn, type ChildProcess, type ChildProcessWithoutNullStreams } from "node:child_process";
import type { Socket } from "node:net";
import { join } from "node:path";
import type { FoundJulia } from "./find-julia";
import { encodeMessage, MessageReader } from "./wire";

export type Received =
  | { readonly kind: "message"; readonly tag: string; readonly fields: readonly Buffer[] }
  | { readonly kind: "timeout" }
  | { readonly kind: "ended"; readonly reason: string };

const DRIVER = join(__dirname, "driver", "main.jl");
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** For Julia to run its exit hooks, which remove its temporary files and write its coverage. */
const EXIT_GRACE_MS = 3000;
const LARGEST_LOG = 2 ** 20;
const POSIX = process.platform !== "win32";

/** A running driver and all that it starts. None of them outlives this process, however that ends. */
export class JuliaProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly watchdog: ChildProcess | undefined;
  private readonly inbox: Received[] = [];
  private readonly exited: Promise<void>;
  private ending: Received | undefined;
  private wake: (() => void) | undefined;
  private logged = "";

  constructor(
    julia: FoundJulia,
    project: string | undefined,
    private readonly onLog?: (text: string) => void,
  ) {
    const flags = [
      "--startup-file=no",
      "--history-file=no",
      "--color=no",
      ...(project ? [`--project=${project}`] : []),
    ];
    this.child = spawn(julia.executable, [...julia.args, ...flags, DRIVER], {
      detached: POSIX,
      windowsHide: true,
    });
    this.watchdog = POSIX && this.child.pid ? startWatchdog(this.child.pid) : undefined;
    const reader = new MessageReader(
      ([tag, ...fields]) => {
        this.inbox.push({ kind: "message", tag: tag.toString(), fields });
        this.wake?.();
      },
      (text) => this.log(text),
    );
    this.child.stdout.on("data", (chunk: Buffer) => reader.push(chunk));
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => this.log(text));
    // A write to a process that has died is reported by its exit.
    this.child.stdin.on("error", () => {});
    this.exited = this.watchExit();
    for (const handle of [this.child, this.child.stdin, this.child.stdout, this.child.stderr]) {
      (handle as Socket | ChildProcess).unref();
    }
  }

  get alive(): boolean {
    return this.ending === undefined;
  }

  /** The first error that Julia itself printed, which explains a failure to start. */
  get complaint(): string | undefined {
    return (/^ERROR: .*/m.exec(this.logged) ?? /\S.*/.exec(this.logged))?.[0];
  }

  send(...fields: string[]): void {
    this.child.stdin.write(encodeMessage(fields));
  }

  async receive(timeoutMs: number): Promise<Received> {
    if (this.inbox.length === 0 && this.alive) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, Math.min(timeoutMs, LONGEST_TIMER_MS));
      });
      clearTimeout(timer);
    }
    return this.inbox.shift() ?? this.ending ?? { kind: "timeout" };
  }

  /** An idle Julia ends by itself when its input closes. One that is busy is told to end. Neither may linger. */
  async stop(isBusy: boolean): Promise<void> {
    if (this.alive) {
      this.child.stdin.end();
      if (isBusy) this.signalTree("SIGTERM");
    }
    this.end("Julia was stopped");
    const timer = setTimeout(() => this.signalTree("SIGKILL"), isBusy ? EXIT_GRACE_MS : 10 * EXIT_GRACE_MS);
    await this.exited;
    clearTimeout(timer);
  }

  private watchExit(): Promise<void> {
    return new Promise((resolve) => {
      this.child.on("error", (error) => {
        this.end(`Julia could not be run: ${error.message}`);
        resolve();
      });
      this.child.on("exit", (status, signal) => {
        if (POSIX) this.signalTree("SIGKILL");
        this.watchdog?.kill("SIGKILL");
        // Its last messages may still be in the pipe, which a process that escaped the group could hold open.
        const end = () => this.end(signal ? `Julia crashed (${signal})` : `Julia ended with exit(${status})`);
        this.child.on("close", end);
        setTimeout(end, 500).unref();
        resolve();
      });
    });
  }

  private signalTree(signal: "SIGTERM" | "SIGKILL"): void {
    const { pid } = this.child;
    if (pid === undefined) return;
    if (!POSIX) {
      // By its whole path, or the folder being checked could supply it.
      const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
      // Should that fail, Julia's own job object ends its children.
      const endAlone = () => this.child.kill();
      spawn(taskkill, ["/pid", String(pid), "/t", "/f"], { windowsHide: true, stdio: "ignore" })
        .on("error", endAlone)
        .on("exit", endAlone);
      return;
    }
    try {
      process.kill(-pid, signal);
    } catch {
      // The group is empty already.
    }
  }

  private end(reason: string): void {
    this.ending ??= { kind: "ended", reason };
    this.wake?.();
  }

  private log(text: string): void {
    if (this.logged.length > LARGEST_LOG) return;
    this.logged += text;
    this.onLog?.(text);
  }
}

/**
 * A Julia in an endless loop never notices that we are gone. This shell does: its input closes when we end, even by
 * SIGKILL, and it then ends Julia's process group. On Windows, Node's job object does the same.
 */
function startWatchdog(group: number): ChildProcess {
  const watchdog = spawn(
    "/bin/sh",
    ["-c", `read line; kill -s TERM -- -${group} && sleep 2; kill -s KILL -- -${group}`],
    {
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    },
  );
  watchdog.on("error", () => {}).unref();
  (watchdog.stdin as Socket).unref();
  return watchdog;
}
