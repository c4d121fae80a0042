import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { repository, startCodeServer } from "./code-server";
import { type Action, Driver } from "./driver";
import { ensureChromium, ensureHost } from "./install";
import { PATIENCE_MS } from "./until";

const OFFLINE_BROWSER = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** The host runs well without its optional native modules, but says so again and again. */
const HOST_CHATTER = /spdlog|native-watchdog|additional builtin extensions/;

const THEMES = {
  light: ["Default Light Modern", "vs"],
  dark: ["Default Dark Modern", "vs-dark"],
  "high-contrast": ["Default High Contrast", "hc-black"],
};

export interface WorkbenchOptions {
  /** `false` opens the folder in Restricted Mode. */
  trusted?: boolean;
  /** User settings. */
  settings?: Record<string, unknown>;
  /** Files that the folder holds before it is opened. */
  files?: Record<string, string>;
  env?: NodeJS.ProcessEnv;
  /** A module that exports `run()`. It runs beside the checkout's build, in place of the packaged extension. */
  extensionTestsPath?: string;
}

export type Workbench = Awaited<ReturnType<typeof startWorkbench>>;

/** A real workbench in headless Chromium, with the packaged extension installed, open on a fresh folder. */
export async function startWorkbench(options: WorkbenchOptions = {}) {
  const { trusted = true, settings = {}, files = {}, env = {}, extensionTestsPath } = options;
  const home = realpathSync(mkdtempSync(join(tmpdir(), "jldoctest-")));
  const folder = join(home, "My Package");
  const write = (name: string, content: string | Uint8Array) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const { chromium } = createRequire(join(ensureHost(), "package.json"))("playwright-core");
  const executablePath = ensureChromium();
  const driver = new Driver(join(home, "driver.sock"));
  const server = await startCodeServer({
    home,
    trusted,
    settings,
    installExtension: !extensionTestsPath,
    env: { ...env, JLDOCTEST_TEST_DRIVER_SOCKET: driver.socketPath },
  });
  const browser = await chromium.launch({ executablePath, args: OFFLINE_BROWSER, timeout: PATIENCE_MS });
  const page = await browser.newPage({
    viewport: { width: 1200, height: 760 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(PATIENCE_MS);

  const query = new URLSearchParams({ folder });
  const { promise: exitCode, resolve: exit } = deferred<number>();
  if (extensionTestsPath) {
    await page.exposeFunction("codeAutomationLog", (_type: string, args: unknown[]) => {
      if (!HOST_CHATTER.test(args.join(" "))) console.log(...args);
    });
    await page.exposeFunction("codeAutomationExit", exit);
    const remote = (path: string) => `vscode-remote://${server.authority}${path}`;
    const payload = { extensionDevelopmentPath: remote(repository), extensionTestsPath: remote(extensionTestsPath) };
    query.set("payload", JSON.stringify(Object.entries(payload)));
  }
  await page.goto(`http://${server.authority}/?${query}`);
  await page.locator(".monaco-workbench").waitFor();

  /** Runs `action` in the extension host. It is sent as text, so it sees only its two arguments; values go as JSON. */
  const evaluate = <Argument, Value>(action: Action<Argument, Value>, argument?: Argument) =>
    driver.evaluate(action, argument);

  return {
    /** Playwright's page. */
    page,
    folder,
    /** What the suite at `extensionTestsPath` ended with. */
    exitCode,
    evaluate,
    /** Writes a file into the folder and gives its path. */
    write,
    open: (name: string) =>
      evaluate(
        async (vscode, path) => void (await vscode.window.showTextDocument(vscode.Uri.file(path))),
        join(folder, name),
      ),
    command: (...call: [id: string, ...args: unknown[]]) =>
      evaluate(async (vscode, [id, ...args]) => void (await vscode.commands.executeCommand(id, ...args)), call),
    /** Closes every editor, dropping unsaved changes. */
    closeEditors: () =>
      evaluate(async (vscode) => {
        for (let left = vscode.window.tabGroups.all.flatMap((group) => group.tabs).length; left > 0; left--) {
          await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
        }
      }),
    /** The document inside the visible webview. */
    webview: () => page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame"),
    async setTheme(theme: keyof typeof THEMES) {
      const [name, className] = THEMES[theme];
      await evaluate(
        (vscode, name) => vscode.workspace.getConfiguration().update("workbench.colorTheme", name, true),
        name,
      );
      await page.locator(`.monaco-workbench.${className}`).waitFor();
    },
    /** A relative path is taken from the root of the checkout. */
    screenshot: (path: string, clip?: { x: number; y: number; width: number; height: number }) =>
      page.screenshot({ path: resolve(repository, path), clip }),
    async stop() {
      await browser.close();
      await server.stop();
      driver.close();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

function deferred<T>() {
  let resolve!: (value: T) => void;
  const promise = new Promise<T>((settle) => (resolve = settle));
  return { promise, resolve };
}

let shared: Promise<Workbench> | undefined;

/** The one trusted workbench that all suites of a run share, because a start is slow. `hooks.ts` stops it. */
export function sharedWorkbench(): Promise<Workbench> {
  return (shared ??= startWorkbench());
}

/** The shared workbench, if a suite has started it. */
export async function runningWorkbench(): Promise<Workbench | undefined> {
  return shared?.catch(() => undefined);
}
