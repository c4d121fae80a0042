import { until } from "./until";
import type { Workbench } from "./workbench";

/** What a user sees of, and does in, the active editor. */
export function editing({ page, evaluate, write, open }: Workbench) {
  const text = () => evaluate((vscode) => vscode.window.activeTextEditor!.document.getText());
  const status = page.locator('[id="jldoctest.jldoctest.status"]');
  return {
    text,
    untilText: (expected: string) =>
      until("the text to change", async () => {
        if ((await text()) !== expected) throw new Error(await text());
        return true;
      }),
    async show(name: string, content: string) {
      write(name, content);
      await open(name);
    },
    /** Waits for the status item to say `summary`, with nothing running. */
    untilStatus: (summary: RegExp) =>
      until(`the status ${summary}`, async () => {
        const label = await status.getAttribute("aria-label");
        if (!summary.test(label)) throw new Error(label);
        return (await status.locator(".codicon-beaker").count()) > 0;
      }),
    underlined: () =>
      evaluate((vscode) => {
        const { document } = vscode.window.activeTextEditor!;
        return vscode.languages.getDiagnostics(document.uri).map(({ range }) => document.getText(range));
      }),
    async moveTo(line: number, character = 0) {
      await evaluate(
        async (vscode, [line, character]) => {
          vscode.window.activeTextEditor!.selection = new vscode.Selection(line, character, line, character);
          await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
        },
        [line, character],
      );
    },
    /** The verdicts in the gutter, from the top. */
    gutter: (): Promise<string[]> =>
      page
        .locator(".glyph-margin-widgets > div")
        .evaluateAll((marks) =>
          marks
            .sort((a, b) => a.offsetTop - b.offsetTop)
            .flatMap(
              (mark) =>
                /(passed|failed|unchecked)-(light|dark)\.svg/.exec(getComputedStyle(mark).backgroundImage)?.[1] ?? [],
            ),
        ),
    lens: (title: string) => page.locator(".codelens-decoration a").getByText(title, { exact: true }),
    /** Changes a setting of the workspace; `null` takes it away. */
    configure: (name: string, value: unknown) =>
      evaluate(
        (vscode, [name, value]) => vscode.workspace.getConfiguration().update(name, value ?? undefined),
        [name, value],
      ),
  };
}
