import { ensureChromium, ensureHost } from "./install";
import { runningWorkbench } from "./workbench";

/** Installs outside any test, so that a fresh machine does not run into a test's time limit. */
export function mochaGlobalSetup() {
  ensureHost();
  ensureChromium();
}

export const mochaHooks = {
  async afterEach(this: Mocha.Context) {
    if (this.currentTest?.state !== "failed") return;
    const name = this.currentTest.title.replace(/\W+/g, "-").slice(0, 60);
    await (await runningWorkbench())?.screenshot(`.cache/failures/${name}.png`);
  },
  async afterAll() {
    await (await runningWorkbench())?.stop();
  },
};
