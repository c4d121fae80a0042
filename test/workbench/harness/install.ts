import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const manifest = join(__dirname, "../host/package.json");

function run(command: string, args: string[], cwd?: string, env: NodeJS.ProcessEnv = {}) {
  execFileSync(command, args, { cwd, stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
}

/** Installs code-server and playwright outside the checkout, once for each version of the manifest. */
export function ensureHost(): string {
  const digest = createHash("sha256").update(readFileSync(manifest)).digest("hex").slice(0, 12);
  const cache = process.env.JLDOCTEST_TEST_CACHE ?? join(homedir(), ".cache", "jldoctest-tests");
  const host = join(cache, `workbench-${digest}`);
  const finished = join(host, "installed");
  if (existsSync(finished)) return host;

  console.error(`Installing the workbench host in ${host}`);
  rmSync(host, { recursive: true, force: true });
  mkdirSync(host, { recursive: true });
  copyFileSync(manifest, join(host, "package.json"));
  // The install scripts download binaries from outside npm; what they would do is done below instead.
  const install = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  const vscode = join(host, "node_modules/code-server/lib/vscode");
  for (const folder of [host, vscode, join(vscode, "extensions")]) run("npm", install, folder);

  symlinkSync("node_modules", join(vscode, "node_modules.asar"));
  const ripgrep = join(vscode, "node_modules/@vscode/ripgrep/bin/rg");
  mkdirSync(dirname(ripgrep), { recursive: true });
  copyFileSync(join(host, `node_modules/@vscode/ripgrep-${process.platform}-${process.arch}/bin/rg`), ripgrep);
  writeFileSync(finished, "");
  return host;
}

/** The path of a program, from the Debian packages given if it is not there yet. */
export function ensureProgram(name: string, packages: string[]): string {
  const find = () => spawnSync("sh", ["-c", 'command -v "$0"', name], { encoding: "utf8" }).stdout.trim();
  if (find()) return find();
  if (process.getuid?.() !== 0) throw new Error(`${name} is missing. Run: sudo apt-get install ${packages.join(" ")}`);
  const patient = ["-qq", "-o", "DPkg::Lock::Timeout=300"];
  run("apt-get", [...patient, "update"]);
  run("apt-get", [...patient, "install", "-y", "--no-install-recommends", ...packages], undefined, {
    DEBIAN_FRONTEND: "noninteractive",
  });
  return find();
}

export function ensureChromium(): string {
  return process.env.JLDOCTEST_TEST_CHROMIUM ?? ensureProgram("chromium", ["chromium", "fonts-dejavu-core"]);
}
