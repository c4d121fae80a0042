import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes a `julia` into `folder` that notes each start, tells its version, and does nothing else. */
export function spyJulia(folder: string) {
  const [path, log] = [join(folder, "julia"), join(folder, "starts")];
  const script = `#!/bin/sh
case "$*" in *--version*) echo version >> "${log}"; echo "julia version 1.12.0" ;; *) echo run >> "${log}"; exit 1 ;; esac
`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, script, { mode: 0o755 });
  return { path, starts: () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : []) };
}
