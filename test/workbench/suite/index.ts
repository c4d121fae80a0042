import { defineSuite } from "./diagnostic";

/** What VS Code calls for `extensionTestsPath`, in a desktop window and in code-server alike. */
export async function run(): Promise<void> {
  const { default: Mocha } = await import("mocha");
  const mocha = new Mocha({ timeout: 480_000, color: false });
  mocha.suite.emit("pre-require", globalThis, __filename, mocha);
  defineSuite();
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0 || mocha.suite.total() === 0) throw new Error(`${failures} of ${mocha.suite.total()} tests failed.`);
}
