import { spawn, spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { block, CLI } from "../lsp/editor";

export const RIGHT = block("julia> 3 + 4", "7");
export const WRONG = block("julia> 3 + 4", "8");
export const EMBEDDED = ["--engine", "embedded", "--julia-version", "1.12"];

export function jldoctest(cwd: string, args: string[], env = process.env) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, env, encoding: "utf8" });
}

export function startJldoctest(cwd: string, args: string[], env = process.env) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const run = { child, output: "", closed: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (run.output += chunk));
  return run;
}

export async function until<T>(probe: () => T): Promise<T> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(50)) {
    const value = probe();
    if (value) return value;
  }
  throw new Error(`This never came true: ${probe}`);
}
