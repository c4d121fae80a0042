// Runs the tests beside this file on Node for Windows: this one, or else one under Wine, which is installed if need be.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ensureProgram } from "../workbench/harness/install";

/** As deep as the sources lie, so that they find `dist/`. Bundled, since the TypeScript loader is built for this system. */
const BUNDLES = ".cache/windows";
const MOCHA = ["node_modules/mocha/bin/mocha.js", "--no-config", "--exit", "--timeout", "120000", BUNDLES];
const LONGEST_RUN_MS = 15 * 60_000;

/** Of the release line that made the build, whose code cache V8 itself would accept there. */
function ensureWindowsNode(): string {
  if (process.env.JLDOCTEST_TEST_WINDOWS_NODE) return process.env.JLDOCTEST_TEST_WINDOWS_NODE;
  const major = process.versions.node.split(".")[0];
  const cache = process.env.JLDOCTEST_TEST_CACHE ?? join(homedir(), ".cache", "jldoctest-tests");
  const folder = join(cache, `windows-node-${major}`);
  if (!existsSync(join(folder, "node.exe"))) {
    const what = ["--channel", "conda-forge", "--platform", "win-64", "--no-deps", `nodejs=${major}`];
    execFileSync("micromamba", ["create", "--quiet", "--yes", "--prefix", folder, ...what], { stdio: "inherit" });
  }
  return join(folder, "node.exe");
}

function runUnderWine(): number | null {
  const wine = ensureProgram("wine", ["wine", "wine64"]);
  const node = ensureWindowsNode();
  const WINEPREFIX = mkdtempSync(join(tmpdir(), "jldoctest-wine-"));
  // Wine must not offer to download Mono and Gecko, nor add to the desktop's menus.
  const WINEDLLOVERRIDES = "mscoree,mshtml,winemenubuilder.exe=";
  const { XDG_CACHE_HOME: _cache, NODE_OPTIONS: _options, ...inherited } = process.env;
  const env = { ...inherited, WINEPREFIX, WINEDLLOVERRIDES, WINEDEBUG: "-all" };
  const options = { env, stdio: "ignore", timeout: LONGEST_RUN_MS } as const;
  try {
    // Node refuses Wine's default, Windows 7.
    execFileSync(wine, ["winecfg", "-v", "win10"], options);
    // It also cannot use the streams of a Unix parent.
    const command = `"Z:${node.replaceAll("/", "\\")}" ${MOCHA.join(" ")} < NUL > C:\\output.txt 2>&1`;
    writeFileSync(join(WINEPREFIX, "drive_c/test.bat"), `@${command}\r\n@exit %errorlevel%\r\n`);
    const { status } = spawnSync(wine, ["cmd", "/c", "C:\\test.bat"], options);
    const output = readFileSync(join(WINEPREFIX, "drive_c/output.txt"), "utf8");
    process.stdout.write(output);
    return / [1-9]\d* passing/.test(output) ? status : 1;
  } finally {
    // Ends all that still runs in this prefix, and nothing else.
    spawnSync("wineserver", ["--kill"], options);
    spawnSync("wineserver", ["--wait"], options);
    rmSync(WINEPREFIX, { recursive: true, force: true });
  }
}

rmSync(BUNDLES, { recursive: true, force: true });
buildSync({
  entryPoints: ["test/windows/*.windows.ts"],
  outdir: BUNDLES,
  bundle: true,
  platform: "node",
  packages: "external",
});
const isWindows = process.platform === "win32";
process.exitCode = (isWindows ? spawnSync(process.execPath, MOCHA, { stdio: "inherit" }).status : runUnderWine()) ?? 1;
