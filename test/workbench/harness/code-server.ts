import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ensureHost } from "./install";
import { until } from "./until";

export const repository = resolve(__dirname, "../../..");

/** Nothing reaches for the network, saves by itself, or covers the editor. */
const QUIET_SETTINGS = {
  "files.autoSave": "off",
  "files.hotExit": "off",
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "telemetry.telemetryLevel": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "workbench.colorTheme": "Default Light Modern",
  "security.workspace.trust.startupPrompt": "never",
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.fontFamily": "DejaVu Sans Mono",
};

export interface ServerOptions {
  /** An empty folder for the profile and the extensions. */
  home: string;
  trusted: boolean;
  installExtension: boolean;
  settings: Record<string, unknown>;
  env: NodeJS.ProcessEnv;
}

function packageExtension(home: string): string {
  if (process.env.JLDOCTEST_TEST_VSIX) return process.env.JLDOCTEST_TEST_VSIX;
  const vsix = join(home, "jldoctest.vsix");
  execFileSync("npm", ["run", "--silent", "package", "--", "--out", vsix], { cwd: repository, stdio: "pipe" });
  return vsix;
}

/** How to call a code-server that keeps all its state in `home`. */
function invocation(home: string) {
  const [profile, extensions, config] = ["profile", "extensions", "config.yaml"].map((name) => join(home, name));
  writeFileSync(config, "{}");
  const entry = join(ensureHost(), "node_modules/code-server/out/node/entry.js");
  return {
    profile,
    extensions,
    args: [entry, "--config", config, "--user-data-dir", profile, "--extensions-dir", extensions],
    env: { ...process.env, NODE_OPTIONS: "", EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home },
  };
}

/** Gives the folder of the installed extensions. */
export function installVsix(home: string, vsix: string): string {
  const { args, env, extensions } = invocation(home);
  execFileSync(process.execPath, [...args, "--install-extension", vsix], { env, stdio: "pipe" });
  return extensions;
}

export async function startCodeServer({ home, trusted, installExtension, settings, env }: ServerOptions) {
  const { profile, extensions, args, env: common } = invocation(home);
  mkdirSync(join(profile, "User"), { recursive: true });
  writeFileSync(join(profile, "User/settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  cpSync(join(__dirname, "driver"), join(extensions, "jldoctest-tests.driver-1.0.0"), { recursive: true });
  if (installExtension) installVsix(home, packageExtension(home));

  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", ...(trusted ? ["--disable-workspace-trust"] : []));
  // A process group of its own, so that the extension host and its children end with it.
  const server = spawn(process.execPath, [...args, ...flags], { env: { ...common, ...env }, detached: true });
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (log += chunk));
  const exited = once(server, "exit");
  const kill = () => {
    process.off("exit", kill);
    try {
      process.kill(-server.pid!, "SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  process.on("exit", kill);

  const authority = await until("code-server to listen", () => {
    const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log);
    if (!address) throw new Error(log);
    return address[1];
  });
  return {
    authority,
    async stop() {
      kill();
      await exited;
    },
  };
}
